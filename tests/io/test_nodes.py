"""The ``nodes=`` table."""

import io

import pandas as pd
import polars as pl
import pytest

import sbwidget as sb
from tests.io.support import noted

EDGES = [("a", "b", 1), ("b", "c", -1)]
TABLE = {"age": [3, 1, 2], "name": ["c", "a", "b"]}


@pytest.mark.parametrize(
    "nodes",
    [
        TABLE,
        pd.DataFrame(TABLE),
        pd.DataFrame(TABLE).set_index("name"),
        pd.Series({"c": 3, "a": 1, "b": 2}, name="age"),
        pl.DataFrame(TABLE),
        pd.DataFrame(TABLE).to_dict("records"),
        {"c": {"age": 3}, "a": {"age": 1}, "b": {"age": 2}},
        io.StringIO("age;who\n3;c\n1;a\n2;b\n"),
    ],
    ids=range(8),
)
def test_attributes_follow_their_labels(nodes):
    net = sb.as_network(EDGES, nodes=nodes)
    assert dict(net.node_attributes) == {"age": (1, 2, 3)}
    assert net.notes == ()


def test_a_file_keeps_codes_as_text_and_matches_integer_labels():
    nodes = io.StringIO("Id;zip;share\n2;01234;0,5\n1;98765;\n")
    net = sb.as_network([(1, 2, -1)], nodes=nodes)
    assert dict(net.node_attributes) == {"zip": ("98765", "01234"), "share": (None, 0.5)}


def test_extra_and_absent_nodes_are_noted():
    net = sb.as_network(EDGES, nodes={"a": {"age": 1}, "z": {"age": 9}})
    assert net.nodes == ("a", "b", "c", "z")
    assert net.node_attributes["age"] == (1, None, None, 9)
    assert noted(net, "Added 1 node")
    assert noted(net, "no row for 2 nodes")


@pytest.mark.parametrize(
    ("nodes", "cause"),
    [(["a", "a"], "more than once"), (["x", "y"], "No column"), ([], "empty")],
)
def test_a_table_that_does_not_fit_says_why(nodes, cause):
    with pytest.raises(ValueError, match=cause):
        sb.as_network(EDGES, nodes=nodes)
