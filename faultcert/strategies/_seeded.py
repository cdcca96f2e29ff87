"""Run Hypothesis so that a seed alone decides the examples, and no file is written.

The audit and the hunt both draw through this module, which is the only one that patches Hypothesis.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any
from unittest.mock import patch

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity, settings
from hypothesis.internal.conjecture import providers
from hypothesis.strategies import SearchStrategy


def draw_cases(
    cases: SearchStrategy[Any], attempt: Callable[[Any], None], seed: str, count: int, shrink: bool
) -> None:
    @hypothesis.seed(seed)
    @settings(
        settings.get_profile("default"),  # not the profile that CI=true loads
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink] if shrink else [Phase.generate],
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @hypothesis.given(cases)
    def run(case: object) -> None:
        attempt(case)

    with without_local_constants():
        run()


@contextmanager
def without_local_constants() -> Iterator[None]:
    """Hypothesis also draws the constants of whichever source files happen to be imported.

    That would let one seed give different cases, and it caches them in a .hypothesis folder. No
    setting turns it off. If a release moves these private names, only those two things are lost.
    """
    with ExitStack() as stack:
        with suppress(AttributeError):
            none, cache = type(providers._local_constants)(), type(providers.CONSTANTS_CACHE)(1024)
            stack.enter_context(patch.object(providers, "_get_local_constants", lambda: none))
            stack.enter_context(patch.object(providers, "CONSTANTS_CACHE", cache))
        yield
