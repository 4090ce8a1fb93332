"""Indexes: built from an instance, and then asked in the same process."""
