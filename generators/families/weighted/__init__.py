"""Trees, graphs and directed graphs with a weight on each edge."""
