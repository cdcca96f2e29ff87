"""What the readers do to save time must not change what they read."""

from hypothesis import given
from hypothesis import strategies as st

from faultcert._formats import assembly


@given(st.lists(st.tuples(st.integers(0, 11), st.integers(0, 11)), max_size=8), st.booleans())
def test_records_without_repeats_give_the_edges_of_the_general_way(pairs, undirected):
    tails, heads = [u for u, _ in pairs], [v for _, v in pairs]
    quick = assembly._without_repeats(tails, heads, 12)
    assert (quick is not None) == (len({frozenset(p) for p in pairs if p[0] != p[1]}) == len(pairs))
    if quick is not None:
        slow = assembly._one_by_one(tails, heads, 12, False, range(8 * undirected))
        assert [[*row.items()] for row in quick.adjacency] == [[*r.items()] for r in slow.adjacency]
        assert (quick.pairs, [*quick.origins]) == (slow.pairs, [*slow.origins])
