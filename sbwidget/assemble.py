"""Raw labelled edges to a SignedNetwork: one node order, one edge per pair, and notes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from sbwidget.arrays import Floats, Ints
from sbwidget.network import SignedNetwork
from sbwidget.text import count
from sbwidget.topology import Topology

# Weights such as 0.1 + 0.2 - 0.3 cancel only up to rounding.
_CANCELLED = 1e-12


def label_key(label: Hashable) -> tuple[Any, ...]:
    """Order any labels: numbers, then text, then tuples, then the rest by type and text."""
    if isinstance(label, Real):
        return (0, label)
    if isinstance(label, str):
        return (1, label)
    if isinstance(label, tuple):
        return (2, [label_key(part) for part in label])
    if isinstance(label, frozenset):
        return (3, sorted(label_key(part) for part in label))
    return (4, type(label).__qualname__, str(label))


def assemble(
    labels: Sequence[Hashable],
    sources: Ints,
    targets: Ints,
    values: Floats,
    attributes: Mapping[str, Sequence[Any]] | None = None,
    notes: Iterable[str] = (),
) -> SignedNetwork:
    """Build a network from distinct labels in any order, and finite signed values on index pairs."""
    if not len(labels):
        raise ValueError("The network has no nodes. Pass at least one node or (u, v, sign) edge.")
    order = _label_order(labels)
    rank = np.empty(len(labels), dtype=np.int32)
    rank[order] = np.arange(len(labels))
    all_notes = list(notes)
    edges, totals = _one_edge_per_pair(rank[sources], rank[targets], values, all_notes)
    return SignedNetwork(
        tuple([labels[i] for i in order]),
        Topology(len(labels), edges),
        np.sign(totals).astype(np.int8),
        np.abs(totals, dtype=np.float64),
        {name: tuple([column[i] for i in order]) for name, column in (attributes or {}).items()},
        tuple(all_notes),
    )


def _label_order(labels: Sequence[Any]) -> list[int]:
    plain = set(map(type, labels)) in ({int}, {str})
    keys = labels if plain else [label_key(label) for label in labels]
    return sorted(range(len(labels)), key=keys.__getitem__)


def _one_edge_per_pair(u: Ints, v: Ints, values: Floats, notes: list[str]) -> tuple[Ints, Floats]:
    loops = u == v
    zeros = (values == 0) & ~loops
    if loops.any():
        notes.append(f"Dropped {count(int(loops.sum()), 'self-loop')}.")
    if zeros.any():
        notes.append(f"Dropped {count(int(zeros.sum()), 'edge')} whose sign or weight is 0.")
    keep = ~(loops | zeros)
    keys = (np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v))[keep]
    order = np.argsort(keys)
    keys, values = keys[order], values[keep][order]
    if (keys[1:] == keys[:-1]).any():
        keys, values = _merge(keys, values, notes)
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF]).astype(np.int32), values


def _merge(keys: Ints, values: Floats, notes: list[str]) -> tuple[Ints, Floats]:
    starts = np.flatnonzero(np.r_[True, keys[1:] != keys[:-1]])
    repeats = np.diff(starts, append=len(keys))
    # Three or more floats sum differently in another order, and row order must not matter.
    long = np.flatnonzero(np.repeat(repeats > 2, repeats))
    values[long] = values[long][np.lexsort((values[long], keys[long]))]
    totals = np.add.reduceat(values, starts)
    tied = np.abs(totals) <= _CANCELLED * np.add.reduceat(np.abs(values), starts)
    negatives = np.add.reduceat(values < 0, starts, dtype=np.int64)
    disagreeing = int(np.count_nonzero((negatives > 0) & (negatives < repeats)))
    notes.append(
        f"Merged repeated or two-way edges in {count(int((repeats > 1).sum()), 'pair')} by summing "
        f"their weights; {count(disagreeing, 'pair')} disagreed in sign."
    )
    if tied.any():
        notes.append(f"Dropped {count(int(tied.sum()), 'tied pair')} whose weights sum to 0.")
    return keys[starts][~tied], totals[~tied]
