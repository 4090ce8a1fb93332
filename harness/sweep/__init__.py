"""The compiled sweep: a scheme's kernel against the oracle, on all pairs."""
