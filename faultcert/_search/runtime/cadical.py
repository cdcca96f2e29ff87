"""CaDiCaL in this process: deaf to the user's environment, and stopped by deadlines and Ctrl-C."""

import os
import threading
import time
from collections.abc import Sequence
from typing import Any

from faultcert._search.runtime.answer import SolverAnswer, answer_of
from faultcert._search.runtime.deadline import Deadline

# CaDiCaL cannot be interrupted, so it gets portions of work that each take a fraction of a second.
_FIRST_CALL_CONFLICTS, _CALL_SECONDS, _CLAUSES_BETWEEN_CHECKS = 2_000, 0.25, 20_000
_environment = threading.Lock()


def new_cadical(*, lrat: bool = False) -> Any:
    """A python-sat solver. With `lrat`, it writes its proof as text LRAT to its `prfile`."""
    from pysat.solvers import Cadical195

    # CaDiCaL reads its options from the environment, and the proof format only from there.
    ours = {"CADICAL_LRAT": "1", "CADICAL_BINARY": "0"} if lrat else {}
    with _environment:
        theirs = {key: os.environ.pop(key) for key in [*os.environ] if key.startswith("CADICAL")}
        os.environ.update(ours)
        try:
            solver = Cadical195(with_proof=lrat)
        finally:
            for key in ours:
                del os.environ[key]
            os.environ.update(theirs)
    # Chronological backtracking makes runs of thousands of slow conflicts, which no budget stops.
    solver.configure({"chrono": 0})
    return solver


def solve_within(
    solver: Any, conflicts: float, deadline: Deadline, assumptions: Sequence[int] = ()
) -> SolverAnswer:
    """The answer, which is unknown after this many more conflicts. It can be called again."""
    import pysolvers

    portion = _FIRST_CALL_CONFLICTS
    while conflicts > 0:
        deadline.check()
        solver.conf_budget(int(max(1, min(conflicts, portion))))
        conflicts -= portion
        started = time.monotonic()
        # The wrapper would take over SIGINT and jump out of the solver. The 0 leaves it to Python.
        if answer := pysolvers.cadical195_solve_lim(solver.cadical, list(assumptions), 0):
            solver.status, solver.prev_assumps = answer > 0, list(assumptions)
            return answer_of(answer > 0)
        if time.monotonic() - started < _CALL_SECONDS:
            portion *= 2
    return SolverAnswer.UNKNOWN


def add_clauses(solver: Any, clauses: Sequence[Sequence[int]], deadline: Deadline) -> None:
    import pysolvers

    add, handle = pysolvers.cadical195_add_cl, solver.cadical  # the wrapper triples the time
    for start in range(0, len(clauses), _CLAUSES_BETWEEN_CHECKS):
        deadline.check()
        for clause in clauses[start : start + _CLAUSES_BETWEEN_CHECKS]:
            add(handle, clause)
