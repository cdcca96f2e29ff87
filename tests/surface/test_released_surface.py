"""A program written against any release keeps working. Never edit a file in `pinned/`."""

import re

import pytest

import faultcert
from faultcert._cli.commands import COMMANDS
from tests.surface import facts

# Facts that have given way to a later one, though every call that worked still does.
SUPERSEDED = {
    # Without it, a hunt now tries larger graphs too. One that is too slow is no finding.
    "faultcert.testing.assert_builder takes max_vertices = 16",
    "hunt takes --max-vertices with a value, 16 by default",
    # A finding is printed as it is stored. Version 2 has every key of version 1.
    "gate gate.toml --seed 1: .entries[].result.replayed[].findings[].version is 1",
    "hunt --builder surface_builders:nothing -f 0 --seed 1 --cases 5 --fail-fast: "
    ".findings[].version is 1",
    "replay --builder surface_builders:nothing: .replayed[].findings[].version is 1",
}


def needs(fact):
    """The subject and the required arguments, if the fact is about those."""
    found = re.fullmatch(r"(.* needs just.*) \((.*)\)", fact)
    return found and (found[1], set(found[2].split(", ")) - {""})


def lost(part):
    """An argument that has become optional breaks no call."""
    today = {*facts.PARTS[part]()}
    needed = dict(filter(None, map(needs, today)))

    def eased(fact):
        subject, arguments = needs(fact) or (None, None)
        if subject in needed:
            return needed[subject] <= arguments
        return any(other.startswith(f"{fact} = ") for other in today)

    return sorted(fact for fact in facts.pinned(part) - SUPERSEDED - today if not eased(fact))


@pytest.mark.parametrize("part", facts.PARTS)
def test_every_pinned_fact_still_holds(part, monkeypatch):
    monkeypatch.setattr("faultcert._api.alarm._GRACE_SECONDS", 600)
    assert len(facts.pinned(part)) > 100
    assert lost(part) == []


def test_every_command_and_public_name_is_pinned():
    assert {fact.split()[0] for fact in facts.pinned("flags")} == set(COMMANDS)
    assert {fact for fact in facts.library() if fact.endswith(" exists")} <= facts.pinned("library")


def test_a_changed_default_and_a_new_required_argument_are_noticed(monkeypatch):
    def read_graph(path, seed, **options):
        raise NotImplementedError

    monkeypatch.setattr(faultcert, "read_graph", read_graph)
    monkeypatch.setitem(faultcert.forced.__kwdefaults__, "faults", "edge")
    assert lost("library") == [
        "faultcert.forced takes faults = 'mixed'",
        "faultcert.read_graph needs just (path)",
    ]
