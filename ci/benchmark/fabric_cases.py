"""The benchmark's instances on data-centre fabrics. The lists were fixed before any was run."""

import random
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import networkx as nx

import faultcert
from ci.benchmark import fabrics
from ci.benchmark.cases import Case
from ci.benchmark.families import Edges, Graphs
from faultcert import FaultModel

BUILD_SECONDS = 15


class Fabric(NamedTuple):
    family: str
    size: str
    make: Callable[[], Edges]

    @property
    def name(self) -> str:
        return f"{self.family} {self.size}"


FAT_TREE = Fabric("fat tree", "32", partial(fabrics.fat_tree, 32))
DRAGONFLY = Fabric("dragonfly", "16, 8", partial(fabrics.dragonfly, 16, 8))
SLIM_FLY = Fabric("Slim Fly", "17", partial(fabrics.slim_fly, 17))
HYPERX = Fabric("HyperX", "12x12x8", partial(fabrics.hyperx, 12, 12, 8))
JELLYFISH = Fabric("Jellyfish", "2,000, 24", partial(fabrics.jellyfish, 2000, 24))
TORUS = Fabric("torus", "16x16x16", partial(fabrics.torus, 16, 16, 16))
_SMALL_FAT_TREE = Fabric("fat tree", "24", partial(fabrics.fat_tree, 24))
_SMALL_DRAGONFLY = Fabric("dragonfly", "12, 6", partial(fabrics.dragonfly, 12, 6))
_SMALL_SLIM_FLY = Fabric("Slim Fly", "13", partial(fabrics.slim_fly, 13))
_SMALL_HYPERX = Fabric("HyperX", "10x10x6", partial(fabrics.hyperx, 10, 10, 6))
_SMALL_JELLYFISH = Fabric("Jellyfish", "1,000, 12", partial(fabrics.jellyfish, 1000, 12))
_DENSE_JELLYFISH = Fabric("Jellyfish", "800, 24", partial(fabrics.jellyfish, 800, 24))
_DEEP_TORUS = Fabric("torus", "6x6x6x6", partial(fabrics.torus, 6, 6, 6, 6))

XPANDER = Fabric("Xpander", "20, 48", partial(fabrics.xpander, 20, 48))
POLAR_FLY = Fabric("PolarFly", "23", partial(fabrics.polar_fly, 23))
_BCUBE = Fabric("BCube", "4, 5", partial(fabrics.bcube, 4, 5))
_MEGAFLY = Fabric("Megafly", "12, 6", partial(fabrics.megafly, 12, 6))
_KAUTZ = Fabric("Kautz", "10, 3", partial(fabrics.kautz, 10, 3))

_BUILT = None


def _graphs(fabric: Fabric, p: float | None, f: int, faults: FaultModel, broken: bool) -> Graphs:
    edges = fabric.make()
    if p is _BUILT:
        random.Random(11).shuffle(edges)
        built = faultcert.build(nx.Graph(edges), f, faults=faults, timeout=BUILD_SECONDS)
        kept = [edge for edge in edges if built.certificate.has_edge(*edge)]
    else:
        kept = fabrics.share(edges, p, f)
    return edges, fabrics.broken(edges, kept, f, faults) if broken else kept


def subgraph_case(
    fabric: Fabric, p: float | None, f: int, faults: FaultModel, *, broken: bool = False
) -> Case:
    title = f"{fabric.name}, {'built' if p is _BUILT else f'share {p}'}{', broken' * broken}"
    return Case(fabric.family, title, f, faults, partial(_graphs, fabric, p, f, faults, broken))


TUNED_ON = [
    subgraph_case(SLIM_FLY, _BUILT, 1, "mixed"),
    subgraph_case(DRAGONFLY, _BUILT, 1, "mixed"),
    subgraph_case(_SMALL_JELLYFISH, _BUILT, 1, "mixed"),
    subgraph_case(DRAGONFLY, 0.4, 1, "mixed"),
    subgraph_case(DRAGONFLY, 0.6, 2, "mixed"),
    subgraph_case(DRAGONFLY, 0.75, 3, "mixed"),
    subgraph_case(SLIM_FLY, 0.45, 2, "mixed"),
    subgraph_case(HYPERX, 0.4, 2, "mixed"),
    subgraph_case(HYPERX, 0.55, 3, "mixed"),
    subgraph_case(JELLYFISH, 0.5, 2, "mixed"),
]
"""The ten around which the search was designed."""

