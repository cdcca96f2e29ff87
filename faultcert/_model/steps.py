"""The steps of a proof that H is a certificate.

A *split* puts each vertex on side A, on side B, or in the failed set X, so that failing X and the
A-B edges of H is legal. H fails exactly when some split has a dropped edge between A and B: take
for A the component, in H - F, of one end of that edge. In the same way, G is not robust exactly
when some split has terminals on both sides.

A *cluster* is a set that no split has on both sides, and two vertices are *tied* if they form one.
Each step makes a cluster or makes one larger. Clusters have numbers, and begin empty.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from faultcert._model.graph import Pair
from faultcert._model.stretch import Detours


@dataclass
class Grow:
    """Each vertex in turn joins: it has more links than its budget, or is tied to every member."""

    cluster: int
    vertices: list[int]


@dataclass
class Merge:
    """`other` shares with `cluster` a vertex that cannot fail, and is emptied into it."""

    cluster: int
    other: int


@dataclass
class Spectral:
    """H expands on the vertices, with each `known` set contracted. They become this new cluster."""

    cluster: int
    vertices: list[int]
    known: list[list[int]] = field(default_factory=list)


@dataclass
class Ties:
    """Every two of the vertices are tied through the `known` sets. They become this new cluster."""

    cluster: int
    vertices: list[int]
    known: list[list[int]]


class Path(NamedTuple):
    """`amount` units of flow, 1 or more, along a walk in H."""

    vertices: list[int]
    amount: int = 1


@dataclass
class Flows:
    """Each vertex in turn joins, as the total cannot cut all its paths from the cluster.

    A vertex that comes without paths has more links than its budget. See `_check.flows`.
    """

    cluster: int
    joins: list[tuple[int, list[Path]]]


@dataclass
class Exhaustion:
    """No split of `region` with `anchor` off side A has a joiner in A, or parts one of the pairs.

    So the joiners join the anchor, and each pair is tied. `proof` is in LRAT. It may assume that
    the `anchored` members of the anchor are off side A, and that each `known` set is a cluster.
    It may rely on the total only if `counts_total`, since that makes its formula larger.
    """

    region: list[int]
    anchor: int | None
    joiners: list[int]
    pairs: list[Pair]
    proof: list[str] = field(default_factory=list)
    known: list[list[int]] = field(default_factory=list)
    anchored: list[int] = field(default_factory=list)
    counts_total: bool = False


class ExhaustionVersion1(Exhaustion):
    """As version 1 of the evidence has it: `proof` is in DRAT, and assumes every cluster."""


@dataclass
class Unsplit:
    """No split of `region` has the vertices on both sides, so they become this new cluster."""

    cluster: int
    vertices: list[int]
    region: list[int]
    proof: list[str] = field(default_factory=list)
    known: list[list[int]] = field(default_factory=list)
    counts_total: bool = False


SolverStep = Exhaustion | Unsplit
Step = Grow | Merge | Spectral | Ties | Flows | SolverStep | Detours
