"""True answers from the definitions alone. Nothing here shares code with a scheme."""
