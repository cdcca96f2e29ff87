"""What must survive the faults. `_model.stretch` has the third goal, which is about distances."""

from abc import ABC, abstractmethod
from collections.abc import Set
from dataclasses import dataclass
from typing import ClassVar, Literal

from faultcert._model.damage import FailedEdges, reachable
from faultcert._model.graph import Adjacency, Pair, ordered

GoalName = Literal["certificate", "robust", "stretch"]


class Goal(ABC):
    """A goal says whether faults break it, given G as `graph` and H as `subgraph`.

    Every goal asks that H connect the ends of each dropped edge that survives, and the surviving
    `terminals`. Only `Robust` has terminals, and it drops no edge.
    """

    name: ClassVar[GoalName]
    terminals: frozenset[int] = frozenset()

    @abstractmethod
    def broken_pair(
        self, graph: Adjacency, subgraph: Adjacency, vertices: Set[int], edges: FailedEdges
    ) -> Pair | None:
        """Two survivors at which the faults break the goal, if there are any."""

    @abstractmethod
    def why_unbroken(
        self,
        graph: Adjacency,
        subgraph: Adjacency,
        vertices: Set[int],
        edges: FailedEdges,
        pair: Pair,
    ) -> str | None:
        """Why the faults do not break the goal at these two survivors, or None if they do."""


_STILL_CONNECTED = "the separated pair is still connected in the certificate"


@dataclass(frozen=True)
class Certificate(Goal):
    """H - F has the same components as G - F."""

    name = "certificate"

    def broken_pair(
        self, graph: Adjacency, subgraph: Adjacency, vertices: Set[int], edges: FailedEdges
    ) -> Pair | None:
        unseen = set(range(len(graph))) - vertices
        while unseen:
            component = reachable(graph, u := min(unseen), vertices, edges)
            if lost := component - reachable(subgraph, u, vertices, edges):
                return u, min(lost)
            unseen -= component
        return None

    def why_unbroken(
        self,
        graph: Adjacency,
        subgraph: Adjacency,
        vertices: Set[int],
        edges: FailedEdges,
        pair: Pair,
    ) -> str | None:
        u, v = pair
        if v in reachable(subgraph, u, vertices, edges):
            return _STILL_CONNECTED
        adjacent = graph[u].get(v, 0) > edges.get(ordered(u, v), 0)  # which spares the search
        if adjacent or v in reachable(graph, u, vertices, edges):
            return None
        return "the separated pair is disconnected in the graph too"


@dataclass(frozen=True)
class Robust(Goal):
    """The surviving terminals lie in one component of G - F. H is all of G."""

    name = "robust"
    terminals: frozenset[int]

    def broken_pair(
        self, graph: Adjacency, subgraph: Adjacency, vertices: Set[int], edges: FailedEdges
    ) -> Pair | None:
        if not (survivors := self.terminals - vertices):
            return None
        lost = survivors - reachable(subgraph, u := min(survivors), vertices, edges)
        return (u, min(lost)) if lost else None

    def why_unbroken(
        self,
        graph: Adjacency,
        subgraph: Adjacency,
        vertices: Set[int],
        edges: FailedEdges,
        pair: Pair,
    ) -> str | None:
        if pair[1] in reachable(subgraph, pair[0], vertices, edges):
            return _STILL_CONNECTED
        if self.terminals.issuperset(pair):
            return None
        return "one of the separated pair is not a terminal"


CERTIFICATE = Certificate()