FABRIC_CASES = [
    *TUNED_ON,
    subgraph_case(FAT_TREE, _BUILT, 1, "vertex"),
    subgraph_case(_SMALL_FAT_TREE, _BUILT, 2, "edge"),
    subgraph_case(_SMALL_FAT_TREE, 0.5, 1, "edge"),
    subgraph_case(_SMALL_FAT_TREE, 0.8, 3, "vertex"),
    subgraph_case(FAT_TREE, 0.6, 2, "mixed", broken=True),
    subgraph_case(_SMALL_FAT_TREE, _BUILT, 3, "edge", broken=True),
    subgraph_case(_SMALL_DRAGONFLY, _BUILT, 2, "vertex"),
    subgraph_case(_SMALL_DRAGONFLY, 0.85, 3, "edge", broken=True),
    subgraph_case(DRAGONFLY, _BUILT, 1, "vertex", broken=True),
    subgraph_case(_SMALL_SLIM_FLY, _BUILT, 3, "vertex"),
    subgraph_case(_SMALL_SLIM_FLY, 0.35, 1, "edge"),
    subgraph_case(SLIM_FLY, 0.65, 3, "vertex", broken=True),
    subgraph_case(SLIM_FLY, _BUILT, 2, "edge", broken=True),
    subgraph_case(_SMALL_HYPERX, _BUILT, 3, "edge"),
    subgraph_case(_SMALL_HYPERX, 0.45, 2, "vertex"),
    subgraph_case(HYPERX, 0.3, 1, "edge", broken=True),
    subgraph_case(_SMALL_HYPERX, _BUILT, 2, "vertex", broken=True),
    subgraph_case(_SMALL_HYPERX, _BUILT, 3, "mixed", broken=True),
    subgraph_case(_DENSE_JELLYFISH, _BUILT, 2, "edge"),
    subgraph_case(_DENSE_JELLYFISH, 0.65, 3, "edge"),
    subgraph_case(_DENSE_JELLYFISH, 0.5, 2, "vertex", broken=True),
    subgraph_case(_DENSE_JELLYFISH, 0.65, 3, "mixed", broken=True),
    subgraph_case(_SMALL_JELLYFISH, 0.6, 1, "vertex"),
    subgraph_case(_DEEP_TORUS, 0.9, 1, "vertex"),
    subgraph_case(TORUS, _BUILT, 1, "edge", broken=True),
    subgraph_case(_DEEP_TORUS, 0.9, 2, "edge", broken=True),
]

HELD_OUT = [
    subgraph_case(XPANDER, _BUILT, 1, "edge"),
    subgraph_case(XPANDER, 0.6, 2, "mixed"),
    subgraph_case(XPANDER, 0.8, 3, "vertex"),
    subgraph_case(XPANDER, 0.6, 2, "edge", broken=True),
    subgraph_case(POLAR_FLY, _BUILT, 2, "vertex"),
    subgraph_case(POLAR_FLY, 0.3, 1, "mixed"),
    subgraph_case(POLAR_FLY, 0.65, 3, "edge"),
    subgraph_case(POLAR_FLY, _BUILT, 3, "mixed", broken=True),
    subgraph_case(_BCUBE, _BUILT, 1, "mixed"),
    subgraph_case(_BCUBE, 0.9, 1, "vertex", broken=True),
    subgraph_case(_MEGAFLY, _BUILT, 1, "mixed"),
    subgraph_case(_MEGAFLY, 0.8, 2, "vertex"),
    subgraph_case(_MEGAFLY, 0.7, 2, "edge", broken=True),
    subgraph_case(_MEGAFLY, _BUILT, 2, "mixed", broken=True),
    subgraph_case(_KAUTZ, _BUILT, 2, "edge"),
    subgraph_case(_KAUTZ, 0.6, 2, "mixed"),
    subgraph_case(_KAUTZ, 0.8, 3, "vertex", broken=True),
    subgraph_case(_KAUTZ, 0.4, 1, "mixed", broken=True),
]
"""Families that nothing was tuned on."""
