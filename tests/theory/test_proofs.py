"""`audit --prove`: the proofs at a small size, and the ties between each formula and real code."""

import json
from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random

import pytest
import z3
from hypothesis import settings

from faultcert._claims.proofs.prove import STATEMENTS, confirmed, find_example, prove
from faultcert._claims.proofs.unknowns import Example, Unknowns, count
from faultcert._model.errors import InternalError
from faultcert._model.faults import FAULT_MODELS
from faultcert._search.runtime.deadline import Deadline
from tests.quality.defects import ORIENT, RESTRICT, edit

DOCS = Path(__file__).resolve().parents[2] / "docs" / "claims.md"
LEDGER = "_check.ledger:Ledger"
ROUTES = "_check.stretch:outnumbers_faults"


def test_every_statement_is_proved_and_every_twin_refuted_on_four_vertices(cli):
    code, out, _ = cli("audit", "--prove", 4, "--timeout", "inf", "--json")
    report = json.loads(out)
    assert (code, report["vertices"], report["f"], report["all_proved"]) == (0, 4, 1, True)
    rows = report["statements"]
    assert [(row["name"], row["faults"]) for row in rows] == list(product(STATEMENTS, FAULT_MODELS))
    for row in rows:
        assert (row["status"], row["witness"]) == ("proved", None)
        facts = row["false_twin"]["witness"]["facts"]
        assert facts.get("the faults are legal", True)
        assert not facts.get("the checker accepts")


def test_the_output_states_the_size_and_the_degree(cli):
    code, out, _ = cli("audit", "--prove", 5, "-f", 2, "--claim", "rule-links", "--timeout", "inf")
    assert code == 0
    assert "3 of 3 proved for all graphs of 5 vertices at f = 2" in out


def test_lack_of_time_is_unknown_and_exits_3(cli):
    code, out, _ = cli("audit", "--prove", 4, "--claim", "heredity", "--timeout", 0)
    assert (code, out.count("unknown")) == (3, 6)
    assert "0 of 3 proved" in out


def test_a_proof_that_z3_gives_up_is_unknown(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda _: z3.unknown)
    truth, twin = prove(STATEMENTS["rule-links"], 4, 1, "edge", None)
    assert truth.status == twin.status == "unknown"


@pytest.fixture
def with_encoding(monkeypatch):
    """Audit the rule for links, with its two terms chosen from the true one and the false one."""

    def change(truth, false_twin):
        statement = STATEMENTS["rule-links"]

        def encode(unknowns):
            encoding = statement.encode(unknowns)
            terms = {True: encoding.truth, False: encoding.false_twin}
            return replace(encoding, truth=terms[truth], false_twin=terms[false_twin])

        monkeypatch.setitem(STATEMENTS, "rule-links", replace(statement, encode=encode))
        return "audit", "--prove", 4, "--claim", "rule-links", "--timeout", "inf"

    return change


def test_a_false_statement_exits_1_with_its_witness(cli, with_encoding):
    code, out, _ = cli(*with_encoding(truth=False, false_twin=False))
    assert (code, out.count("REFUTED")) == (1, 3)
    witness = json.loads(next(line for line in out.splitlines() if line.startswith("  {")))
    assert 1 in witness["cluster"]
    assert (0 in witness["side"]) != (1 in witness["side"])


def test_a_twin_that_is_not_refuted_does_not_pass(cli, with_encoding):
    code, out, _ = cli(*with_encoding(truth=True, false_twin=True))
    assert (code, out.count("holds at this size")) == (3, 3)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--prove", 2), "3 or more"),
        (("--prove", 1000), "at most 20 vertices"),
        (("--prove", 4, "-f", 0), "1 or more"),
        (("--prove", 4, "-f", 50), "f up to 3"),
        (("--prove", 4, "--claim", "greedy-size"), "the statements are heredity"),
        (("--prove", 4, "--timeout", -1), "seconds"),
        (("-f", 2), "for --prove"),
    ],
)
def test_bad_options_exit_2(cli, options, cause):
    code, out, err = cli("audit", *options)
    assert (code, out) == (2, "")
    assert cause in err


