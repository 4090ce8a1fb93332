"""The ways in which a claim is tested."""
