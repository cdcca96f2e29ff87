"""Statements that z3 proves for all graphs of N vertices, by choosing the graph itself."""
