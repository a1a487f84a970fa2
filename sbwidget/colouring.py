"""Two-colouring, which alone decides whether a network is balanced."""

import numpy as np

from sbwidget.arrays import Bools, Signs
from sbwidget.topology import Topology


def tree_colours(topology: Topology, signs: Signs) -> Signs:
    """The ±1 per node that satisfies every edge of the spanning tree, for each row of signs."""
    order, ancestor, edge = topology.tree
    colours = np.ones((*signs.shape[:-1], topology.n), dtype=np.int8)
    colours[..., order[1:]] = signs.take(edge[order[1:]], axis=-1)
    # Each round doubles the stretch of path covered, so a long path takes few rounds.
    while ancestor[order[-1]] != order[0]:
        colours *= colours.take(ancestor, axis=-1)
        ancestor = ancestor.take(ancestor)
    return colours


def satisfies(topology: Topology, signs: Signs, colours: Signs) -> Bools:
    """Whether each row of colours agrees with every sign in its row."""
    u, v = topology.edges.T
    return np.asarray((colours.take(u, axis=-1) * colours.take(v, axis=-1) == signs).all(axis=-1))
