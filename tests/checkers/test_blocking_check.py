from itertools import permutations

from faultcert._check.blocking import Violation, first_violation, smaller_side
from faultcert._model.damage import reachable
from faultcert._model.faults import Block, FaultSet
from tests.checkers.cases import graph_of, random_instances

TRIANGLE = "ab bc ac"


def violation(graph, blocks, f=1, faults="mixed"):
    """A block is its edge and then its faults: 'ac b de' blames the vertex b and the edge de."""
    parsed = []
    for edge, *blamed in map(str.split, blocks.split(",")):
        vertices = tuple(name for name in blamed if len(name) == 1)
        edges = tuple(tuple(name) for name in blamed if len(name) == 2)
        parsed.append(Block(tuple(edge), FaultSet(vertices, edges)))
    return first_violation(graph_of(graph), parsed, f, faults)


def test_true_blocking_sets_pass():
    for faults in ("vertex", "mixed"):
        assert violation(TRIANGLE, "ab, bc, ac b", 1, faults) is None
    for faults in ("edge", "mixed"):
        assert violation(TRIANGLE, "ab, bc, ca ba", 1, faults) is None
    assert violation("ab ab ab", "ab, ba ab, ab ab ba", 2) is None


def test_each_violation_names_its_block_and_condition():
    damage = "damage", "the blame set removes its own edge"
    for last, faults, expected in [
        ("az", "mixed", ("membership", "'z' is not a vertex of the graph")),
        ("ac z", "mixed", ("membership", "'z' is not a vertex of the graph")),
        ("aa", "mixed", ("membership", "its edge is not in the graph")),
        ("ba", "mixed", ("cover", "its edge has more blocks than copies")),
        ("ac b", "edge", ("model", "only edges may fail")),
        ("ac ab", "vertex", ("model", "only vertices may fail")),
        ("ac a", "mixed", damage),
        ("ac c", "mixed", damage),
        ("ac ca", "mixed", damage),
        ("ac ab bc", "mixed", ("degree", "'b' has load 2, above f = 1")),
        ("ac", "mixed", ("separation", "the earlier edges still join its ends")),
    ]:
        assert violation(TRIANGLE, f"ab, bc, {last}", 1, faults) == Violation(2, *expected)


def test_every_copy_needs_a_block():
    assert violation(TRIANGLE, "ab, bc") == Violation(
        None, "cover", "the edge 'a' - 'c' has no block"
    )
    assert violation("ab ab", "ab") == Violation(None, "cover", "the edge 'a' - 'b' has no block")


def test_later_edges_count_towards_the_degree():
    assert violation(f"{TRIANGLE} ad", "ab, bc, ac b d, ad").condition == "degree"


def test_smaller_side_is_the_smaller_component():
    faults = {4}, {(0, 1): 1, (1, 2): 2, (0, 3): 1, (0, 2): 1}
    for case in random_instances(60, "abcde"):
        for u, v in permutations(range(4), 2):
            sides = [reachable(case.subgraph, end, *faults) for end in (u, v)]
            expected = None if v in sides[0] else min(sides, key=len)
            assert smaller_side(case.subgraph, u, v, *faults) == expected
