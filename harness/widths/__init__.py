"""The search for wide labels, which `bounds` runs at length and `check` briefly."""
