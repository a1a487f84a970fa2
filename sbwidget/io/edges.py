"""Labelled edges as every reader delivers them, and which columns of a table hold their ends."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from sbwidget.arrays import Floats, Ints
from sbwidget.io import names
from sbwidget.io.labels import integer_labels, labels_of, lookalike_notes, mixed_type_notes
from sbwidget.io.options import Options
from sbwidget.io.sign_column import edge_values
from sbwidget.io.table import ALL, Table
from sbwidget.text import count, some


@dataclass
class Edges:
    """Distinct labels, and finite values on pairs of indices into them; nothing is merged yet."""

    labels: list[Any]
    sources: Ints
    targets: Ints
    values: Floats
    notes: list[str] = field(default_factory=list)
    attributes: dict[str, list[Any]] = field(default_factory=dict)
    # The labels are only the positions in a matrix, so ``nodes=`` may replace them.
    unnamed: bool = False


def edge_list(table: Table, options: Options) -> Edges:
    """Read a table as one edge a row."""
    if not table.length:
        raise ValueError("The table is empty: it has no edges. Pass at least one (u, v, sign) row.")
    options.check_edges(table.length)
    if table.width < 3:
        raise ValueError(
            f"The edges have no sign: found {count(table.width, 'column')} where source, target "
            "and sign are needed. Add a column of signs"
            + (", or pass delimiter= if the lines were split wrongly." if table.from_file else ".")
        )
    notes: list[str] = []
    ends = _end_columns(table, options, notes)
    others = [index for index in range(table.width) if index not in ends]
    values = edge_values(table, others, options, notes)
    if (ids := table.integers(ends)) is not None:
        labels, codes = integer_labels(ids)
    else:
        labels, codes = labels_of(
            table.take(ends, ALL), lambda cell: table.where(cell % table.length), table.from_file
        )
        notes += lookalike_notes(labels) if table.from_file else mixed_type_notes(labels)
    return Edges(labels, codes[: table.length], codes[table.length :], values, notes)


def weak_note(dropped: int, threshold: float) -> list[str]:
    return [f"Dropped {count(dropped, 'edge')} weaker than {threshold:g}."] if dropped else []


def _end_columns(table: Table, options: Options, notes: list[str]) -> list[int]:
    given = {
        option: table.find(option, wanted)
        for option in ("source", "target", "sign")
        if (wanted := getattr(options, option)) is not None
    }
    if len(set(given.values())) < len(given):
        raise ValueError("source=, target= and sign= must be three different columns.")
    ends = [given[option] for option in ("source", "target") if option in given]
    if len(ends) == 2:
        return ends
    named = names.likely_ends(table.names or [])
    if named and given.get("sign") not in named and set(ends) <= set(named):
        _refuse_namesakes(table, named)
        return list(named)
    free = [index for index in range(table.width) if index not in given.values()]
    if table.names:
        free = _possible_ends(table, free, 2 - len(ends))
    ends += free[: 2 - len(ends)]
    if table.width > 3 and len(free) > 2:
        _check_guessed_ends(table, ends, notes)
    return ends


def _refuse_namesakes(table: Table, ends: tuple[int, int]) -> None:
    for option, index in zip(("source", "target"), ends, strict=True):
        table.find(option, table.name(index))


def _possible_ends(table: Table, free: list[int], needed: int) -> list[int]:
    assert table.names
    possible = [
        index
        for index in free
        if names.simplified(table.names[index]) not in names.SIGN_LIKE
        and not (table.width > 3 and names.is_beside_the_point(table.names[index]))
    ]
    if len(possible) > 2 and table.width > 3 and _numbers_the_rows(table, possible[0]):
        del possible[0]
    if len(possible) < needed:
        raise _which_ends(table)
    return possible


def _check_guessed_ends(table: Table, ends: list[int], notes: list[str]) -> None:
    """Among spare columns, two that share no label are too poor a guess."""
    if not table.names:
        if ends[0] == 0 and table.length > 4 and _numbers_the_rows(table, 0):
            notes.append(
                "Took column 0 as the source, though it counts the rows; "
                "source= and target= pick other columns."
            )
        return
    one, other = (set(map(str, table.column(index).values)) for index in ends)
    if not one & other:
        raise _which_ends(table)
    notes.append(
        f"Took {table.name(ends[0])!r} and {table.name(ends[1])!r} as the two ends; "
        "source= and target= pick other columns."
    )


def _numbers_the_rows(table: Table, index: int) -> bool:
    first = [str(value) for value in table.column(index, slice(1000)).tolist()]
    counted = np.arange(len(first) + 1).astype(str).tolist()
    return len(first) > 1 and first in (counted[:-1], counted[1:])


def _which_ends(table: Table) -> ValueError:
    return ValueError(
        f"Cannot tell which of the columns {some(map(table.name, range(table.width)))} hold the "
        "two ends of an edge. Pass source= and target=, or kind='matrix' for an adjacency matrix."
    )
