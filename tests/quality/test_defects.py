"""The quick profile catches every planted defect."""

import pytest
from hypothesis import settings

from faultcert._claims.catalogue import CLAIMS
from faultcert._claims.examine import examine
from tests.quality.defects import DEFECTS, edit

QUICK = {"seed": 0, "examples": settings.get_profile("quick").max_examples}


@pytest.mark.parametrize("name", DEFECTS)
def test_the_defect_is_caught(name, monkeypatch):
    """properties/paper/ shows that the same cases pass without the defect."""
    defect = DEFECTS[name]
    defect.plant(monkeypatch)
    assert examine(CLAIMS[defect.claim], defect.faults, shrink=False, **QUICK).status == "refuted"


def test_a_defect_that_no_longer_applies_says_so(monkeypatch):
    with pytest.raises(AssertionError, match="no longer has"):
        edit("_model.damage:loads", "absent text", "")(monkeypatch)


def test_recompiling_alone_breaks_nothing(monkeypatch):
    edit("_model.damage:loads", "return load", "return load")(monkeypatch)
    assert examine(CLAIMS["blocking-checker"], "mixed", seed=0, examples=10).status == "holds"


def test_a_witness_is_shrunk(monkeypatch):
    DEFECTS["the greedy's f is one too small"].plant(monkeypatch)
    witness = examine(CLAIMS["greedy-certificate"], "edge", **QUICK).witness
    assert len(witness["case"]["graph"]["edges"]) <= 3
