"""One line makes a scheme a test."""
