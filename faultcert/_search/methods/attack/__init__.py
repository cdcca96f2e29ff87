"""Look for a counterexample near the sparse cuts of H. This can only refute."""
