"""Graphs, frames, matrices and files to a SignedNetwork."""

import re
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from sbwidget.assemble import assemble
from sbwidget.network import SignedNetwork


def as_network(data: Any) -> SignedNetwork:
    """Take a NetworkX graph, (u, v, sign) triples or the path of an integer edge list."""
    if isinstance(data, SignedNetwork):
        return data
    if isinstance(data, str | PathLike):
        return read(data)
    index: dict[Any, int] = {}
    attributes = {}
    if hasattr(data, "adj"):
        index = {node: i for i, node in enumerate(data)}
        names = {name for _, values in data.nodes(data=True) for name in values}
        attributes = {name: [value for _, value in data.nodes(data=name)] for name in names}
        data = [(u, v, d.get("sign", d.get("weight"))) for u, v, d in data.edges(data=True)]
    rows = list(data)
    ends = np.array([index.setdefault(end, len(index)) for row in rows for end in row[:2]], int)
    values = np.array([row[2] for row in rows], float)
    return assemble(list(index), ends[::2], ends[1::2], values, attributes)


def read(path: Any) -> SignedNetwork:
    """Read an edge list of integers."""
    lines = Path(path).read_text("utf-8-sig").splitlines()
    return as_network([*map(int, re.split(r"[,\s]", line))] for line in lines if line[0] != "#")
