"""Disjoint sets of the numbers below a size."""


class UnionFind:
    def __init__(self, size: int) -> None:
        self.parent = list(range(size))

    def find(self, vertex: int) -> int:
        parent = self.parent
        while parent[vertex] != vertex:
            parent[vertex] = vertex = parent[parent[vertex]]
        return vertex

    def union(self, u: int, v: int) -> bool:
        """Join the two sets; false if they were one already."""
        u, v = self.find(u), self.find(v)
        self.parent[u] = v
        return u != v
