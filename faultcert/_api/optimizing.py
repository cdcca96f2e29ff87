"""`optimize`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import Answer, RunOptions
from faultcert._api.certificates import Certificate, as_certificate, given_edges, unwrapped
from faultcert._api.convert import from_networkx, positions_of, subgraph_of
from faultcert._api.network import network_of_graph, network_of_graphs
from faultcert._api.optimum import find_optimum
from faultcert._api.plans import plan_of
from faultcert._api.prices import prices_of, with_owned_links_free
from faultcert._api.questions import PolicySource, Question, load_question
from faultcert._api.selecting import Clock
from faultcert._api.views import note_lines, verdict_of, with_view
from faultcert._model.errors import InputError
from faultcert._model.faults import Edge, FaultModel, checked_count
from faultcert._model.result import Result
from faultcert._model.rules import checked_rules
from faultcert._model.verdict import Verdict

if TYPE_CHECKING:
    import networkx as nx

OPTIMIZE_TIMEOUT = 60.0


@dataclass(frozen=True, kw_only=True, repr=False)
class OptimizeResult(Result):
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

    _BRIEF = ("certificate", "cost", "lower_bound", "optimal")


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
    start: Certificate | None = None,
    weight: str | None = None,
    policy: PolicySource | None = None,
    timeout: float | None = OPTIMIZE_TIMEOUT,
    seed: int = 0,
    evidence: str | Path | None = None,
) -> OptimizeResult:
    """Find the design of least weight, or the cheapest edges to add to one, and a lower bound.

    The problem is NP-hard, so the search ends when the cost is proved least, at the time limit, or
    on Ctrl-C. It returns the best design that it has verified.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
        The edges to choose from. No argument is changed.
    f, total, faults : see `verify`
    robust : bool
        By default the design is a certificate of `graph`. With True it must be robust once it is
        built alone, which is what a plan for buying links needs.
    start : graph, iterable of edges, or result, optional
        Edges that stay, and cost nothing. With `robust`, `graph` need not have them.
    weight : str, optional
        The costs: an edge attribute, or "great-circle" for kilometres between the coordinates of
        the ends. By default each is 1. Numbers are exact, and a float means its decimal text.
    policy : path or dict, optional
        As in `verify`. With `robust` it may list the terminals.
    timeout : float or None
        Seconds after which to settle for the best design so far, or None for no limit.
    seed : int
        Steers the random choices.
    evidence : path, optional
        Where to write the file that `check` accepts. It says nothing of the bound.

    Returns
    -------
    OptimizeResult
        The design, its cost, and a cost below which no design can lie.

    Raises
    ------
    NoRobustDesign
        With `robust`, if not even all the edges are known to be enough.
    InputError
        If an argument is not acceptable, such as a weight that is missing or negative.

    Examples
    --------
    One more link closes a chain to a ring, which withstands any one failure.

    >>> import faultcert, networkx as nx
    >>> offers = nx.Graph([("a", "c", {"km": 90}), ("b", "d", {"km": 70}), ("a", "d", {"km": 120})])
    >>> owned = nx.path_graph("abcd")
    >>> print(faultcert.optimize(offers, total=1, robust=True, start=owned, weight="km"))
    added 1 edge to 3 for mixed faults up to a total of 1, at a cost of 120 km
      a -- d  120 km
    certified robust and optimal: nothing cheaper will do
    """
    clock, options = Clock(timeout), RunOptions(evidence=evidence, alarmed=False)
    seed, rules = checked_count("seed", seed), checked_rules(f, faults, total)
    if robust not in (True, False):
        raise InputError(f"robust={robust!r} must be True or False")
    read = partial(network_of_graph, graph)
    if start is not None:
        if robust:
            start = _as_owned_links(graph, start)
            graph = _with_owned_links(graph, start)
        start = as_certificate(graph, start)
        read = partial(network_of_graphs, graph, start)
    loaded = load_question(Question(read, rules, policy, "robust" if robust else "certificate"))
    assert loaded.network is not None
    # Of parallel edges, these are the very same ones.
    kept = [] if start is None else positions_of(graph, start.edges)
    network = with_owned_links_free(loaded.network, weight) if robust else loaded.network
    prices = prices_of(network, weight)
    found = find_optimum(loaded, kept, prices, seed, clock, options)
    if isinstance(found, Answer):
        raise NoRobustDesign("\n".join(why_no_design(found, "`verdict`")), verdict_of(found))
    plan = plan_of(loaded, None if start is None else kept, prices, found)
    result = OptimizeResult(
        certificate=subgraph_of(graph, plan.positions),
        added=tuple(plan.added),
        cost=found.cost,
        total_cost=prices.total(plan.positions),
        lower_bound=found.lower_bound,
        optimal=found.optimal,
        interrupted=found.interrupted,
        evidence_written=found.evidence_written,
        notes=tuple(found.notes),
    )
    return with_view(
        result, lambda: [*plan.lines(whole_list="`added`"), *note_lines(found.notes)], plan
    )


def why_no_design(found: Answer, whole_lists: str = "--json") -> list[str]:
    first = "no design is robust, not even that with every offer bought"
    if found.verdict.status == "undecided":
        first = "no design is known to be robust, not even that with every offer bought"
    return [first, *found.lines(whole_lists=whole_lists)]


def _as_owned_links(offers: nx.Graph[Any], given: Certificate) -> nx.Graph[Any]:
    """As `as_certificate`, but a list of edges may bring vertices that `offers` lacks."""
    import networkx as nx

    if isinstance(owned := unwrapped(given), nx.Graph):
        return owned
    edges = list(given_edges(owned))
    sites: nx.Graph[Any] = nx.MultiGraph() if isinstance(offers, nx.MultiGraph) else nx.Graph()
    sites.add_nodes_from(
        end for edge in edges for end in edge[:2] if isinstance(end, Hashable) and end is not None
    )
    return as_certificate(sites, edges)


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
