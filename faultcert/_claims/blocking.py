"""Blocking sets: the checker, cycles and heredity."""

from dataclasses import replace

from hypothesis import strategies as st

from faultcert._claims.cases import blocked, subsets, with_choice
from faultcert._claims.claim import Claim, Observation, require
from faultcert._claims.oracles import blocking_failure, blocks_cycle, some_cycles
from faultcert._model.faults import FAULT_MODELS, Block, FaultSet
from faultcert.strategies import BlockedGraph
from faultcert.theory import block_of_cycle, blocking_violation, restrict


@st.composite
def _tampered(draw: st.DrawFn, case: BlockedGraph) -> list[BlockedGraph]:
    """One change each. Some leave a blocking set, and between them they break every condition."""
    if not (blocks := case.blocks):
        return []
    position = draw(st.sampled_from(range(len(blocks) // 2, len(blocks))[::-1]))
    block, before, after = blocks[position], blocks[:position], blocks[position + 1 :]
    vertices, edges = block.faults.vertices, block.faults.edges
    blames = [
        FaultSet(vertices[1:], edges),
        FaultSet(vertices, edges[1:]),
        FaultSet((*vertices, draw(st.sampled_from(block.edge))), edges),
        FaultSet(vertices, (*edges, block.edge)),
        FaultSet((*vertices, draw(st.integers(0, len(case.graph)))), edges),
        FaultSet(vertices, (*edges, draw(st.sampled_from(blocks)).edge)),
    ]
    altered = [(*before, Block(block.edge, blame), *after) for blame in blames]
    # Before any edge has come, only later edges can make these faults too heavy.
    others = draw(st.permutations([v for v in case.graph if v not in blocks[0].edge]))
    altered.append((Block(blocks[0].edge, FaultSet(tuple(others[: case.f + 1]))), *blocks[1:]))
    altered += [before + after, (*blocks, block), (block, *before, *after)]
    return [
        *(replace(case, blocks=changed) for changed in altered),
        replace(case, f=case.f - 1),
        replace(case, faults=draw(st.sampled_from(FAULT_MODELS))),
    ]


def _checker_names_the_failure(drawn: tuple[BlockedGraph, list[BlockedGraph]]) -> Observation:
    original, tampered = drawn
    conditions = set()
    for case in (original, *tampered):
        violation = blocking_violation(case.graph, case.blocks, case.f, faults=case.faults)
        found = violation and (violation.block, violation.condition)
        expected = blocking_failure(case.graph, case.blocks, case.f, case.faults)
        require(found == expected, f"it says {found}, the definition {expected}", checked=case)
        require(case is not original or found is None, f"the drawn blocks fail: {found}")
        conditions.add(expected and expected[1])
    return Observation({"damage", "degree", "separation"} <= conditions)


def _cycles_are_blocked(case: BlockedGraph) -> Observation:
    for cycle in (cycles := some_cycles(case.graph)):
        block = block_of_cycle(case.blocks, cycle)
        require(blocks_cycle(block, cycle), "the block misses the cycle", cycle=cycle, block=block)
    return Observation(bool(cycles))


def _restriction_is_a_blocking_set(drawn: tuple[BlockedGraph, list[int]]) -> Observation:
    case, inside = drawn
    blocks = restrict(case.blocks, inside)
    failure = blocking_failure(case.graph.subgraph(inside).copy(), blocks, case.f, case.faults)
    require(failure is None, f"the restriction fails: {failure}", inside=inside, blocks=blocks)
    return Observation(any(block not in case.blocks for block in blocks))


def _two_subsets(case: BlockedGraph) -> st.SearchStrategy[tuple[list[int], list[int]]]:
    return st.tuples(subsets(case.graph), subsets(case.graph))


def _restrictions_compose(drawn: tuple[BlockedGraph, tuple[list[int], list[int]]]) -> Observation:
    case, (first, second) = drawn
    once = restrict(case.blocks, set(first) & set(second))
    twice = restrict(halfway := restrict(case.blocks, first), second)
    require(once == twice, "two restrictions differ from one", first=first, second=second)
    require(restrict(case.blocks, case.graph) == case.blocks, "restriction to V changes the blocks")
    return Observation(0 < len(twice) < len(halfway) < len(case.blocks))


CLAIMS = (
    Claim(
        "blocking-checker",
        "Definitions 2.2, 2.4",
        _checker_names_the_failure,
        "The checker names the same block and condition as the definition, after any tampering.",
        lambda faults: with_choice(blocked(faults), _tampered),
        effort=0.5,
    ),
    Claim(
        "cycles-blocked",
        "Observation 2.3",
        _cycles_are_blocked,
        "Every cycle has an edge whose blame set meets the cycle.",
        blocked,
    ),
    Claim(
        "heredity",
        "Lemma 2.5",
        _restriction_is_a_blocking_set,
        "Restricted to any vertex subset, a blocking set is one of the induced subgraph.",
        lambda faults: with_choice(blocked(faults), lambda case: subsets(case.graph)),
    ),
    Claim(
        "restrictions-compose",
        "Lemma 2.5",
        _restrictions_compose,
        "Restricting twice is restricting to the intersection.",
        lambda faults: with_choice(blocked(faults), _two_subsets),
        effort=0.5,
    ),
)
