"""The lower bound for vertex faults, which is not in the paper. See docs/vertex-lower-bound.md."""

from dataclasses import dataclass
from functools import partial

import networkx as nx
from hypothesis import strategies as st

from faultcert._claims.cases import edges_of, with_choice
from faultcert._claims.claim import Claim, Observation, require
from faultcert._claims.lower_bounds import beyond_isolation, unproved_edge, z3_refutes, z3_status
from faultcert._model.faults import FaultModel
from faultcert._model.graph import Pair
from faultcert.theory import LowerBound, vertex_lower_bound
from faultcert.theory._group import Group
from faultcert.theory._lower_bounds import cayley_blow_up

_PLACE = "no"


def _bounds(most_f: int) -> st.SearchStrategy[tuple[LowerBound, Pair]]:
    bounds = st.builds(vertex_lower_bound, st.sampled_from([3, 2, 1]), st.integers(1, most_f))
    return with_choice(bounds, lambda bound: edges_of(bound.graph))


def _explicit_faults_work(drawn: tuple[LowerBound, Pair]) -> Observation:
    bound, edge = drawn
    reason = unproved_edge(bound, [edge])
    require(reason is None, f"the explicit faults fail: {reason}")
    return Observation(beyond_isolation(bound))


@dataclass(frozen=True)
class _Word:
    """The product of the generators `letters`, none of which is s_i."""

    dimension: int
    i: int
    letters: list[int]

    def conjugate_holds_x_i(self, group: Group) -> bool:
        conjugate = group.product([self.i, *self.letters, self.i])
        return any(c for monomial, c in enumerate(conjugate) if monomial >> self.i & 1)


@st.composite
def _words(draw: st.DrawFn, _: FaultModel) -> _Word:
    dimension = draw(st.integers(2, 8))
    i = draw(st.integers(0, dimension - 1))
    others = st.sampled_from([j for j in range(dimension) if j != i])
    letters = draw(st.lists(others, min_size=1, max_size=30))
    # A power of a word has no terms of low degree, which leaves the high ones to decide.
    return _Word(dimension, i, letters * draw(st.sampled_from([1, 2, 4])))


def _only_the_identity_commutes(word: _Word) -> Observation:
    group = Group(word.dimension)
    is_identity = group.product(word.letters) == group.product([])
    holds = word.conjugate_holds_x_i(group)
    require(holds != is_identity, "s_i h s_i holds x_i" if holds else "s_i h s_i lacks x_i")
    return Observation(not is_identity and len(set(word.letters)) > 1)


def _commuting_generators_fail(dimension: int) -> Observation:
    group = Group(dimension, commuting=True)
    control = cayley_blow_up(group, 1)
    require(nx.is_isomorphic(control.graph, nx.hypercube_graph(dimension)), "it is no hypercube")
    require(not _Word(dimension, 0, [1]).conjugate_holds_x_i(group), "the algebraic step holds")
    require(unproved_edge(control), "the explicit faults pass")
    require(z3_status(control, (0, 1)) == "certified", "z3 finds the edge needed")
    return Observation(True)


_claim = partial(Claim, models=("vertex",))

CLAIMS = (
    _claim(
        "vertex-bound-faults",
        _PLACE,
        _explicit_faults_work,
        "In the Cayley graphs, the explicit vertex faults of an edge are legal and part its ends.",
        lambda _: _bounds(5),
        effort=0.5,
    ),
    _claim(
        "vertex-bound-z3",
        _PLACE,
        z3_refutes,
        "z3, which is not told the faults, refutes each of those graphs less any one edge.",
        lambda _: _bounds(3),
        effort=0.1,
    ),
    _claim(
        "vertex-bound-algebra",
        _PLACE,
        _only_the_identity_commutes,
        "For h in the subgroup without s_i, s_i h s_i lies in that subgroup only if h = 1.",
        _words,
    ),
    _claim(
        "vertex-bound-control",
        _PLACE,
        _commuting_generators_fail,
        "Commuting generators give the hypercube, on which each of those three tests fails.",
        lambda _: [3, 4, 5],
    ),
)
