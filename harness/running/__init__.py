"""Running units of work: on local processes or a cluster, with checkpoints."""
