"""The goal's part of the formula for z3, where the goal is that vertices stay connected.

Two survivors are disconnected in H - F exactly when the survivors can be put on two sides, with
these two apart, so that no edge of H - F joins the sides. Dropped edges have no variables, as
failing one only helps H. `fault_formula` has the rules' part.
"""

from collections.abc import Iterable, Set

from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, SolverStep
from faultcert._search.clusters import Clusters
from faultcert._search.fault_formula import FaultFormula, any_of
from faultcert._search.runtime.answer import NoModel, SolverAnswer
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.runtime.z3_solver import Z3Solver
from faultcert._search.splits import Split


class SidesFormula(FaultFormula):
    """Its models are the splits of the region. `a{v}` puts v on side A, if v survives."""

    def __init__(self, instance: Instance, region: Iterable[int]) -> None:
        super().__init__(instance.graph.adjacency, instance.rules)
        self.region = dict.fromkeys(region)
        for v in self.region:
            self.declare(f"a{v}")
            self.include(v)
        for u in self.region:
            for v, copies in instance.subgraph[u].items():
                if u < v and v in self.region:
                    gone = self.vertex_fails(u), self.vertex_fails(v), self.edge_fails(u, v, copies)
                    self.require(any_of([*gone, f"(= a{u} a{v})"]))

    def on_a(self, vertex: int) -> str:
        return f"(and (not {self.vertex_fails(vertex)}) a{vertex})"

    def on_b(self, vertex: int) -> str:
        return f"(and (not {self.vertex_fails(vertex)}) (not a{vertex}))"

    def require_against(self, step: SolverStep) -> None:
        """Keep the splits that contradict the step."""
        if isinstance(step, Exhaustion):
            # With no anchor the sides can be swapped, so one direction of each pair is enough.
            pairs = step.pairs + [(v, u) for u, v in step.pairs if step.anchor is not None]
            parted = [f"(and {self.on_a(u)} {self.on_b(v)})" for u, v in pairs]
            self.require(any_of([*parted, *map(self.on_a, step.joiners)]))
        else:
            self.require(any_of(map(self.on_a, step.vertices)))
            self.require(any_of(map(self.on_b, step.vertices)))

    def require_known(self, clusters: Clusters, anchor: int | None) -> None:
        """State the clusters and ties, which every split respects. The anchor is off side A."""
        for cluster in sorted({k for v in self.region for k in clusters.of[v]}):
            side = "false" if cluster == anchor else self.declare(f"k{cluster}")
            for v in sorted(self.region.keys() & clusters.members[cluster]):
                self.require(f"(or {self.vertex_fails(v)} (= a{v} {side}))")
        for u in self.region.keys() & clusters.ties.keys():
            for v in self.region.keys() & clusters.ties[u]:
                self.require(f"(not (and {self.on_a(u)} {self.on_b(v)}))")


def encode(instance: Instance, clusters: Clusters, step: SolverStep) -> str:
    """A formula whose models are the splits of the step's region that contradict the step."""
    formula = SidesFormula(instance, step.region)
    formula.require_known(clusters, step.anchor if isinstance(step, Exhaustion) else None)
    formula.require_against(step)
    return formula.take_text()


def split_of(true: Set[str]) -> Split:
    """The split of a model. Its faults are among the model's."""
    inside, failed = ({int(name[1:]) for name in true if name[0] == kind} for kind in "ax")
    return Split(inside - failed, failed)


def solve(
    formula: str, seed: int, steps: int | None, deadline: Deadline | None = None
) -> Split | NoModel:
    """The split of a model. In a worker it needs no deadline, as the caller ends that."""
    solver = Z3Solver(seed)
    solver.add(formula)
    answer = solver.check(deadline or Deadline(None), steps)
    return split_of(solver.true_variables()) if answer is SolverAnswer.SATISFIABLE else answer
