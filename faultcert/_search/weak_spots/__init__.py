"""A core of terminals that stays connected, and faults that part each other terminal from it.

`core` looks for a large core, `cuts` for few faults around one terminal, and `wide_cuts` for faults
that cut off the rest. `survey` joins them and has every claim confirmed. See docs/weak-spots.md.
"""
