"""Interval graphs and proper interval graphs."""
