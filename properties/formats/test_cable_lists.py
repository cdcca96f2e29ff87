"""However often a list of interfaces names a cable, it is one edge, also once it is written."""

from collections import Counter
from itertools import count

from hypothesis import given
from hypothesis import strategies as st

from faultcert._formats.options import OUTPUT_FORMATS, ReadOptions
from faultcert._formats.reading import graph_from, pair_from
from faultcert._formats.source import decode
from faultcert._formats.writers.subgraph import Subgraph
from faultcert._formats.writing import subgraph_text

HEADER = "site_a,Device A,Port A,site_b,Device B,Port B,status\n"
SPELLINGS = [
    ("GigabitEthernet0/{}", "Gi0/{}", "GE0/{}"),
    ("Ethernet1/{}", "Et1/{}", "eth 1/{}"),
    ("swp1s{}",),
    ("xe-0/0/0:{}",),
]
# Two cables that are each listed once, and from opposite ends, may rightly raise a doubt.
STRICT = ReadOptions(strict=True, where=("status!=planned",), confirm=("repeated-cables",))


def listed(rng):
    """Random cables between five devices, and the rows that a careless export has for them."""
    styles = {device: rng.choice(SPELLINGS) for device in "abcde"}
    free = {device: count(1) for device in styles}

    def row(ends, suffix="", status="up"):
        cells = [
            f"in-{device},{device},{rng.choice(styles[device]).format(port)}{suffix}"
            for device, port in rng.sample(ends, 2)
        ]
        return f"{','.join(cells)},{status}\n"

    cables, rows = Counter(), []
    for number in range(rng.randint(1, 10)):
        (u, _), (v, _) = ends = [(d, next(free[d])) for d in rng.sample(sorted(styles), 2)]
        if number and rng.random() < 0.2:
            rows.append(row(ends, status="planned"))
            continue
        cables[frozenset((u, v))] += 1
        rows += [row(ends) for _ in range(rng.randint(1, 2))]
        rows += [row(ends, f".{100 + vlan}") for vlan in range(rng.randint(0, 2))]
        rows += [f"in-{u},{u},Po{number},in-{v},{v},Port-Channel{number},up\n"] * rng.randint(0, 1)
        rows += [f"in-{u},{u},spare{number},,,,\n"] * rng.randint(0, 1)
    rng.shuffle(rows)
    return cables, HEADER + "".join(rows)


@given(st.randoms(use_true_random=True), st.sampled_from(OUTPUT_FORMATS))
def test_each_cable_is_one_edge_and_no_guess(rng, format):
    cables, text = listed(rng)
    file = graph_from(decode("g.csv", text.encode()), STRICT)
    names, edges = file.graph.names, file.graph.edges
    assert Counter(frozenset((names[u], names[v])) for u, v in edges) == cables, text

    kept = [position for position in range(len(edges)) if rng.random() < 0.7]
    written = subgraph_text(Subgraph(file, kept), format, f"h.{format}")
    pair = pair_from(file, decode(f"h.{format}", written.encode()), STRICT)
    assert sum(sum(row.values()) for row in pair.kept) == 2 * len(kept), written
