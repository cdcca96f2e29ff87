"""Let Minicard mend a rough cut: it starts with every vertex on the side that the cut gives it."""

from collections import defaultdict
from collections.abc import Generator

from faultcert._search.effort import Meter, scaled
from faultcert._search.relaxation import Relaxation, work_of_region
from faultcert._search.splits import Split, overloaded
from faultcert._search.state import Search

_CONFLICTS = 300  # a cut that is nearly legal is mended at once, and others are left to the batch


def mended(
    search: Search, whole: set[int], inside: set[int]
) -> Generator[float, None, Split | None]:
    """Yield the work, and return a legal split of this component of H if one turns up soon."""
    targets: defaultdict[int, list[int]] = defaultdict(list)
    for pair in search.open:
        source, target = pair if pair[0] in inside else pair[::-1]
        if source in inside and target not in inside and target in whole:
            targets[source].append(target)
    if not targets:
        return None
    yield work_of_region(search.instance, len(whole))
    relaxation = Relaxation(search.instance, search.clusters, Meter(), "minicard")
    relaxation.widen(sorted(whole), 0, None, search.deadline)
    relaxation.require_parted(targets)
    relaxation.prefer_on_a(inside)
    split = relaxation.solve([], scaled(_CONFLICTS), search.deadline)
    return split if isinstance(split, Split) and not overloaded(search.instance, split) else None
