"""Schemes: one process encodes, and another, which sees no instance, decodes."""
