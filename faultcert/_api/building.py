"""`build` and `repair`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import Answer, RunOptions
from faultcert._api.certificates import Certificate, as_certificate
from faultcert._api.convert import positions_of, subgraph_of
from faultcert._api.exact import Number
from faultcert._api.explain_designs import describe_built, describe_repaired, notes_on_built
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.questions import PolicySource, Question, load_question
from faultcert._api.selecting import BUILD_TIMEOUT as BUILD_TIMEOUT
from faultcert._api.selecting import Clock, held_positions, select_added, select_built, weights_for
from faultcert._api.views import note_lines, verdict_of, with_text
from faultcert._model.errors import InputError
from faultcert._model.faults import Block, Edge, FaultModel, checked_count
from faultcert._model.result import Result
from faultcert._model.rules import checked_rules
from faultcert._model.verdict import Verdict

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, kw_only=True, repr=False)
class BuildResult(Result):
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

    _BRIEF = ("certificate", "undecided", "cost")


@dataclass(frozen=True, kw_only=True, repr=False)
class RepairResult(Result):
    """A certificate made of H and the `added` edges, of which `undecided` may not be needed.

    `cost` is the total weight of the added edges, if a weight was given.
    """

    certificate: nx.Graph[Any]
    added: tuple[Edge, ...]
    undecided: int
    cost: float | None = None

    _BRIEF = ("certificate", "added", "undecided", "cost")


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
    """Build an f-certificate of `graph`, by default with the paper's greedy algorithm.

    On a simple graph it has O(f n log(n/f)) edges. Each edge poses an NP-hard question. One that
    is not answered in time is kept, and the result is still a certificate.

    Parameters
    ----------
    graph, f, total, faults, policy, evidence : see `verify`
    stretch : number, optional
        Build a spanner under those faults. Only the greedy method does.
    order : {"adjacency", "input", "random"} or iterable of edges
        The order in which edges are tried. "adjacency" is the fastest, and "input" is that of
        ``graph.edges``. A list must have all the edges, as (u, v) or (u, v, key).
    weight : str, optional
        An edge attribute, or "great-circle". The lightest edges come first, and `order` breaks
        ties. With a `stretch` it gives the lengths too.
    seed : int
        For the order "random".
    method : {"greedy", "expander", "lp", "nagamochi-ibaraki"}
        "expander" takes polynomial time, and so does "lp", for edge faults. "nagamochi-ibaraki"
        gives the classical certificate for the `total`, and the result's `verdict` confirms it.
        Without a total it takes f for one, and need not give an f-certificate.
    timeout : float or None
        Seconds for the whole call, or None for no limit.

    Returns
    -------
    BuildResult
        Its `certificate` is a new graph.

    Raises
    ------
    InputError
        If an argument is not acceptable.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Algorithm 1.

    Examples
    --------
    >>> import faultcert, networkx as nx
    >>> print(faultcert.build(nx.complete_graph(6), 1))
    kept 9 of 15 edges for mixed faults of degree 1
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
    result = BuildResult(
        certificate=subgraph_of(graph, selection.positions),
        blocking_set=tuple(selection.blocks) if exact else None,
        undecided=selection.undecided,
        cost=weights.total(selection.positions) if weights else None,
        verdict=None if selected.verdict is None else verdict_of(Answer(selected.verdict, None)),
    )
    lines = describe_built(loaded, selected, weights, method)
    return with_text(result, lines + note_lines(notes_on_built(selected, method)))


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
    certificate: Certificate,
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

    Parameters
    ----------
    graph, certificate, f, total, faults, policy, evidence : see `verify`
    stretch, weight, timeout : see `build`

    Returns
    -------
    RepairResult
        The `added` edges, and the `certificate` with them, as a new graph.

    Raises
    ------
    InputError
        If an argument is not acceptable.

    Examples
    --------
    >>> import faultcert, networkx as nx
    >>> faultcert.repair(nx.cycle_graph(4), [(0, 1), (1, 2), (2, 3)], total=1).added
    ((0, 3),)
    """
    clock, options = Clock(timeout), RunOptions(evidence=evidence, alarmed=False)
    certificate = as_certificate(graph, certificate)
    loaded = load_question(
        Question(
            partial(network_of_graphs, graph, certificate), checked_rules(f, faults, total), policy
        ).with_lengths(stretch, weight)
    )
    instance, weights = loaded.instance, weights_for(loaded, weight)
    kept = held_positions(loaded, partial(positions_of, graph, certificate.edges))
    selected = select_added(loaded, kept, weights, clock, options)
    selection = selected.selection
    result = RepairResult(
        certificate=subgraph_of(graph, sorted(kept + selection.positions)),
        added=tuple(instance.named(instance.graph.edges[p]) for p in selection.positions),
        undecided=selection.undecided,
        cost=weights.total(selection.positions) if weights else None,
    )
    return with_text(result, describe_repaired(loaded, selected, weights, len(kept)))
