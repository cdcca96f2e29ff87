"""What a solver says of a formula."""

from enum import Enum, auto
from typing import NoReturn


class SolverAnswer(Enum):
    """`UNKNOWN` means that a budget ran out, and proves nothing."""

    SATISFIABLE = auto()
    UNSATISFIABLE = auto()
    UNKNOWN = auto()

    def __bool__(self) -> NoReturn:
        raise TypeError("a solver has three answers, so compare with one of them")
