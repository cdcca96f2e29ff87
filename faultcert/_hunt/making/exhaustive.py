"""Every graph of up to some size, once for each f, total and stretch."""

import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

from faultcert._hunt.cases import Case, Edges
from faultcert._hunt.plan import ATLAS_VERTICES, Plan
from faultcert._model.errors import InputError
from faultcert._model.graph import ordered

GRAPH_COUNTS = (1, 1, 2, 4, 11, 34, 156, 1044, 12_346, 274_668, 12_005_168)
"""How many graphs there are on n vertices, up to isomorphism (OEIS A000088)."""
_LONGEST_LINE = 1 << 16
"""A file that is not graph6 may have no line breaks, and must not be read whole."""


class AllGraphs:
    """Counts the graphs as they pass, since a pass proves nothing if some were missing."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.most = plan, plan.exhaustive or 0
        self.counts: Counter[int] = Counter()
        if plan.graph6 is not None and str(plan.graph6) != "-" and not plan.graph6.exists():
            raise InputError(f"cannot read {plan.graph6}: there is no such file")

    def cases(self) -> Iterator[Case]:
        for n, edges in self._graphs():
            self.counts[n] += 1
            yield from self.plan.each_question(Case(n, edges, 0, self.plan.faults))

    def gap(self) -> str | None:
        """What was missing, once `cases` has ended."""
        for n in range(1, self.most + 1):
            if self.counts[n] < GRAPH_COUNTS[n]:
                return (
                    f"{self.plan.graph6} has {self.counts[n]:,} of the {GRAPH_COUNTS[n]:,} graphs "
                    f"on {n} vertices"
                )
        return None

    def _graphs(self) -> Iterator[tuple[int, Edges]]:
        import networkx as nx

        for graph in nx.graph_atlas_g():
            if 1 <= len(graph) <= min(self.most, ATLAS_VERTICES):
                yield len(graph), tuple(ordered(u, v) for u, v in graph.edges())
        if self.plan.graph6 is not None:
            yield from self._listed(self.plan.graph6)

    def _listed(self, path: Path) -> Iterator[tuple[int, Edges]]:
        """A repeated line counts once. Isomorphic graphs on different lines are not noticed."""
        import networkx as nx

        seen: set[bytes] = set()
        for number, line in _lines(path):
            try:
                if not all(63 <= byte <= 126 for byte in line):
                    raise ValueError
                graph = nx.from_graph6_bytes(line)
            except (nx.NetworkXError, ValueError, IndexError):
                raise InputError(
                    f"{path}, line {number}: not a graph in the graph6 format, as geng writes it"
                ) from None
            if ATLAS_VERTICES < len(graph) <= self.most and line not in seen:
                seen.add(line)
                yield len(graph), tuple(ordered(u, v) for u, v in graph.edges())


def _lines(path: Path) -> Iterator[tuple[int, bytes]]:
    try:
        with nullcontext(sys.stdin.buffer) if str(path) == "-" else path.open("rb") as stream:
            for number, line in enumerate(iter(lambda: stream.readline(_LONGEST_LINE), b""), 1):
                if line := line.removeprefix(b"\xef\xbb\xbf").strip().removeprefix(b">>graph6<<"):
                    yield number, line
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
