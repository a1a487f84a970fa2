"""The signed Laplacian's smallest eigenpair."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import lobpcg

from sbwidget.arrays import Floats, Signs
from sbwidget.network import SignedNetwork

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
    indptr, indices, edge = net._topology.pattern
    values = net.signs * (net.weights if weighted else 1.0)
    n = len(net.nodes)
    adjacency = sparse.csr_array((values[edge], indices, indptr), shape=(n, n))
    degrees = abs(adjacency).sum(axis=1)
    laplacian = sparse.diags_array(degrees) - adjacency
    if n < 500:
        found, vectors = np.linalg.eigh(laplacian.toarray())
    else:
        start = np.random.default_rng(0).normal(size=(n, 1))
        jacobi = sparse.diags_array(1 / degrees)
        found, vectors = lobpcg(laplacian, start, M=jacobi, largest=False, tol=1e-9, maxiter=999)
    if found[0] < 1e-10:
        return Eigenpair(0.0, np.sign(vectors[:, 0]), True, False)
    return Eigenpair(float(found[0]), vectors[:, 0], False, False)


def smallest_eigenvalues(net: SignedNetwork, signs: Signs, method: str, weighted: bool) -> Floats:
    """The eigenvalue of a connected network under each row of ``signs``."""
    return np.array([smallest_eigenpair(net._with_signs(s), method, weighted).value for s in signs])


def upper_bound(net: SignedNetwork, method: str, weighted: bool) -> float:
    """A value that the eigenvalue cannot exceed, whatever the signs."""
    if method == "core":
        return 1.0
    weights = np.repeat(net.weights, 2) if weighted else None
    return float(np.bincount(net.edges.ravel(), weights, minlength=len(net.nodes)).min())
