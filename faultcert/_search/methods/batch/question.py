"""The question whether any of some pairs can be parted.

Take a split that parts one of them, and restrict it to the region, where loads only fall. Its sides
can be swapped. So the anchor may be kept off side A, and then the end in A is no member of it.
Without an anchor, the end in A may be taken to be the pair's first. Either way the split meets the
constraints below, so if they have no model, every pair is tied.
"""

from collections import defaultdict
from collections.abc import Generator
from itertools import chain

from faultcert._model.errors import InternalError
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion
from faultcert._search.clusters import Clusters
from faultcert._search.effort import Meter, scaled
from faultcert._search.relaxation import Relaxation
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import Split

# A region of a hundred vertices is stated in about a millisecond. One that proves too small is
# widened steeply, since the solver has to search each afresh.
_FIRST_REGION, _WIDENING = 100, 4
_CONFLICTS_PER_STEP = 100  # few enough not to overstay the shortest turn


def first_region(ends: int) -> int:
    """The size of the first region around so many vertices."""
    return max(scaled(_FIRST_REGION), _WIDENING * ends)


def answer(
    instance: Instance, clusters: Clusters, pairs: list[Pair], deadline: Deadline
) -> Generator[float, None, Split | Exhaustion]:
    """Yield the work. Return a legal split that parts a pair, or the step that ties them all."""
    anchor, meter = clusters.anchor(), Meter()
    relaxation = Relaxation(instance, clusters, meter, "minicard")
    ends = sorted(set(chain.from_iterable(pairs)))
    relaxation.widen(ends, first_region(len(ends)), anchor, deadline)
    targets: defaultdict[int, list[int]] = defaultdict(list)
    for u, v in pairs:
        targets[u].append(v)
    if anchor is not None:
        relaxation.require([-relaxation.cluster_on_a(anchor)])
        for u, v in pairs:
            targets[v].append(u)
    relaxation.require_parted(targets)
    meter.take()  # the caller has paid for the first region
    while True:
        model = relaxation.solve([], relaxation.conflicts + scaled(_CONFLICTS_PER_STEP), deadline)
        if model is SolverAnswer.UNSATISFIABLE:
            return relaxation.step(anchor, [], pairs)
        if isinstance(model, Split):
            if isinstance(found := relaxation.split_from(model, _source(model, targets)), Split):
                return found
            relaxation.rule_out(found, _WIDENING * len(relaxation.on_a), anchor, deadline)
        yield meter.take()


def _source(model: Split, targets: dict[int, list[int]]) -> int:
    """The end in A of a pair that the model parts."""
    off_b = model.inside | model.failed
    for source in sorted(targets.keys() & model.inside):
        if not all(target in off_b for target in targets[source]):
            return source
    raise InternalError("Minicard returned a model that parts no pair")
