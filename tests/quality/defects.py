"""Mistakes that a careful programmer could make, each with the claim that must notice it."""

import __future__

import inspect
import textwrap
from collections.abc import Callable
from dataclasses import replace
from pkgutil import resolve_name
from typing import NamedTuple

from faultcert._build import methods
from faultcert._model.faults import FaultSet


class Defect(NamedTuple):
    claim: str
    faults: str
    plant: Callable


def edit(function_name, old, new):
    """Recompile one function with `old` replaced. Every importer of it sees the change."""

    def plant(monkeypatch):
        function = resolve_name(f"faultcert.{function_name}")
        source = textwrap.dedent(inspect.getsource(function))
        assert source.count(old) == 1, f"{function_name} no longer has {old!r} exactly once"
        flags, defined = __future__.annotations.compiler_flag, {}
        code = compile(source.replace(old, new), function_name, "exec", flags)
        exec(code, function.__globals__, defined)
        monkeypatch.setattr(function, "__code__", defined[function.__name__].__code__)

    return plant


def greedy_given(change):
    """The greedy works on an altered question."""

    def plant(monkeypatch):
        greedy = methods.greedy
        monkeypatch.setattr(methods, "greedy", lambda asked, *rest: greedy(change(asked), *rest))

    return plant


def greedy_blaming(change):
    """The greedy reports altered blame sets."""

    def plant(monkeypatch):
        greedy = methods.greedy

        def altered(*arguments):
            selection = greedy(*arguments)
            selection.blocks = [replace(b, faults=change(b)) for b in selection.blocks]
            return selection

        monkeypatch.setattr(methods, "greedy", altered)

    return plant


ENUMERATE = "_check.enumeration:enumerate_counterexample"
LOADS = "_model.damage:loads"
BLOCK = "_check.blocking:_failure"
ORIENT = "theory._orientation:orientation_of"
RESTRICT = "theory._blocking:restrict"

