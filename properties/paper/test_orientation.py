"""Lemma 2.7: a simple graph with a blocking set can be oriented with small outdegree.

The paper's bound, 10 f log2((n + 2f) / f), is above n - 1 up to n = 60 f, and so cannot fail on
small graphs. These properties also test what its proof gives: each step, and the sharp bound T(n).
"""

from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from faultcert import strategies, theory
from faultcert._claims.oracles import copies_of


@st.composite
def blocked_graphs(draw):
    f, faults = draw(st.integers(1, 3)), draw(st.sampled_from(["edge", "vertex", "mixed"]))
    return draw(
        strategies.blocked_graphs(
            min_vertices=12, max_vertices=40, f=f, faults=faults, source="direct"
        )
    )


@given(blocked_graphs())
def test_each_step_cuts_off_at_most_half_and_adds_at_most_f_plus_one_out_edges(case):
    for step in theory.orient(case.graph, case.blocks, case.f, faults=case.faults).steps:
        assert 2 * len(step.side) <= step.part_size
        assert max(Counter(tail for tail, _ in step.arcs).values()) <= case.f + 1


@given(blocked_graphs())
def test_every_edge_gets_a_direction_and_no_outdegree_exceeds_the_bound(case):
    arcs = theory.orient(case.graph, case.blocks, case.f, faults=case.faults).arcs
    assert copies_of(arcs) == copies_of(case.graph.edges)
    n, outdegree = len(case.graph), max(Counter(tail for tail, _ in arcs).values(), default=0)
    assert outdegree <= theory.outdegree_bound(n, case.f) <= theory.paper_outdegree_bound(n, case.f)
