"""The greedy and the forced edges, where the goal is a stretch."""
