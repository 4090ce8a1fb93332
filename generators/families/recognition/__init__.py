"""What the families share in recognising a graph as one of their members."""
