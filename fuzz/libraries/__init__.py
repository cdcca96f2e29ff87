"""Thin adapters that let a hunt run other libraries. docs/other-libraries.md shows their use."""
