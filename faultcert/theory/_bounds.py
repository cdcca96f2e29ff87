"""How many edges a graph with a blocking set can have."""

from math import log2

from faultcert._model.faults import FaultModel, checked_count, checked_model


def step_bound(f: int, faults: FaultModel, multigraph: bool) -> int:
    """The most out-edges that one step of the orientation gives a vertex.

    They are its f faults and the block's own edge. A failed neighbour takes all its parallel edges
    with it, and a blocking set allows f + 1 of them if edges can fail, else one.
    """
    return f * (f + 1) + 1 if multigraph and faults == "mixed" else f + 1


def outdegree_bound(
    n: int, f: int, *, faults: FaultModel = "mixed", multigraph: bool = False
) -> int:
    """Return the sharp bound T(n) on the outdegree that `orient` reaches.

    For a simple graph, T(1) = 0 and T(n) = min(n - 1, T(n // 2) + f + 1). For a multigraph with
    edge or mixed faults, n - 1 becomes (n - 1)(f + 1). With mixed faults, f + 1 also becomes f (f +
    1) + 1.

    Parameters
    ----------
    n : int
        The number of vertices.
    f : int
        The largest degree of a blame set.
    faults : {"mixed", "edge", "vertex"}
        What may fail. The default is "mixed".
    multigraph : bool
        Whether the graph may have parallel edges. The default is False.

    Returns
    -------
    int
        T(n).

    Raises
    ------
    InputError
        If n or f is not a whole number, or the fault model is unknown.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, the proof of Lemma
    2.7.

    Examples
    --------
    >>> from faultcert import theory
    >>> theory.outdegree_bound(16, 1), theory.outdegree_bound(1024, 1)
    (7, 19)
    """
    n, f, faults = checked_count("n", n), checked_count("f", f), checked_model(faults)
    if n <= 1:
        return 0
    half = outdegree_bound(n // 2, f, faults=faults, multigraph=multigraph)
    largest_degree = (n - 1) * _most_copies(f, faults, multigraph)
    return min(largest_degree, half + step_bound(f, faults, multigraph))


def paper_outdegree_bound(n: int, f: int) -> float:
    """Return the paper's bound on the outdegree in a simple graph, 10 f log2((n + 2f) / f).

    It exceeds n - 1 up to n = 60 f. `outdegree_bound` is what the same proof gives unrounded.

    Parameters
    ----------
    n : int
        The number of vertices.
    f : int
        The largest degree of a blame set, 1 or more.

    Returns
    -------
    float
        The bound.

    Raises
    ------
    InputError
        If n or f is not a whole number, or f is 0.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, the proof of Lemma
    2.7.

    Examples
    --------
    >>> from faultcert import theory
    >>> theory.paper_outdegree_bound(1022, 1)
    100.0
    """
    n, f = checked_count("n", n), checked_count("f", f, least=1)
    return 10 * f * log2((n + 2 * f) / f)


def size_bound(n: int, f: int, *, faults: FaultModel = "mixed", multigraph: bool = False) -> int:
    """Return the most edges that a graph with a blocking set can have.

    Parameters
    ----------
    n : int
        The number of vertices.
    f : int
        The largest degree of a blame set.
    faults : {"mixed", "edge", "vertex"}
        What may fail. The default is "mixed".
    multigraph : bool
        Whether the graph may have parallel edges. The default is False.

    Returns
    -------
    int
        n T(n), with T from `outdegree_bound`, or the size of the complete graph if that is less.

    Raises
    ------
    InputError
        If n or f is not a whole number, or the fault model is unknown.

    References
    ----------
    Parter and Tzalik, Connectivity Certificate against Bounded-Degree Faults, Lemma 2.7.

    Examples
    --------
    >>> from faultcert import theory
    >>> theory.size_bound(1024, 1)
    19456
    """
    by_outdegree = n * outdegree_bound(n, f, faults=faults, multigraph=multigraph)
    return min(by_outdegree, n * (n - 1) // 2 * _most_copies(f, faults, multigraph))


def _most_copies(f: int, faults: FaultModel, multigraph: bool) -> int:
    return f + 1 if multigraph and faults != "vertex" else 1
