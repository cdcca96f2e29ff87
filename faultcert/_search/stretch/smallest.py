"""The counterexample with the fewest faults. To have at most k is just a total of k."""

from faultcert._model.faults import Counterexample
from faultcert._model.instance import Instance
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.stretch.decide import decide_stretch


def fewest_faults(
    instance: Instance, best: Counterexample, deadline: Deadline
) -> tuple[Counterexample, bool]:
    """The smallest counterexample that the time allows, and whether none is smaller.

    Small totals are quick to decide, so the total rises from 0, doubling.
    """
    too_few = -1
    while too_few + 1 < (faults := len(best.failed_vertices) + len(best.failed_edges)):
        total = min(max(2 * too_few, too_few + 1), faults - 1)
        verdict, _ = decide_stretch(instance.with_rules(total=total), deadline)
        if verdict.counterexample is not None:
            best = verdict.counterexample
        elif verdict:
            too_few = total
        else:
            return best, False
    return best, True
