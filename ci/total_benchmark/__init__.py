"""`verify --total` against networkx and python-igraph. docs/totals.md has the method."""
