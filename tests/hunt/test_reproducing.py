"""A bug is never called fixed because it did not show."""

import json
from math import comb
from pathlib import Path

import pytest

from faultcert._hunt.cases import Frequency
from faultcert._hunt.findings.passes import ASSUMED_PASSES, passes_needed

SAMPLE = Path(__file__).with_name("finding-v2.json")


def replayed(cli, builder, *options):
    code, out, _ = cli("replay", "--builder", f"mine:{builder}", "--json", *options)
    return code, json.loads(out)["replayed"][0]["status"]


def test_a_bug_that_comes_at_times_is_replayed_until_it_comes(hunt, cli):
    code, report = hunt("wrong_at_times", "--cases", 500, "--fail-fast")
    [finding] = report["findings"]
    assert (code, finding["failures"], finding["trials"] > 20) == (1, 10, True)
    assert [replayed(cli, "wrong_at_times") for _ in range(3)] == [(1, "still failing")] * 3
    assert replayed(cli, "everything") == (0, "fixed")


def test_a_bug_that_needs_an_earlier_call_is_saved_with_it(hunt, cli):
    code, report = hunt("cache_ignores_f", "--cases", 5000, "--fail-fast", "-f", 0, "-f", 1)
    [finding] = report["findings"]
    assert (code, finding["f"], [call["f"] for call in finding["earlier"]]) == (1, 1, [0])
    assert replayed(cli, "cache_ignores_f") == (1, "still failing")
    Path("gate.toml").write_text('[[builder]]\nbuilder = "mine:cache_ignores_f"\ntime = 0\n')
    assert cli("gate", "gate.toml").code == 1


def test_a_bug_that_never_comes_again_is_undecided(hunt, cli):
    code, report = hunt("wrong_once", "--cases", 5, "--no-feedback")
    assert (code, report["findings"][0]["failures"]) == (3, 0)
    assert replayed(cli, "wrong_once") == (3, "did not reproduce")


def test_a_rarer_bug_needs_more_passes():
    steady, rare = (passes_needed(Frequency(10, trials)) for trials in (10, 300))
    assert 1 < steady < 20 < 1000 < rare
    assert passes_needed(Frequency(0, 300)) is passes_needed(Frequency(1, 300)) is None


@pytest.mark.parametrize("most_trials", [4, 12, 300])
def test_a_bug_of_any_rate_is_called_fixed_at_most_once_in_a_million(most_trials):
    """The exact chance, over all records that counting to 10 failures or `most_trials` can give."""
    records = [(10, t, comb(t - 1, 9)) for t in range(10, most_trials + 1)]
    records += [(k, most_trials, comb(most_trials, k)) for k in range(1, min(10, most_trials + 1))]
    passes = [passes_needed(Frequency(k, t)) for k, t, _ in records]

    def chance_of_fixed(rate, share):
        kept = 1 - (1 - rate) ** most_trials
        return sum(
            ways * rate**k * (1 - rate) ** (t - k + share * n) / kept
            for (k, t, ways), n in zip(records, passes, strict=True)
            if n is not None
        )

    rates = [0.9**power for power in range(1, 100)]
    assert max(chance_of_fixed(rate, 1) for rate in rates) <= 1e-6
    assert max(chance_of_fixed(rate, 1 / 4) for rate in rates) > 1e-6


@pytest.mark.parametrize("record", [{"version": 1}, {"failures": 1, "trials": 1}])
def test_an_old_finding_without_a_usable_record_is_taken_to_come_once_in_20(cli, record):
    Path("old.json").write_text(
        json.dumps(json.loads(SAMPLE.read_text()) | {"earlier": []} | record)
    )
    Path("rare.py").write_text(
        "import pathlib\n"
        "def build(graph, f):\n"
        "    with pathlib.Path('calls').open('ab') as file:\n"
        "        file.write(b'.')\n"
        f"        return [] if file.tell() == {ASSUMED_PASSES} else graph\n"
    )
    assert (19 / 20) ** ASSUMED_PASSES < 1e-6
    assert [cli("replay", "--builder=rare:build", "--corpus=old.json").code for _ in "12"] == [1, 0]


def test_a_stored_finding_of_version_2_replays(cli):
    assert replayed(cli, "cache_ignores_f", "--corpus", SAMPLE) == (1, "still failing")
    assert replayed(cli, "everything", "--corpus", SAMPLE) == (0, "fixed")
