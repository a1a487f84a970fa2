"""Node labels: which text becomes an integer, and which values cannot be a label."""

import re
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from sbwidget.arrays import Ints
from sbwidget.io.distinct import distinct_words
from sbwidget.io.table import Cells, is_missing, plain

_INTEGER = r"(?:-?[1-9][0-9]{0,18}+|0)"
_ONE_INTEGER = re.compile(_INTEGER)
_ALL_INTEGERS = re.compile(rf"(?:{_INTEGER}\0)*+")
_LOOKALIKES = "Kept labels that look alike, such as {!r} and {!r}, as different nodes."
_NEEDLESS_DECIMALS = re.compile(r"(?<=\d)\.0+(?=\0)")


def is_integer(text: str) -> bool:
    return _ONE_INTEGER.fullmatch(text) is not None


def typed_labels(texts: list[str]) -> list[Any]:
    """Integers if each is a plain one that fits in 64 bits; else the text, untouched.

    >>> typed_labels(["7", "-12"]), typed_labels(["7", "007"])
    ([7, -12], ['7', '007'])
    """
    if not _ALL_INTEGERS.fullmatch("\0".join(texts) + "\0"):
        return texts
    try:
        return np.array(texts, dtype=np.int64).tolist()
    except (OverflowError, ValueError):
        return texts


def labels_of(
    cells: Cells, where: Callable[[int], str], from_file: bool = False
) -> tuple[list[Any], Ints]:
    """The distinct labels, and each cell's index among them."""
    values = cells.values
    if from_file:
        _refuse(cells, where, "" in values, lambda text: not text, "is empty")
    elif not set(map(type, values)) <= {int, str}:
        values = [plain(value) for value in values]
        cells = Cells(values, cells.codes)
        _refuse(cells, where, True, is_missing, "is missing (None or NaN)")
        _refuse(cells, where, True, _is_unhashable, "is not hashable, as text or a number is")
    codes = cells.codes
    if len(set(values)) < len(values):
        index: dict[Hashable, int] = {}
        codes = np.array([index.setdefault(value, len(index)) for value in values])[codes]
        values = list(index)
    return typed_labels(values) if from_file else values, codes


def integer_labels(ids: Ints) -> tuple[list[Any], Ints]:
    """The distinct values among unsigned ids, in order, and each id's index among them."""
    size = int(ids.max()) + 1
    if size > 8 * len(ids):
        chosen, codes = distinct_words(ids.astype(np.uint64))
        order = np.argsort(ids[chosen])
        return ids[chosen[order]].tolist(), np.argsort(order).astype(np.int32)[codes]
    used = np.zeros(size, dtype=bool)
    used[ids] = True
    distinct = np.flatnonzero(used)
    number = np.empty(size, dtype=np.int32)
    number[distinct] = np.arange(len(distinct))
    return distinct.tolist(), number[ids]


def mixed_type_notes(labels: Sequence[Any]) -> list[str]:
    """Point out 7 beside "7", as when one column of a frame was read as text."""
    numbers = {str(label): label for label in labels if type(label) is int}
    if twins := sorted(numbers.keys() & labels):
        return [_LOOKALIKES.format(numbers[twins[0]], twins[0])]
    return []


def lookalike_notes(labels: Sequence[Any]) -> list[str]:
    """Point out text labels that may be one node spelled in two ways."""
    if not isinstance(labels[0], str):
        return []
    joined = "\0".join(labels).casefold() + "\0"
    if ".0" in joined:
        joined = _NEEDLESS_DECIMALS.sub("", joined)
    keys = joined.split("\0")[:-1]
    if len(set(keys)) == len(keys):
        return []
    spellings: dict[str, list[str]] = {}
    for key, label in zip(keys, labels, strict=True):
        spellings.setdefault(key, []).append(label)
    one, other, *_ = min(sorted(group) for group in spellings.values() if len(group) > 1)
    return [_LOOKALIKES.format(one, other)]


def _refuse(
    cells: Cells,
    where: Callable[[int], str],
    suspected: bool,
    is_bad: Callable[[Any], bool],
    fault: str,
) -> None:
    if suspected and any(flagged := [is_bad(value) for value in cells.values]):
        raise ValueError(
            f"A node label {fault} in {where(cells.first(flagged))}. Correct or remove it."
        )


def _is_unhashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return True
    return False
