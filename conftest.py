"""Hypothesis profiles, and the fixtures that every test folder shares."""

import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from faultcert._cli.main import main
from faultcert.strategies._seeded import without_local_constants

_untimed = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=60, derandomize=True, **_untimed)
settings.register_profile("deep", max_examples=2000, derandomize=False, print_blob=True, **_untimed)
settings.load_profile(os.environ.get("FAULTCERT_PROFILE", "quick"))


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture(scope="session", autouse=True)
def examples_that_do_not_depend_on_what_ran_before():
    with without_local_constants():
        yield


@pytest.fixture
def cli(capsys):
    """Run a command line in this process."""

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return Outcome(code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def real_graphs():
    """The folder of public graph files, which belong to their publishers and are kept outside."""
    beside = Path(__file__).resolve().parent.parent / "shared" / "graphs"
    folder = Path(os.environ.get("FAULTCERT_GRAPHS", beside))
    if not folder.is_dir():
        pytest.skip("no folder of real graphs: set FAULTCERT_GRAPHS")
    return folder
