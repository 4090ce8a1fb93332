"""The search for the widest labels that a scheme makes, and how they compare with its bound."""
