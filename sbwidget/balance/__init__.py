"""Whole-network indices of balance, and unbalanced cycles."""

from sbwidget.balance.cycles import unbalanced_cycle
from sbwidget.balance.triangles import TriangleCounts, triangle_balance, triangle_counts

__all__ = ["TriangleCounts", "triangle_balance", "triangle_counts", "unbalanced_cycle"]
