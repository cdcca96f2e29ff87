"""Evidence written in version 3 of the format opens for ever. Do not regenerate the samples."""

import json
from pathlib import Path

import pytest

from tests.evidence.exports import accepted_steps

SAMPLES = Path(__file__).parent / "version-3"
PAIR = [SAMPLES / "graph.csv", SAMPLES / "certificate.csv"]
CERTIFIED = {
    "total-edge": (PAIR, "--total 2 --faults edge"),
    "total-vertex": (PAIR, "--total 2 --faults vertex"),
    "total-and-f": (PAIR, "--total 3 -f 1"),
    "robust": (PAIR[:1], "--robust --total 2"),
    "stretch": (PAIR, "--total 1 --stretch 5"),
    "weighted": (PAIR, "--total 3 -f 1 --stretch 3.5 --weight km"),
}
REFUTED = {
    "refuted": (PAIR, "--total 3"),
    "too-long": (PAIR, "--total 2 -f 1 --stretch 1.2 --weight km"),
}
QUESTIONS = CERTIFIED | REFUTED


def sample(name):
    return json.loads((SAMPLES / f"{name}.json").read_text())


@pytest.fixture
def check(cli, tmp_path):
    """Check a document against the question of a sample. Later options replace earlier ones."""

    def run(name, document, *more):
        (tmp_path / "e").write_text(json.dumps(document))
        files, options = QUESTIONS[name]
        return cli("check", *files, tmp_path / "e", *options.split(), *more)

    return run


@pytest.mark.parametrize("name", CERTIFIED)
def test_certified_samples_are_accepted_and_export(check, tmp_path, name):
    assert check(name, sample(name), "--export", tmp_path / "out").code == 0
    proved = [f"step-{n}" for n, it in enumerate(sample(name)["steps"], 1) if it.get("proof")]
    assert accepted_steps(tmp_path / "out") == proved
    assert proved or name not in ("total-and-f", "weighted")


@pytest.mark.parametrize("name", REFUTED)
def test_refuted_samples_are_accepted(check, name):
    assert check(name, sample(name)).code == 1


@pytest.mark.parametrize(("name", "rule"), [("fat-tree", "ties"), ("dragonfly", "spectral")])
def test_samples_that_count_through_known_sets_are_accepted(cli, name, rule):
    assert any(it["rule"] == rule and it["known"] for it in sample(name)["steps"])
    files = SAMPLES / f"{name}.edges", SAMPLES / f"{name}.json"
    assert cli("check", "--robust", *files, "-f", 1).code == 0


def test_no_sample_answers_another_question(check):
    for name in QUESTIONS:
        for other in QUESTIONS.keys() - {name}:
            assert "it is for another" in check(name, sample(other)).err


@pytest.mark.parametrize("name", CERTIFIED)
def test_a_proof_does_not_carry_over_to_a_larger_total(check, name):
    larger = sample(name)["total"] + 1 + (name == "stretch")
    done = check(name, sample(name) | {"total": larger}, "--total", larger)
    assert done.code == 2
    assert "step" in done.err


def test_an_earlier_version_cannot_claim_a_total(check):
    assert "another total" in check("total-edge", sample("total-edge") | {"version": 2}).err


def test_version_2_is_written_where_it_is_enough(cli, tmp_path):
    for limits, version in (("-f 1", 2), ("-f 1 --total 9", 3)):
        cli("verify", *PAIR, *limits.split(), "--evidence", tmp_path / "e")
        assert json.loads((tmp_path / "e").read_text())["version"] == version


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("amount", 0, "a path is empty or carries nothing"),
        ("amount", -3, "a path is empty or carries nothing"),
        ("amount", 2.0, '"amount" is missing or has the wrong type'),
        ("amount", 1, "the paths to 'a1' carry no more than the total"),
        ("amount", 3, "the paths to 'a1' share an edge that can fail"),
        ("path", [], "a path is empty or carries nothing"),
        ("path", ["a1"], "a path to 'a1' does not lead there from the cluster"),
        ("path", ["a0", "a4", "a3", "a2", "a1"], "takes an edge that the certificate lacks"),
    ],
)
def test_an_altered_path_is_named(check, field, value, message):
    document = sample("total-edge")
    document["steps"][0]["joins"][1]["paths"][0][field] = value
    done = check("total-edge", document)
    assert (done.code, done.out) == (2, "")
    assert message in done.err
