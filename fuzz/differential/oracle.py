"""The right answers, from whichever reference suits the goal and the size of the graph."""

from collections.abc import Iterable

from faultcert._hunt.cases import Case
from fuzz.differential.encoding import Colouring, Detours
from fuzz.differential.enumeration import Splits
from fuzz.differential.problem import Edge, Problem, length_of

MOST_ENUMERATED = {"edge": 14, "vertex": 10, "mixed": 10}
"""A set of splits is then an integer of 2^14 or 3^10 bits, which takes microseconds to combine."""


def is_small(problem: Problem) -> bool:
    return problem.vertices <= MOST_ENUMERATED[problem.faults]


def connectivity_reference(problem: Problem, kept: Iterable[Edge]) -> Splits | Colouring:
    return (Splits if is_small(problem) else Colouring)(problem, kept)


def reference(problem: Problem, kept: Iterable[Edge] = ()) -> Splits | Colouring | Detours:
    return (connectivity_reference if problem.stretch is None else Detours)(problem, kept)


def is_certificate(problem: Problem, kept: Iterable[Edge]) -> bool:
    """Or a spanner, if the problem has a stretch."""
    listed = list(kept)
    dropped = problem.dropped(listed)
    return not dropped or not reference(problem, listed).can_part(dropped)


def is_robust(problem: Problem, terminals: Iterable[int]) -> bool:
    return not connectivity_reference(problem, problem.edges).can_divide(sorted(terminals))


def greedy(problem: Problem, order: Iterable[Edge], kept: Iterable[Edge] = ()) -> list[Edge]:
    """The edges that the paper's greedy adds to `kept`. The lightest come first."""
    faults, added = reference(problem, kept), []
    for edge in sorted(order, key=length_of):
        if faults.can_part([edge]):
            faults.keep(edge)
            added.append(edge)
    return added


def forced_copies(problem: Problem, pair: Edge) -> int:
    """The fewest copies of the pair that will do when every other edge is kept."""
    copies = [edge for edge in problem.edges if edge[:2] == pair]
    return len(greedy(problem, copies, [edge for edge in problem.edges if edge[:2] != pair]))


def unsafe_pairs(case: Case, kept: Iterable[Edge]) -> set[Edge]:
    """The dropped pairs that legal faults can part, on a case of the hunt."""
    problem, listed = Problem(case.vertices, case.edges, case.f, case.faults), list(kept)
    faults = reference(problem, listed)
    return {pair for pair in problem.dropped(listed) if faults.can_part([pair])}