DEFECTS = {
    "load counted in H": Defect(
        "verify-definition",
        "vertex",
        edit(ENUMERATE, "legal_fault_sets(graph,", "legal_fault_sets(instance.subgraph,"),
    ),
    "failed vertices loaded": Defect(
        "fault-degree", "vertex", edit(LOADS, " if v not in vertices)", ")")
    ),
    "a failed edge loads one end": Defect(
        "fault-degree", "edge", edit(LOADS, "load[v] += copies", "pass")
    ),
    "a failed neighbour counts once for each copy": Defect(
        "fault-degree",
        "mixed",
        edit(LOADS, "in graph[failed]", "in Counter(graph[failed]).elements()"),
    ),
    "parallel edges merged": Defect(
        "blocking-checker",
        "edge",
        edit("_model.graph:link", "adjacency[u].get(v, 0) + 1", "1"),
    ),
    "one failed copy cuts them all": Defect(
        "greedy-algorithm",
        "edge",
        edit("_model.damage:reachable", "copies > edges.get", "not edges.get"),
    ),
    "the greedy's f is one too small": Defect(
        "greedy-certificate", "mixed", greedy_given(lambda i: i.with_rules(f=max(0, i.rules.f - 1)))
    ),
    "the greedy's f is one too large": Defect(
        "greedy-algorithm", "edge", greedy_given(lambda i: i.with_rules(f=i.rules.f + 1))
    ),
    "the greedy keeps f + 2 copies": Defect(
        "multigraph-multiplicity", "edge", greedy_given(lambda i: i.with_rules(f=i.rules.f + 1))
    ),
    "the greedy keeps every edge": Defect(
        "greedy-size", "edge", greedy_given(lambda i: i.with_rules(f=len(i.subgraph)))
    ),
    "the greedy forgets vertex faults": Defect(
        "greedy-certificate", "vertex", greedy_given(lambda i: i.with_rules(faults="edge"))
    ),
    "the blame set damages its edge": Defect(
        "greedy-blocking-set",
        "edge",
        greedy_blaming(lambda b: FaultSet(b.faults.vertices, (*b.faults.edges, b.edge))),
    ),
    "the blame set loses its vertices": Defect(
        "greedy-blocking-set", "vertex", greedy_blaming(lambda b: FaultSet((), b.faults.edges))
    ),
    "the checker allows a load of f + 1": Defect(
        "blocking-checker", "vertex", edit(BLOCK, "load > f:", "load > f + 1:")
    ),
    "the checker lets an end fail": Defect(
        "blocking-checker", "mixed", edit(BLOCK, "or v in vertices ", "")
    ),
    "the checker counts loads among earlier edges only": Defect(
        "blocking-checker", "vertex", edit(BLOCK, "loads(graph.adjacency,", "loads(earlier,")
    ),
    "a cycle is given its earliest block": Defect(
        "cycles-blocked",
        "mixed",
        edit(
            "theory._blocking:block_of_cycle", "if not missing:", "if missing.total() < len(cycle):"
        ),
    ),
    "restriction keeps outside edges": Defect(
        "heredity", "edge", edit(RESTRICT, "if inside.issuperset(edge)", "")
    ),
    "restriction keeps outside vertices": Defect(
        "heredity", "vertex", edit(RESTRICT, "if vertex in inside", "")
    ),
    "restriction reverses the order": Defect(
        "restrictions-compose",
        "mixed",
        edit(RESTRICT, "checked_blocks(blocks)", "checked_blocks(blocks)[::-1]"),
    ),
    "the larger side oriented": Defect(
        "orientation-steps",
        "edge",
        edit(
            ORIENT,
            "part, arcs = part_of[u], []",
            "part, arcs = part_of[u], []; "
            "side = {x for x, its in enumerate(part_of) if its == part} - side",
        ),
    ),
    "arcs point into the side": Defect(
        "outdegree-sharp",
        "edge",
        edit(
            ORIENT, "graph.names[tail], graph.names[head]", "graph.names[head], graph.names[tail]"
        ),
    ),
    "parallel edges oriented once": Defect(
        "multigraph-edge-vertex",
        "edge",
        edit(ORIENT, "* remaining[tail].pop(head)", "* min(1, remaining[tail].pop(head))"),
    ),
    "T(n) forgets the block's own edge": Defect(
        "outdegree-sharp", "edge", edit("theory._bounds:step_bound", "else f + 1", "else f")
    ),
    "the paper's bound loses its constant": Defect(
        "outdegree-paper", "edge", edit("theory._bounds:paper_outdegree_bound", "10 * f", "f")
    ),
    "the explicit cut takes its own edge": Defect(
        "lower-bound-faults",
        "edge",
        edit("theory._lower_bounds:_by_cuts", "cut.remove((min(u, v), max(u, v)))", "pass"),
    ),
    "the lower bound claims f - 1": Defect(
        "lower-bound-z3",
        "edge",
        edit("theory._lower_bounds:_by_cuts", "LowerBound(graph, f,", "LowerBound(graph, f - 1,"),
    ),
    "the blow-up has matchings for bicliques": Defect(
        "lower-bound-size",
        "edge",
        edit("theory._lower_bounds:hypercube_blow_up", "in twins]", "in twins if i == j]"),
    ),
    "the baseline keeps f forests": Defect(
        "baseline-total-faults",
        "edge",
        edit("_build.nagamochi_ibaraki:forest_positions", "<= f + 1", "<= f"),
    ),
    "the baseline scans in input order": Defect(
        "baseline-total-faults",
        "edge",
        edit("_build.nagamochi_ibaraki:forest_positions", "(-edges_to_scanned[v], v)", "(0, v)"),
    ),
    "an expander is thinned for f = 0": Defect(
        "expander-builder",
        "edge",
        edit("_build.expander:_Builder._make_cluster", "max(map(budget, seed))", "0"),
    ),
    "z3 is asked to improve by two": Defect(
        "min-max-cut", "edge", edit("_build.min_max_cut:optimal_side", "best) - 1)", "best) - 2)")
    ),
    "the dual bound is doubled": Defect(
        "lp-relaxation",
        "edge",
        edit("_build.min_max_cut:proven_bound", "weight.total() or", "weight.total() // 2 or"),
    ),
    "the rounding cuts around s": Defect(
        "lp-rounding",
        "edge",
        edit("_build.min_max_cut:rounded_side", "set[int]().union(*layers)", "{s}"),
    ),
    "the LP builder drops an edge at exactly f": Defect(
        "lp-builder", "edge", edit("_build.lp:_separating_side", "detours > 2", "detours >= 2")
    ),
}
