"""What the families share that are edited edge by edge: forests, digraphs and all with weights."""
