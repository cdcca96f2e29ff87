"""The forms in which a caller or a builder may give a certificate: a graph, edges, or a result."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeGuard

from faultcert._api.convert import require_undirected
from faultcert._model.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


class HasCertificate(Protocol):
    @property
    def certificate(self) -> nx.Graph[Any]: ...


Certificate: TypeAlias = "nx.Graph[Any] | HasCertificate | Iterable[Iterable[Any]]"

_LONGEST_EDGE = 4  # networkx's (u, v, key, attributes)


def unwrapped(given: object) -> object:
    """The `certificate` of a result such as `BuildResult`, and anything else as it is."""
    return getattr(given, "certificate", given)


def given_edges(given: object) -> Iterator[tuple[Any, ...]]:
    """Each edge as its two ends and whatever follows them. The ends are not looked at."""
    import networkx as nx

    if isinstance(given := unwrapped(given), nx.Graph):
        require_undirected("certificate", given)
        yield from given.edges()
        return
    if not _has_items(given):
        raise InputError(f"certificate must be a graph or edges, not {reprlib.repr(given)}")
    for edge in given:
        items = edge if type(edge) is tuple else _first_items(edge)
        if len(items) < 2:
            raise InputError(f"the certificate has {reprlib.repr(edge)} in place of an edge")
        yield items


def as_certificate(graph: nx.Graph[Any], given: Certificate) -> nx.Graph[Any]:
    """The certificate as a graph. In a list, a repeat is a parallel copy if `graph` has those."""
    import networkx as nx

    if isinstance(inner := unwrapped(given), nx.Graph):
        return inner
    require_undirected("graph", graph)
    edges: list[Any] = []
    for u, v, *rest in given_edges(inner):
        for end in (u, v):
            if end not in graph:
                raise InputError(f"the certificate's vertex {end!r} is not in the graph")
        # A number after the ends may be a key or a weight, so it does not say which copy is meant.
        key = [rest[0]] if graph.is_multigraph() and rest and isinstance(rest[0], str) else []
        attributes = rest[-1] if rest and isinstance(rest[-1], Mapping) else {}
        edges.append((u, v, *key, dict(attributes)))
    certificate: nx.Graph[Any] = nx.MultiGraph() if graph.is_multigraph() else nx.Graph()
    certificate.add_edges_from(edges)
    return certificate


def _has_items(value: object) -> TypeGuard[Iterable[Any]]:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _first_items(edge: object) -> tuple[Any, ...]:
    return tuple(islice(edge, _LONGEST_EDGE)) if _has_items(edge) else ()
