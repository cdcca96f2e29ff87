"""Draw a graph of 15 to 200 vertices, and walk a subgraph of it across the boundary.

While the reference refutes H, dropped edges across the counterexample's cut are put back. The last
refuted H and the first certified one are two cases, often a single edge apart.
"""

from collections import Counter
from functools import lru_cache
from random import Random

from faultcert._model.faults import FAULT_MODELS
from faultcert._model.graph import Pair, ordered
from fuzz.differential.encoding import Encoding, GaveUp
from fuzz.differential.problem import Problem, draw_policy
from fuzz.differential.shapes import SHAPES
from fuzz.differential.trials import Trial, with_copies

LEAST, MOST = 15, 200
_CONFLICTS = 1_500
_SINGLE_STEPS = 12


def large_trial(seed: int, number: int) -> Trial:
    """Two numbers in a row share a graph: the even one is certified, and the odd one refuted."""
    return _two_sides(seed, number // 2)[number % 2]


@lru_cache(maxsize=1)
def _two_sides(seed: int, number: int) -> tuple[Trial, Trial]:
    random = Random(f"{seed} {number} large")
    found: dict[bool, Trial] = {}
    while len(found) < 2:
        for trial in _walk(random, *_start(random)):
            found.setdefault(trial.certified, trial)
    return found[True], found[False]


def _start(random: Random) -> tuple[Problem, list[Pair]]:
    # Time grows fast with size, so that most graphs are small; the budgets shrink to match.
    n = round(LEAST * (MOST / LEAST) ** random.random() ** 2)
    f = random.choice((1, 1, 1, 2, 2, 3) if n < 60 else (1, 1, 1, 1, 2))
    shape = {(u, v) for u, v in random.choice(SHAPES)(random, n, f) if u != v}
    n = max([LEAST, *(v + 1 for _, v in shape)])
    name = random.sample(range(n), n)
    pairs = {ordered(name[u], name[v]) for u, v in sorted(shape)}
    chords = {ordered(*random.sample(range(n), 2)) for _ in range(random.choice((3, n // 3, n)))}
    multigraph = random.random() < 0.2
    base = with_copies(random, pairs, f) if multigraph else sorted(pairs)
    random.shuffle(base)
    kept = _thinned(base, random.choice((1, 1, 0.8, 0.6, 0)), random.randint(f + 1, 2 * f + 2))
    edges = base + sorted(chords - pairs)
    random.shuffle(edges)
    faults, policy = random.choice(FAULT_MODELS), draw_policy(random, n, edges, f)
    return Problem(n, tuple(edges), f, faults, multigraph, policy), kept


def _thinned(edges: list[Pair], share: float, least_degree: int) -> list[Pair]:
    kept = edges[: int(len(edges) * share)]
    degree = Counter(v for edge in kept for v in edge)
    for u, v in edges[len(kept) :]:
        if min(degree[u], degree[v]) < least_degree:
            kept.append((u, v))
            degree[u] += 1
            degree[v] += 1
    return kept


def _walk(random: Random, problem: Problem, kept: list[Pair]) -> list[Trial]:
    """Only what the reference has decided, and only if an edge is dropped."""
    faults, dropped = Encoding(problem, kept, _CONFLICTS), Counter(problem.edges) - Counter(kept)
    refuted, certified = None, False
    for step in range(len(problem.edges)):
        try:
            if certified := not faults.can_part(dropped):
                break
        except GaveUp:
            break
        refuted, across = len(kept), faults.parted(dropped)
        for pair in random.sample(across, min(len(across), 1 + step // _SINGLE_STEPS)):
            faults.keep(*pair)
            kept.append(pair)
            dropped[pair] -= 1
            if not dropped[pair]:
                del dropped[pair]
    on_the_edge = certified and refuted == len(kept) - 1
    trials = [Trial(problem, tuple(kept), True, on_the_edge)] if certified and dropped else []
    if refuted is not None:
        trials.append(Trial(problem, tuple(kept[:refuted]), False, on_the_edge))
    return trials
