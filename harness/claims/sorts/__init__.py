"""What a claim's variables range over."""
