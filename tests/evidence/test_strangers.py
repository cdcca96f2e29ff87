"""Whatever a file holds, `check` ends soon and says why."""

import json
from pathlib import Path

import networkx as nx
import pytest

import faultcert
from faultcert._api.convert import instance_of
from faultcert._check import cnf, cnf_version_1
from faultcert._formats.stored import documents
from faultcert._formats.stored.evidence import FORMAT, subject_of, vertex_texts
from faultcert._model.errors import InputError

HERE = Path(__file__).parent


def pair(version):
    return [HERE / f"version-{version}/{name}.edges" for name in ("graph", "certificate")]


def sample(version):
    return json.loads((HERE / f"version-{version}/mixed.json").read_text())


@pytest.fixture
def check(cli, tmp_path):
    def run(document, *more):
        (tmp_path / "e").write_text(json.dumps(document))
        version = document["version"]
        return cli("check", *pair(version), tmp_path / "e", "-f", document["f"], *more)

    return run


@pytest.mark.parametrize("version", [1, 2])
def test_a_short_file_cannot_ask_for_a_huge_formula(tmp_path, monkeypatch, version):
    monkeypatch.delattr(cnf, "at_most")
    monkeypatch.delattr(cnf_version_1, "_Formula")
    graph = nx.complete_graph(150)
    certificate = nx.restricted_view(graph, [], [(0, 1)])
    instance = instance_of(graph, certificate, 50, "mixed")
    texts = vertex_texts(instance)
    step = {"rule": "clauses", "region": texts, "anchor": None, "pairs": [["0", "1"]]}
    step |= {field: [] for field in ("joiners", "proof", "known", "anchored")}
    head = {"format": FORMAT, "version": version, **subject_of(instance, texts)}
    (tmp_path / "e").write_text(json.dumps({**head, "verdict": "certified", "steps": [step]}))
    with pytest.raises(InputError, match="step 1 fails: its formula needs 1,139,850 counter cells"):
        faultcert.check(graph, certificate, tmp_path / "e", 50)


@pytest.mark.parametrize("version", [1, 2])
def test_literals_whose_hashes_collide_are_refused(check, version):
    document, literals = sample(version), " ".join(str(k * (2**61 - 1)) for k in range(1, 999))
    step = next(step for step in document["steps"] if "proof" in step)
    number = step["proof"][0].split()[0]
    step["proof"][0] = f"{literals} 0" if version == 1 else f"{number} {literals} 0 1 0"
    done = check(document)
    assert done.code == 2
    assert "proof line 1 has a variable that the formula lacks" in done.err


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "e").open("wb") as stream:
        stream.truncate(2 << 30)
    with pytest.raises(InputError, match="larger than the limit of 1 GiB"):
        documents.read_document(tmp_path / "e", FORMAT, 2, lambda: pytest.fail("it was read"))


def test_a_stream_without_an_end_is_refused(cli, monkeypatch):
    monkeypatch.setattr(documents, "MAX_DOCUMENT_BYTES", 1 << 21)
    assert "larger than the limit" in cli("check", *pair(2), "/dev/zero", "-f", 2).err


def test_time_running_out_is_no_verdict_and_no_export(check, tmp_path):
    done = check(sample(2), "--timeout", 0, "--export", tmp_path / "out")
    assert (done.code, (tmp_path / "out").exists()) == (3, False)


def test_an_export_holds_only_what_was_checked(check, tmp_path):
    document = sample(1)
    for step in document["steps"]:
        step.get("proof", []).append("c never checked")
    assert check(document, "--export", tmp_path / "out").code == 0
    proofs = [path.read_text() for path in (tmp_path / "out").glob("*.drat")]
    assert len(proofs) == 2
    assert not any("never" in proof for proof in proofs)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_cut_anywhere_says_so_and_where(encoding):
    text = json.dumps({**sample(2), "steps": [{"a": [None, -1.5e3, True, "Zürich"]}]}, indent=1)
    data = text.replace("-1500.0", "-1.5e3").replace("certified", "é").encode(encoding)
    sentence = r"e, (line \d+, column \d+|byte \d+): not valid JSON: the file .* may be cut short$"
    for length in range(4, len(data)):
        with pytest.raises(InputError, match=sentence):
            documents.parse_document(data[:length], "e", FORMAT, 2)
