"""The benchmark's peers answer the same question as faultcert."""

import pytest

from ci.benchmark import fabrics, families, peers
from faultcert._model.faults import FAULT_MODELS
from fuzz.differential.trials import small_trial


@pytest.fixture(scope="module")
def trials():
    drawn = (small_trial(0, number) for number in range(200))
    return [t for t in drawn if t.kept and not t.problem.multigraph and not t.problem.policy]


@pytest.mark.parametrize("faults", FAULT_MODELS)
@pytest.mark.parametrize("peer", peers.PEERS)
def test_a_peer_agrees_with_enumeration(peer, faults, trials, tmp_path):
    if peer == "CP-SAT":
        pytest.importorskip("ortools", reason="it comes with the benchmark extra")
    paths, verdicts = (tmp_path / "g", tmp_path / "h"), set()
    for trial in [trial for trial in trials if trial.problem.faults == faults][:12]:
        families.write_shuffled((trial.problem.edges, trial.kept), paths)
        verdicts.add(verdict := peers.verdict(peer, *paths, trial.problem.f, faults))
        assert verdict == ("certified" if trial.certified else "refuted")
    assert len(verdicts) == 2


@pytest.mark.parametrize("faults", FAULT_MODELS)
@pytest.mark.parametrize("peer", ["Kissat", "plain z3"])
def test_a_peer_finds_the_largest_f_of_a_fat_tree(peer, faults, tmp_path):
    families.write_shuffled((fabrics.fat_tree(6), []), (tmp_path / "g", tmp_path / "h"))
    largest = 2 if faults == "vertex" else 1
    verdicts = [
        peers.verdict(peer, tmp_path / "g", None, f, faults) for f in (largest, largest + 1)
    ]
    assert verdicts == ["certified", "refuted"]
