"""Gluecard and Minicard, the solvers of python-sat that take cardinality constraints natively.

They are called through python-sat's compiled module. Its classes take a tenth of a short run to
import, and double the time of each call.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, Literal

from faultcert._search.runtime.answer import SolverAnswer, answer_of

SolverName = Literal["gluecard3", "minicard"]
"""Gluecard is the stronger on hard proofs. Minicard keeps to a budget of conflicts exactly."""

_FIXED_VARIABLES = 4  # see the constructor
_CALLS = (
    "new",
    "del",
    "add_cl",
    "add_am",
    "setphases",
    "cbudget",
    "solve_lim",
    "acc_stats",
    "model",
)


@cache
def _library(name: SolverName) -> dict[str, Any]:
    import pysolvers

    return {call: getattr(pysolvers, f"{name}_{call}") for call in _CALLS}


class CardinalitySolver:
    """Callers number their variables from `reserved` + 1."""

    reserved = _FIXED_VARIABLES

    def __init__(self, name: SolverName) -> None:
        self._call = call = _library(name)
        self._handle = handle = call["new"]()
        self.add_clause: Callable[[Sequence[int]], object] = partial(call["add_cl"], handle)
        self.add_atmost: Callable[[list[int], int], object] = partial(call["add_am"], handle)
        self.set_phases: Callable[[list[int]], object] = partial(call["setphases"], handle)
        # Gluecard has a table with a place for each variable, and indexes it by decision level.
        # Variables that are never decided keep the last level from writing past its end.
        for variable in range(_FIXED_VARIABLES):
            self.add_clause([variable + 1])

    def __del__(self) -> None:
        if hasattr(self, "_handle"):  # Ctrl-C can end the constructor
            self._call["del"](self._handle)

    def solve(self, assumptions: list[int], conflicts: int) -> SolverAnswer:
        """The answer, which is unknown after about so many more conflicts."""
        self._call["cbudget"](self._handle, conflicts)
        # The last argument has python-sat free the lock, and leave Ctrl-C to Python.
        return answer_of(self._call["solve_lim"](self._handle, assumptions, 0, 1))

    def totals(self) -> tuple[int, int]:
        """The conflicts and the propagations so far."""
        counts = self._call["acc_stats"](self._handle)
        return counts["conflicts"], counts["propagations"]

    def model(self) -> list[int]:
        """At each variable's number, its true literal."""
        return [0, *self._call["model"](self._handle)]
