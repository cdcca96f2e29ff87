"""Right builders in different styles. The mutants are derived from their text."""
