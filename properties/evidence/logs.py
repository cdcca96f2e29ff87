"""Small questions under random policies, and logs of true steps found by enumerating splits."""

from dataclasses import replace
from itertools import combinations, product

from hypothesis import strategies as st

from faultcert._check.definition import Rejected
from faultcert._check.ledger import Ledger
from faultcert._check.spectral import gap_exceeds, induced_rows
from faultcert._model.goals import CERTIFICATE, Robust
from faultcert._model.graph import Graph, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from faultcert._model.steps import Exhaustion, Grow, Merge, Spectral, Unsplit
from tests.checkers.cases import MODELS, is_legal, parts, random_policy, within


@st.composite
def instances(draw, most_vertices=5):
    """A multigraph, often with a policy. A third of them ask for robustness."""
    random, graph = draw(st.randoms(use_true_random=True)), Graph()
    vertices = [graph.add_vertex(f"v{v}") for v in range(random.randint(4, most_vertices))]
    for pair in combinations(vertices, 2):
        for _ in range(random.choice((0, 1, 1, 1, 1, 1, 2, 3))):
            graph.add_edge(*pair)
    robust = random.random() < 1 / 3
    kept = adjacency_of(len(vertices), [e for e in graph.edges if robust or random.random() < 0.8])
    case = Instance(graph, kept, FaultRules(random.choice((0, 1, 1, 1, 2)), random.choice(MODELS)))
    terminals = frozenset(random.sample(vertices, random.randint(2, len(vertices))))
    return replace(
        case.with_rules(policy=random_policy(case, random)),
        goal=Robust(terminals) if robust else CERTIFICATE,
    )


def splits_within(case, region):
    local, places = within(case, region), "AB" if case.rules.faults == "edge" else "ABX"
    choices = [places if v in region else "B" for v in range(len(case.subgraph))]
    return [sides for sides in product(*choices) if is_legal(local, sides)]


def true_log(case, random):
    """Steps of every kind, each as true as a search's would be. They settle all that holds."""
    everything, ledger, log = list(range(len(case.subgraph))), Ledger(case), []
    regions = [everything, *(random.sample(everything, len(everything) - k) for k in (1, 1, 2))]
    splits = [splits_within(case, region) for region in regions]

    def holds(step, place):
        known = [members & set(regions[place]) for members in ledger.members.values()]
        left = [it for it in splits[place] if not any(parts(it, members) for members in known)]
        if isinstance(step, Unsplit):
            return not any(parts(sides, step.vertices) for sides in left)
        anchored = ledger.members[step.anchor] & set(step.region)
        return not any(
            any(sides[v] == "A" for v in step.joiners) or any(parts(sides, p) for p in step.pairs)
            for sides in left
            if all(sides[v] != "A" for v in anchored)
        )

    def offer(step, place=0):
        if isinstance(step, Exhaustion | Unsplit) and not holds(step, place):
            return
        if isinstance(step, Spectral):
            budget = max(map(case.rules.budget, step.vertices))
            if not gap_exceeds(induced_rows(case.subgraph, step.vertices), budget):
                return
        try:
            ledger.apply(step)
        except Rejected:
            return
        log.append(step)

    for _ in range(40):
        place, number, other = (random.randrange(4) for _ in range(3))
        region = regions[place]
        some = random.sample(region, random.randint(2, len(region)))
        anchor = random.choice((None, number))
        joiners, pairs = some[: random.randrange(3)], [tuple(some[-2:])] * random.randrange(2)
        steps = [Grow(number, some[:1])] * 3 + [Merge(number, other), Spectral(number, some)]
        steps += [Unsplit(number, some, region), Exhaustion(region, anchor, joiners, pairs)]
        offer(random.choice(steps), place)
    for pair in case.dropped_pairs():
        offer(Exhaustion(everything, None, [], [pair]))
    if case.goal.terminals:
        offer(Unsplit(9, sorted(case.goal.terminals), everything))
    return log
