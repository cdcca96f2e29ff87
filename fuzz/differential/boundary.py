"""Draw a graph of 15 to 200 vertices, and walk a subgraph of it across the boundary.

While the reference refutes H, dropped edges across the counterexample's cut are put back. The last
refuted H and the first certified one are two cases, often a single edge apart. For stretch, the
two are the reference's greedy spanner, and the same less an edge that it needs.
"""

from collections import Counter
from contextlib import suppress
from functools import lru_cache
from random import Random

from faultcert._model.faults import FAULT_MODELS
from faultcert._model.graph import ordered
from fuzz.differential import oracle
from fuzz.differential.encoding import Colouring, GaveUp
from fuzz.differential.problem import QUESTIONS, Edge, Problem, draw_policy
from fuzz.differential.shapes import SHAPES
from fuzz.differential.trials import Trial, with_copies

LEAST, MOST = 15, 200
_MOST_FOR_STRETCH = 80
"""The reference for stretch asks about one edge at a time, so it is the slower one."""
_CONFLICTS = 1_500
"""A walk asks many questions. One that is hard ends it, and another graph is drawn."""
_SINGLE_STEPS = 12
"""After this many steps a walk puts back one more edge at a time, so that long walks end."""
_EDGES_TRIED = 4
"""An early edge of a greedy spanner may have become needless. The last one never has."""


def large_trial(seed: int, number: int, question: str = "degree") -> Trial:
    """Two numbers in a row share a graph: the even one is certified, and the odd one refuted."""
    return _two_sides(seed, number // 2, question)[number % 2]


@lru_cache(maxsize=1)
def _two_sides(seed: int, number: int, question: str) -> tuple[Trial, Trial]:
    random = Random(f"{seed} {number} large")
    found: dict[bool, Trial] = {}
    while len(found) < 2:
        problem, kept = _start(random, _MOST_FOR_STRETCH if question == "stretch" else MOST)
        problem = QUESTIONS[question](random, problem)
        trials = _spanners(random, problem) if problem.stretch else _walk(random, problem, kept)
        for trial in trials:
            found.setdefault(trial.certified, trial)
    return found[True], found[False]


def _start(random: Random, most: int) -> tuple[Problem, list[Edge]]:
    # Time grows fast with size, so that most graphs are small; the budgets shrink to match.
    n = round(LEAST * (most / LEAST) ** random.random() ** 2)
    f = random.choice((1, 1, 1, 2, 2, 3) if n < 60 else (1, 1, 1, 1, 2))
    shape = {(u, v) for u, v in random.choice(SHAPES)(random, n, f) if u != v}
    n = max([LEAST, *(v + 1 for _, v in shape)])
    name = random.sample(range(n), n)
    pairs = {ordered(name[u], name[v]) for u, v in sorted(shape)}
    chords = {ordered(*random.sample(range(n), 2)) for _ in range(random.choice((3, n // 3, n)))}
    multigraph = random.random() < 0.2
    base: list[Edge] = with_copies(random, pairs, f) if multigraph else sorted(pairs)
    random.shuffle(base)
    kept = _thinned(base, random.choice((1, 1, 0.8, 0.6, 0)), random.randint(f + 1, 2 * f + 2))
    edges = base + sorted(chords - pairs)
    random.shuffle(edges)
    faults, policy = random.choice(FAULT_MODELS), draw_policy(random, n, edges, f)
    return Problem(n, tuple(edges), f, faults, multigraph, policy), kept


def _thinned(edges: list[Edge], share: float, least_degree: int) -> list[Edge]:
    kept = edges[: int(len(edges) * share)]
    degree = Counter(v for edge in kept for v in edge)
    for u, v in edges[len(kept) :]:
        if min(degree[u], degree[v]) < least_degree:
            kept.append((u, v))
            degree[u] += 1
            degree[v] += 1
    return kept


def _walk(random: Random, problem: Problem, kept: list[Edge]) -> list[Trial]:
    """Only what the reference has decided, and only if an edge is dropped."""
    faults, dropped = Colouring(problem, kept, _CONFLICTS), Counter(problem.edges) - Counter(kept)
    refuted, certified = None, False
    for step in range(len(problem.edges)):
        try:
            if certified := not faults.can_part(dropped):
                break
        except GaveUp:
            break
        refuted, across = len(kept), faults.parted(dropped)
        for pair in random.sample(across, min(len(across), 1 + step // _SINGLE_STEPS)):
            faults.keep(pair)
            kept.append(pair)
            dropped[pair] -= 1
            if not dropped[pair]:
                del dropped[pair]
    on_the_edge = certified and refuted == len(kept) - 1
    trials = [Trial(problem, tuple(kept), True, on_the_edge)] if certified and dropped else []
    if refuted is not None:
        trials.append(Trial(problem, tuple(kept[:refuted]), False, on_the_edge))
    return trials


def _spanners(random: Random, problem: Problem) -> list[Trial]:
    """Only what the reference has decided, and only if an edge is dropped."""
    with suppress(GaveUp):
        kept = tuple(oracle.greedy(problem, problem.edges))
        if len(kept) < len(problem.edges):
            for lost in (*random.choices(range(len(kept)), k=_EDGES_TRIED), len(kept) - 1):
                fewer = kept[:lost] + kept[lost + 1 :]
                if oracle.reference(problem, fewer).can_part([kept[lost]]):
                    return [Trial(problem, kept, True, True), Trial(problem, fewer, False, True)]
    return []
