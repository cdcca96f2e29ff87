"""Spanners under faults, as the paper defines them beside certificates."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any, cast

from faultcert._api.building import build
from faultcert._api.distances import with_distances
from faultcert._api.exact import checked_stretch
from faultcert._api.network import network_of_graphs
from faultcert._api.questions import Question, load_question
from faultcert._model.faults import FaultModel
from faultcert._model.rules import checked_rules
from faultcert._model.stretch import Stretch
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline

if TYPE_CHECKING:
    import networkx as nx

    from faultcert._api.exact import Number


def stretch_under_faults(
    graph: nx.Graph[Any],
    subgraph: nx.Graph[Any],
    f: int | None = None,
    *,
    total: int | None = None,
    faults: FaultModel = "mixed",
    weight: str | None = None,
) -> float:
    """Return the least stretch that a subgraph has under faults. There is no time limit.

    Parameters
    ----------
    graph, subgraph : networkx.Graph or networkx.MultiGraph
    f, total : int or None
        The most faults at a survivor, and in all. Give one or both.
    faults : {"mixed", "edge", "vertex"}
    weight : str or None
        The edge attribute of `graph` that holds the lengths. Without it, each edge has length 1.

    Returns
    -------
    int, fractions.Fraction or math.inf
        The largest ratio of a distance in the subgraph to that in the graph, under the same faults.
        It is infinite if the subgraph is no certificate, or if it can lengthen a distance of 0.

    Raises
    ------
    InputError
        If `subgraph` is not a subgraph, or a weight is missing, negative or not a number.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Section 1.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert import theory
    >>> graph, ring = nx.complete_graph(8), nx.cycle_graph(8)
    >>> [theory.stretch_under_faults(graph, ring, total=total) for total in (0, 1, 2)]
    [4, 6, inf]
    """
    read = partial(network_of_graphs, graph, subgraph)
    question = Question(read, checked_rules(f, faults, total)).with_stretch(1, weight)
    instance = load_question(question).instance
    goal, reached, tried = instance.goal, Fraction(1), Fraction(1)
    assert isinstance(goal, Stretch)
    # Each counterexample reaches a larger ratio. To ask about twice that ratio in between finds an
    # infinite one, or a far larger one, in few steps.
    enough: Fraction | None = None
    while reached != enough:
        asked = replace(instance, goal=replace(goal, factor=tried))
        if (found := search_for_proof(asked, Deadline(None))[0].counterexample) is None:
            enough, tried = tried, reached
        elif isinstance(ratio := with_distances(found, asked).ratio, Fraction):
            reached, tried = ratio, 2 * ratio if enough is None else (ratio + enough) / 2
        else:
            return inf
    return reached.numerator if reached.denominator == 1 else cast(float, reached)


def greedy_spanner(
    graph: nx.Graph[Any],
    f: int | None = None,
    *,
    stretch: Number,
    total: int | None = None,
    faults: FaultModel = "mixed",
    weight: str | None = None,
) -> nx.Graph[Any]:
    """Return the greedy spanner under faults. This is `faultcert.build` with no time limit.

    It keeps an edge if some legal faults leave it no detour within `stretch` times its length. The
    edges come lightest first, and otherwise in the order of `graph.edges`.

    Parameters
    ----------
    graph : networkx.Graph or networkx.MultiGraph
    f : int or None
        The most faults at a survivor.
    stretch : number
        1 or more.
    total : int or None
        The most faults in all. Give f, a total, or both.
    faults : {"mixed", "edge", "vertex"}
    weight : str or None
        The edge attribute that holds the lengths. Without it, each edge has length 1.

    Returns
    -------
    networkx.Graph or networkx.MultiGraph
        All vertices and the kept edges, with their attributes.

    Raises
    ------
    InputError
        If the stretch is below 1, or a weight is missing, negative or not a number.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Section 1. The greedy
    is that of Bodwin, Haeupler and Parter for f, and of Bodwin, Dinitz, Parter and Vassilevska
    Williams for a total.

    Examples
    --------
    >>> import networkx as nx
    >>> from faultcert import theory
    >>> theory.greedy_spanner(nx.complete_graph(8), 0, stretch=3).number_of_edges()
    7
    """
    return build(
        graph,
        f,
        total=total,
        faults=faults,
        stretch=checked_stretch(stretch),
        weight=weight,
        order="input",
        timeout=None,
    ).certificate
