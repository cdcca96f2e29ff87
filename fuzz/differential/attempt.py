"""What every check works with: one trial, the arguments that ask about it, and ways to object."""

from collections.abc import Set
from dataclasses import dataclass
from random import Random
from typing import Any

from faultcert import Counterexample
from fuzz.differential import definition, oracle
from fuzz.differential.pressure import TIMEOUT
from fuzz.differential.problem import Edges, Problem, length_of, pairs_of
from fuzz.differential.trials import Trial

_SECONDS_FOR_A_LARGE_DESIGN = 1.0
"""A design asks a question for each edge, which on a large graph can take minutes."""


class Disagreement(Exception):
    """faultcert's answer is not the reference's."""


@dataclass(frozen=True)
class Attempt:
    """One check of one trial. If `hurried`, time may run out, and "undecided" is a right answer."""

    trial: Trial
    random: Random
    hurried: bool = False

    @property
    def problem(self) -> Problem:
        return self.trial.problem

    @property
    def must_finish_a_design(self) -> bool:
        return not self.hurried and oracle.is_small(self.problem)

    def graphs(self) -> tuple[Any, Any]:
        return self.problem.to_networkx(), self.problem.to_networkx(self.trial.kept)

    def options(self) -> dict[str, Any]:
        """The keyword arguments that the public functions share."""
        return self.problem.arguments() | {"timeout": TIMEOUT}

    def design_options(self) -> dict[str, Any]:
        patient = self.hurried or oracle.is_small(self.problem)
        return self.options() | {"timeout": TIMEOUT if patient else _SECONDS_FOR_A_LARGE_DESIGN}

    def terminals(self) -> frozenset[int]:
        """A few vertices, half of them or all."""
        n, random = self.problem.vertices, self.random
        return frozenset(random.sample(range(n), min(n, random.choice((2, 3, n // 2 + 1, n, n)))))


def expect(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise Disagreement(f"{what} is {found}, and by the reference {expected}")


def expect_counterexample(
    problem: Problem, kept: Edges, found: Counterexample | None, terminals: Set[int] | None = None
) -> None:
    """Of a pair's copies, those in H fail first, and the shorter before the longer."""
    if found is None:
        raise Disagreement("a refutation has no counterexample")
    in_subgraph, edges = definition.positions_in(problem, kept), problem.edges
    left = sorted(range(len(edges)), key=lambda p: (p not in in_subgraph, length_of(edges[p])))
    positions = set()
    for pair in pairs_of(found.failed_edges):
        position = next((p for p in left if edges[p][:2] == pair), None)
        if position is None:
            raise Disagreement(f"{pair} fails more often than the graph has it")
        left.remove(position)
        positions.add(position)
    named: Any = found
    faults, (u, v) = (set(named.failed_vertices), positions), named.separated
    if not definition.is_legal(problem, *faults):
        raise Disagreement(f"the faults of {found} are illegal")
    if v not in definition.lost_from(problem, kept, terminals, faults, u):
        raise Disagreement(f"the faults of {found} do not break the goal at its pair")
