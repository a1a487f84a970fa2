"""Labels stay what they were, and doubtful ones are pointed out."""

import numpy as np
import pandas as pd
import pytest

import sbwidget as sb
from tests.io.support import noted, read, weights


@pytest.mark.parametrize(
    "label", ["NA", "007", "12345678901234567890", "1e3", "1.10", "+7", "None", "TRUE", "C#", "７"]
)
def test_text_is_not_retyped(label):
    assert weights(read(f"source,target,sign\n1,2,1\n2,{label},-1\n")) == {
        ("1", "2"): 1,
        tuple(sorted(["2", label])): -1,
    }


def test_plain_integers_give_integers():
    net = read("10,9,1\n9,-12,-1\n")
    assert net.nodes == (-12, 9, 10)
    assert {type(label) for label in net.nodes} == {int}


@pytest.mark.parametrize("template", ["{},{:.1f}", "{:.1f},{:.1f}", "{:.18e},{:.18e}", "{:.3E},{}"])
def test_ids_from_a_column_of_floats_do_not_split_their_nodes(template):
    net = read(f"{template},1\n".format(1, 2) + f"{template},-1\n".format(2, 1004))
    assert weights(net) == {(1, 2): 1, (2, 1004): -1}
    assert noted(net, "as integers")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Ann", "ann"),
        ("Ana María", "Ana\xa0María"),
        ("Ana María", "Ana  María"),
        ("Zoë", "Zoe\u0308"),
        ("Bob", "Ｂｏｂ"),
        ("Bob", "B\u200bob"),
        ("O'Neil", "O’Neil"),
        ("7", "7.0"),
        ("1000", "1E+03"),
    ],
)
def test_lookalikes_are_kept_apart_and_noted(one, other):
    rows = [(one, "x", 1), (other, "x", -1)]
    from_file = read("".join(f"{u},{v},{sign}\n" for u, v, sign in rows))
    for net in (from_file, sb.as_network(rows), sb.as_network(from_file.to_networkx())):
        assert set(net.nodes) == {one, other, "x"}
        assert noted(net, "look alike")


@pytest.mark.parametrize(("one", "other"), [(2, "2"), ("Bob", " Bob ")])
def test_lookalikes_in_a_frame_are_noted(one, other):
    frame = pd.DataFrame({"source": [one, other], "target": ["x", "x"], "sign": [1, -1]})
    assert noted(sb.as_network(frame), "look alike")


@pytest.mark.parametrize("stray", ["NA", "NaN", "about 3", "1,004"])
def test_a_stray_among_integer_ids_is_noted(stray):
    net = read(f'source,target,sign\n1,2,1\n2,3,-1\n"{stray}",3,1\n')
    assert noted(net, f"not an integer: {stray!r}")


def test_numpy_labels_become_python_ones():
    net = sb.as_network([(np.int64(1), np.str_("a"), 1), ((np.int8(2), 3), np.float32(0.5), -1)])
    assert repr(net.nodes) == "(0.5, 1, 'a', (2, 3))"


@pytest.mark.parametrize("missing", [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT])
def test_a_missing_label_is_an_error(missing):
    with pytest.raises(ValueError, match=r"label is missing .* row 1"):
        sb.as_network([("a", "b", 1), ("b", missing, -1)])


def test_any_hashable_is_a_label():
    labels = [frozenset([1]), (0, "a"), -0.5, b"x", "a", 3]
    net = sb.as_network([(label, 3, -1) for label in labels[:-1]])
    assert set(net.nodes) == set(labels)
    with pytest.raises(ValueError, match="not hashable"):
        sb.as_network([(["a"], "b", 1)])
