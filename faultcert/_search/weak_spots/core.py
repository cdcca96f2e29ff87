"""Look for the largest set of terminals that no legal split has on both sides.

If a split parts a set, then each such subset of it avoids side A or avoids side B. So the search
branches on those two, and drops a set that is no larger than the best. If it runs to its end, the
result is the largest there is. It is only a proposal, which the verifier must still certify.
"""

from collections.abc import Set
from contextlib import closing, suppress

from faultcert._model.instance import Instance
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.cadical import solve_within
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.split_formula import SplitFormula, on_side_a, on_side_b
from faultcert._search.splits import Split

# Each question takes time in proportion to the graph. The best connected terminals are asked about
# first, so later questions seldom find more. This limit on questions times edges is a few seconds.
_MOST_WORK = 1_500_000
_MOST_QUESTIONS = 600  # branches multiply where vertices fail; on SNDlib, 2,000 find no more
_CONFLICTS = 3_000  # a harder set is left to the verifier, which has more methods than this


def propose_core(instance: Instance, to_beat: int, deadline: Deadline) -> Set[int]:
    """A core of more than `to_beat` terminals, or the empty set."""
    degree = list(map(len, instance.subgraph))
    best, sets = frozenset[int](), [instance.goal.terminals]
    questions = min(_MOST_QUESTIONS, _MOST_WORK // (sum(degree) // 2 + 1))
    with suppress(OutOfTime), closing(SplitFormula(instance)) as formula:
        formula.limit_faults(deadline)
        # The solver then keeps side A small, and fails few vertices, which both branches inherit.
        far_side = set(map(on_side_b, range(len(degree))))
        formula.solver.set_phases([x if x in far_side else -x for x in range(1, formula.top + 1)])
        while sets and questions:
            if len(members := sets.pop()) <= max(to_beat, len(best)):
                continue
            questions -= 1
            split = _split_of(formula, members, max(members, key=degree.__getitem__), deadline)
            if isinstance(split, Split):
                sides = members - split.inside, members & {*split.inside, *split.failed}
                sets += sorted(sides, key=len, reverse=True)
            elif split is SolverAnswer.UNSATISFIABLE:
                best = members
    return best


def _split_of(
    formula: SplitFormula, members: Set[int], first: int, deadline: Deadline
) -> Split | NoModel:
    """A split with members on both sides: if there is one, around `first`."""
    asked = formula.fresh()
    formula.add([-asked, *map(side, members)] for side in (on_side_a, on_side_b))
    answer = solve_within(formula.solver, _CONFLICTS, deadline, [asked, on_side_a(first)])
    if answer is SolverAnswer.UNSATISFIABLE:
        answer = solve_within(formula.solver, _CONFLICTS, deadline, [asked])
    found: Split | NoModel = (
        formula.split(formula.solver.get_model()) if answer is SolverAnswer.SATISFIABLE else answer
    )
    formula.add([[-asked]])
    return found
