"""Small random changes to a case, which give new cases near one that was of interest."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations
from random import Random

from faultcert._hunt.cases import Case
from faultcert._model.graph import Pair, ordered

WALKING = {"thin": 6, "detour": 8, "rewire": 3, "renumber": 2, "add": 1}
"""The weights of the moves that keep the vertices, and tend to make the graph barer."""
ANY = {**dict.fromkeys(WALKING, 2), "twin": 2, "leaves": 1, "clique": 1, "close": 2, "shuffle": 1}


def varied(case: Case, random: Random, moves: Mapping[str, int], most_vertices: int = 0) -> Case:
    """The case after one move. Vertices are added only up to `most_vertices`."""
    n, edges = case.vertices, list(case.edges)
    if n < 2:
        return case
    [move] = random.choices(list(moves), list(moves.values())) if edges else ["add"]
    u, v = random.sample(range(n), 2)
    added: list[Pair] = []
    if move == "thin":
        for _ in range(random.randint(1, max(1, min(200, len(edges) // 7)))):
            del edges[random.randrange(len(edges))]
    elif move == "renumber":
        case = case.on_vertices(random.sample(range(n), n))
        edges = sorted(case.edges)
        if random.random() < 0.5:
            random.shuffle(edges)
    elif move == "shuffle":
        random.shuffle(edges)
    elif move == "rewire":
        added = [(random.choice(edges.pop(random.randrange(len(edges)))), v)]
    elif move == "detour":  # u leaves its place, to join the ends of f edges
        added = [(end, u) for edge in random.choices(edges, k=max(1, case.budget)) for end in edge]
        edges = [edge for edge in edges if u not in edge]
    elif move == "twin" and n < most_vertices:
        added, n = [(other, n) for other in _around(case, random)], n + 1
    elif move == "leaves" and n < most_vertices:
        count = random.randint(1, min(n, most_vertices - n))
        added, n = [(u, leaf) for leaf in range(n, n + count)], n + count
    elif move == "clique":
        added = list(combinations(random.sample(range(n), min(n, 2 * case.budget + 2, 20)), 2))
    elif move == "close":
        added = list(combinations(_around(case, random)[: min(2 * case.budget + 3, 20)], 2))
    else:
        added = [(u, v)]
    present = set() if case.multigraph or not added else set(edges)
    for pair in dict.fromkeys(ordered(a, b) for a, b in added if a != b):
        if pair not in present:
            edges.insert(random.randint(0, len(edges)), pair)
    names = case.names if n == case.vertices else None
    return _reweighed(replace(case, vertices=n, edges=tuple(edges), names=names), random)


def _reweighed(case: Case, random: Random) -> Case:
    """Each new edge, and at times an old one, takes the weight of another."""
    if not case.weights:
        return case
    old = dict(case.weights)
    values = list(old.values())
    if random.random() < 0.5:
        del old[random.choice(case.weights)[0]]
    weights = {pair: old[pair] if pair in old else random.choice(values) for pair in case.edges}
    return replace(case, weights=tuple(weights.items()))


def much_varied(case: Case, random: Random, most_vertices: int) -> Case:
    for _ in range(random.choice((1, 1, 2, 4))):
        case = varied(case, random, ANY, most_vertices)
    return case


def _around(case: Case, random: Random) -> list[int]:
    """The end of a random edge, and its neighbours."""
    centre = random.choice(random.choice(case.edges))
    return list(dict.fromkeys(end for edge in case.edges if centre in edge for end in edge))
