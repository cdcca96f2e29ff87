"""Check a proof that H has a stretch.

Two vertices are *tied* at length d if they are at most d apart in H - F, for every legal F that
both survive. H has stretch t if the ends of each dropped edge are tied at t times its length: in a
shortest path of G - F, put a detour in the place of each dropped edge.

A step ties a pair at the length of its longest route, by showing that some route stays whole. A
route breaks if one of its vertices fails, or if k or more copies fail where it takes the k-th
shortest. Otherwise each hop has a copy left that is as short, and the tie between its walks holds.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, count
from typing import cast

from faultcert._check.cnf import Clause, at_most
from faultcert._check.definition import Rejected
from faultcert._check.limits import Tick, TooLarge, no_limit
from faultcert._check.lrat import check_hints
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from faultcert._model.stretch import Detours, Route, Stretch

Ties = dict[Pair, int]
Fault = int | tuple[Pair, int]
"""That a vertex fails, or that at least so many copies of a pair fail between survivors."""


def check_detours(
    instance: Instance, steps: Iterable[object], tick: Tick = no_limit, *, vouched: bool = False
) -> None:
    """Raise `Rejected` unless the steps prove the stretch that is the instance's goal.

    With `vouched`, a step with a region needs no proof: the caller has a solver's word for it.
    """
    goal, ties = cast(Stretch, instance.goal), Ties()
    for number, step in enumerate(steps, 1):
        tick()
        try:
            check_step(instance, ties, step, tick, vouched)
        except Rejected as error:
            raise Rejected(f"step {number} fails: {error}") from error
    for u, v in instance.dropped_pairs():
        kept, copies = instance.subgraph[u].get(v, 0), instance.graph.adjacency[u][v]
        if (u, v) not in ties or ties[u, v] > goal.factor * goal.length((u, v), kept, copies):
            edge = "{!r} - {!r}".format(*instance.named((u, v)))
            raise Rejected(f"no step gives the dropped edge {edge} a detour within the stretch")


def check_step(
    instance: Instance, ties: Ties, step: object, tick: Tick = no_limit, vouched: bool = False
) -> None:
    if not isinstance(step, Detours) or not step.routes:
        raise Rejected("it gives no route, and only routes prove a stretch")
    length = max(_length(instance, ties, step.pair, route) for route in step.routes)
    if step.proof:
        check_hints(formula_of_detours(instance, step, tick), step.proof, tick)
    elif not ((vouched and step.region) or outnumbers_faults(instance.rules, step)):
        raise Rejected("by counting, legal faults might break all of its routes")
    ties[ordered(*step.pair)] = min(length, ties.get(ordered(*step.pair), length))


def _length(instance: Instance, ties: Ties, pair: Pair, route: Route) -> int:
    goal, length, stops = cast(Stretch, instance.goal), 0, []
    for u, walk in zip(pair, route, strict=True):
        for v, copy in walk:
            if not 1 <= copy <= instance.subgraph[u].get(v, 0):
                raise Rejected("a route takes an edge that the certificate lacks")
            length += goal.length(ordered(u, v), copy - 1, copy)
            u = v
        stops.append(u)
    u, v = gap = ordered(*stops)
    known = [0] if u == v else [ties[gap]] if gap in ties else []
    if v in instance.subgraph[u] and not instance.rules.can_cut(u, v):
        known.append(goal.length(gap, 0, 1))
    if not known:
        raise Rejected("the two walks of a route stop at vertices that are not tied")
    return length + min(known)


def _threats(rules: FaultRules, pair: Pair, route: Route) -> Iterator[tuple[int, list[Fault]]]:
    """For each hop, the vertex that it leaves and the faults that break it, a vertex first."""
    for u, walk in zip(pair, route, strict=True):
        for v, copy in walk:
            faults: list[Fault] = [v] if v not in pair and rules.can_fail(v) else []
            if rules.can_cut(u, v):
                faults.append((ordered(u, v), copy))
            yield u, faults
            u = v


def outnumbers_faults(rules: FaultRules, step: Detours) -> bool:
    """Whether there are more routes than legal faults that spare the pair can break.

    Name each hop by its first threat. The first broken hop of a walk leaves a survivor, to whose
    load each such name adds 1. So a vertex answers for the routes of at most its budget of names.
    Each fault also counts for one name within the total: if an edge has an end that is a name,
    every route over that edge has that name.
    """
    routes = [
        [(u, faults[0]) for u, faults in _threats(rules, step.pair, route) if faults]
        for route in step.routes
    ]
    if rules.total is not None:
        overall = Counter(name for hops in routes for name in {name for _, name in hops})
        if len(routes) > _largest(overall.values(), rules.total):
            return True
    at_vertex = defaultdict(list)
    for (u, _), hops in Counter(chain(*routes)).items():
        at_vertex[u].append(hops)
    return len(routes) > sum(_largest(hops, rules.budget(u)) for u, hops in at_vertex.items())


def _largest(numbers: Iterable[int], how_many: int) -> int:
    return sum(sorted(numbers, reverse=True)[:how_many])


def formula_of_detours(instance: Instance, step: Detours, tick: Tick = no_limit) -> list[Clause]:
    """Legal faults that spare the pair and break every route give a model: leave out those that
    have no variable, so that loads and the count only fall. The order is part of the format."""
    rules, fresh = instance.rules, count(2)
    variable: defaultdict[Fault, int] = defaultdict(fresh.__next__)
    clauses: list[Clause] = [(1,)]
    for route in step.routes:
        threats = (fault for _, faults in _threats(rules, step.pair, route) for fault in faults)
        clauses.append(tuple(dict.fromkeys(variable[fault] for fault in threats)))
    on_routes = [v for route in step.routes for walk in route for v, _ in walk]
    burdens: dict[int, list[int]] = {v: [] for v in [*step.pair, *on_routes, *step.region]}
    failing = {v: variable[v] for v in burdens if v not in step.pair and rules.can_fail(v)}
    for fault, literal in variable.items():
        tick()
        if isinstance(fault, int):
            loaded = burdens.keys() & instance.graph.adjacency[fault].keys()
        else:
            loaded = set(fault[0])
            if earlier := variable.get((fault[0], fault[1] - 1)):
                clauses.append((-literal, earlier))
        for v in loaded:
            burdens[v].append(-literal)
    limits = [(-failing.get(v, -1), spared, rules.budget(v)) for v, spared in burdens.items()]
    if rules.total is not None:
        limits = [limit for limit in limits if limit[2] < rules.total]
        limits.append((1, [-literal for literal in variable.values()], rules.total))
    cells = sum(len(spared) * max(most - 10, 0) for _, spared, most in limits if len(spared) > most)
    if cells > 125_000 + sum(map(len, step.proof)):  # as in `check_formula_size`
        raise TooLarge(f"its formula needs {cells:,} counter cells, out of proportion to its proof")
    for alive, spared, most in limits:
        tick()
        clauses += at_most(alive, spared, most, fresh)
    return clauses