def test_sorting_the_vertices_loses_no_sizes():
    x = Unknowns(5, 1, "mixed")
    first, second = x.subset("first"), x.subset("second")
    x.sort_by(first, second)
    both = [z3.And(pair) for pair in zip(first, second, strict=True)]
    for only_first, only_second, shared in product(range(4), repeat=3):
        sizes = (only_first + shared, only_second + shared, shared)
        asked = [count(s[2:]) == k for s, k in zip((first, second, both), sizes, strict=True)]
        exists = find_example(x, asked, Deadline(None)) is not None
        assert exists == (only_first + only_second + shared <= 3)


def compare_examples(name, faults, rounds, n=4, f=1):
    """Hold the formula against the real code where each fact is true, and where the twin fails.

    Random conditions lead z3 away from its first example. Returns the values that were seen.
    """
    x, random, seen = Unknowns(n, f, faults), Random(name), set()
    encoding = STATEMENTS[name].encode(x)
    aims = [z3.Not(encoding.false_twin), z3.And([fact.term for fact in encoding.facts.values()])]
    solver = z3.SimpleSolver()
    solver.add(*x.domain)
    for aim in aims * rounds:
        wishes = [x.subgraph[pair] == random.choice((0, 1, 1, 2)) for pair in x.pairs]
        wishes += [x.failed[v] == (random.random() < 0.3) for v in x.vertices]
        wishes += [x.protected[v] == (random.random() < 0.3) for v in x.vertices]
        wishes += [x.protected_pair[pair] == (random.random() < 0.2) for pair in x.pairs]
        wishes += [most == random.choice((0, 1, f)) for most in x.budget]
        wishes.append(x.has_total == (random.random() < 0.5))
        solver.push()
        solver.add(aim)
        while solver.check(*wishes) == z3.unsat:
            refused = random.choice(sorted(solver.unsat_core(), key=str))
            wishes = [wish for wish in wishes if not wish.eq(refused)]
        seen |= confirmed(encoding, Example(x, solver.model())).items()
        solver.pop()
    return seen


@pytest.mark.parametrize("faults", FAULT_MODELS)
@pytest.mark.parametrize("name", STATEMENTS)
def test_the_formula_is_the_real_code_on_varied_examples(name, faults):
    size = {"rounds": 3} if settings().derandomize else {"rounds": 30, "n": 5, "f": 2}
    seen = compare_examples(name, faults, **size)
    assert {fact for fact, value in seen if value} == {fact for fact, _ in seen}


CHANGES = {
    "heredity": ("vertex", edit(RESTRICT, "if vertex in inside", "if False")),
    "orientation-steps": (
        "edge",
        edit(
            ORIENT,
            "* remaining[tail].pop(head)",
            "* 2 * remaining[tail].pop(head)",
        ),
    ),
    "rule-links": (
        "edge",
        edit(f"{LEDGER}.linked", "len(inside) > budget", "len(inside) >= budget"),
    ),
    "rule-ties": ("mixed", edit(f"{LEDGER}.tied", "or room < sum(", "or room <= sum(")),
    "rule-merge": (
        "mixed",
        edit(
            f"{LEDGER}.apply",
            "all(map(self.instance.rules.can_fail, shared := small & large))",
            "not (shared := small & large)",
        ),
    ),
    "rule-flows": ("vertex", edit("_check.flows:_check_paths", "<= rules.total", "< rules.total")),
    "rule-ties-through-clusters": (
        "edge",
        edit(f"{LEDGER}._check_ties", "<= budget + other", "< budget + other"),
    ),
    "rule-capacity": ("mixed", edit("_check.counting:_capacity", "return most", "return most - 1")),
    "rule-routes": ("edge", edit(ROUTES, "len(routes) > sum(", "len(routes) >= sum(")),
}


@pytest.mark.parametrize("name", STATEMENTS)
def test_a_change_to_the_real_code_is_noticed(name, monkeypatch):
    faults, plant = CHANGES[name]
    plant(monkeypatch)
    with pytest.raises(InternalError, match="the formula is not the real code"):
        compare_examples(name, faults, rounds=50)


def test_the_docs_list_every_statement():
    page = DOCS.read_text()
    assert [name for name in STATEMENTS if f"\n| `{name}` |" not in page] == []
