"""The degree of a fault set."""

from __future__ import annotations

from collections.abc import Iterable, Sized
from typing import TYPE_CHECKING, Any

from faultcert._api.convert import from_networkx
from faultcert._check.definition import Rejected, numbered_faults
from faultcert._model.damage import loads
from faultcert._model.errors import InputError
from faultcert._model.faults import Counterexample, FaultSet

if TYPE_CHECKING:
    import networkx as nx


def fault_degree(graph: nx.Graph[Any], faults: FaultSet | Counterexample) -> int:
    """Return the degree of a fault set: the largest load on a vertex that survives.

    The load of a survivor is its number of failed neighbours, plus its number of failed edges to
    surviving neighbours. A failed neighbour counts once, whatever its multiplicity.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        The whole graph, and not a certificate of it: a failed vertex loads its neighbours over
        dropped edges too.
    faults : FaultSet or Counterexample
        The failed vertices and edges. A parallel edge is listed once for each copy that fails.

    Returns
    -------
    int
        The least f at which these faults are legal.

    Raises
    ------
    InputError
        If a fault is not in the graph.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Section 1.1.

    Examples
    --------
    Failed vertices bear no load, so one more fault can lower the degree.

    >>> import networkx as nx
    >>> from faultcert import FaultSet, theory
    >>> graph = nx.Graph([(0, 1), (0, 2), (0, 3), (3, 4)])
    >>> theory.fault_degree(graph, FaultSet(vertices=(1, 2)))
    2
    >>> theory.fault_degree(graph, FaultSet(vertices=(0, 1, 2)))
    1
    """
    if isinstance(faults, Counterexample):
        faults = FaultSet(faults.failed_vertices, faults.failed_edges)
    if not is_fault_set(faults):
        raise InputError("faults must be a FaultSet(vertices, edges) or a Counterexample")
    model = from_networkx(graph)
    try:
        failed = numbered_faults(model, faults.vertices, faults.edges)
    except Rejected as error:
        raise InputError(str(error)) from None
    return max(loads(model.adjacency, *failed).values(), default=0)


def is_edge(edge: object) -> bool:
    return isinstance(edge, Sized) and len(edge) == 2


def is_fault_set(faults: object) -> bool:
    return (
        isinstance(faults, FaultSet)
        and all(isinstance(listed, Iterable) for listed in (faults.vertices, faults.edges))
        and all(map(is_edge, faults.edges))
    )
