"""`build` and `repair`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import RunOptions
from faultcert._api.convert import positions_of, subgraph_of
from faultcert._api.exact import Number
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import PolicySource, Question, load_question
from faultcert._api.selecting import BUILD_TIMEOUT as BUILD_TIMEOUT
from faultcert._api.selecting import Clock, held_positions, select_added, select_built, weights_for
from faultcert._model.errors import InputError
from faultcert._model.faults import Block, Edge, FaultModel, checked_count
from faultcert._model.rules import checked_rules
from faultcert._model.verdict import Verdict

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, kw_only=True)
class BuildResult:
    """A certificate, with G's vertices and attributes.

    `undecided` counts the edges that were kept only because time ran out. `blocking_set` has a
    block for each edge, in the order kept; it is None unless the greedy decided every edge. `cost`
    is the total weight, if a weight was given. `verdict` is on the result of the method
    "nagamochi-ibaraki", which is verified under a total, or where evidence was asked for.
    """

    certificate: nx.Graph[Any]
    blocking_set: tuple[Block, ...] | None
    undecided: int
    cost: float | None = None
    verdict: Verdict | None = None


@dataclass(frozen=True, kw_only=True)
class RepairResult:
    """A certificate made of H and the `added` edges, of which `undecided` may not be needed.

    `cost` is the total weight of the added edges, if a weight was given.
    """

    certificate: nx.Graph[Any]
    added: tuple[Edge, ...]
    undecided: int
    cost: float | None = None


def build(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    order: str | Iterable[Edge] = "adjacency",
    weight: str | None = None,
    seed: int = 0,
    method: str = "greedy",
    timeout: float | None = BUILD_TIMEOUT,
    evidence: str | Path | None = None,
) -> BuildResult:
    """Build an f-certificate of `graph` with Algorithm 1 of Parter and Tzalik.

    On a simple graph it has O(f n log(n/f)) edges. Each edge poses an NP-hard question; one that
    is not answered within `timeout` seconds in all is kept, and the result is still a certificate.

    `order` is "adjacency" (fastest), "input" (that of `graph.edges`), "random" (from `seed`), or
    the edges themselves. With `weight`, an edge attribute or "great-circle", the lightest edges
    come first, and `order` breaks ties. `evidence` is a path at which to write the file that
    `check` accepts.

    `total` limits the number of faults, in place of f or beside it. With a `stretch` the result is
    a spanner under those faults, and `weight` gives the lengths. Only the greedy builds one.

    `method="expander"` takes polynomial time, and so does `"lp"`, for edge faults.
    `"nagamochi-ibaraki"` gives the classical certificate for the `total`, and the result's
    `verdict` confirms it. Without a total it takes f for one, and need not give an f-certificate.

    >>> import faultcert, networkx as nx
    >>> faultcert.build(nx.complete_graph(9), total=1, stretch=3).certificate.number_of_edges()
    15
    """
    clock, options = Clock(timeout), RunOptions(evidence=evidence, alarmed=False)
    loaded = load_question(
        Question(
            partial(network_of_graph, graph), checked_rules(f, faults, total), policy
        ).with_lengths(stretch, weight)
    )
    weights = weights_for(loaded, weight)
    if isinstance(order, str):
        given: str | list[int] = order
        seed = checked_count("seed", seed)
    else:
        given = _listed(graph, order, len(loaded.instance.graph.edges))
    selected = select_built(loaded, weights, clock, options, method=method, order=given, seed=seed)
    selection = selected.selection
    exact = method == "greedy" and not selection.undecided
    return BuildResult(
        certificate=subgraph_of(graph, selection.positions),
        blocking_set=tuple(selection.blocks) if exact else None,
        undecided=selection.undecided,
        cost=weights.total(selection.positions) if weights else None,
        verdict=selected.verdict,
    )


def _listed(graph: nx.Graph[Any], order: Iterable[Edge], edge_count: int) -> list[int]:
    if not isinstance(order, Iterable):
        raise InputError(f"order={order!r} must be 'adjacency', 'input', 'random' or G's edges")
    try:
        positions = positions_of(graph, order)
    except InputError as error:
        raise InputError(f"order: {error}") from None
    if len(positions) < edge_count:
        raise InputError(f"order lists {len(positions)} of the graph's {edge_count} edges")
    return positions


def repair(
    graph: nx.Graph[Any],
    certificate: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    weight: str | None = None,
    timeout: float | None = BUILD_TIMEOUT,
    evidence: str | Path | None = None,
) -> RepairResult:
    """Continue the greedy from `certificate` until it is an f-certificate of `graph`.

    The options are those of `build`: under a `total` or a `stretch`, it ends when those hold.
    """
    clock, options = Clock(timeout), RunOptions(evidence=evidence, alarmed=False)
    loaded = load_question(
        Question(
            partial(network_of_graphs, graph, certificate), checked_rules(f, faults, total), policy
        ).with_lengths(stretch, weight)
    )
    instance, weights = loaded.instance, weights_for(loaded, weight)
    kept = held_positions(loaded, partial(positions_of, graph, certificate.edges))
    selection = select_added(loaded, kept, weights, clock, options).selection
    return RepairResult(
        certificate=subgraph_of(graph, sorted(kept + selection.positions)),
        added=tuple(instance.named(instance.graph.edges[p]) for p in selection.positions),
        undecided=selection.undecided,
        cost=weights.total(selection.positions) if weights else None,
    )
