import json
import shutil
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test works in its own folder, where the sample builders are the module `mine`."""
    shutil.copy(Path(__file__).with_name("sample_builders.py"), tmp_path / "mine.py")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("faultcert._hunt.findings.tracker.SHRINK_SECONDS", 600)  # on any machine
    return tmp_path


@pytest.fixture
def hunt(cli):
    """The exit code and the JSON report of a short hunt. No call of a builder counts as slow."""

    def run(builder, *options):
        subject = ("--command", builder) if "{" in builder else ("--builder", f"mine:{builder}")
        defaults = ("--seed", 1, "--cases", 30, "--builder-timeout", 120, "--verify-timeout", 120)
        code, out, err = cli("hunt", *subject, *defaults, *options, "--json")
        assert out, err
        return code, json.loads(out)

    return run
