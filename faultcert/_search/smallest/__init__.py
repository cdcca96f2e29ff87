"""Counterexamples with fewer faults, and with the fewest. Vertices and edge copies count 1 each.

It is enough to look at splits (see `_model.steps`). Given any counterexample F, let A be the
component, in H - F, of one of the separated pair, and X the failed vertices. Every edge of H from A
to another survivor is in F, so the split's faults are among F's, and no survivor bears more.
"""

import math
from contextlib import suppress

from faultcert._check.definition import Rejected, check_counterexample
from faultcert._model.errors import InternalError
from faultcert._model.faults import Counterexample
from faultcert._model.instance import Instance
from faultcert._search.decide import METHOD_NAMES, run_methods
from faultcert._search.flows import only_the_total_binds
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.shrink import minimal_counterexample
from faultcert._search.smallest.record import Record
from faultcert._search.smallest.sides import try_small_sides
from faultcert._search.splits import fault_count
from faultcert._search.state import Refuted, Search

# Unasked, the search may take about as long as a quick verdict. When asked, the small sides get a
# few tenths of a second, after which the solver is the better bet.
_BRIEF_STEPS, _THOROUGH_STEPS = 10_000, 200_000
_CONFLICTS_PER_FAULT, _BRIEF_CONFLICTS = 100, 4_000
_BRIEF_EDGES = 2_500  # the largest G whose formula is made unasked
_FEW_FAULTS = 4  # so few are not worth loading a solver, or a second pass over a large graph
_LARGE_EDGES = 20_000  # from about here, that pass takes longer than the search for sides


def smaller_counterexample(
    instance: Instance, counterexample: Counterexample, deadline: Deadline
) -> Counterexample:
    """`counterexample`, or one with fewer faults if a small and fixed amount of work finds it."""
    record, edges = Record(_size(counterexample)), len(instance.graph.edges)
    if edges > _LARGE_EDGES and record.faults <= _FEW_FAULTS:
        return counterexample
    steps = _BRIEF_STEPS if edges <= _BRIEF_EDGES else _BRIEF_STEPS // 4
    with suppress(OutOfTime):
        proved = try_small_sides(instance, _ends(instance, counterexample), record, steps, deadline)
        if not proved and record.faults > _FEW_FAULTS and edges <= _BRIEF_EDGES:
            from faultcert._search.smallest.descent import descend

            conflicts = min(_CONFLICTS_PER_FAULT * record.faults, _BRIEF_CONFLICTS)
            descend(instance, record, conflicts, deadline)
    return _best(instance, counterexample, record)


def smallest_counterexample(
    instance: Instance, counterexample: Counterexample, deadline: Deadline
) -> tuple[Counterexample, bool]:
    """The counterexample with the fewest faults that the time allows, and whether none has fewer.

    The second rests on the search and on CaDiCaL; the counterexample itself is checked.
    """
    from faultcert._search.smallest.descent import descend

    record = Record(_size(counterexample))
    proved = record.faults == 0
    with suppress(OutOfTime):
        proved = (
            proved
            or try_small_sides(
                instance, _ends(instance, counterexample), record, _THOROUGH_STEPS, deadline
            )
            or _lower_the_total(instance, record, deadline)
            or descend(instance, record, math.inf, deadline)
        )
    return _best(instance, counterexample, record), proved


def _lower_the_total(instance: Instance, record: Record, deadline: Deadline) -> bool:
    """Where so few faults can overload nobody, flows find the fewest. True if they have."""
    while record.faults:
        fewer = instance.with_rules(total=record.faults - 1)
        if not only_the_total_binds(fewer.rules):
            return False
        try:
            run_methods(Search(fewer, deadline), METHOD_NAMES)
        except Refuted as found:
            record.faults, record.split = fault_count(instance, found.split), found.split
        else:
            break
    return True


def _size(counterexample: Counterexample) -> int:
    return len(counterexample.failed_vertices) + len(counterexample.failed_edges)


def _ends(instance: Instance, counterexample: Counterexample) -> list[int]:
    return [instance.graph.index[name] for name in counterexample.separated]


def _best(instance: Instance, counterexample: Counterexample, record: Record) -> Counterexample:
    if record.split is None:
        return counterexample
    try:
        if (found := minimal_counterexample(instance, record.split)) is None:
            raise Rejected("it parts nothing")
        check_counterexample(instance, found)
    except Rejected as error:
        raise InternalError(f"the search for fewer faults gave a wrong answer: {error}") from error
    return found
