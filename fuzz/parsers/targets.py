"""What is fuzzed. A target takes bytes, and raises nothing but `InputError` unless it has a bug."""

import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from unittest.mock import patch

from faultcert._api.evidence import check_file
from faultcert._formats import limits
from faultcert._formats.options import OUTPUT_FORMATS
from faultcert._formats.reading import (
    GraphFile,
    ReadOptions,
    graph_from,
    pair_from,
    read_pair,
)
from faultcert._formats.source import decode, decompressed
from faultcert._formats.stored.blocking import read_blocking_set
from faultcert._formats.writers.subgraph import Subgraph
from faultcert._formats.writing import subgraph_text, unwritable_name
from faultcert._gate.manifest import parse_manifest
from faultcert._hunt.findings.corpus import read_finding
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel
from faultcert._model.graph import adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from fuzz.parsers.seeds import GRAPHS

TESTS = Path(__file__).resolve().parents[2] / "tests"
EVIDENCE = TESTS / "evidence" / "version-1"
_OPTIONS = (
    ReadOptions(),
    ReadOptions(columns=("2", "3"), parallel="keep"),
    ReadOptions(columns=("source", "id"), vertex_key="id"),
    ReadOptions(header=True, vertex_key="label", parallel="merge"),
    ReadOptions(delimiter="#", header=False, index=1),
    ReadOptions(skip=1, ports="strip", port_columns=("3", "4")),
    ReadOptions(where=("status!=down", "target!=b"), edge_ends="position"),
    ReadOptions(where=("source!=a",), strict=True),
)


@dataclass(frozen=True)
class Target:
    parse: Callable[[bytes], object]
    seed: bytes

    def accepts(self, data: bytes) -> bool:
        try:
            # A few bytes may declare millions of vertices, which is legal and only slow.
            with patch.object(limits, "MAX_DECLARED_VERTICES", 300):
                self.parse(data)
        except InputError as error:
            message = str(error)
        else:
            return True
        assert 0 < len(message) < 20_000, "the message is empty or unbounded"
        return False


def _graph(name: str, data: bytes) -> None:
    data = decompressed(name, data)
    for options in _OPTIONS[1:]:
        with suppress(InputError):
            _check_model(graph_from(decode(name, data), options))
    own = ReadOptions(format="matrix" if name == "matrix.csv" else None)
    with suppress(InputError):
        pair_from(graph_from(decode(name, GRAPHS[name].encode()), own), decode("h", data), own)
    file = graph_from(decode(name, data), own)
    _check_model(file)
    try:
        check_round_trip(file, OUTPUT_FORMATS[len(data) % len(OUTPUT_FORMATS)])
    except InputError as error:
        raise AssertionError(f"what was written does not read back: {error}") from error


def _check_model(file: GraphFile) -> None:
    graph, details = file.graph, file.records.details()
    assert graph.index == {name: vertex for vertex, name in enumerate(graph.names)}
    assert len(graph.index) == len(graph.names)
    assert all(u != v for u, v in graph.edges)
    assert graph.adjacency == adjacency_of(len(graph.names), graph.edges)
    assert len(details.edges) in (0, len(file.records.tails))
    assert len(details.vertex_lines) in (0, len(graph.names))


def check_round_trip(file: GraphFile, format: str) -> None:
    if unwritable_name(file, format) is not None:
        return
    graph, name = file.graph, f"h.{format}"
    text = subgraph_text(Subgraph(file, range(len(graph.edges))), format, name)
    data = text.encode("utf-8", "backslashreplace")
    assert pair_from(file, decode(name, data)).kept == graph.adjacency
    again = graph_from(decode(name, data)).graph
    assert set(again.names) == set(graph.names)
    first, second = (
        Counter(frozenset((each.names[u], each.names[v])) for u, v in each.edges)
        for each in (graph, again)
    )
    assert first == second


@contextmanager
def _as_file(data: bytes) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "input.json")).write_bytes(data)
        yield path


def _stored(read: Callable[[Path], object], data: bytes) -> None:
    with _as_file(data) as path:
        read(path)


@cache
def _instance(f: int, faults: FaultModel) -> Instance:
    pair = read_pair(EVIDENCE / "graph.edges", EVIDENCE / "certificate.edges")
    return Instance(pair.source.graph, pair.kept, FaultRules(f, faults))


def _evidence(f: int, faults: FaultModel, truth: str, path: Path) -> None:
    assert check_file(_instance(f, faults), path).status == truth, "evidence proved a falsehood"


def _stored_target(read: Callable[[Path], object], sample: Path) -> Target:
    return Target(partial(_stored, read), sample.read_bytes())


TARGETS = {
    **{name: Target(partial(_graph, name), text.encode()) for name, text in GRAPHS.items()},
    "evidence": _stored_target(partial(_evidence, 1, "edge", "certified"), EVIDENCE / "edge.json"),
    "refutation": _stored_target(
        partial(_evidence, 2, "mixed", "refuted"), EVIDENCE / "refuted.json"
    ),
    "blocking-set": _stored_target(read_blocking_set, TESTS / "theory" / "blocking-set-v1.json"),
    "corpus": _stored_target(read_finding, TESTS / "hunt" / "finding-v1.json"),
    "manifest": Target(
        partial(parse_manifest, path=TESTS / "gate" / "manifest-v1.toml"),
        (TESTS / "gate" / "manifest-v1.toml").read_bytes(),
    ),
}
