from dataclasses import replace
from itertools import combinations

import pytest

from faultcert._check.cnf import formula_of
from faultcert._check.cnf_version_1 import clauses_of
from faultcert._check.ledger import Ledger
from faultcert._check.limits import TooLarge, check_formula_size
from faultcert._model.graph import Graph, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.policy import Policy
from faultcert._model.rules import FaultRules
from faultcert._model.steps import Exhaustion
from tests.checkers.cases import rejects


def whole(n, edges, f):
    adjacency = adjacency_of(n, edges)
    case = Instance(Graph(list(range(n)), {}, adjacency), adjacency, FaultRules(f, "mixed"))
    return case, Exhaustion(list(range(n)), None, [], [(0, 1)])


def test_a_large_formula_is_refused_before_it_is_built_in_either_version():
    case, step = whole(150, combinations(range(150), 2), 50)
    for build in (lambda: formula_of(case, step), lambda: clauses_of(Ledger(case), step)):
        with rejects("its formula needs 1,139,850 counter cells, over the limit of 370,850"):
            build()


def test_the_limit_grows_with_the_edges_and_with_the_proof():
    case, step = whole(2, [(0, 1)] * 1000, 299)  # 300 copies count, and 300 cells for each
    missing = 2 * 300 * 300 - 2 * 300 * 11 - 125_000
    check_formula_size(case, replace(step, proof=["x", "x" * (missing - 1)]))
    with pytest.raises(TooLarge):
        check_formula_size(case, replace(step, proof=["x" * (missing - 1)]))


def test_only_the_region_counts_and_only_loads_that_can_pass_their_budget():
    case, step = whole(3, [(0, 1), (1, 2)] * 400, 399)
    with rejects("its formula needs 320,000 counter cells, over the limit of 133,800"):
        check_formula_size(case, replace(step, region=[0, 1, 0]))
    with rejects("its formula needs 160,000 counter cells, over the limit of 133,800"):
        lenient = case.with_rules(policy=Policy(budgets={0: 400}))
        check_formula_size(lenient, replace(step, region=[0, 1]))
    check_formula_size(case.with_rules(f=10**30), step)


def test_a_counted_total_has_cells_and_an_allowance_of_its_own():
    case, step = whole(2, [(0, 1)] * 1000, 0)  # each end has itself and 300 copies to count
    with rejects("its formula needs 180,000 counter cells, over the limit of 138,266"):
        check_formula_size(case.with_rules(total=299), replace(step, counts_total=True))
