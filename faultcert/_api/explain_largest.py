"""The largest f in a few lines, for a person."""

import math

from faultcert._api.alarm import UNREAD
from faultcert._api.bounds import Measured
from faultcert._api.explain import (
    RANDOMISED,
    WORDING,
    describe,
    describe_limits,
    describe_reading,
    describe_stretch,
)
from faultcert._api.summary import reading_of


def describe_largest(measured: Measured, whole_lists: str = "--json") -> list[str]:
    found, loaded, refutation = measured.tolerance, measured.loaded, measured.refutation
    lines = [largest_headline(measured), *[RANDOMISED] * found.randomised]
    if loaded is None:
        return lines
    if refutation is None:
        return lines + describe_reading(reading_of(loaded.instance))
    _, *details = describe(refutation, loaded.instance, loaded.labels, whole_lists, loaded.network)
    return [*lines, f"refuted at f = {refutation.f}:", *details]


def largest_headline(measured: Measured) -> str:
    found, loaded = measured.tolerance, measured.loaded
    if loaded is None:
        return f"undecided: {UNREAD}"
    wording, policy = WORDING[loaded.instance.goal.name], loaded.instance.rules.policy
    faults = describe_limits(None, found.faults, found.total)
    subject = f"{wording.largest} to {faults}{describe_stretch(loaded.stretch, loaded.weight)}"
    if not found.exact:
        lower = f"at least {found.at_least}" if found.at_least >= 0 else "no f is certified"
        upper = f"at most {found.at_most}" if found.at_most < math.inf else "no f is refuted"
        return f"{subject}: undecided, as time ran out; {lower}, {upper}"
    if found.at_most < math.inf:
        return f"{subject}: {'none' if found.at_most < 0 else f'f = {found.at_most}'}"
    if found.total is not None:
        return f"{subject}: unbounded; it holds for every f"
    return f"{subject}: unbounded; {wording.unbounded}{' within the policy' if policy else ''}"
