"""Cases drawn by Hypothesis from the public strategies."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from operator import attrgetter
from random import Random
from typing import Any

from hypothesis import strategies as st

from faultcert import strategies
from faultcert._hunt.cases import WEIGHT, Case
from faultcert._hunt.plan import Plan
from faultcert.strategies._graphs import SEEDS
from faultcert.strategies._seeded import draw_cases

PLANTED_SHARE = 0.25
"""Each draw is followed by more planted graphs anyway, and the other families come only here."""


class _Stopped(BaseException):
    """Passes through Hypothesis, which would shrink and retry an ordinary exception."""


def for_each_drawn(plan: Plan, most: int, use: Callable[[Case], None]) -> None:
    """Hand `use` up to `most` cases, which `plan.seed` decides, or until it raises."""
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


def weighted_f_values(plan: Plan) -> list[int | None]:
    """Small graphs have edges to spare only if f is small, and f = 0 seldom goes wrong."""
    return [f for f in plan.f_values for _ in range(4 if f == 1 else 2 if f == 2 else 1)]


@st.composite
def _cases(draw: st.DrawFn, plan: Plan) -> Case:
    random, most = Random(f"{plan.seed} {draw(SEEDS)}"), plan.max_vertices
    least = random.choice((1, min(most, 5), (most + 1) // 2, (3 * most + 3) // 4))
    like = plan.blank(least, random.choice(weighted_f_values(plan)), random)
    graph = draw(_graphs(like, most, is_planted=least > 1 and random.random() < PLANTED_SHARE))
    edges = list(graph.edges())
    if random.random() < 0.5:
        random.shuffle(edges)
    weights = tuple({(u, v): w for u, v, w in graph.edges(data=WEIGHT) if w is not None}.items())
    like = replace(like, vertices=len(graph), edges=tuple(edges))
    return replace(like, weights=weights) if plan.weighted else like


@cache
def _graphs(like: Case, most: int, *, is_planted: bool) -> st.SearchStrategy[Any]:
    """The public strategy for graphs from the size of `like` up, under its question."""
    options: dict[str, Any] = {"min_vertices": like.vertices, "max_vertices": most}
    if not is_planted:
        graphs = (strategies.multigraphs if like.multigraph else strategies.graphs)(
            f=like.budget, **options
        )
    else:
        options |= {"f": like.f, "total": like.total, "faults": like.faults}
        options["multigraph"] = like.multigraph
        if like.stretch is not None:
            options |= {"stretch": like.stretch, "weighted": like.is_weighted}
            return strategies.planted_detours(**options).map(attrgetter("graph"))
        graphs = strategies.planted_cuts(**options).map(attrgetter("graph"))
    return strategies.weighted(graphs, stretch=like.stretch) if like.is_weighted else graphs
