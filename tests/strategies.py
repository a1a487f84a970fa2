"""Hypothesis strategies shared by the property tests."""

from itertools import combinations

from hypothesis import strategies as st


@st.composite
def signed_edges(draw, max_nodes=9, connected=True):
    """(u, v, sign) triples of a small simple graph on integer labels."""
    n = draw(st.integers(2, max_nodes))
    pairs = draw(st.sets(st.sampled_from(list(combinations(range(n), 2))), min_size=1))
    if connected:
        pairs = pairs | {(draw(st.integers(0, v - 1)), v) for v in range(1, n)}
    return [(u, v, draw(st.sampled_from([1, -1]))) for u, v in sorted(pairs)]


@st.composite
def weighted_edges(draw, max_nodes=9):
    """(u, v, weight) triples of a small connected graph; few magnitudes, so that ties occur."""
    magnitudes = st.sampled_from([0.25, 1.0, 3.0, 10.0])
    return [(u, v, sign * draw(magnitudes)) for u, v, sign in draw(signed_edges(max_nodes))]
