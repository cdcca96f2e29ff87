"""Ask CaDiCaL for a split with fewer faults than the record, until there is none.

z3 on `fault_formula` gives the same answers, but takes about three times as long, and a tenth of a
second to load. The record is within any total, so the formula need not state one.
"""

from pysat.card import ITotalizer

from faultcert._model.instance import Instance
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cadical import solve_within
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.smallest.formula import SplitFormula
from faultcert._search.smallest.record import Record
from faultcert._search.splits import fault_count

_MOST_COUNTER_CELLS = 2_000_000  # about a gigabyte of clauses


def descend(instance: Instance, record: Record, conflicts: float, deadline: Deadline) -> bool:
    """Lower the record, with this many conflicts in all. True if nothing can lower it further."""
    if (len(instance.subgraph) + len(instance.graph.edges)) * record.faults > _MOST_COUNTER_CELLS:
        return False
    formula = SplitFormula(instance)
    with formula.solver as solver:
        faults = _ask_for_counterexample(formula, deadline)
        exceeds: list[int] = []  # the k-th is implied by more than k faults
        if faults:
            with ITotalizer(faults, record.faults - 1, formula.top) as counter:
                exceeds = counter.rhs
                formula.add(counter.cnf.clauses)
        # Left to itself, the solver fails all that it can. Start from side B and no faults.
        on_side_b = range(2, 3 * len(instance.subgraph), 3)
        solver.set_phases([v if v in on_side_b else -v for v in range(1, formula.top + 1)])
        while record.faults:
            formula.add([-literal] for literal in exceeds[record.faults - 1 :])
            answer = solve_within(solver, conflicts - solver.accum_stats()["conflicts"], deadline)
            if answer is not SolverAnswer.SATISFIABLE:
                return answer is SolverAnswer.UNSATISFIABLE
            record.split = formula.split(solver.get_model())
            record.faults = fault_count(instance, record.split)
    return True


def _ask_for_counterexample(formula: SplitFormula, deadline: Deadline) -> list[int]:
    """Add the clauses, and return a variable for each fault that there can be."""
    instance, faults = formula.instance, formula.failures()
    for u, row in enumerate(instance.subgraph):
        deadline.check()
        for v, copies in row.items():
            # One copy more than the budget overloads u as well as all of them.
            for _ in range(min(copies, instance.rules.budget(u) + 1) if u < v else 0):
                if cut := formula.cut_variable(u, v):
                    faults.append(cut)
    formula.bound_loads(deadline)
    parted = [formula.parting_variable(pair) for pair in instance.dropped_pairs()]
    parted.append(terminals_parted := formula.fresh())
    terminals = sorted(instance.goal.terminals)
    formula.add([-terminals_parted, *(3 * v + side for v in terminals)] for side in (1, 2))
    formula.add([parted])
    return faults
