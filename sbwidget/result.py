"""What Algorithm 1 returns."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import compress
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np

from sbwidget.arrays import Bools, Floats, Ints, Signs, frozen
from sbwidget.network import SignedNetwork

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class EdgeClass(IntEnum):
    """The paper's four edge sets. An internal edge joins two nodes of one stack."""

    POSITIVE_INTERNAL = 0
    NEGATIVE_INTERNAL = 1
    POSITIVE_EXTERNAL = 2
    NEGATIVE_EXTERNAL = 3


@dataclass(frozen=True, eq=False, repr=False)
class BalanceLayout:
    """One connected component placed on the scale. Get one from `balance_layout`.

    Attributes
    ----------
    network : SignedNetwork
        The component that is laid out; ``nodes``, ``edges`` and ``signs`` are its own.
    x, y : ndarray
        Each node's abscissa in [-1, 1], and its place in the stack at that abscissa.
    edge_class : ndarray
        An `EdgeClass` value for each edge.
    lambda_m : float
        The smallest eigenvalue, as ``method`` defines it.
    balanced : bool
        Whether every cycle has an even number of negative edges.
    collapsed : bool
        Whether the eigenvector has concentrated on a few nodes.
    measure : str
        The title of μ.
    mu_left, mu_right : float
        μ of each faction; NaN where it is undefined.
    notes : tuple of str
        The network's notes, then the layout's.
    """

    network: SignedNetwork
    method: str
    weighted: bool
    x: Floats
    y: Ints
    edge_class: Ints
    lambda_m: float
    balanced: bool
    collapsed: bool
    notes: tuple[str, ...]
    # The network as given, with the components that are left out.
    _whole: SignedNetwork
    measure: str = "none"
    mu_left: float = math.nan
    mu_right: float = math.nan
    # Whether the widget's slider made these signs.
    _reshuffled: bool = False

    def __post_init__(self) -> None:
        for array in (self.x, self.y, self.edge_class):
            frozen(array)

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        return self.network.nodes

    @property
    def edges(self) -> Ints:
        return self.network.edges

    @property
    def signs(self) -> Signs:
        return self.network.signs

    @property
    def pos(self) -> dict[Hashable, Floats]:
        """Positions as NetworkX's drawing functions take them."""
        return dict(zip(self.nodes, np.column_stack([self.x, self.y]), strict=True))

    @cached_property
    def frustrated(self) -> Bools:
        """Which edges are negative within a faction or positive between the two."""
        left = self.x < 0
        return frozen((left[self.edges[:, 0]] != left[self.edges[:, 1]]) != (self.signs < 0))

    @property
    def left(self) -> tuple[Hashable, ...]:
        """The labels with x < 0."""
        return tuple(compress(self.nodes, self.x < 0))

    @property
    def right(self) -> tuple[Hashable, ...]:
        """The labels with x ≥ 0."""
        return tuple(compress(self.nodes, self.x >= 0))

    @property
    def gamma(self) -> float:
        """μ(left) - μ(right); NaN when either is undefined."""
        return self.mu_left - self.mu_right

    @property
    def tilt(self) -> float:
        """γ scaled to [-1, 1]: positive when the left is heavier, 0 when μ is undefined."""
        total = abs(self.mu_left) + abs(self.mu_right)
        return self.gamma / total if total > 0 else 0.0

    def draw(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draw the scale with Matplotlib."""
        from sbwidget.figure import draw

        return draw(self, ax, **style)

    def save(self, path: str | PathLike[str], **style: Any) -> None:
        """Write a figure, a standalone page or a graph file, as the path's suffix says."""
        from sbwidget.saving import save

        save(self, path, **style)

    def __repr__(self) -> str:
        left = int(np.count_nonzero(self.x < 0))
        return (
            f"<BalanceLayout ({self.method}): λ_m = {self.lambda_m:.6g}, {left:,} left, "
            f"{len(self.x) - left:,} right, {self.frustrated.sum():,} of {len(self.signs):,} "
            "edges frustrated>"
        )
