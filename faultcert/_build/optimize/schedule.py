"""Which method runs when. Each turn is longer than the last, so an easy graph ends early."""

import random
import time
from collections.abc import Callable
from contextlib import closing

from faultcert._build.optimize.best import BestKnown
from faultcert._build.optimize.local import LocalSearch
from faultcert._build.optimize.problem import Design, Problem, whole_problem
from faultcert._build.optimize.program import Program
from faultcert._build.optimize.quick_bound import degree_bound, forest_bound
from faultcert._build.optimize.windows import Windows
from faultcert._search.runtime.deadline import Deadline

MOST_EDGES = 1_000
"""The largest graph that gets the integer program, of which each round is solved afresh."""
_EDGES_WITHOUT_WINDOWS = 200  # such a graph is hardly larger than a window
_SHARE_FOR_WINDOWS = 0.5  # of the time, where the integer program is to follow
# Windows double from a few vertices' edges. At the largest, the whole graph is searched instead.
_FIRST_WINDOW, _LARGEST_WINDOW = 40, 160
_STEPS_PER_WINDOW_EDGE = 3  # so that each edge can be sold and bought again
_FIRST_STEPS, _FIRST_SECONDS = 500, 1.0  # short, since small graphs are closed in their first turn


def improve(known: BestKnown, seed: int, deadline: Deadline) -> None:
    """Work until the gap is closed. It may raise `OutOfTime`."""
    deadline.check()
    instance, rng = known.instance, random.Random(seed)
    problem, positions = whole_problem(instance, known.weights, known.candidates)
    design = problem.design_of(instance.graph.edges[p] for p in known.best.positions)

    def improved(design: Design) -> None:
        known.offer([positions[offer] for offer in design], deadline)

    known.raise_bound(forest_bound(problem))
    known.raise_bound(degree_bound(problem, deadline))
    improved(design)
    edges = len(instance.graph.edges)
    # A window keeps a certificate one. That is of use only where those are the valid designs.
    has_windows = problem.connects_all and not problem.has_own_loads
    if has_windows and edges > _EDGES_WITHOUT_WINDOWS:
        limit = deadline.share(_SHARE_FOR_WINDOWS) if edges <= MOST_EDGES else None
        windows = Windows(problem, rng, deadline, improved)
        design = _by_windows(
            windows, design, lambda: known.closed or bool(limit and limit.expired())
        )
    if not known.closed:
        _as_a_whole(problem, design, known, rng, deadline, improved)


def _by_windows(windows: Windows, design: Design, is_over: Callable[[], bool]) -> Design:
    """Prune first, and then search. Windows grow each time that a sweep gains nothing."""
    edges, steps = _FIRST_WINDOW, 0
    while not is_over():
        before = design
        for design in windows.sweep(before, edges, steps):
            if is_over():
                return design
        if design == before and steps:
            if edges >= _LARGEST_WINDOW and len(windows.problem.instance.graph.edges) <= MOST_EDGES:
                break
            edges = min(2 * edges, MOST_EDGES)
        steps = _STEPS_PER_WINDOW_EDGE * edges
        windows.deadline.check()
    return design


def _as_a_whole(
    problem: Problem,
    design: Design,
    known: BestKnown,
    rng: random.Random,
    deadline: Deadline,
    improved: Callable[[Design], None],
) -> None:
    """Local search and the integer program take turns, and share the covers that they learn."""
    with closing(LocalSearch(problem, design, rng, deadline, improved)) as search:
        search.prune(design)
        while len(problem.instance.graph.edges) > MOST_EDGES and not known.closed:
            deadline.check()
            search.find_cheaper(_FIRST_STEPS, known.bound)
        if known.closed:
            return
        program, steps, seconds = Program(search, known), _FIRST_STEPS, _FIRST_SECONDS
        while not known.closed:
            started = time.monotonic()
            search.find_cheaper(steps, known.bound)
            searched = time.monotonic()
            if not known.closed:
                program.relax(seconds / 2)
            if not known.closed and not program.propose(seconds):
                seconds *= 2
            if searched - started < time.monotonic() - searched:
                steps += steps // 2
