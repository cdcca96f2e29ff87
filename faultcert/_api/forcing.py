"""`forced` and `forcing_faults`: the edges that every certificate holds, and why."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from faultcert._api.answering import VERIFY_TIMEOUT
from faultcert._api.distances import with_distances
from faultcert._api.exact import Number
from faultcert._api.explain import (
    counted,
    describe_limits,
    describe_policy,
    describe_stretch,
    show_edge,
    show_some,
)
from faultcert._api.network import network_of_graph
from faultcert._api.questions import LoadedQuestion, PolicySource, Question, load_question
from faultcert._api.summary import reading_of_graph
from faultcert._api.views import with_text
from faultcert._build.forced import ForcedEdges, forced_edges
from faultcert._model.errors import InternalError
from faultcert._model.faults import Counterexample, Edge, FaultModel
from faultcert._model.instance import Instance
from faultcert._model.rules import checked_rules
from faultcert._model.stretch import Stretch
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline, Progress, silent

if TYPE_CHECKING:
    import networkx as nx

_MOST_UNDECIDED_SHOWN = 4  # they tell little
_SHARE_FOR_EDGES = 0.5  # finding an edge's faults repeats the search that showed it forced


def forced(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    weight: str | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
) -> ForcedEdges:
    """Return the edges that every f-certificate of `graph` holds.

    Their number is a lower bound on the size of a certificate.

    Parameters
    ----------
    graph, f, total, stretch, weight, faults, policy, timeout : see `verify`

    Returns
    -------
    ForcedEdges
        The forced `edges`, and those that are `undecided` since time ran out.

    Raises
    ------
    InputError
        If an argument is not acceptable.

    See Also
    --------
    forcing_faults

    Examples
    --------
    >>> import faultcert, networkx as nx
    >>> faultcert.forced(nx.lollipop_graph(5, 2), 1).edges
    ((4, 5), (5, 6))
    """
    deadline = Deadline(timeout)
    question = Question(partial(network_of_graph, graph), checked_rules(f, faults, total), policy)
    loaded = load_question(question.with_stretch(stretch, weight))
    found = forced_in(loaded.instance, deadline)
    found = replace(found, stretch=loaded.stretch, weight=loaded.weight)
    return with_text(found, describe_forced(found, loaded, "to_dict()"))


def forcing_faults(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    stretch: Number | None = None,
    weight: str | None = None,
    faults: FaultModel = "mixed",
    policy: PolicySource | None = None,
    timeout: float | None = VERIFY_TIMEOUT,
) -> dict[Edge, Counterexample | None]:
    """Return, for each forced edge, legal faults under which no certificate can do without it.

    Each is a counterexample to the graph less that edge, checked from the definition. Where k
    parallel copies of a pair are forced, it is one to the graph with only the k-1 shortest.

    Parameters
    ----------
    graph, f, total, stretch, weight, faults, policy, timeout : see `verify`

    Returns
    -------
    dict
        The keys are pairs, as `forced` gives them. A value of None means that time ran out: that
        edge may or may not be forced.

    Raises
    ------
    InputError
        If an argument is not acceptable.

    See Also
    --------
    forced, faultcert.theory.fault_degree

    Examples
    --------
    An edge of the cube is needed once the three that are parallel to it fail.

    >>> import faultcert, networkx as nx
    >>> cube = nx.convert_node_labels_to_integers(nx.hypercube_graph(3))
    >>> found = faultcert.forcing_faults(cube, 1, faults="edge")
    >>> len(found), sorted(map(sorted, found[0, 1].failed_edges))
    (12, [[2, 3], [4, 5], [6, 7]])
    """
    deadline = Deadline(timeout)
    question = Question(partial(network_of_graph, graph), checked_rules(f, faults, total), policy)
    empty = load_question(question.with_stretch(stretch, weight)).instance
    found = forced_in(empty, deadline.share(_SHARE_FOR_EDGES))
    return dict.fromkeys(found.undecided) | {
        edge: None if deadline.expired() else _faults_against(empty, edge, copies - 1, deadline)
        for edge, copies in Counter(found.edges).items()
    }


def _faults_against(
    empty: Instance, edge: Edge, copies: int, deadline: Deadline
) -> Counterexample | None:
    """The counterexample to G with only so many copies of the edge; None if time runs out."""
    graph = empty.graph
    u, v = (graph.index[name] for name in edge)
    rest = [dict(row) for row in graph.adjacency]
    if copies:
        rest[u][v] = rest[v][u] = copies
    else:
        del rest[u][v], rest[v][u]
    instance = replace(empty, subgraph=rest)
    verdict, _ = search_for_proof(instance, deadline)
    if verdict:
        raise InternalError(f"{show_edge(edge)} was found forced, yet a certificate lacks it")
    return verdict.counterexample and with_distances(verdict.counterexample, instance)


def forced_in(empty: Instance, deadline: Deadline, progress: Progress = silent) -> ForcedEdges:
    if not isinstance(empty.goal, Stretch):
        return forced_edges(empty, deadline, progress)
    from faultcert._build.spanner.forced import forced_by_stretch

    return forced_by_stretch(empty, deadline, progress)


def describe_forced(
    found: ForcedEdges, loaded: LoadedQuestion, whole_lists: str = "--json"
) -> list[str]:
    aim = describe_limits(found.f, found.faults, found.total)
    aim += describe_stretch(loaded.stretch, loaded.weight)
    show = partial(show_edge, labels=loaded.labels)
    lines = [
        f"forced into every certificate for {aim}: "
        f"{len(found.edges):,} of {counted(len(loaded.instance.graph.edges), 'edge')}",
        *describe_policy(reading_of_graph(loaded.instance)),
        *(f"  {show(edge)}" for edge in found.edges),
    ]
    if left := found.undecided:
        rest = f" ({whole_lists} lists all)" if len(left) > _MOST_UNDECIDED_SHOWN else ""
        shown = show_some(left, show, _MOST_UNDECIDED_SHOWN)
        lines.append(f"time ran out on {len(left):,} more: {shown}{rest}")
    return lines
