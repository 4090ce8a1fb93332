"""Schemes under test, each reached through supervised child processes."""
