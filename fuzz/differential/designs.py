"""Checks of `build`, `repair`, `forced` and `optimize`, in the manner of `verdicts`."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

import faultcert
from faultcert._model.policy import NO_POLICY
from fuzz.differential import oracle
from fuzz.differential.attempt import Attempt, Disagreement, expect, expect_counterexample
from fuzz.differential.problem import Edge, Edges, length_of, pairs_of
from fuzz.differential.verdicts import evidence_path

_SAMPLE = 3
"""So many of a design's edges are examined singly, as each costs a question to the reference."""


def _expect_certificate(attempt: Attempt, output: Edges, undecided: int) -> list[str]:
    problem = attempt.problem
    expect("the output's excess over G", Counter(output) - Counter(problem.edges), Counter())
    expect("that the output is a certificate", True, oracle.is_certificate(problem, output))
    if attempt.must_finish_a_design:
        expect("the number of undecided edges", undecided, 0)
    dropped = len(output) < len(problem.edges)
    return ["dropped an edge"] * dropped + ["kept an edge undecided"] * bool(undecided)


def _with_lengths(pairs: Sequence[Any], edges: Edges) -> Edges:
    """The edges in the order of the pairs. Of parallel copies, the shortest come first."""
    expect("the list of pairs", sorted(pairs_of(pairs)), sorted(pairs_of(edges)))
    left = sorted(edges, key=length_of)
    return tuple(left.pop(pairs_of(left).index(pair)) for pair in pairs_of(pairs))


def build(method: str, order: str, attempt: Attempt) -> list[str]:
    problem, graph = attempt.problem, attempt.problem.to_networkx()
    keyed: list[Any] = [(*edge[:2], key) for key, edge in enumerate(problem.edges)]
    result = faultcert.build(
        graph,
        method=method,
        order=keyed if order == "listed" else order,
        seed=attempt.random.getrandbits(32),
        **attempt.design_options(),
    )
    output = problem.edges_in(result.certificate)
    if method == "nagamochi-ibaraki":
        classical = replace(problem, f=None, policy=NO_POLICY)
        if problem.total is None:
            classical = replace(classical, total=problem.f, faults="edge")
        expect("that it withstands the total", True, oracle.is_certificate(classical, output))
        return ["dropped an edge"] * (len(output) < len(problem.edges))
    if method == "greedy" and not result.undecided:
        offered = {"listed": problem.edges, "input": problem.edges_in(graph)}.get(order)
        _expect_greedy(attempt, result.blocking_set or (), output, offered)
    return _expect_certificate(attempt, output, result.undecided)


def _expect_greedy(
    attempt: Attempt, blocks: Sequence[faultcert.Block], output: Edges, offered: Edges | None
) -> None:
    """Each kept edge was needed at its turn and, if the order is known, no other one was."""
    problem, random = attempt.problem, attempt.random
    in_turn = _with_lengths([block.edge for block in blocks], output)
    for turn in random.sample(range(len(blocks)), min(_SAMPLE, len(blocks))):
        edge, blame = blocks[turn].edge, blocks[turn].faults
        witness = faultcert.Counterexample(blame.vertices, blame.edges, edge)
        expect_counterexample(problem, in_turn[:turn], witness)
    if oracle.is_small(problem):
        expect("the list of kept edges", list(in_turn), oracle.greedy(problem, offered or in_turn))
    elif offered:
        early = Counter(sorted(offered, key=length_of)[: random.randrange(len(offered))])
        kept = Counter(output)
        unsafe = oracle.reference(problem, (early & kept).elements()).can_part(early - kept)
        expect("that an edge was needed when it was dropped", False, unsafe)


def build_with_evidence(method: str, attempt: Attempt) -> list[str]:
    graph, options = attempt.problem.to_networkx(), attempt.design_options()
    with evidence_path() as path:
        result = faultcert.build(graph, method=method, evidence=path, **options)
        checked = faultcert.check(graph, result.certificate, path, **attempt.problem.arguments())
    expect("the evidence's verdict", checked.status, "certified")
    output = attempt.problem.edges_in(result.certificate)
    return _expect_certificate(attempt, output, result.undecided)


def repair(attempt: Attempt) -> list[str]:
    problem, kept = attempt.problem, attempt.trial.kept
    result = faultcert.repair(*attempt.graphs(), **attempt.design_options())
    output = problem.edges_in(result.certificate)
    expect("what the repair lost of H", Counter(kept) - Counter(output), Counter())
    added = _with_lengths(result.added, tuple((Counter(output) - Counter(kept)).elements()))
    if added and not result.undecided:
        expect("the list of additions", list(added), oracle.greedy(problem, added, kept))
    return _expect_certificate(attempt, output, result.undecided) + ["added an edge"] * bool(added)


def forced(attempt: Attempt) -> list[str]:
    """On a large graph the reference sees a sample of the forced pairs, and one of the others."""
    problem, present = attempt.problem, Counter(pairs_of(attempt.problem.edges))
    found = faultcert.forced(problem.to_networkx(), **attempt.design_options())
    needed, unsure = Counter(pairs_of(found.edges)), set(pairs_of(found.undecided))
    expect("the forced edges' excess over G", needed - present, Counter())
    if attempt.must_finish_a_design:
        expect("the list of undecided edges", found.undecided, ())
    for pairs in (sorted(needed), sorted(present.keys() - needed.keys() - unsure)):
        if not oracle.is_small(problem):
            pairs = attempt.random.sample(pairs, min(_SAMPLE, len(pairs)))
        for pair in pairs:
            copies = oracle.forced_copies(problem, pair)
            if needed[pair] > copies or (needed[pair] < copies and pair not in unsure):
                raise Disagreement(f"{pair} needs {copies} copies, and not {needed[pair]}")
    free = needed.total() + len(found.undecided) < len(problem.edges)
    return ["some edge is free"] * free + ["left an edge undecided"] * bool(unsure)


def optimize(attempt: Attempt) -> list[str]:
    problem = attempt.problem
    result = faultcert.optimize(problem.to_networkx(), **attempt.design_options())
    return _expect_optimum(attempt, result, lambda design: oracle.is_certificate(problem, design))


def _expect_optimum(
    attempt: Attempt, result: faultcert.OptimizeResult, is_valid: Callable[[Edges], bool]
) -> list[str]:
    """Each edge costs 1. One more edge never spoils a design, so if a design is cheaper than the
    lower bound, one with exactly one edge fewer is valid too."""
    edges, design = attempt.problem.edges, attempt.problem.edges_in(result.certificate)
    expect("the design's excess over G", Counter(design) - Counter(edges), Counter[Edge]())
    expect("that the design is valid", True, is_valid(design))
    expect("the cost", result.cost, len(design))
    if result.lower_bound >= 1:
        cheaper = set(combinations(sorted(edges), int(result.lower_bound) - 1))
        expect("a design below the lower bound", None, next(filter(is_valid, cheaper), None))
    return ["optimal" if result.optimal else "with a gap"]
