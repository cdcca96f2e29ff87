"""GRAPH SPANNER STRETCH: SciPy's Dijkstra with a limit, from each vertex that has a dropped edge.

The files are edge lists on whole numbers, perhaps with a weight. Exit 1 if the stretch fails.
"""

import sys

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

_SOURCES_PER_CALL = 128  # sources with similar limits share a call, which saves its fixed cost
_ROUNDING = 1e-9


def has_stretch(graph_file: str, spanner_file: str, stretch: float) -> bool:
    graph, spanner = np.loadtxt(graph_file), np.loadtxt(spanner_file, usecols=(0, 1), dtype=int)
    (u, v), n = np.sort(graph[:, :2].astype(int)).T, int(graph[:, :2].max()) + 1
    weights = graph[:, 2] if graph.shape[1] > 2 else np.ones(len(graph))
    kept = np.isin(u * n + v, np.sort(spanner) @ [n, 1])
    matrix = csr_matrix((weights[kept], (u[kept], v[kept])), shape=(n, n))
    matrix = (matrix + matrix.T).tocsr()
    u, v, bounds = u[~kept], v[~kept], weights[~kept] * stretch + _ROUNDING
    limits = np.zeros(n)
    np.maximum.at(limits, u, bounds)
    sources = np.flatnonzero(limits)
    sources = sources[np.argsort(limits[sources])]
    for start in range(0, len(sources), _SOURCES_PER_CALL):
        some = sources[start : start + _SOURCES_PER_CALL]
        distances = dijkstra(matrix, indices=some, limit=limits[some[-1]])
        row = np.full(n, -1)
        row[some] = np.arange(len(some))
        asked = row[u] >= 0
        if (distances[row[u[asked]], v[asked]] > bounds[asked]).any():
            return False
    return True


if __name__ == "__main__":
    sys.exit(not has_stretch(sys.argv[1], sys.argv[2], float(sys.argv[3])))
