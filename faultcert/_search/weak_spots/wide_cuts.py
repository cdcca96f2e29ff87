"""Faults that part many terminals from the core at once, found by one incremental CaDiCaL.

In a large mesh, most terminals are cut off only by a long line of faults, which minimum cuts do not
find. The solver is steered to keep little on the core's side, so a few answers cover them all.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Set
from contextlib import closing

from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.cadical import solve_within
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.split_formula import SplitFormula, on_side_a, on_side_b
from faultcert._search.splits import Split, cut_edges, tightened

_CONFLICTS = 3_000  # a harder terminal is left to the verifier, which has more methods than this


def wide_cuts(
    instance: Instance, core: Set[int], terminals: Iterable[int], deadline: Deadline
) -> Iterator[tuple[Set[int], Counter[Pair]]]:
    """Failed vertices and edges for each of the `terminals` that has such a cut.

    The next terminal is taken only when the next cut is asked for.
    """
    vertices = range(len(instance.subgraph))
    with closing(SplitFormula(instance)) as formula:
        formula.limit_faults(deadline)
        formula.add([[*map(on_side_b, core)], *([-on_side_a(member)] for member in core)])
        far_side = set(map(on_side_a, vertices))
        formula.solver.set_phases([x if x in far_side else -x for x in range(1, formula.top + 1)])
        for terminal in terminals:
            answer = solve_within(formula.solver, _CONFLICTS, deadline, [on_side_a(terminal)])
            if answer is not SolverAnswer.SATISFIABLE:
                continue
            split = formula.split(formula.solver.get_model())
            # Seen from each side in turn, it loses the faults that part only other terminals.
            for source in (min(core - split.failed), terminal):
                other_side = set(vertices) - split.inside - split.failed
                split = tightened(instance, Split(other_side, split.failed), source)
            yield split.failed, Counter(ordered(*edge) for edge in cut_edges(instance, split))
