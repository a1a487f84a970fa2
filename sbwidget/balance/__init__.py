"""Whole-network indices of balance, and unbalanced cycles."""

from sbwidget.balance.cycles import unbalanced_cycle
from sbwidget.balance.frustration import FrustrationIndex, frustration_index
from sbwidget.balance.triangles import TriangleCounts, triangle_balance, triangle_counts
from sbwidget.balance.walks import walk_balance

__all__ = [
    "FrustrationIndex",
    "TriangleCounts",
    "frustration_index",
    "triangle_balance",
    "triangle_counts",
    "unbalanced_cycle",
    "walk_balance",
]
