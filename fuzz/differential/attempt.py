"""What every check works with."""

from collections.abc import Iterable
from dataclasses import dataclass
from random import Random
from typing import Any

from faultcert._model.graph import ordered
from fuzz.differential import oracle
from fuzz.differential.pressure import TIMEOUT
from fuzz.differential.problem import Edges, Problem
from fuzz.differential.trials import Trial

_SECONDS_FOR_A_LARGE_DESIGN = 1.0


class Disagreement(Exception):
    pass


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
        """The arguments that the public functions share, but for f."""
        policy = self.problem.written_policy() if self.problem.policy else None
        return {"faults": self.problem.faults, "policy": policy, "timeout": TIMEOUT}

    def design_options(self) -> dict[str, Any]:
        """A design asks a question for each edge, which on a large graph can take minutes."""
        patient = self.hurried or oracle.is_small(self.problem)
        seconds = TIMEOUT if patient else _SECONDS_FOR_A_LARGE_DESIGN
        return self.options() | {"f": self.problem.f, "timeout": seconds}


def expect(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise Disagreement(f"{what} is {found}, and by the reference {expected}")


def pairs_of(edges: Iterable[Any]) -> Edges:
    return tuple(ordered(u, v) for u, v in edges)
