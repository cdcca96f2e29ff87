"""The search, the builders and the evidence, against all distances under every fault set."""

import math
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings

import faultcert
from faultcert import theory
from faultcert._check.definition import Rejected, check_counterexample
from faultcert._model.faults import FAULT_MODELS
from properties.stretch.cases import case_of, fewest_faults, seeds, worst_ratios

pytestmark = pytest.mark.parametrize("faults", FAULT_MODELS)
# Each example tries every fault set several times over.
third = settings(max_examples=settings().max_examples // 3)


def size(found):
    return len(found.failed_vertices) + len(found.failed_edges)


def assert_no_fault_is_needless(case, found):
    instance = case.instance()
    for field in ("failed_vertices", "failed_edges"):
        for i in range(len(items := getattr(found, field))):
            with pytest.raises(Rejected):
                check_counterexample(
                    instance, replace(found, **{field: items[:i] + items[i + 1 :]})
                )


def test_every_method_agrees_and_its_evidence_checks(faults, tmp_path):
    seen, path = Counter(), tmp_path / "evidence.json"

    @third
    @given(seeds)
    def agrees(seed):
        graph, spanner, options = case = case_of(seed, faults)
        fewest = fewest_faults(case)
        for method in ("auto", "z3", "enumerate"):
            evidence = None if method == "enumerate" else path
            verdict = faultcert.verify(graph, spanner, **options, method=method, evidence=evidence)
            assert verdict.status == ("certified" if fewest is None else "refuted")
            if evidence:
                assert faultcert.check(graph, spanner, path, **options).status == verdict.status
            if found := verdict.counterexample:
                assert found.ratio > options["stretch"]
                assert_no_fault_is_needless(case, found)
            seen.update([verdict.status, *verdict.settled])
        if fewest is not None:
            verdict = faultcert.verify(graph, spanner, **options, smallest=True)
            assert (size(verdict.counterexample), verdict.smallest) == (fewest, True)

    agrees()
    assert all(seen[what] for what in ("certified", "refuted", "counting", "z3", "distances"))


def test_on_larger_graphs_each_verdict_is_proved_and_z3_agrees(faults, tmp_path):
    """Enumeration is out of reach, but the trusted code passes either verdict."""
    seen = Counter()

    @third
    @given(seeds)
    def agrees(seed):
        graph, spanner, options = case_of(seed, faults, (9, 13), 70)
        verdict = faultcert.verify(graph, spanner, **options, evidence=tmp_path / "e.json")
        assert verdict.status == faultcert.verify(graph, spanner, **options, method="z3").status
        assert verdict.status != "undecided"
        seen.update([verdict.status, *verdict.settled])

    agrees()
    assert all(seen[what] for what in ("certified", "refuted", "counting", "paths"))


def test_the_least_stretch_is_the_worst_ratio(faults):
    @third
    @given(seeds)
    def agrees(seed):
        graph, spanner, options = case = case_of(seed, faults, (4, 5)).with_options(policy=None)
        asked = {key: options[key] for key in ("f", "total", "faults", "weight")}
        worst = max([1, *worst_ratios(case).values()])
        assert theory.stretch_under_faults(graph, spanner, **asked) == worst

    agrees()


def test_the_greedy_keeps_just_the_edges_that_are_needed_in_turn(faults, tmp_path):
    @third
    @given(seeds)
    def agrees(seed):
        graph, start, options = case = case_of(seed, faults, (4, 5), 10)
        path = tmp_path / "evidence.json"
        built = faultcert.build(graph, **options, order="input", evidence=path)
        repaired = faultcert.repair(graph, start, **options, evidence=tmp_path / "repaired.json")
        assert faultcert.check(graph, built.certificate, path, **options)
        assert faultcert.check(graph, repaired.certificate, tmp_path / "repaired.json", **options)
        assert set(start.edges) <= set(repaired.certificate.edges) or options["weight"]
        for result in (built, repaired):
            assert result.undecided == 0
            assert fewest_faults(case._replace(spanner=result.certificate)) is None
        earlier = nx.create_empty_copy(graph)
        for block in built.blocking_set:
            (u, v), kept = block.edge, built.certificate
            length = sorted(it["w"] for it in kept[u][v].values())[earlier.number_of_edges(u, v)]
            left = earlier.copy()
            for x, y in block.faults.edges:  # the copies were added shortest first
                left.remove_edge(x, y, min(left[x][y]))
            left.remove_nodes_from(block.faults.vertices)
            detour = nx.shortest_path_length(left, u, weight="tenths").get(v, math.inf)
            assert detour > options["stretch"] * round(10 * length)
            earlier.add_edge(u, v, tenths=round(10 * length))

    agrees()


def test_an_edge_is_forced_just_if_the_graph_cannot_do_without_it(faults):
    @third
    @given(seeds)
    def agrees(seed):
        graph, _, options = case = case_of(seed, faults, (4, 5), 8)
        found = faultcert.forced(graph, **options)
        forced = Counter(map(frozenset, found.edges))
        assert not found.undecided
        for u, v in set(graph.edges()):
            keys = sorted(graph[u][v], key=lambda key: graph[u][v][key]["w"])
            for kept in {forced[frozenset((u, v))], max(forced[frozenset((u, v))] - 1, 0)}:
                spanner = graph.copy()
                spanner.remove_edges_from((u, v, key) for key in keys[kept:])
                enough = kept == len(keys) or fewest_faults(case._replace(spanner=spanner)) is None
                assert enough == (kept == forced[frozenset((u, v))])

    agrees()


def test_the_tolerance_is_the_last_f_that_holds(faults):
    @third
    @given(seeds)
    def agrees(seed):
        graph, spanner, options = case = case_of(seed, faults, (4, 5), 8)
        asked = {key: value for key, value in options.items() if key != "f"}
        found = faultcert.tolerance(graph, spanner, **asked)
        assert found.exact
        if found.at_least >= 0:
            assert fewest_faults(case.with_options(f=min(found.at_least, 9))) is None
        if found.at_most < math.inf:
            assert fewest_faults(case.with_options(f=found.at_most + 1)) is not None

    agrees()
