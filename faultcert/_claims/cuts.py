"""Min-max s-t cut, its relaxation, and the polynomial-time builder."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.verifying import verify
from faultcert._claims.cases import Graphs, Task, enumerable, medium, tasks, with_choice
from faultcert._claims.claim import Claim, Observation, require, within
from faultcert._claims.oracles import (
    blocking_failure,
    copies_of,
    cut_degree,
    fault_degree,
    is_certificate,
    least_cut_degree,
    multiplicity,
)
from faultcert._model.faults import FaultModel
from faultcert.strategies import graphs, multigraphs
from faultcert.theory import Cut, lp_blocking_set, min_max_cut, rounded_min_max_cut

_SOLVER_TOLERANCE = 1e-6
"""The optimum of the relaxation comes from HiGHS, in floating point."""


@dataclass(frozen=True)
class _Problem:
    graph: nx.Graph[int]
    s: int
    t: int

    def check_cut(self, cut: Cut) -> None:
        inside = set(cut.side)
        leaving = [(u, v) for u, v in self.graph.edges() if (u in inside) != (v in inside)]
        require(self.s in inside and self.t not in inside, "s and t are not parted", cut=cut)
        require(copies_of(cut.edges) == copies_of(leaving), "the edges are misreported", cut=cut)
        require(cut.degree == cut_degree(self.graph, inside), "the degree is misreported", cut=cut)

    def degree_of_isolation(self) -> int:
        return min(cut_degree(self.graph, [end]) for end in (self.s, self.t))


def _problems(*inputs: Graphs) -> st.SearchStrategy[_Problem]:
    def ends(graph: nx.Graph[int]) -> st.SearchStrategy[list[int]]:
        return st.lists(st.sampled_from(list(graph)), min_size=2, max_size=2, unique=True)

    return with_choice(st.one_of(inputs), ends).map(lambda drawn: _Problem(drawn[0], *drawn[1]))


def _small_problems(_: FaultModel) -> st.SearchStrategy[_Problem]:
    return _problems(
        graphs(min_vertices=2, max_vertices=9), multigraphs(min_vertices=2, max_vertices=8)
    )


def _from_the_hub(problem: _Problem) -> _Problem:
    """Give s most vertices as neighbours, so that the cut around s is far too heavy."""
    graph, s, t = problem.graph.copy(), problem.s, problem.t
    far = {s, t, *graph[t], *list(graph)[::4]}
    graph.add_edges_from((s, vertex) for vertex in problem.graph if vertex not in far)
    return _Problem(graph, s, t)


def _exact_cut_is_least(problem: _Problem) -> Observation:
    graph, s, t = problem.graph, problem.s, problem.t
    problem.check_cut(cut := min_max_cut(graph, s, t, timeout=None))
    least = least_cut_degree(graph, s, t)
    require(cut.degree == least, f"z3 finds degree {cut.degree}, enumeration {least}")
    return Observation(0 < least < problem.degree_of_isolation())


def _relaxation_is_below(problem: _Problem) -> Observation:
    graph, s, t = problem.graph, problem.s, problem.t
    problem.check_cut(cut := rounded_min_max_cut(graph, s, t))
    least = least_cut_degree(graph, s, t)
    return within(cut.lower_bound, least, "the relaxation", nontrivial=cut.lower_bound > 1)


def _rounding_is_near(problem: _Problem) -> Observation:
    graph = problem.graph
    problem.check_cut(cut := rounded_min_max_cut(graph, problem.s, problem.t))
    bound = (cut.lower_bound + _SOLVER_TOLERANCE + 2 * multiplicity(graph)) * sqrt(len(graph))
    nontrivial = cut.degree > 0 and cut_degree(graph, [problem.s]) > bound
    return within(cut.degree, bound, "the rounded degree", nontrivial=nontrivial)


def _lp_output_is_certificate(task: Task) -> Observation:
    graph, kept = task.graph, task.built("lp").certificate
    valid = verify(graph, kept, task.f, faults="edge", timeout=None).status == "certified"
    if len(graph) <= 6:
        valid = valid and is_certificate(graph, kept, task.f, "edge")
    require(valid, "the output is not a certificate", output=kept)
    return Observation(task.f > 0 and kept.size() < graph.size())


def _lp_cuts_are_a_blocking_set(task: Task) -> Observation:
    graph, f = task.graph, task.f
    blocks = lp_blocking_set(graph, f)
    kept = Task(graph, f, "edge", list(graph.edges())).built("lp").certificate
    degree = max((fault_degree(kept, block.faults) for block in blocks), default=0)
    failure = blocking_failure(kept, blocks, degree, "edge")
    require(failure is None, f"the cuts are no blocking set: {failure}", blocks=blocks)
    return within(degree, (3 * f + 2) * sqrt(len(graph)), "their degree", nontrivial=degree > f)


CLAIMS = (
    Claim(
        "min-max-cut",
        "Section 1.2",
        _exact_cut_is_least,
        "z3's s-t cut has the least degree of all.",
        _small_problems,
        ("edge",),
    ),
    Claim(
        "lp-relaxation",
        "Section 1.2",
        _relaxation_is_below,
        "The linear relaxation never exceeds the least degree of an s-t cut.",
        _small_problems,
        ("edge",),
    ),
    Claim(
        "lp-rounding",
        "Section 1.2",
        _rounding_is_near,
        "Rounding gives an s-t cut of degree at most (optimum + 2) sqrt(n) in a simple graph.",
        lambda _: _problems(graphs(min_vertices=20, max_vertices=48)).map(_from_the_hub),
        ("edge",),
        effort=0.5,
    ),
    Claim(
        "lp-builder",
        "Section 1.2",
        _lp_output_is_certificate,
        "The polynomial-time builder's output is a certificate against edge faults.",
        lambda faults: tasks([*enumerable(faults), *medium()], faults),
        ("edge",),
    ),
    Claim(
        "lp-blocking-set",
        "Section 1.2",
        _lp_cuts_are_a_blocking_set,
        "Its rounded cuts are a blocking set of degree at most (3f + 2) sqrt(n).",
        lambda faults: tasks(medium(), faults),
        ("edge",),
        effort=0.3,
    ),
)
