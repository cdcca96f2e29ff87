"""The seed decides the campaign, and nothing else does."""

import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace


def taken_log():
    log = Path("cases.log")
    cases = log.read_text().splitlines()
    log.unlink()
    return cases


def test_one_seed_gives_one_campaign_with_or_without_ci(hunt):
    hunt("logs_its_cases", "--seed", 5)
    expected = taken_log()
    assert len(expected) == 30
    command = [sys.executable, "-m", "faultcert", "hunt", "--builder", "mine:logs_its_cases"]
    environment = {**os.environ, "CI": "true", "PYTHONHASHSEED": "7"}
    subprocess.run([*command, "--cases", "30", "--seed", "5"], env=environment, check=True)
    assert taken_log() == expected
    subprocess.run([*command, "--cases", "30", "--seed", "6"], env=environment, check=True)
    assert len(set(taken_log()) & set(expected)) < 10
    assert sorted(path.name for path in Path().iterdir()) == ["mine.py"]


def test_a_hunt_without_a_seed_takes_one_from_the_system(cli, monkeypatch):
    monkeypatch.setattr("faultcert._hunt.plan.os", SimpleNamespace(urandom=lambda n: b"\1" * n))
    run = cli("hunt", "--builder", "mine:everything", "--cases", 1)
    assert run.out.splitlines()[0] == f"seed: {0x01010101}"


def test_the_number_of_jobs_does_not_change_the_cases(hunt, monkeypatch):
    monkeypatch.setattr("faultcert._hunt.campaign.ROUND_CASES", 10)
    logs = []
    for jobs in (1, 2):
        assert hunt("logs_its_cases", "--jobs", jobs, "--cases", 35)[1]["cases"] == 35
        logs.append(sorted(taken_log()))
    assert logs[0] == logs[1]


def test_the_options_bound_the_cases(hunt):
    hunt("logs_its_cases", "-f", 2, "-f", 7, "--max-vertices", 4, "--multigraph", "--cases", 60)
    f, vertices, multigraph = zip(*(line.split()[:3] for line in taken_log()), strict=True)
    assert (set(f), max(map(int, vertices)), set(multigraph)) == ({"2", "7"}, 4, {"True"})


def test_each_case_has_its_own_coin_flips_and_a_finding_keeps_them(hunt, cli):
    code, report = hunt("wrong_when_the_coin_is_low", "--fail-fast")
    [found] = report["findings"]
    assert (code, found["version"], found["seed"] > 0, found["edges"]) == (1, 3, True, [[0, 1]])
    replayed = cli("replay", "--builder", "mine:wrong_when_the_coin_is_low")
    assert (replayed.code, f"builder's seed:  {found['seed']}" in replayed.out) == (1, True)


def test_a_finding_that_needs_no_seed_has_none(hunt):
    [found] = hunt("forest", "--fail-fast")[1]["findings"]
    assert (found["version"], "seed" in found) == (2, False)


def test_a_command_finds_the_seed_in_its_environment(hunt):
    hunt("sh -c 'cp $0 $1; echo $FAULTCERT_SEED >> cases.log' {graph} {out}", "--cases", 5)
    assert len(set(map(int, taken_log()))) == 5
