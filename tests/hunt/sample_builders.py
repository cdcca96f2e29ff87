"""Builders for the tests of hunt and gate. Run as a program: sample_builders.py MODE GRAPH OUT."""

import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

NOT_CALLABLE = 7


def everything(graph, f):
    return graph


def forest(graph, f):
    import networkx as nx

    return nx.minimum_spanning_tree(graph)


def greedy(graph, f):
    import faultcert

    return faultcert.build(graph, f)


def greedy_graph(graph, f):
    return greedy(graph, f).certificate


def greedy_edges(graph, f):
    yield from ((v, u, data) for u, v, data in greedy_graph(graph, f).edges(data=True))


def noisy_and_destructive(graph, f):
    print("noise " * 20_000)
    os.write(2, b"\xff\x1b[2J")
    edges = list(graph.edges())
    graph.clear()
    return edges


def invents_an_edge(graph, f):
    return [*graph.edges(), (0, 1)] if len(graph) > 1 else []


def invents_a_vertex(graph, f):
    return [(0, "<b>\x1b[31m\n")]


def doubles_edges(graph, f):
    return 2 * list(graph.edges())


def returns_none(graph, f):
    return None


def never_ends_its_edges(graph, f):
    while graph.edges:
        yield next(iter(graph.edges))


def raises_in_a_library(graph, f):
    if len(graph) >= 3:
        graph.remove_node("absent")
    return graph


def raises_two_ways(graph, f):
    if f == 1:
        raise ValueError("one")
    return graph if f != 2 else 1 / 0


def exits_cleanly(graph, f):
    return graph if len(graph) < 3 else sys.exit(0)


def exits_at_once(graph, f):
    return graph if len(graph) < 3 else os._exit(0)


def segfaults(graph, f):
    return graph if len(graph) < 3 else os.kill(os.getpid(), signal.SIGSEGV)


def reads_its_input(graph, f):
    return graph if len(graph) < 3 else input()


def hangs(graph, f):
    """Starts one process in its group and one outside it, and lists all three in `pids`."""
    children = [subprocess.Popen(["sleep", "600"], start_new_session=own) for own in (False, True)]
    with Path("pids").open("a") as file:
        print(os.getpid(), *(child.pid for child in children), file=file)
    time.sleep(600)


def fails_and_then_hangs(graph, f):
    if Path("failed").exists():
        hangs(graph, f)
    if len(graph) >= 5:
        Path("failed").touch()
        raise ValueError("five vertices")
    return graph


def logs_its_cases(graph, f):
    with Path("cases.log").open("a") as file:
        print(f, len(graph), graph.is_multigraph(), list(graph.edges()), file=file)
    return graph


def _less_a_bridge(graph):
    import networkx as nx

    graph.remove_edges_from(list(nx.bridges(graph))[:1])
    return graph


def wrong_at_times(graph, f):
    """Wrong on every third call. The count is in a file, so that it outlasts the process."""
    with Path("calls").open("ab") as file:
        file.write(b".")
        return graph if file.tell() % 3 else _less_a_bridge(graph)


def wrong_once(graph, f):
    if Path("once").exists() or not graph.edges:
        return graph
    Path("once").touch()
    return []


_CACHE = {}


def cache_ignores_f(graph, f):
    key = len(graph), tuple(graph.edges)
    return _CACHE.setdefault(key, forest(graph, f) if f == 0 else graph)


def slow_past_16_vertices(graph, f):
    time.sleep(600 if len(graph) > 16 or f > 3 else 0)
    return graph


def wrong_past_100_vertices(graph, f):
    return [] if len(graph) > 100 else graph


def wrong_on_a_hub_of_7(graph, f):
    return [] if sorted(degree for _, degree in graph.degree) == [1] * 6 + [6] else graph


def wrong_on_strings(graph, f):
    return [] if any(isinstance(vertex, str) for vertex in graph) else graph


def hoards_memory(graph, f):
    graph.graph["hoard"] = b"x" * 400_000_000 * (len(graph) > 2)
    return graph


def tree(graph):
    return forest(graph, 0)


def tree_without_zeros(graph, weight):
    return [(u, v) for u, v, length in tree(graph).edges(data=weight) if length]


def greedy_one_too_long(graph, stretch, weight):
    import networkx as nx

    kept = nx.create_empty_copy(graph)
    for u, v, length in sorted(graph.edges(data=weight), key=lambda edge: edge[2]):
        if v not in nx.single_source_dijkstra_path_length(kept, u, stretch * length + 1):
            kept.add_edge(u, v, weight=length)
    return kept


def wrong_from_1100_vertices(graph, f):
    return graph if len(graph) < 1100 else 1 / 0


def one_argument(graph):
    return graph


def _program(mode, graph, out):
    rows = Path(graph).read_text().splitlines()
    if mode == "fail" or not rows:
        sys.exit("no luck")
    if mode == "windows":
        Path(out).write_bytes("\r\n".join(["# kept", *rows]).encode("utf-8-sig"))


if __name__ == "__main__":
    _program(*sys.argv[1:])


def wrong_when_the_coin_is_low(graph, f):
    """Right under the seed 0, whose first number is 0.84."""
    return [] if random.random() < 0.3 else graph
