"""Very large graphs with about one edge for each vertex.

They meet the limits that no small graph does: the depth of a recursion, 16-bit numbers, and arrays
of a fixed size. Nearly all of their edges are needed, so the verdict takes linear time.
"""

from collections.abc import Callable
from dataclasses import replace
from random import Random

from faultcert._hunt.cases import Case, renumbered
from faultcert._hunt.plan import MOST_SPARSE
from faultcert._model.graph import Pair


def _path(n: int) -> list[Pair]:
    return [(v - 1, v) for v in range(1, n)]


def _shuffled(edges: list[Pair], n: int, random: Random) -> list[Pair]:
    return list(renumbered(edges, random.sample(range(n), n)))


def _broom(n: int, random: Random) -> list[Pair]:
    """Long and of high degree at once. The far end closes a cycle, which a forest must open."""
    handle = n // 20
    return [*_path(handle), *((handle - 1, v) for v in range(handle, n)), (0, n - 1)]


SPARSE_SHAPES: dict[str, Callable[[int, Random], list[Pair]]] = {
    "path": lambda n, random: _path(n),
    "backward path": lambda n, random: _path(n)[::-1],
    "star": lambda n, random: [(0, v) for v in range(1, n)],
    "shuffled cycle": lambda n, random: _shuffled([*_path(n), (0, n - 1)], n, random),
    "triangles": lambda n, random: sorted(_path(n) + [(v - 2, v) for v in range(2, n, 2)]),
    "strip": lambda n, random: sorted(_path(n) + [(v - 2, v) for v in range(2, n)]),
    "tree": lambda n, random: [(random.randrange(v), v) for v in range(1, n)],
    "matching": lambda n, random: _path(n)[::2],
    "broom": _broom,
}

SPARSE_SIZES = (
    ("path", 1200),  # Python's recursion stops at a depth of 1,000
    ("star", 1200),
    ("shuffled cycle", 2400),
    ("triangles", 2400),
    ("strip", 1200),
    ("backward path", 2400),
    ("matching", 4200),
    ("tree", 4200),
    ("path", 17_000),
    ("broom", 70_000),  # a degree above 2**16
    ("shuffled cycle", MOST_SPARSE),
)
"""In the order in which they are tried."""


def sparse_case(shape: str, like: Case, random: Random) -> Case:
    return replace(like, edges=tuple(SPARSE_SHAPES[shape](like.vertices, random)))
