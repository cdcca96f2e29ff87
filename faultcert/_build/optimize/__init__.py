"""The cheapest design: local search lowers the cost, and an integer program raises the bound.

`schedule.improve` runs them on a `best.BestKnown`. docs/optimize.md describes the method.
"""
