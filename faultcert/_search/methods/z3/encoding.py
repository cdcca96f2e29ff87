"""The compact encoding of a split as SMT-LIB text, and the call to z3.

There are no variables for edges: a vertex on a side may lose at most its budget, counting its
H-neighbours off that side and its other G-neighbours that failed. Symbols are made from vertex
numbers, so no user's text reaches the solver.
"""

from collections.abc import Iterator
from itertools import chain

from faultcert._model.errors import InternalError
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, SolverStep
from faultcert._search.clusters import Clusters
from faultcert._search.splits import Split

_OLDEST_SOUND_Z3 = (5, 1)
_MOST_STEPS = 2**32 - 1


def encode(instance: Instance, clusters: Clusters, claim: SolverStep) -> str:
    """A formula whose models are the splits of the claim's region that contradict the claim."""
    region, anchor = set(claim.region), claim.anchor if isinstance(claim, Exhaustion) else None
    variables = [f"a{v}" for v in claim.region]
    if instance.rules.faults == "edge":
        on_b = {v: f"(not a{v})" for v in claim.region}
        facts: list[str] = []
    else:
        on_b = {v: f"b{v}" for v in claim.region}
        variables += [f"{side}{v}" for v in claim.region for side in "bx"]
        facts = [
            f"(and (or a{v} b{v} x{v}) (not (and a{v} b{v})) (=> x{v} (not (or a{v} b{v}))))"
            for v in claim.region
        ]
        facts += [f"(not x{v})" for v in claim.region if not instance.rules.can_fail(v)]
    for v in claim.region:
        facts += _load_limits(instance, v, region, on_b)
    for cluster in sorted({k for v in claim.region for k in clusters.of[v]}):
        members = sorted(clusters.members[cluster] & region)
        if cluster == anchor:
            facts += [f"(not a{v})" for v in members]
        elif len(members) > 1:
            variables.append(f"k{cluster}")
            facts += [
                f"(and (=> a{v} k{cluster}) (=> {on_b[v]} (not k{cluster})))" for v in members
            ]
    for v in region & clusters.ties.keys():
        facts += [f"(not (and a{v} {on_b[w]}))" for w in clusters.ties[v] & region]
    facts += [f"(or false {' '.join(options)})" for options in _goals(claim, on_b)]
    return "\n".join(
        chain(
            (f"(declare-const {variable} Bool)" for variable in variables),
            (f"(assert {fact})" for fact in facts),
        )
    )


def _goals(claim: SolverStep, on_b: dict[int, str]) -> list[list[str]]:
    """A split contradicts the claim if it meets one option in each list."""
    if not isinstance(claim, Exhaustion):
        return [[f"a{v}" for v in claim.vertices], [on_b[v] for v in claim.vertices]]
    # With no anchor the sides can still be swapped, so one direction of each pair is enough.
    pairs = claim.pairs + [(v, u) for u, v in claim.pairs if claim.anchor is not None]
    return [[f"(and a{u} {on_b[v]})" for u, v in pairs] + [f"a{v}" for v in claim.joiners]]


def _load_limits(
    instance: Instance, v: int, region: set[int], on_b: dict[int, str]
) -> Iterator[str]:
    subgraph = {w: copies for w, copies in instance.subgraph[v].items() if w in region}
    near = [w for w in instance.graph.adjacency[v] if w in region]
    budget = instance.rules.budget(v)
    yield from (f"(not (and a{v} {on_b[w]}))" for w in subgraph if not instance.rules.can_cut(v, w))
    if instance.rules.faults == "vertex":
        yield from _at_most(f"(not x{v})", [(f"x{w}", 1) for w in near], budget)
    elif instance.rules.faults == "edge":
        yield from _at_most(f"a{v}", [(on_b[w], c) for w, c in subgraph.items()], budget)
        yield from _at_most(on_b[v], [(f"a{w}", c) for w, c in subgraph.items()], budget)
    else:
        for own, other in ("ab", "ba"):
            terms = [(f"(not {own}{w})" if w in subgraph else f"x{w}", 1) for w in near]
            terms += [(f"{other}{w}", copies - 1) for w, copies in subgraph.items() if copies > 1]
            yield from _at_most(f"{own}{v}", terms, budget)


def _at_most(condition: str, terms: list[tuple[str, int]], bound: int) -> Iterator[str]:
    total = sum(weight for _, weight in terms)
    if total <= bound:
        return  # z3 has mistaken constraints that are trivially true for false
    literals = " ".join(literal for literal, _ in terms)
    if total == len(terms):
        yield f"(=> {condition} ((_ at-most {bound}) {literals}))"
    else:
        weights = " ".join(str(weight) for _, weight in terms)
        yield f"(=> {condition} ((_ pble {bound} {weights}) {literals}))"


class OutOfSteps:
    """z3 reached its limit on steps, which proves nothing."""


def solve(formula: str, seed: int, steps: int | None) -> Split | OutOfSteps | None:
    """The split of the region that a model gives, or None if there is none. Runs in a worker."""
    import z3

    if z3.get_version()[:2] < _OLDEST_SOUND_Z3:
        raise InternalError(
            f"z3 {z3.get_version_string()} gives wrong answers on cardinality constraints; "
            "install z3-solver 5.1 or later"
        )
    solver = z3.SolverFor("QF_FD")
    solver.set("random_seed", seed)
    solver.from_string(formula)
    if steps is not None:
        solver.set("rlimit", min(steps, _MOST_STEPS))
    answer = solver.check()
    if answer == z3.unsat:
        return None
    if answer != z3.sat:
        if "memory" in solver.reason_unknown():
            raise MemoryError
        if steps is not None:
            return OutOfSteps()
        raise InternalError(f"z3 gave up: {solver.reason_unknown()}")
    # Reading the model as text is many times faster than through the Python objects.
    words = solver.model().sexpr().split()
    true = [words[i - 3] for i, word in enumerate(words) if word == "true)"]
    inside, failed = ({int(name[1:]) for name in true if name[0] == side} for side in "ax")
    return Split(inside, failed)
