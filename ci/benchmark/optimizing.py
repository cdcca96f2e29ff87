"""`optimize` on the SNDlib networks, beside the greedy and a plain cutting-plane search.

That search runs as `python -m ci.benchmark.optimizing GRAPH SECONDS`, and prints its best size and
its bound. Each round solves an integer program, and adds one constraint for the counterexample.
"""

import json
import math
import sys
import time
from functools import partial
from pathlib import Path

from ci.benchmark.processes import FAULTCERT
from ci.benchmark.questions import sndlib_networks
from ci.benchmark.runner import Made, Runner
from ci.benchmark.scaling import PATIENCE
from ci.benchmark.tables import Cells, seconds, show_rows

_PLAIN_SECONDS = 12


def plain_search(path: str, limit: float) -> tuple[int, int]:
    import networkx as nx
    import numpy as np
    from scipy.optimize import Bounds, LinearConstraint, milp

    import faultcert

    graph, end = faultcert.read_graph(path), time.monotonic() + limit
    edges, bound = list(graph.edges), 0
    best = faultcert.build(graph, 1, faults="edge").certificate.number_of_edges()
    rows = [[vertex in edge for edge in edges] for vertex in graph]
    least = [min(2, sum(row)) for row in rows]
    while bound < best and (left := end - time.monotonic()) > 0:
        ones, constraint = np.ones(len(edges)), LinearConstraint(np.array(rows, float), least)
        result = milp(
            ones,
            integrality=[1] * len(edges),
            bounds=Bounds(0, 1),
            constraints=constraint,
            options={"time_limit": left},
        )
        if result.status or result.x is None or result.fun is None:
            break
        bound = math.ceil(result.fun - 1e-6)
        design = graph.edge_subgraph(e for e, x in zip(edges, result.x, strict=True) if x > 0.5)
        repaired = faultcert.repair(graph, design, 1, faults="edge").certificate
        best = min(best, repaired.number_of_edges())
        if claim := faultcert.verify(graph, design, 1, faults="edge").counterexample:
            rest = nx.restricted_view(design, [], claim.failed_edges)
            side = nx.node_connected_component(rest, claim.separated[0])
            rows.append(
                [(u in side) != (v in side) and not design.has_edge(u, v) for u, v in edges]
            )
            least.append(1)
    return best, bound


def cheapest_designs(runner: Runner, match: str) -> None:
    head = ["network", "links", "greedy", "plain search", "plain bound"]
    head += ["optimize", "bound", "seconds"]
    rows = runner.each(partial(_compare, runner), sndlib_networks(match))
    show_rows(runner, "`optimize -f 1 --faults edge` on SNDlib", head, rows)


def _compare(runner: Runner, path: Path) -> Cells:
    asked = [
        path,
        "-f",
        1,
        "--faults",
        "edge",
        "--json",
        "-o",
        Made(runner.work / f"{path.stem}.edges"),
    ]
    built = json.loads(runner.run([*FAULTCERT, "build", *asked], PATIENCE).output)
    plain = runner.run([sys.executable, "-m", __name__, path, _PLAIN_SECONDS], PATIENCE)
    run = runner.run([*FAULTCERT, "optimize", *asked], PATIENCE)
    found = json.loads(run.output)
    # HiGHS may print lines of its own before the result.
    sizes = built["edges"], built["kept"], *json.loads(plain.output.splitlines()[-1])
    return path.stem, *sizes, found["cost"], found["lower_bound"], seconds(run.seconds)


if __name__ == "__main__":
    print(json.dumps(plain_search(sys.argv[1], float(sys.argv[2]))))
