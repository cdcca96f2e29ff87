"""Draw a small graph, and a subgraph that is close to being a certificate, on either side."""

from dataclasses import dataclass, replace
from itertools import combinations
from random import Random

from faultcert._model.faults import FAULT_MODELS
from faultcert._model.graph import Pair
from faultcert.strategies._families import FAMILIES, disguised
from fuzz.differential import oracle
from fuzz.differential.oracle import MOST_ENUMERATED
from fuzz.differential.problem import QUESTIONS, Edge, Edges, Problem, draw_policy, pairs_of


@dataclass(frozen=True)
class Trial:
    """`certified` is the reference's answer for `kept`. With `on_the_edge`, one edge more or
    less is known to give the other answer."""

    problem: Problem
    kept: Edges
    certified: bool
    on_the_edge: bool = False


def small_trial(seed: int, number: int, question: str = "degree") -> Trial:
    random = Random(f"{seed} {number}")
    faults, multigraph = random.choice(FAULT_MODELS), random.random() < 1 / 3
    f = random.choice((0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3))
    n = random.randint(
        2 if multigraph or not f else 2 * f + 3, MOST_ENUMERATED[faults] - 2 * multigraph
    )
    for _ in range(5):  # a case tests little unless an edge is dropped
        pairs = disguised(random, n, random.choice(FAMILIES)(random, n, f))
        edges: list[Edge] = with_copies(random, pairs, f) if multigraph else sorted(pairs)
        random.shuffle(edges)
        policy = draw_policy(random, n, edges, f)
        problem = Problem(n, tuple(edges), f, faults, multigraph, policy)
        trial = _with_subgraph(random, QUESTIONS[question](random, problem))
        if len(trial.kept) < len(trial.problem.edges):
            break
    return trial


def with_copies(random: Random, pairs: set[Pair], f: int) -> list[Edge]:
    share = random.choice((0.2, 0.6))
    return [
        pair
        for pair in sorted(pairs)
        for _ in range(random.randint(1, f + 2) if random.random() < share else 1)
    ]


def _with_subgraph(random: Random, problem: Problem) -> Trial:
    edges, recipe = problem.edges, random.randrange(8)
    if recipe < 2:  # H keeps the family's structure, and G has a few edges more
        absent = sorted(set(combinations(range(problem.vertices), 2)).difference(pairs_of(edges)))
        extra: list[Edge] = random.sample(absent, min(len(absent), random.randint(1, 4)))
        if problem.weighted:
            extra = [(*pair, random.choice(edges)[2]) for pair in extra]
        problem, kept = replace(problem, edges=(*edges, *extra)), list(edges)
    elif recipe == 2:
        kept = list(edges[random.randint(1, 4) :])
    elif recipe == 3:  # right for another model
        others = [model for model in FAULT_MODELS if problem.vertices <= MOST_ENUMERATED[model]]
        kept = oracle.greedy(replace(problem, faults=random.choice(others)), edges)
    else:
        kept = oracle.greedy(problem, edges)
        if recipe < 6 or not kept:
            return Trial(problem, tuple(kept), certified=True, on_the_edge=bool(kept))
        del kept[random.randrange(len(kept))]
    certified = oracle.is_certificate(problem, kept)
    return Trial(problem, tuple(kept), certified, on_the_edge=recipe >= 6 and not certified)
