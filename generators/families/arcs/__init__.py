"""Circular-arc graphs."""
