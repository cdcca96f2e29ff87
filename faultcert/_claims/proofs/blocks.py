"""The paper's two lemmas about one block. Its edge is 0-1, and H holds the earlier edges."""

from collections import Counter

import z3

from faultcert._check.blocking import _failure
from faultcert._claims.proofs.statement import Encoding, Fact, Statement
from faultcert._claims.proofs.unknowns import Example, Term, Unknowns, add, count
from faultcert._model.faults import Block, FaultSet
from faultcert._model.graph import Graph, adjacency_of
from faultcert.theory import restrict
from faultcert.theory._bounds import step_bound
from faultcert.theory._orientation import orientation_of


def _component(x: Unknowns, start: int, inside: list[Term]) -> list[Term]:
    """What `start` reaches within the subset, over the earlier edges that survive."""
    usable = {pair: z3.And(x.joins(*pair), inside[pair[1]]) for pair in x.graph}
    reached = [z3.BoolVal(v == start) for v in x.vertices]
    for _ in x.others(start):
        reached = [
            z3.Or(reached[v], *(z3.And(reached[w], usable[w, v]) for w in x.others(v)))
            for v in x.vertices
        ]
    # No path is longer, so one more round would add nothing. z3 is slow to find that out.
    x.domain += [z3.Implies(z3.And(reached[w], usable[w, v]), reached[v]) for w, v in usable]
    return reached


def _one_block(x: Unknowns) -> list[Term]:
    """Leave only the faults of the model, and room for the block's edge. Returns all vertices."""
    x.without_policy()
    x.domain += [z3.Implies(x.failed[v], x.can_fail(v)) for v in x.vertices]
    x.domain += [z3.Implies(x.cut[pair] > 0, x.can_cut(*pair)) for pair in x.pairs]
    x.domain.append(x.subgraph[0, 1] < x.graph[0, 1])
    return [z3.BoolVal(True) for _ in x.vertices]


def _block_of(example: Example) -> Block:
    vertices, edges = example.faults
    return Block((0, 1), FaultSet(tuple(vertices), tuple(edges.elements())))


def _is_block(x: Unknowns, inside: list[Term]) -> Fact:
    """Definitions 2.2 and 2.4, in the subgraph that `inside` induces."""

    def real(example: Example) -> bool:
        held, n = example.members(inside), len(x.vertices)
        edges, earlier = (
            [edge for edge in example.edges(table) if held.issuperset(edge)]
            for table in (x.graph, x.subgraph)
        )
        graph = Graph(list(x.vertices), {v: v for v in held}, adjacency_of(n, edges), edges)
        (block,) = restrict([_block_of(example)], held)
        return _failure(graph, adjacency_of(n, earlier), block, x.f, x.faults) is None

    spares_the_edge = z3.And(x.survive(0, 1), x.cut[0, 1] < x.graph[0, 1])
    light = [
        z3.Implies(z3.And(inside[v], x.survive(v)), x.load(v, inside) <= x.f) for v in x.vertices
    ]
    return Fact(z3.And(spares_the_edge, *light, z3.Not(_component(x, 0, inside)[1])), real)


def _heredity(x: Unknowns) -> Encoding:
    everything, inside = _one_block(x), x.subset("inside")
    x.domain += inside[:2]
    x.sort_by(_component(x, 0, everything))
    whole, induced = _is_block(x, everything), _is_block(x, inside)
    return Encoding(
        z3.Implies(whole.term, induced.term),
        z3.Implies(induced.term, whole.term),
        {"it is a block of the graph": whole, "it is one of the induced subgraph": induced},
    )


def _orientation_step(x: Unknowns) -> Encoding:
    """G is the part that the step cuts, and the block is its last."""
    everything = _one_block(x)
    x.domain += [x.subgraph[pair] == x.graph[pair] - (pair == (0, 1)) for pair in x.pairs]
    parallel = z3.Or([x.graph[pair] > 1 for pair in x.pairs])
    if x.faults == "vertex":  # a second copy has no blame set
        x.domain.append(z3.Not(parallel))
    block = _is_block(x, everything)
    first, second = _component(x, 0, everything), _component(x, 1, everything)
    x.sort_by(first, second)
    side = [z3.If(count(first) <= count(second), *both) for both in zip(first, second, strict=True)]
    gains = [add(z3.If(side[w], 0, x.graph[v, w]) for w in x.others(v)) for v in x.vertices]

    def within(most: Term) -> Fact:
        def real(example: Example) -> bool:
            if not block.real(example):
                return False
            (step,) = orientation_of(example.instance.graph, [_block_of(example)]).steps
            gain = max(Counter(tail for tail, _ in step.arcs).values())
            return 2 * len(step.side) <= step.part_size and gain <= example.number(most)

        few = [z3.Implies(side[v], gains[v] <= most) for v in x.vertices]
        return Fact(z3.And(block.term, 2 * count(side) <= len(x.vertices), *few), real)

    bound = z3.If(parallel, step_bound(x.f, x.faults, True), step_bound(x.f, x.faults, False))
    kept, beaten = within(bound), within(bound - 1)
    return Encoding(
        z3.Implies(block.term, kept.term),
        z3.Implies(block.term, beaten.term),
        {"it is a block": block, "the step keeps the bound": kept, "it keeps one less": beaten},
    )


STATEMENTS = (
    Statement(
        "heredity",
        "Lemma 2.5",
        _heredity,
        "A block of a graph, restricted to a vertex subset, is a block of the induced subgraph.",
        "A block of an induced subgraph is one of the whole graph.",
    ),
    Statement(
        "orientation-steps",
        "Lemma 2.7, proof",
        _orientation_step,
        "The last block cuts off at most half the vertices, and gives each at most f + 1 "
        "out-edges, or f (f + 1) + 1 in a multigraph under mixed faults.",
        "It gives each one out-edge fewer.",
    ),
)
