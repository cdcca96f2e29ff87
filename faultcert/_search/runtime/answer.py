"""What a solver says of a formula."""

from enum import Enum, auto
from typing import Literal, NoReturn


class SolverAnswer(Enum):
    """`UNKNOWN` means that a budget ran out, and proves nothing."""

    SATISFIABLE = auto()
    UNSATISFIABLE = auto()
    UNKNOWN = auto()

    def __bool__(self) -> NoReturn:
        raise TypeError("a solver has three answers, so compare with one of them")


NoModel = Literal[SolverAnswer.UNSATISFIABLE, SolverAnswer.UNKNOWN]
"""A search for faults returns what it found, or one of these: there are none, or it gave up."""


def answer_of(satisfiable: bool | None) -> SolverAnswer:
    """For the answer as python-sat gives it."""
    if satisfiable is None:
        return SolverAnswer.UNKNOWN
    return SolverAnswer.SATISFIABLE if satisfiable else SolverAnswer.UNSATISFIABLE
