"""What makes a check a regression gate: baselines, and witnesses that are kept."""
