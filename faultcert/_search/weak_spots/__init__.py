"""A core of terminals that stays connected, and faults that part each other terminal from it.

`core` looks for a large core, `cuts` finds few faults around one terminal, and `survey` joins the
two and has every claim confirmed. docs/weak-spots.md describes the method.
"""
