"""Whatever an earlier release wrote is read again, as a graph and as a certificate.

`written-by-releases.jsonl` holds files that the first two releases wrote for random graphs with
awkward names. Add to it, and never write it anew. The property covers more than those releases
wrote: it leaves out the comment and the quotes with which they marked a list as plain.
"""

import json
import re
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from faultcert import InputError
from faultcert._formats.parsers import table
from faultcert._formats.reading import graph_from, pair_from
from faultcert._formats.source import decode

SAMPLES = Path(__file__).with_name("written-by-releases.jsonl")
NAMES = [
    list(map(str, range(8))),
    list(map(str, range(1, 6))),
    ["a", "b", "c", "total", "links", "nodes", "end", "eof", "x=1", "n:", "2", "3", "0", "-1"],
    ["r1", "r2", "r3", "1", "2", "3", "1.5", "2.5", "[a", "b]"],
]


def edges_of(names, adjacency):
    return Counter(
        {
            frozenset((names[u], names[v])): copies
            for u, row in enumerate(adjacency)
            for v, copies in row.items()
        }
    )


def check(file, text, vertices, edges):
    wanted = Counter(map(frozenset, edges))
    graph = graph_from(decode(file, text.encode())).graph
    assert (edges_of(graph.names, graph.adjacency), set(graph.names)) == (wanted, set(vertices))
    whole = {"directed": False, "nodes": vertices, "edges": edges}
    source = graph_from(decode("g.json", json.dumps(whole).encode()))
    kept = pair_from(source, decode(file, text.encode())).kept
    assert edges_of(source.graph.names, kept) == wanted


def test_the_stored_samples_are_read():
    samples = [json.loads(line) for line in SAMPLES.read_text("utf-8").splitlines()]
    assert {sample.pop("release") for sample in samples} == {1, 2}
    for sample in samples:
        check(**sample)


@st.composite
def graphs(draw):
    names = st.sampled_from(draw(st.sampled_from(NAMES)))
    pairs = st.lists(names, min_size=2, max_size=2, unique=True)
    edges = draw(st.lists(pairs, min_size=1, max_size=8, unique_by=frozenset))
    used = [name for edge in edges for name in edge]
    return list(dict.fromkeys(used + draw(st.lists(names, max_size=2)))), edges


def as_written(file, vertices, edges):
    lone = [[name, ""] for name in vertices if not any(name in edge for edge in edges)]
    if file.endswith(".csv"):
        return "".join(",".join(row) + "\n" for row in [["source", "target"], *edges, *lone])
    return "".join(" ".join(row).strip() + "\n" for row in [*edges, *lone])


@given(st.sampled_from(["h.edges", "h.edgelist", "h.csv"]), graphs())
@example("h.edges", (list("1234"), [["4", "2"], ["1", "2"], ["2", "3"]]))
@example("h.csv", (["a", "b", "c", "total", "2"], [["a", "b"], ["b", "c"], ["total", "2"]]))
def test_every_list_in_the_written_form_is_read(file, graph):
    check(file, as_written(file, *graph), *graph)


@given(
    st.lists(
        st.lists(st.sampled_from("1234567"), min_size=2, max_size=2, unique=True),
        min_size=1,
        max_size=8,
        unique_by=frozenset,
    )
)
def test_under_another_name_only_exact_counts_are_refused(edges):
    vertices = list({name for edge in edges for name in edge})
    counts = [str(len({name for edge in edges[1:] for name in edge})), str(len(edges) - 1)]
    text = as_written("h.txt", vertices, edges)
    if edges[0] == counts:
        with pytest.raises(InputError, match=re.escape("--skip 1")):
            graph_from(decode("h.txt", text.encode()))
    else:
        check("h.txt", text, vertices, edges)


def test_the_samples_fail_for_a_reader_that_ignores_the_files_name(monkeypatch):
    monkeypatch.setattr(table, "_is_declared_list", lambda *_: False)
    with pytest.raises(InputError):
        test_the_stored_samples_are_read()
