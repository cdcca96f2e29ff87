"""Cases drawn by Hypothesis from the public strategies."""

from collections.abc import Callable
from contextlib import suppress
from random import Random
from typing import TYPE_CHECKING

from faultcert._hunt.cases import Case
from faultcert._hunt.plan import Plan

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


class _Stopped(BaseException):
    """Passes through Hypothesis, which would shrink and retry an ordinary exception."""


def for_each_drawn(plan: Plan, most: int, use: Callable[[Case], None]) -> None:
    """Hand `use` up to `most` cases, which `plan.seed` decides, or until it raises."""
    from faultcert.strategies._seeded import draw_cases

    errors: list[Exception] = []

    def attempt(case: Case) -> None:
        try:
            use(case)
        except Exception as error:
            errors.append(error)
            raise _Stopped from None

    with suppress(_Stopped):
        draw_cases(_cases(plan), attempt, str(plan.seed), most, shrink=False)
    if errors:
        raise errors[0]


def weighted_f_values(plan: Plan) -> list[int]:
    """Small graphs have edges to spare only if f is small, and f = 0 seldom goes wrong."""
    return [f for f in plan.f_values for _ in range({1: 4, 2: 2}.get(f, 1))]


def _cases(plan: Plan) -> "SearchStrategy[Case]":
    from hypothesis import strategies as st

    from faultcert.strategies import graphs, multigraphs

    family, most = multigraphs if plan.multigraph else graphs, plan.max_vertices
    sizes = (1, min(most, 5), (most + 1) // 2, (3 * most + 3) // 4)
    choices = [
        (f, family(min_vertices=least, max_vertices=most, f=f))
        for f in weighted_f_values(plan)
        for least in sizes
    ]

    @st.composite
    def cases(draw: st.DrawFn) -> Case:
        random = Random(f"{plan.seed} {draw(st.integers(0, 2**32 - 1))}")
        f, strategy = random.choice(choices)
        graph = draw(strategy)
        edges = list(graph.edges())
        if random.random() < 0.5:
            random.shuffle(edges)
        return Case(len(graph), tuple(edges), f, plan.faults, plan.multigraph)

    return cases()
