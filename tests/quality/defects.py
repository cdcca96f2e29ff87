"""Mistakes that a careful programmer could make, each with the claim that must notice it."""

import __future__

import inspect
import textwrap
from collections.abc import Callable
from pkgutil import resolve_name
from typing import NamedTuple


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


def greedy_given(changed_rules):
    """The greedy works on an altered question."""
    return edit(GREEDY, "new_judge(instance,", f"new_judge(instance.with_rules({changed_rules}),")


GREEDY = "_build.greedy:greedy"
FORESTS = "_build.nagamochi_ibaraki:forest_positions"
FORMULA = "_search.fault_formula:FaultFormula"
GROUP = "theory._group:Group"
CAYLEY = "theory._lower_bounds:cayley_blow_up"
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
        "greedy-certificate", "mixed", greedy_given("f=max(0, instance.rules.f - 1)")
    ),
    "the greedy's f is one too large": Defect(
        "greedy-algorithm", "edge", greedy_given("f=instance.rules.f + 1")
    ),
    "the greedy keeps f + 2 copies": Defect(
        "multigraph-multiplicity", "edge", greedy_given("f=instance.rules.f + 1")
    ),
    "the greedy keeps every edge": Defect(
        "greedy-size", "edge", greedy_given("f=len(instance.subgraph)")
    ),
    "the greedy forgets vertex faults": Defect(
        "greedy-certificate", "vertex", greedy_given("faults='edge'")
    ),
    "the blame set damages its edge": Defect(
        "greedy-blocking-set",
        "edge",
        edit(GREEDY, "outcome.cut", "[*outcome.cut, instance.named(edge)]"),
    ),
    "the blame set loses its vertices": Defect(
        "greedy-blocking-set", "vertex", edit(GREEDY, "outcome.failed", "set()")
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
        edit(FORESTS, "total + 1 - links", "total - links"),
    ),
    "the baseline scans in input order": Defect(
        "baseline-total-faults",
        "edge",
        edit(FORESTS, "(-links[v], v)", "(0, v)"),
    ),
    "the baseline keeps f forests against vertex faults": Defect(
        "baseline-total-faults", "vertex", edit(FORESTS, "total + 1 - links", "total - links")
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
    "the total allows one fault fewer": Defect(
        "total-regular",
        "vertex",
        edit("_model.rules:checked_rules", 'checked_count("total", total)', "max(0, total - 1)"),
    ),
    "the regular graph has degree K + 2": Defect(
        "total-regular",
        "edge",
        edit(
            "_claims.totals:_regular_graph_needs_every_edge",
            "graph, faults = case.graph,",
            "graph, faults = nx.random_regular_graph(case.total + 2, len(case.graph), 0),",
        ),
    ),
    "the total allows one fault more": Defect(
        "degree-implies-total",
        "edge",
        edit("_model.rules:checked_rules", 'checked_count("total", total)', "total + 1"),
    ),
    "a total is taken for a degree": Defect(
        "total-is-weaker",
        "mixed",
        edit(
            "_model.rules:checked_rules",
            "return Fault",
            "if f is None: f, total = total, None\n    return Fault",
        ),
    ),
    "a degree is taken for a total": Defect(
        "total-is-weaker",
        "edge",
        edit(
            "_model.rules:checked_rules",
            "return Fault",
            "total = f if total is None else total\n    return Fault",
        ),
    ),
    "z3's total allows one fault fewer": Defect(
        "z3-certificate",
        "mixed",
        edit(f"{FORMULA}.take_text", "self.limit_faults(total)", "self.limit_faults(total - 1)"),
    ),
    "z3 ignores the policy": Defect(
        "z3-robust",
        "edge",
        edit(
            "_claims.counterexamples:_robust_agrees",
            "timeout=None, **case.options",
            'timeout=None, **case.options | {"policy": None}',
        ),
    ),
    "z3 lets no vertex fail": Defect(
        "z3-robust",
        "vertex",
        edit(f"{FORMULA}.vertex_fails", 'f"x{vertex}" if', '"false" if'),
    ),
    "z3 lets no edge of a detour fail": Defect(
        "z3-stretch",
        "edge",
        edit(f"{FORMULA}.edge_fails", "not rules.can_cut(u, v)", "True"),
    ),
    "the spanner's greedy ignores faults": Defect("spanner-greedy", "vertex", greedy_given("f=0")),
    "the spanner's greedy allows a longer detour": Defect(
        "spanner-greedy",
        "edge",
        edit("theory._spanners:greedy_spanner", "checked_stretch(stretch)", "stretch + 1"),
    ),
    "a spanner's blame set loses its edges": Defect(
        "spanner-short-cycles", "edge", edit(GREEDY, "outcome.cut", "[]")
    ),
    "a spanner's blame set is too heavy": Defect(
        "spanner-short-cycles", "mixed", greedy_given("f=None, total=3")
    ),
    "no stretch is infinite": Defect(
        "spanner-finite-stretch",
        "vertex",
        edit("theory._spanners:stretch_under_faults", "return inf", "return len(graph)"),
    ),
    "cycles of t + 2 edges are taken for short": Defect(
        "spanner-short-cycles",
        "vertex",
        edit("_claims.spanners:_short_cycles_are_blocked", "stretch) + 1", "stretch) + 2"),
    ),
    "there are only K layers": Defect(
        "spanner-layers", "edge", edit("_claims.spanners:_layers", "total + 1", "total")
    ),
    "a layer ignores the weights": Defect(
        "spanner-layers", "edge", edit("theory._spanners:greedy_spanner", "weight=weight,", "")
    ),
    "a stretch takes a degree for a total": Defect(
        "spanner-layers-degree",
        "edge",
        edit(
            "_model.rules:checked_rules",
            "return Fault",
            "total = f if total is None else total\n    return Fault",
        ),
    ),
    "the blow-up has one twin too many": Defect(
        "vertex-bound-faults", "vertex", edit(CAYLEY, "(f + 1) // 2", "f // 2 + 1")
    ),
    "the other twins of the ends survive": Defect(
        "vertex-bound-faults", "vertex", edit(CAYLEY, "cosets - ends", "cosets")
    ),
    "the generators commute": Defect(
        "vertex-bound-z3", "vertex", edit(f"{GROUP}.times", "if self.commuting", "if True")
    ),
    "one pair of generators commutes": Defect(
        "vertex-bound-algebra",
        "vertex",
        edit(f"{GROUP}.times", "monomial >> i << i", "monomial >> max(i, 2) << max(i, 2)"),
    ),
    "the control's generators do not commute": Defect(
        "vertex-bound-control", "vertex", edit(f"{GROUP}.times", "if self.commuting", "if False")
    ),
}
