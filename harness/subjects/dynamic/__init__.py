"""Dynamic subjects: a store is put through a history of updates, and asked between them."""
