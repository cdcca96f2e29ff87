"""The benchmark's right builders are right, and its mutants are what its reasons speak of."""

import shutil
from dataclasses import replace

import pytest

from faultcert._hunt.campaign import Campaign
from faultcert._hunt.pool import open_pool
from faultcert._hunt.running.judge import Subject
from fuzz.mutants.catalogue import HALVES, mutants, originals, still_right


def status_of(mutant, folder):
    if not (mutant.is_python or shutil.which("cc")):
        pytest.skip("there is no C compiler")
    subject = Subject(builder=mutant.builder(folder), builder_timeout=20, verify_timeout=600)
    plan = replace(mutant.plan(0), max_vertices=9, reach=9, seconds=None, cases=100, fail_fast=True)
    with open_pool() as pool:
        return Campaign(subject, plan, None).run(pool).status


@pytest.mark.parametrize("builder", originals(), ids=lambda builder: builder.name)
def test_a_right_builder_passes(builder, tmp_path):
    assert status_of(builder, tmp_path) == "passed"


def test_a_mutant_fails(tmp_path):
    [mutant] = [each for each in mutants() if each.name == "clusters-46"]
    assert status_of(mutant, tmp_path) == "failed"


def test_there_are_two_equal_halves_of_distinct_mutants():
    every = mutants()
    assert [sum(each.group == half for each in every) for half in HALVES] == [80, 80]
    assert len({each.text for each in every}) == 370
    assert set(still_right()) < {each.name for each in every}
