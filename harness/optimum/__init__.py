"""The fewest distinct labels that any scheme can use on a family at one size."""
