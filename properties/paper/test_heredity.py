"""Lemma 2.5: a blocking set stays one in every induced subgraph.

`blocking_failure` is the definition, written out slowly. It returns None for a blocking set.
"""

from hypothesis import given
from hypothesis import strategies as st

from faultcert import strategies, theory
from faultcert._claims.oracles import blocking_failure


@st.composite
def blocked_graphs_with_a_subset(draw):
    case = draw(
        strategies.blocked_graphs(
            max_vertices=12,
            f=draw(st.integers(1, 3)),
            faults=draw(st.sampled_from(["edge", "vertex", "mixed"])),
            multigraph=draw(st.booleans()),
        )
    )
    return case, set(case.graph) - draw(st.sets(st.sampled_from(list(case.graph))))


@given(blocked_graphs_with_a_subset())
def test_the_restriction_is_a_blocking_set_of_the_induced_subgraph(drawn):
    case, subset = drawn
    restricted = theory.restrict(case.blocks, subset)
    assert blocking_failure(case.graph.subgraph(subset), restricted, case.f, case.faults) is None
