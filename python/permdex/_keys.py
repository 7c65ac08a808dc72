"""What a rule sees of the items: their keys, and for a sum their exact values."""

from __future__ import annotations

import dataclasses
import math
import numbers
import operator
import reprlib
from collections.abc import Collection, Iterable, Mapping
from typing import Any, cast

from . import _core
from ._items import EqualItems, Lines
from ._warnings import warn

# A numerator and a denominator, which is 0 for infinity; and for a float, its bits of precision.
Ratio = tuple[int, ...]

_BITS_BY_BYTES = {2: 11, 4: 24}

# Far more than any sum can be counted with, and than any float has.
_MOST_DIGITS = 2_000


def keys_of(items: Iterable[Any], by: object) -> EqualItems[Any]:
    if by is None:
        return EqualItems(items)
    keys: EqualItems[Any] | None = (
        items.permdex_table.keys_in(by) if isinstance(items, Lines) else None
    )
    keys = keys or EqualItems(with_one_nan(look_up(item, by)) for item in items)
    _warn_of_near_twins(keys.firsts)
    return keys


def without_missing(keys: EqualItems[Any]) -> tuple[int, ...]:
    """For groups, where None, NaN and empty text are no key."""
    missing = {keys.class_of(each) for each in (None, math.nan, "")}
    if missing == {None}:
        return keys.of_each
    return tuple(_core.no_key if key in missing else key for key in keys.of_each)


def all_exact(values: Iterable[object], what: str) -> tuple[Ratio, ...]:
    return tuple(exact(each, what) for each in values)


def exact(value: object, what: str) -> Ratio:
    """A float goes as the decimal that it prints as, and the core sees to its error."""
    if isinstance(value, numbers.Rational):
        return operator.index(value.numerator), operator.index(value.denominator)
    if type(value).__name__ in ("bool", "bool_"):  # NumPy's is no number
        return int(bool(value)), 1
    # This and difflib would add a tenth to the time of `import permdex`.
    from decimal import Decimal, InvalidOperation

    try:
        if not isinstance(value, numbers.Real | Decimal | str):
            raise InvalidOperation
        number = Decimal(str(value))
        if number.is_nan():
            raise InvalidOperation
    except InvalidOperation:
        raise ValueError(f"{what} {reprlib.repr(value)} is not a number") from None
    if number.is_infinite():
        return (-1 if number < 0 else 1), 0
    if abs(number.adjusted()) > _MOST_DIGITS:
        raise _core.LimitError(f"{what} {value} has too many digits to add up exactly: round it")
    if isinstance(value, Decimal | str):
        return number.as_integer_ratio()
    return *number.as_integer_ratio(), _BITS_BY_BYTES.get(getattr(value, "itemsize", 8), 53)


def with_one_nan(key: object) -> object:
    """A missing value in a data frame differs even from itself, whatever its type."""
    if type(key) is tuple:
        return tuple(map(with_one_nan, key))
    try:
        return math.nan if key != key else key
    except TypeError:  # pandas' NA is neither equal nor unequal
        return math.nan
    except ValueError:  # an array has many answers
        return key


def look_up(item: Any, by: Any) -> object:  # noqa: ANN401
    """A list of columns gives their values together."""
    if callable(by):
        return by(item)
    if isinstance(by, list):
        return tuple(look_up(item, each) for each in by)
    if isinstance(by, str) and not isinstance(item, Mapping) and by not in _columns_of(item):
        # A named tuple's column can be called `count` or `index`; anything else's is a method.
        found = getattr(item, by, len)
        if not callable(found) or by in _names_in(item):
            return found
    try:
        return item[by]
    except (LookupError, TypeError):
        import difflib

        names = _names_in(item)
        near = difflib.get_close_matches(str(by), map(str, names), 1)
        raise ValueError(
            f"the item {reprlib.repr(item)} has no {by!r}"
            + (f": it has {', '.join(map(repr, names))}" if names else "")
            + (f"; did you mean {near[0]!r}?" if near else "")
        ) from None


def _columns_of(item: Any) -> Collection[object]:  # noqa: ANN401
    """Of a row that is indexed by name: a dict, a pandas Series or a NumPy record."""
    if callable(getattr(type(item), "keys", None)):
        return cast("Collection[object]", item.keys())
    return getattr(getattr(item, "dtype", None), "names", None) or ()


def _names_in(item: object) -> list[object]:
    if columns := _columns_of(item):
        return list(columns)
    if dataclasses.is_dataclass(item):
        return [field.name for field in dataclasses.fields(item)]
    return list(getattr(item, "_fields", getattr(item, "__dict__", ())))


def _warn_of_near_twins(keys: Iterable[object]) -> None:
    seen: dict[str, str] = {}
    for key in keys:
        if isinstance(key, str) and (twin := seen.setdefault(key.strip().casefold(), key)) != key:
            warn(f"the keys {twin!r} and {key!r} differ only in case or spaces, and stay different")
            return
