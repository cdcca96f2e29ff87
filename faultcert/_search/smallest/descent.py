"""Ask CaDiCaL for a split with fewer faults than the record, until there is none.

z3 on `fault_formula` gives the same answers, but takes about three times as long, and a tenth of a
second to load.
"""

from pysat.card import ITotalizer

from faultcert._model.instance import Instance
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cadical import solve_within
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.smallest.record import Record
from faultcert._search.split_formula import SplitFormula, on_side_a, on_side_b
from faultcert._search.splits import fault_count

_MOST_COUNTER_CELLS = 2_000_000  # about a gigabyte of clauses


def descend(instance: Instance, record: Record, conflicts: float, deadline: Deadline) -> bool:
    """Lower the record, with this many conflicts in all. True if nothing can lower it further."""
    if (len(instance.subgraph) + len(instance.graph.edges)) * record.faults > _MOST_COUNTER_CELLS:
        return False
    formula = SplitFormula(instance)
    with formula.solver as solver:
        formula.limit_faults(deadline)
        _require_harm(formula)
        exceeds: list[int] = []  # the k-th is implied by more than k faults
        if faults := formula.faults():
            with ITotalizer(faults, record.faults - 1, formula.top) as counter:
                exceeds = counter.rhs
                formula.add(counter.cnf.clauses)
        # Left to itself, the solver fails all that it can. Start from side B and no faults.
        side_b = set(map(on_side_b, range(len(instance.subgraph))))
        solver.set_phases([v if v in side_b else -v for v in range(1, formula.top + 1)])
        while record.faults:
            formula.add([-literal] for literal in exceeds[record.faults - 1 :])
            answer = solve_within(solver, conflicts - solver.accum_stats()["conflicts"], deadline)
            if answer is not SolverAnswer.SATISFIABLE:
                return answer is SolverAnswer.UNSATISFIABLE
            record.split = formula.split(solver.get_model())
            record.faults = fault_count(instance, record.split)
    return True


def _require_harm(formula: SplitFormula) -> None:
    """Some dropped pair, or the set of terminals, has a vertex on each side."""
    instance, harms = formula.instance, []
    terminals = sorted(instance.goal.terminals)
    for near, far in [*(([u], [v]) for u, v in instance.dropped_pairs()), (terminals, terminals)]:
        harms.append(parted := formula.fresh())
        formula.add([[-parted, *map(on_side_a, near)], [-parted, *map(on_side_b, far)]])
    formula.add([harms])
