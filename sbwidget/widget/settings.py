"""BalanceWidget's traits, and the checks that keep a bad value out of them."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
import traitlets
from traitlets import Bytes, Float, Unicode, validate

from sbwidget.io import as_network
from sbwidget.measures import find_measure
from sbwidget.network import SignedNetwork
from sbwidget.node_link import MOST_NODES, is_small
from sbwidget.nulls.models import check_model, check_whole_number
from sbwidget.spectral import check_method
from sbwidget.style import Style, check_attribute, check_color, check_share
from sbwidget.widget import wire
from sbwidget.widget.base import Checked, Scripted, refusing

_LEAST_HEIGHT = 200


def viewable(data: Any) -> SignedNetwork:
    net = as_network(data)
    remedy = "Use sb.balance_layout(net) for the numbers, and its save('balance.png') to draw it."
    wire.check_size(len(net.nodes), len(net.signs), remedy)
    return net


def _switch(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name}={value!r}. Pass True or False.")
    return bool(value)


def _count(name: str, value: object) -> int:
    return check_whole_number(name, value, 0)


def _height(name: str, value: object) -> int | None:
    return None if value is None else check_whole_number(name, value, _LEAST_HEIGHT)


def _synced(default: object = None) -> Any:
    return traitlets.Any(default).tag(sync=True)


class ScaleTraits(Scripted):
    """`BalanceWidget` documents the public traits, and js/model.ts the others."""

    _script = Unicode(wire.bundle("view.js")).tag(sync=True)

    network = Checked(lambda _, data: viewable(data))
    mu = Checked(lambda _, mu: "none" if mu is None else mu, "size")
    method = Checked(lambda _, method: check_method(method), "laplacian")
    component = Checked(_count, 0)
    weighted = Checked(_switch, False)
    reshuffle = Checked(check_share, 0.0)
    null_model = Checked(lambda _, model: check_model(model), "shuffle")
    seed = Checked(_count, 0)
    selected = traitlets.Any()
    selected_edge = traitlets.Any()
    color_by = traitlets.Any()
    size_by = traitlets.Any()
    bundling = Checked(check_share, Style.bundling).tag(sync=True)
    highlight_frustrated = Checked(_switch, Style.highlight_frustrated).tag(sync=True)
    positive_color = Checked(check_color).tag(sync=True)
    negative_color = Checked(check_color).tag(sync=True)
    node_link = Checked(_switch, False).tag(sync=True)
    editing = Checked(_switch, False).tag(sync=True)
    title = traitlets.CUnicode().tag(sync=True)
    height = Checked(_height).tag(sync=True)

    lambda_m = Float(read_only=True).tag(sync=True)
    gamma = Float(read_only=True)
    result = traitlets.Any(read_only=True)

    _topology = _synced()
    _x = Bytes().tag(sync=True)
    _y = Bytes().tag(sync=True)
    _edge_class = Bytes().tag(sync=True)
    _node_link = Bytes().tag(sync=True)
    _node_style = _synced()
    _summary = _synced()
    _weighing = _synced()
    _gauge = _synced()
    _notes = _synced()
    _error = _synced("")
    _selected = _synced()
    _selected_edge = _synced()
    _cycle = _synced()
    _history = _synced()
    _offers = _synced()
    _group = _synced("")

    @traitlets.default("selected")
    def _nothing_selected(self) -> list[Hashable]:
        return []

    @validate("mu", "component", "color_by", "size_by", "node_link")
    def _suits_network(self, proposal: Any) -> Any:
        name, value = proposal.trait.name, proposal.value
        with refusing():
            if name == "mu":
                find_measure(value, self.network)
            elif name == "component":
                self.network.component(value)
            elif name != "node_link":
                check_attribute(name, value, self.network)
            elif value and not is_small(self.network):
                raise ValueError(
                    f"The node-link drawing is for small networks, of up to {MOST_NODES} nodes. "
                    "Leave node_link False, or pass a part of this one."
                )
        return value

    @validate("selected")
    def _are_nodes(self, proposal: Any) -> list[Hashable]:
        labels, net = proposal.value, self.network
        with refusing():
            if isinstance(labels, str) or not isinstance(labels, Iterable):
                labels = [] if labels is None else [labels]
            return list(dict.fromkeys(net.nodes[net._index_of(label)] for label in labels))

    @validate("selected_edge")
    def _is_edge(self, proposal: Any) -> tuple[Hashable, ...] | None:
        ends = proposal.value
        if ends is None:
            return None
        with refusing():
            if not isinstance(ends, tuple | list) or len(ends) != 2:
                raise ValueError(f"selected_edge={ends!r}. Pass an edge's two labels, or None.")
            self.network._edge_between(*ends)
        return tuple(ends)
