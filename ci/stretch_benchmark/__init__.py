"""The benchmark behind docs/stretch.md."""
