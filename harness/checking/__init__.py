"""Checking a subject: what to try, how each instance is judged, and how a fault is settled."""
