"""Bytes from kernel to browser: the first picture, and one step of the slider."""

import json

import ipywidgets
from ipysigma import Sigma
from ipywidgets.widgets.widget import _remove_buffers

import sbwidget as sb
from benchmarks.harness import DATA, Row

NETWORKS = {
    "Congress": ("congress.txt", "laplacian"),
    "Bitcoin Alpha": ("bitcoinalpha.csv", "core"),
    "Wikipedia elections": ("wikielections.txt", "core"),
}
SCRIPT = {"_esm", "_css", "_script"}


def size(message, buffers=()):
    return len(json.dumps(message, ensure_ascii=False).encode()) + sum(map(len, buffers))


def state_size(widget):
    state = {name: value for name, value in widget.get_state().items() if name not in SCRIPT}
    state, paths, buffers = _remove_buffers(state)
    return size([state, paths], buffers)


def step_size(widget):
    sent = []
    widget._send = lambda message, buffers: sent.append(size(message, buffers))
    widget.reshuffle = 0.5
    return sum(sent)


def rows():
    for title, (file, method) in NETWORKS.items():
        net = sb.read(DATA / file)
        edges = len(net.signs)
        theirs = state_size(Sigma(net.to_networkx(), edge_color="sign"))
        widget = sb.BalanceWidget(net, method=method)
        ours = state_size(widget)
        still = len(widget._repr_mimebundle_()[0]["image/png"])
        for what, total in ("first payload", ours), ("the same with its still PNG", ours + still):
            yield Row(
                f"{what}, {title}",
                f"{total / edges:.1f} B an edge",
                f"ipysigma, {theirs / edges:.1f} B",
                f"{theirs / total:.1f}× smaller",
                "6×",
                theirs / total >= 6,
            )
        step, allowed = step_size(widget), len(widget.result.signs) + 12 * len(widget.result.nodes)
        yield Row(
            f"one slider step's payload, {title}",
            f"{step:,} B",
            f"1 B an edge and 12 a node, {allowed:,} B",
            f"{step / allowed:.2f}×",
            "at most 1×",
            step <= allowed,
        )
        ipywidgets.Widget.close_all()
