"""Cheap approximate inverses of the Laplacian, and the price of the exact one."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from sbwidget.arrays import Bools, Floats, Ints
from sbwidget.spectral.laplacian import Laplacian, Map
from sbwidget.topology import Topology

_DEEPEST_TREE = 64
_EXTRA_EDGES = 1000


def hanging_trees(laplacian: Laplacian, in_core: Bools) -> Map | None:
    """Exact on the hanging trees, whose edges must be positive, and diagonal on the 2-core.

    In terms of the differences along its edges a tree's Laplacian is diagonal, so the inverse is
    G Gᵀ, where G sums a node's differences on its way to the core. None if the trees are too deep
    for G to be sparse.
    """
    _, parent, parent_edge = laplacian.topology.tree
    n = laplacian.n
    nodes: list[Ints] = [np.arange(n, dtype=np.int32)]
    ancestors = nodes.copy()
    while (hanging := ~in_core[ancestors[-1]]).any():
        if len(nodes) > _DEEPEST_TREE:
            return None
        nodes.append(nodes[-1][hanging])
        ancestors.append(parent[ancestors[-1][hanging]])

    peeled = np.flatnonzero(~in_core)
    upward = laplacian.weights[parent_edge[peeled]]
    stiffness = laplacian.degrees - np.bincount(parent[peeled], upward, minlength=n)
    stiffness[peeled] = upward
    rows, columns = np.concatenate(nodes), np.concatenate(ancestors)
    spread = sparse.csr_array((stiffness[columns] ** -0.5, (rows, columns)), shape=(n, n))
    gather = spread.T

    def precondition(residuals: Floats) -> Floats:
        return np.ascontiguousarray((spread @ (gather @ residuals.T)).T)

    return precondition


def skeleton(laplacian: Laplacian) -> Ints:
    """A spanning tree of the strongest edges and a few more: little fill, and long paths whole."""
    u, v = laplacian.topology.ends
    root = np.sqrt(laplacian.degrees)
    strongest = np.argsort(-laplacian.weights / (root[u] * root[v]), kind="stable")
    ranks = np.arange(1.0, len(u) + 1)
    shape = laplacian.n, laplacian.n
    graph = sparse.csr_array((ranks, tuple(laplacian.topology.edges[strongest].T)), shape=shape)
    chosen = np.zeros(len(u), dtype=bool)
    chosen[minimum_spanning_tree(graph).data.astype(np.intp) - 1] = True
    chosen[np.flatnonzero(~chosen)[:_EXTRA_EDGES]] = True
    return strongest[chosen]


def width(topology: Topology, in_core: Bools) -> int:
    """The most junctions in one breadth-first level: about the largest dense block of a factor."""
    order, ancestor, _ = topology.tree
    level = np.ones(topology.n, dtype=np.int32)
    level[order[0]] = 0
    while ancestor[order[-1]] != order[0]:
        level += level.take(ancestor)
        ancestor = ancestor.take(ancestor)
    junctions = in_core & (topology.degrees > 2)
    return int(np.bincount(level[junctions], minlength=1).max())
