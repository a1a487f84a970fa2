"""See structural balance in signed networks. The public API is what ``__all__`` lists."""

from sbwidget.io import as_network, read
from sbwidget.layout import balance_layout
from sbwidget.network import SignedNetwork
from sbwidget.result import BalanceLayout, EdgeClass

__all__ = [
    "BalanceLayout",
    "EdgeClass",
    "SignedNetwork",
    "as_network",
    "balance_layout",
    "read",
]
