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
    """The least stretch that `subgraph` has under faults of degree f, or within a total, or both.

    It is exact: an int or, with a `weight`, perhaps a Fraction. It is `math.inf` if `subgraph` is
    no certificate, or if faults can leave an edge of length 0 only a longer detour. There is no
    time limit.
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
    """Keep an edge if some legal faults leave it no detour within `stretch` times its length.

    The edges come lightest first, and otherwise in the order of `graph.edges`. This is
    `faultcert.build` with no time limit.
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
