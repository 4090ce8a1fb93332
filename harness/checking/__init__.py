"""Checking a subject: which instances, which pairs, and what counts as a finding."""
