"""Seeded draws and shrinks, whatever else is imported."""

from random import Random

import hypothesis
from hypothesis import Phase, settings

from faultcert.strategies._seeded import draw_cases, without_local_constants


def drawn(strategy, count):
    examples = []
    draw_cases(strategy, examples.append, seed="0", count=count, shrink=False)
    return examples


def smallest(strategy, condition):
    patient = settings(max_examples=500, phases=[Phase.generate, Phase.shrink])
    with without_local_constants():
        return hypothesis.find(strategy, condition, settings=patient, random=Random(0))
