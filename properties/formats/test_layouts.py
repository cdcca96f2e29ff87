"""However a graph is laid out in a table, the reader gives that graph or refuses the file.

One layout only gets a guess, which `--strict` refuses.
"""

import re
from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from faultcert import InputError
from faultcert._formats.options import ReadOptions
from faultcert._formats.reading import graph_from
from faultcert._formats.source import Guess, decode
from faultcert._formats.tables import shape
from properties.formats.layouts import DELIMITERS, EDGE_LISTS, LAYOUTS, Drawn, written

NAMINGS = [
    str,
    lambda k: str(k + 1),
    lambda k: str(10 * k + 10),
    "r{}".format,
    "abcdefghijkl".__getitem__,
]
ADVICE = re.compile(r"; give (--skip \d+|--format \w+|--columns \d,\d(?: --port-columns \d,\d)?)")


def drawn_graph(rng):
    names = list(map(rng.choice(NAMINGS), range(rng.randint(4, 12))))
    pairs = {(rng.choice(names[:k]), names[k]) for k in range(1, len(names))}
    share = rng.choice((0, 0.2, 0.6))
    pairs |= {pair for pair in combinations(names, 2) if rng.random() < share}
    edges = sorted(pairs, key=lambda pair: [names.index(end) for end in pair])
    if rng.random() < 0.5:
        edges = [rng.choice((edge, edge[::-1])) for edge in rng.sample(edges, len(edges))]
    weight = rng.choice((lambda: rng.randint(20, 900), lambda: rng.randint(1, 99) + 0.5))
    return Drawn(names, edges, [weight() for _ in edges])


def options_of(advice):
    words = advice.split()
    values = (
        int(v) if v.isdigit() else tuple(v.split(",")) if "," in v else v for v in words[1::2]
    )
    keys = (flag[2:].replace("-", "_") for flag in words[::2])
    return ReadOptions(**dict(zip(keys, values, strict=True)))


def outcome(layout, graph, delimiter, name):
    """Whether it was "read", "read as advised" or "refused". Another graph is an error."""
    text = written(layout, graph, delimiter)
    try:
        result, file = "read", graph_from(decode(name, text.encode()))
    except InputError as error:
        if not (advice := ADVICE.search(str(error))):
            return "refused"
        result = "read as advised"
        try:
            file = graph_from(decode(name, text.encode()), options_of(advice[1]))
        except InputError:
            return "refused twice"
    names = file.graph.names
    if file.format == "matrix" and set(names) != set(graph.names):
        names = graph.names
    found = Counter(frozenset((names[u], names[v])) for u, v in file.graph.edges)
    is_same = (found, set(names)) == (Counter(map(frozenset, graph.edges)), set(graph.names))
    if not is_same and layout == "counts, edges first":  # too like an edge to refuse
        assert any(isinstance(note, Guess) and "counts" in note for note in file.notes), text
        return "refused"
    assert is_same or (result != "read" and layout in EDGE_LISTS), f"{result}:\n{text}"
    return result if is_same else "refused"


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_table_is_read_as_its_graph_or_refused_with_advice_that_works(layout):
    seen = Counter()

    @given(st.randoms(use_true_random=True), st.sampled_from(DELIMITERS))
    def holds(rng, delimiter):
        seen[outcome(layout, drawn_graph(rng), *delimiter)] += 1

    holds()
    assert seen["refused twice"] <= 0.1 * seen.total(), seen
    assert layout not in EDGE_LISTS or seen["read"] >= 0.9 * seen.total(), seen


def test_the_property_fails_for_a_reader_that_takes_any_row_for_an_edge(monkeypatch):
    monkeypatch.setattr(shape, "check_shape", lambda _: None)
    path = Drawn(list("0123"), [("0", "1"), ("1", "2"), ("2", "3")], [7, 8, 9])
    with pytest.raises(AssertionError, match="read:"):
        outcome("counts", path, " ", "g.txt")
