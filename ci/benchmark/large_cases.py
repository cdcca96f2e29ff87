"""Large fabrics, with f up to and past the largest that they withstand.

A whole fabric, or one with some links gone, is asked whether it is robust. A share of one is
verified as its certificate.
"""

from dataclasses import replace
from functools import partial

from ci.benchmark import fabrics
from ci.benchmark.cases import Case
from ci.benchmark.fabric_cases import Fabric, subgraph_case
from ci.benchmark.families import Graphs
from faultcert import FaultModel


def fat_tree(radix: int) -> Fabric:
    return Fabric("fat tree", str(radix), partial(fabrics.fat_tree, radix))


def _expander(n: int, degree: int) -> Fabric:
    return Fabric("Jellyfish", f"{n:,}, {degree}", partial(fabrics.jellyfish, n, degree))


def _damaged(fabric: Fabric, gone: float) -> Graphs:
    return fabrics.damaged(fabric.make(), gone), []


def robust_case(fabric: Fabric, gone: float, f: int, faults: FaultModel) -> Case:
    title = f"{fabric.name}, {f'{gone:.0%} gone' if gone else 'whole'}, robust"
    return Case(fabric.family, title, f, faults, partial(_damaged, fabric, gone), robust=True)


_CLOS, _LARGE_CLOS = (Fabric("Clos", str(k), partial(fabrics.clos, k)) for k in (32, 64))
_DRAGONFLY = Fabric("dragonfly", "32, 16", partial(fabrics.dragonfly, 32, 16))
_SMALL_DRAGONFLY = Fabric("dragonfly", "20, 10", partial(fabrics.dragonfly, 20, 10))
_TREE = Fabric("four-tier tree", "12", partial(fabrics.k_ary_tree, 12, 4))
_MEGAFLY = Fabric("Megafly", "16, 16", partial(fabrics.megafly, 16, 16))

AGAINST_INFO = [
    robust_case(_expander(12_000, 12), 0, 2, "mixed"),
    robust_case(_expander(30_000, 16), 0, 2, "mixed"),
    robust_case(_expander(30_000, 32), 0, 4, "mixed"),
    robust_case(_expander(100_000, 16), 0, 1, "mixed"),
    robust_case(_DRAGONFLY, 0, 4, "mixed"),
    robust_case(fat_tree(32), 0, 7, "mixed"),
]
"""Those whose time and memory are also compared with reading the file."""

_TUNED_ON = [
    *AGAINST_INFO,
    robust_case(fat_tree(32), 0, 8, "mixed"),
    robust_case(fat_tree(32), 0.2, 6, "edge"),
    subgraph_case(fat_tree(32), 0.8, 5, "mixed"),
    subgraph_case(fat_tree(32), 0.8, 5, "vertex", broken=True),
    robust_case(fat_tree(64), 0, 15, "mixed"),
    robust_case(fat_tree(64), 0, 16, "edge"),
    robust_case(fat_tree(64), 0.05, 20, "vertex"),
    subgraph_case(fat_tree(64), 0.8, 10, "mixed"),
    subgraph_case(fat_tree(64), 0.95, 12, "edge", broken=True),
    robust_case(_CLOS, 0, 7, "mixed"),
    robust_case(_CLOS, 0.05, 8, "edge"),
    robust_case(_LARGE_CLOS, 0, 15, "mixed"),
    robust_case(_LARGE_CLOS, 0.05, 12, "vertex"),
    robust_case(_LARGE_CLOS, 0.2, 16, "edge"),
    subgraph_case(_LARGE_CLOS, 0.8, 8, "mixed", broken=True),
    robust_case(_SMALL_DRAGONFLY, 0, 5, "edge"),
    robust_case(_SMALL_DRAGONFLY, 0.05, 10, "mixed"),
    subgraph_case(_SMALL_DRAGONFLY, 0.8, 3, "mixed", broken=True),
    robust_case(_DRAGONFLY, 0.05, 6, "vertex"),
    robust_case(_DRAGONFLY, 0.2, 4, "edge"),
    robust_case(_expander(30_000, 16), 0.05, 2, "edge"),
    robust_case(_expander(30_000, 16), 0.2, 1, "vertex"),
    subgraph_case(_expander(12_000, 12), 0.95, 2, "mixed", broken=True),
    robust_case(_expander(12_000, 12), 0, 3, "mixed"),
]
LARGE_CASES = [replace(case, family=f"large {case.family}") for case in _TUNED_ON]

LARGE_HELD_OUT = [
    robust_case(_TREE, 0, 5, "mixed"),
    robust_case(_TREE, 0, 6, "edge"),
    robust_case(_TREE, 0.05, 4, "vertex"),
    subgraph_case(_TREE, 0.8, 3, "mixed"),
    subgraph_case(_TREE, 0.8, 3, "edge", broken=True),
    robust_case(_MEGAFLY, 0, 3, "mixed"),
    robust_case(_MEGAFLY, 0, 8, "edge"),
    robust_case(_MEGAFLY, 0.05, 4, "vertex"),
    subgraph_case(_MEGAFLY, 0.8, 2, "edge"),
    subgraph_case(_MEGAFLY, 0.8, 3, "mixed", broken=True),
]
"""Two families that nothing was tuned on. The list was fixed before any of it was run."""
