"""Prove that a large part of the growing H is a cluster, after which closure judges most edges."""

from collections.abc import Iterator

from faultcert._model.instance import Instance
from faultcert._model.steps import Spectral, Ties, Unsplit
from faultcert._search.clusters import Clusters
from faultcert._search.methods.counting import counted
from faultcert._search.methods.seeds.prefixes import seeds
from faultcert._search.methods.spectral.decomposition import expanders
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.splits import component

_STALE = 1.1  # start afresh once H has grown by this factor

_Method = Iterator[float | Spectral | Ties | Unsplit]


class Seeding:
    """The methods `counting`, `seeds` and `spectral`, on the component of a hard question."""

    def __init__(self, instance: Instance, clusters: Clusters, deadline: Deadline) -> None:
        self._instance, self._clusters, self._deadline = instance, clusters, deadline
        self._methods: dict[_Method, float] = {}  # with their balances
        self._size = 0

    @property
    def idle(self) -> bool:
        return not self._methods

    def work(self, u: int, v: int, size: int, work: float, limit: Deadline) -> bool:
        """Give each method this much work, where H has `size` edges. True once u and v are tied."""
        instance, clusters = self._instance, self._clusters
        if size > _STALE * self._size:
            self._size, within = size, component(instance.subgraph, u)
            starts = (
                start(instance, clusters, within, self._deadline)
                for start in (counted, seeds, expanders)
            )
            self._methods = dict.fromkeys(starts, 0)
        for method in list(self._methods):
            self._methods[method] += work
            while self._methods.get(method, 0) > 0:
                limit.check()
                if (event := next(method, None)) is None:
                    del self._methods[method]
                elif isinstance(event, Spectral | Ties | Unsplit):
                    clusters.admit(event)
                else:
                    self._methods[method] -= max(event, 1)
                if clusters.together(u, v):
                    return True
        return False
