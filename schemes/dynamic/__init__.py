"""The `Dynamic` contract, and two small built-in subjects that are written against it."""
