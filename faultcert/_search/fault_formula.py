"""The legal fault sets as a formula for z3, with a variable for each fault. A goal adds its part.

It says what the definition says. A survivor's load is its number of failed neighbours in G, plus
its number of failed edges, and may not pass its budget. All faults together may not pass the total.

The formula speaks of a *region*, which can grow. Any legal fault set gives a model: leave out the
faults that have no variable and the edges at failed vertices, so that loads and the count only
fall. Hence "no model" holds for the whole graph. A model may still overload a vertex outside the
region; `include` that vertex and ask again.

Symbols are made from vertex numbers, so no user's text reaches the solver.
"""

from collections import Counter
from collections.abc import Iterable, Sequence, Set

from faultcert._model.graph import Adjacency, Pair, ordered
from faultcert._model.rules import FaultRules


def any_of(terms: Iterable[str]) -> str:
    return f"(or false {' '.join(terms)})"


class FaultFormula:
    """Its methods return terms of SMT-LIB, and declare the variables in them as needed."""

    def __init__(self, graph: Adjacency, rules: FaultRules) -> None:
        self._graph, self._rules = graph, rules
        self._lines: list[str] = []
        self._vertex_faults: dict[str, int] = {}
        self._edge_faults: dict[str, Pair] = {}
        self._burdens: dict[int, list[str]] = {}  # the faults that load each vertex of the region
        self._changed: set[int] = set()  # vertices with burdens that no constraint counts yet

    def declare(self, variable: str) -> str:
        """A goal's own variable. Names that begin with `x` or `e` are taken by the faults."""
        self._lines.append(f"(declare-const {variable} Bool)")
        return variable

    def require(self, term: str) -> None:
        self._lines.append(f"(assert {term})")

    def include(self, vertex: int) -> None:
        """Take the vertex into the region."""
        if vertex in self._burdens:
            return
        near = [w for w in self._graph[vertex] if w in self._burdens]
        self._burdens[vertex] = [f"x{w}" for w in near if self._rules.can_fail(w)]
        self._changed.add(vertex)
        if self._rules.can_fail(vertex):
            self._vertex_faults[self.declare(f"x{vertex}")] = vertex
            self._burden(near, f"x{vertex}")

    def vertex_fails(self, vertex: int) -> str:
        self.include(vertex)
        return f"x{vertex}" if self._rules.can_fail(vertex) else "false"

    def edge_fails(self, u: int, v: int, copies: int = 1) -> str:
        """Whether the first so many copies of u-v all fail. Copies fail in their order."""
        rules, (u, v) = self._rules, ordered(u, v)
        self.include(u)
        self.include(v)
        if not rules.can_cut(u, v) or copies > min(rules.budget(u), rules.budget(v)):
            return "false"
        for copy in range(1, copies + 1):
            if (fault := f"e{u}_{v}_{copy}") not in self._edge_faults:
                self._edge_faults[self.declare(fault)] = u, v
                self._burden((u, v), fault)
                if copy > 1:
                    self.require(f"(=> {fault} e{u}_{v}_{copy - 1})")
        return f"e{u}_{v}_{copies}"

    def limit_faults(self, most: int) -> None:
        """Allow so many of the faults that have a variable by now."""
        self.require(_at_most([*self._vertex_faults, *self._edge_faults], most))

    def take_text(self) -> str:
        """All that is new since the last call, with the rules for the region as it now stands."""
        total = self._rules.total
        for vertex in sorted(self._changed):
            if (budget := self._rules.budget(vertex)) != total:  # else the total says as much
                bearable = _at_most(self._burdens[vertex], budget)
                self.require(f"(or {self.vertex_fails(vertex)} {bearable})")
        if total is not None and self._changed:
            self.limit_faults(total)
        text, self._lines, self._changed = "\n".join(self._lines), [], set()
        return text

    def faults(self, true: Set[str]) -> tuple[set[int], Counter[Pair]]:
        """The failed vertices of a model, and its failed copies between survivors."""
        vertices = {vertex for fault, vertex in self._vertex_faults.items() if fault in true}
        pairs = (pair for fault, pair in self._edge_faults.items() if fault in true)
        return vertices, Counter(filter(vertices.isdisjoint, pairs))

    def _burden(self, vertices: Sequence[int], fault: str) -> None:
        for vertex in vertices:
            self._burdens[vertex].append(fault)
        self._changed.update(vertices)


def _at_most(variables: list[str], most: int) -> str:
    # z3 has mistaken constraints that are trivially true for false, so it gets none.
    return "true" if len(variables) <= most else f"((_ at-most {most}) {' '.join(variables)})"
