"""The signed Laplacian's smallest eigenpair."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import lobpcg

from sbwidget.arrays import Floats, Signs
from sbwidget.colouring import satisfies, tree_colours
from sbwidget.network import SignedNetwork
from sbwidget.peeling import core_anchors

METHODS = ("laplacian", "core")


class Eigenpair(NamedTuple):
    value: float
    vector: Floats
    balanced: bool
    repeated: bool


def check_method(method: object) -> str:
    if method not in METHODS:
        raise ValueError(f"Unknown method {method!r}. Pass 'laplacian' or 'core'.")
    return str(method)


def smallest_eigenpair(net: SignedNetwork, method: str, weighted: bool) -> Eigenpair:
    """The eigenpair of a connected network, with one entry for every node."""
    colours = tree_colours(net._topology, net.signs)
    if satisfies(net._topology, net.signs, colours):
        return Eigenpair(0.0, colours.astype(float), True, False)
    anchor = np.arange(len(net.nodes))
    if method == "core":
        anchor = core_anchors(net._topology)
    kept = anchor == np.arange(len(anchor))
    indptr, indices, edge = net._topology.pattern
    values = net.signs * (net.weights if weighted else 1.0)
    adjacency = sparse.csr_array((values[edge], indices, indptr))[kept][:, kept]
    degrees = abs(adjacency).sum(axis=1)
    scale = sparse.diags_array(degrees**-0.5 if method == "core" else np.ones(len(degrees)))
    laplacian = scale @ (sparse.diags_array(degrees) - adjacency) @ scale
    start = np.random.default_rng(0).normal(size=(len(degrees), 1))
    if len(degrees) < 500:
        found, vectors = np.linalg.eigh(laplacian.toarray())
    else:
        jacobi = sparse.diags_array(1 / laplacian.diagonal())
        found, vectors = lobpcg(laplacian, start, M=jacobi, largest=False, tol=1e-10, maxiter=2000)
    space = vectors[:, found < found[0] + 1e-11]
    vector = np.zeros(len(anchor))
    vector[kept] = scale @ (space @ (space.T @ start[:, 0]))
    vector = vector[anchor] * colours * colours[anchor]
    return Eigenpair(float(found[0]), vector, False, space.shape[1] > 1)


def smallest_eigenvalues(net: SignedNetwork, signs: Signs, method: str, weighted: bool) -> Floats:
    """The eigenvalue of a connected network under each row of ``signs``."""
    return np.array([smallest_eigenpair(net._with_signs(s), method, weighted).value for s in signs])


def upper_bound(net: SignedNetwork, method: str, weighted: bool) -> float:
    """A value that the eigenvalue cannot exceed, whatever the signs."""
    if method == "core":
        return 1.0
    weights = np.repeat(net.weights, 2) if weighted else None
    return float(np.bincount(net.edges.ravel(), weights, minlength=len(net.nodes)).min())
