"""Plant a cut: legal faults that part a left side from a right side, but for the lasting edges.

A builder drops a lasting edge only if the sides seem well joined without it. So the survivors are
loaded right up to their limit, in one of two ways or both. A *focused* cut spends the faults of
the first lasting edge's ends on common neighbours. A *spread* cut has equal sides, and as many
failed vertices as can each have several neighbours on both, which takes some 20 vertices or more.
"""

from collections.abc import Iterable, Iterator
from itertools import cycle, islice
from random import Random

from faultcert._model.graph import Pair
from faultcert._model.rules import FaultRules
from faultcert.strategies._fillings import Filling, dense
from faultcert.strategies._planting import Planting

FEW_VERTICES = 16
"""Up to here a random cut is often focused by chance, and a lopsided one leaves little to drop."""


def planted_cut(
    n: int,
    rules: FaultRules,
    random: Random,
    *,
    multigraph: bool = False,
    filling: Filling = dense,
    spread: bool = False,
) -> Planting:
    """A graph on n >= 2 vertices: the left side, the right side, and then the failed vertices."""
    f, is_small = rules.default_budget, n <= FEW_VERTICES
    to_failed = f if rules.faults != "edge" else 0  # the part of a load that failed neighbours take
    if rules.faults == "mixed":
        to_failed = random.choice((0, f, f, random.randint(min(1, f), f)))
    count = min(n - 2, _failed_count(n, rules, to_failed, spread, random))
    middle = (n - count) // 2
    if not spread:
        middle = random.randint(max(1, (n - count) // 3), middle)
        if random.random() < (0.1 if is_small else 0.3):  # one side has nearly all vertices
            middle = min(middle, random.choice((1, f + 1, 2 * f + 2)))
    left, right, failed = range(middle), range(middle, n - count), range(n - count, n)
    edges = [pair for part in (left, right, failed) for pair in filling(part, f, random)]

    is_focused = random.random() < (0.25 if is_small and f <= 3 else 0.5 if spread else 0.7)
    neighbours: dict[int, list[int]] = {}
    for side in (left, right) if count else ():
        neighbours |= _failed_neighbours(side, failed, to_failed, spread, random)
    across: list[Pair] = []
    if is_focused:
        neighbours[0] = neighbours[middle] = list(failed[:to_failed])
        edges += [(0, v) for v in left[1 : f + 1]] + [(middle, v) for v in right[1 : f + 1]]
        edges = list(dict.fromkeys(edges))
        across = [(v, middle) for v in left[1 : f + 1]] + [(0, v) for v in right[1 : f + 1]]
        random.shuffle(across)
    edges += [(survivor, other) for survivor, others in neighbours.items() for other in others]
    if multigraph:
        edges += [pair for pair in edges for _ in range(random.choice((0, 0, 0, 1, f)))]

    lasting = [(0, middle)] if is_focused else [(random.choice(left), random.choice(right))]
    for _ in range(0 if spread else random.choice((0, 0, 1, 2))):
        lasting.append((random.choice(left), random.choice(right)))
    if not multigraph:
        lasting = list(dict.fromkeys(lasting))
    across += _matchings(left, right, f, spread, random) if rules.faults != "vertex" else ()
    usable = across if multigraph else [pair for pair in across if pair not in lasting]
    loads = [len(neighbours.get(vertex, ())) for vertex in range(n)]
    cut = failing_edges(usable, loads, count, rules, random if multigraph else None)
    return Planting(n, edges + cut + lasting, lasting, list(failed), cut)


def _failed_count(n: int, rules: FaultRules, to_failed: int, spread: bool, random: Random) -> int:
    if not to_failed:
        return 0
    f = rules.default_budget
    if spread:
        support = random.choice((1, 2, f + 1, f + 1, f + 1, f + 2, 2 * f + 1, 2 * f + 2))
        count = max(1, n * to_failed // (2 * support + to_failed) - random.choice((0, 1, 1)))
    else:
        count = random.choice((1, 1, f, f + 1, f + 1, 2 * f + 1))
    if rules.total is None:
        return count
    return rules.total if rules.faults == "vertex" else min(count, rules.total)


def _failed_neighbours(
    side: range, failed: range, most: int, spread: bool, random: Random
) -> dict[int, list[int]]:
    """In a spread cut the failed vertices take turns, so that each gets as many as any other."""
    most = min(most, len(failed))
    if spread:
        turns = cycle(random.sample(failed, len(failed)))
        return {v: list(islice(turns, most)) for v in random.sample(side, len(side))}
    share = random.choice((0.5, 0.8, 1, 1))
    return {v: [w for w in random.sample(failed, most) if random.random() < share] for v in side}


def _matchings(left: range, right: range, f: int, spread: bool, random: Random) -> Iterator[Pair]:
    """From the smaller side, left, to the other. Those of a spread cut are whole and disjoint."""
    share = 1 if spread else random.choice((0.3, 1, 1) if len(right) <= 16 else (0, 0.1, 1))
    partners = random.sample(right, len(right))
    for _ in range(f + 1 if share else 0):
        partners = partners[1:] + partners[:1] if spread else random.sample(right, len(right))
        yield from (pair for pair in zip(left, partners, strict=False) if random.random() < share)


def failing_edges(
    pairs: Iterable[Pair], loads: list[int], failed: int, rules: FaultRules, copying: Random | None
) -> list[Pair]:
    """Each pair in turn, if it can fail too beside `failed` vertices that cause these loads.

    With `copying`, a pair may have several copies.
    """
    f, cut = rules.default_budget, list[Pair]()
    for u, v in dict.fromkeys(pairs) if rules.faults != "vertex" else ():
        room = f - max(loads[u], loads[v])
        if rules.total is not None:
            room = min(room, rules.total - failed - len(cut))
        if room > 0:
            copies = copying.randint(1, room) if copying else 1
            loads[u] += copies
            loads[v] += copies
            cut += [(u, v)] * copies
    return cut
