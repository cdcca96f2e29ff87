"""The stretch with no faults: is there a short detour for each dropped edge at all?"""

from collections.abc import Sequence

from faultcert._model.graph import Pair
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.stretch.paths import Spanner


def without_detour(spanner: Spanner, pairs: Sequence[Pair], deadline: Deadline) -> Pair | None:
    """One of the dropped pairs whose ends are too far apart in H, if there is one."""
    for u, v in pairs:
        deadline.check()
        if not spanner.paths(u, v, spanner.bound(u, v)):
            return u, v
    return None
