"""`optimize`."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import Answer, RunOptions
from faultcert._api.convert import from_networkx, positions_of, subgraph_of
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.optimum import find_optimum
from faultcert._api.prices import prices_of, with_owned_links_free
from faultcert._api.questions import PolicySource, Question, load_question
from faultcert._api.selecting import Clock
from faultcert._model.errors import InputError
from faultcert._model.faults import Edge, FaultModel, checked_count
from faultcert._model.rules import checked_rules
from faultcert._model.verdict import Verdict

if TYPE_CHECKING:
    import networkx as nx

OPTIMIZE_TIMEOUT = 60.0


@dataclass(frozen=True, kw_only=True)
class OptimizeResult:
    """A verified design, with G's vertices and attributes.

    `added` are its edges beyond `start`, which without a start are all of them. `cost` is their
    weight, and `total_cost` that of the whole design. No choice of edges costs less than
    `lower_bound`, if the solvers are right; `optimal` says that the cost meets it exactly.
    `interrupted` says that Ctrl-C ended the search, and `evidence_written` whether there was time
    for evidence. `notes` say what deserves a second look.
    """

    certificate: nx.Graph[Any]
    added: tuple[Edge, ...]
    cost: float
    total_cost: float
    lower_bound: float
    optimal: bool
    interrupted: bool
    evidence_written: bool
    notes: tuple[str, ...] = ()


class NoRobustDesign(ValueError):
    """`optimize(robust=True)` has no design to give. `verdict` is about the graph with every offer
    bought: refuted, with the faults that split it, or undecided."""

    def __init__(self, message: str, verdict: Verdict) -> None:
        super().__init__(message, verdict)
        self.verdict = verdict

    def __str__(self) -> str:
        return str(self.args[0])


def optimize(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    faults: FaultModel = "mixed",
    robust: bool = False,
    start: nx.Graph[Any] | None = None,
    weight: str | None = None,
    policy: PolicySource | None = None,
    timeout: float | None = OPTIMIZE_TIMEOUT,
    seed: int = 0,
    evidence: str | Path | None = None,
) -> OptimizeResult:
    """Find the f-certificate of `graph` of least weight, or the cheapest additions to `start`.

    With `robust`, the design must instead be robust once it is built alone, for the policy's
    terminals. `graph` then need hold only the offers that `start` lacks. If not even all of them
    are known to be enough, it raises `NoRobustDesign`.

    `weight` is an edge attribute, or "great-circle" for kilometres between the coordinates of the
    ends. Without it each edge weighs 1. The problem is NP-hard, so the search ends when the cost is
    proved least, after `timeout` seconds, or on Ctrl-C. It returns its best verified design.

    `seed` steers the random choices. `evidence` is a path at which to write the file that `check`
    accepts; it proves that the design holds, and says nothing of the bound.

    >>> import networkx as nx
    >>> optimize(nx.complete_graph(6), total=1, robust=True).cost  # a ring
    6
    """
    clock, options = Clock(timeout), RunOptions(evidence=evidence, alarmed=False)
    seed, rules = checked_count("seed", seed), checked_rules(f, faults, total)
    if robust not in (True, False):
        raise InputError(f"robust={robust!r} must be True or False")
    read = partial(network_of_graph, graph)
    if start is not None:
        graph = _with_owned_links(graph, start) if robust else graph
        read = partial(network_of_graphs, graph, start)
    loaded = load_question(Question(read, rules, policy, "robust" if robust else "certificate"))
    assert loaded.network is not None
    # Of parallel edges, these are the very same ones.
    kept = [] if start is None else positions_of(graph, start.edges)
    network = with_owned_links_free(loaded.network, weight) if robust else loaded.network
    prices = prices_of(network, weight)
    found = find_optimum(loaded, kept, prices, seed, clock, options)
    if isinstance(found, Answer):
        raise NoRobustDesign("\n".join(why_no_design(found, "`verdict`")), found.verdict)
    edges = loaded.instance.graph.edges
    return OptimizeResult(
        certificate=subgraph_of(graph, sorted(kept + found.added)),
        added=tuple(loaded.instance.named(edges[position]) for position in found.added),
        cost=found.cost,
        total_cost=prices.total(kept + found.added),
        lower_bound=found.lower_bound,
        optimal=found.optimal,
        interrupted=found.interrupted,
        evidence_written=found.evidence_written,
        notes=tuple(found.notes),
    )


def why_no_design(found: Answer, whole_lists: str = "--json") -> list[str]:
    first = "no design is robust, not even that with every offer bought"
    if found.verdict.status == "undecided":
        first = "no design is known to be robust, not even that with every offer bought"
    return [first, *found.lines(whole_lists=whole_lists)]


def _with_owned_links(offers: nx.Graph[Any], owned: nx.Graph[Any]) -> nx.Graph[Any]:
    """A copy of `offers` with what only `owned` has. A link that both have is one link."""
    import networkx as nx

    for graph in (offers, owned):
        from_networkx(graph)  # which refuses anything but an undirected graph
    merged = nx.MultiGraph(offers) if owned.is_multigraph() else offers.copy()
    merged.add_nodes_from((v, data | offers.nodes.get(v, {})) for v, data in owned.nodes(data=True))
    unmatched = Counter(map(frozenset, offers.edges()))
    for u, v, data in owned.edges(data=True):
        unmatched[pair := frozenset((u, v))] -= 1
        if unmatched[pair] < 0:
            merged.add_edges_from([(u, v, data)])
    return merged
