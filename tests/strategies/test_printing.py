"""Hypothesis prints each example as code that builds it again from public names."""

import pickle
from dataclasses import is_dataclass
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import faultcert
from faultcert import strategies, theory

PUBLIC = {"nx": nx, "Fraction": Fraction}
PUBLIC |= {n: getattr(m, n) for m in (faultcert, strategies, theory) for n in m.__all__}
SMALL = {"min_vertices": 5, "max_vertices": 6}


def content(value):
    if isinstance(value, nx.Graph):
        return type(value), [(u, [(v, str(d)) for v, d in value[u].items()]) for u in value]
    if is_dataclass(value):
        return {name: content(field) for name, field in vars(value).items() if name[0] != "_"}
    return value


def graph_of(value):
    return getattr(value, "graph", None) or value


@pytest.mark.parametrize(
    "strategy",
    [
        strategies.graphs(**SMALL),
        strategies.multigraphs(**SMALL),
        strategies.weighted(st.just(nx.cycle_graph("abcde"))),
        strategies.weighted(strategies.multigraphs(**SMALL)),
        strategies.near_misses(strategies.graphs(**SMALL)),
        strategies.blocked_graphs(source="builder", **SMALL),
        strategies.planted_cuts(multigraph=True, **SMALL),
        strategies.planted_detours(stretch="4/3", weighted=True, **SMALL),
        strategies.lower_bounds(faults="mixed"),
    ],
    ids=range(9),
)
def test_a_failing_example_is_printed_as_code_that_runs(strategy):
    failing = []

    @settings(phases=[Phase.generate])
    @given(strategy)
    def check(example):
        failing.append(example)
        assert graph_of(example).size() < 4

    with pytest.raises(AssertionError) as caught:
        check()
    call = "check(" + caught.value.__notes__[0].partition("check(")[2]
    rebuilt = eval(call, PUBLIC | {"check": lambda example: example})
    assert content(rebuilt) == content(failing[-1])


@given(strategies.graphs(max_vertices=3))
@settings(max_examples=3)
def test_a_drawn_graph_is_still_an_ordinary_one(graph):
    assert type(graph) is nx.Graph
    assert content(pickle.loads(pickle.dumps(graph))) == content(graph)
