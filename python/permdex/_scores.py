"""A table of scores as the core takes it, with a line for each symbol."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from math import nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._items import is_frame
from ._keys import exact, with_one_nan
from ._names import Names


def score_table(
    given: Any,  # noqa: ANN401
    items: Sequence[Any],
    places: int | None,
    place_of: Callable[[Any], int] | None,
) -> _core.ScoreTable:
    """With no `places` its columns are items too. With no `place_of`, they go by position."""
    if is_frame(given):
        cells, columns = given.to_numpy(), [*given.columns]
        if cells.shape[1] == 3 and any(isinstance(each, str) for each in cells[:1, 0]):
            given = _pairs(cells.tolist())
        else:
            # A polars frame has no labels, and so its first column stands for them.
            labels = [*given.index] if hasattr(given, "iloc") else [*cells[:, 0]]
            if not hasattr(given, "iloc"):
                cells, columns = cells[:, 1:], columns[1:]
            names = Names(items, labels)
            if places is None:
                across, width = [*map(names.take, columns)], len(items)
            elif place_of:
                across, width = [[place_of(name)] for name in columns], places
            else:
                across, width = [[at] for at in range(len(columns))], len(columns)
            down = [*map(names.take, labels)]
            return _gathered(cells, down, across, names, (len(items), width))
    if not isinstance(given, Mapping):
        cells = np.asarray(given) if isinstance(given, np.ndarray) else np.array(given, object)
        if cells.ndim != 2:
            raise ValueError(
                "a table must have lines of equal length, or be a dict from pairs to scores"
            )
        return _table(cells)
    if not all(isinstance(pair, tuple) and len(pair) == 2 for pair in given):
        raise ValueError("the keys of a dict of scores must be pairs: from and to")
    names = Names(items, [first for first, _ in given])
    cells = np.full((len(items), len(items) if places is None else places), None)
    for (first, second), score in given.items():
        to = names.take(second) if places is None else place_of(second) if place_of else second
        if places is not None and to not in range(places):
            raise ValueError(f"{second!r} is not a place: they are 0 to {places - 1}")
        for line in names.take(first):
            cells[line, to] = score
    names.check()
    return _table(cells)


def _pairs(lines: list[list[Any]]) -> dict[tuple[Any, Any], Any]:
    scores: dict[tuple[Any, Any], Any] = {}
    for first, second, score in lines:
        if (
            scores.setdefault((first, second), score) is not score
            and scores[first, second] != score
        ):
            raise ValueError(f"the score from {first!r} to {second!r} is given twice, and differs")
    return scores


def _gathered(
    cells: NDArray[Any],
    lines: list[list[int]],
    columns: list[list[int]],
    names: Names,
    shape: tuple[int, int],
) -> _core.ScoreTable:
    names.check()
    cells = _as_floats(cells)
    # What has no label takes a last line or column, which is missing.
    padded = np.pad(cells, ((0, 1), (0, 1)), constant_values=nan)
    sources = [np.full(size, -1) for size in shape]
    for source, targets in zip(sources, (lines, columns), strict=True):
        for at, target in enumerate(targets):
            if (source[target] >= 0).any():
                raise ValueError("a label of the table comes twice: keep one")
            source[target] = at
    return _table(padded[np.ix_(*sources)])


def _as_floats(cells: NDArray[Any]) -> NDArray[Any]:
    """Or else as objects, where floats would round them or they may be no numbers."""
    is_plain = cells.dtype.kind in "fiub" or {*map(type, cells.flat)} <= {int, float, type(None)}
    if is_plain and cells.size:
        floats = cells.astype(float, order="C", copy=False)
        if (
            cells.dtype.kind == "f"
            or not max(np.fmax.reduce(floats, None), -np.fmin.reduce(floats, None)) >= 2**53
        ):
            return floats
    return cells.astype(object)


def _table(given: NDArray[Any]) -> _core.ScoreTable:
    cells = _as_floats(given)
    if cells.dtype != object:
        return _core.table_of_floats(cells)
    which: list[int] = []
    ratios: list[tuple[int, ...]] = []
    for cell in cells.flat:
        is_missing = cell is None or with_one_nan(cell) is nan
        which.append(_core.no_key if is_missing else len(ratios))
        ratios += [] if is_missing else [exact(cell, "the score")]
    return _core.table_of_ratios(len(cells), which, ratios)
