"""A rule as the user writes it, about items, and as a description stores it, about symbols."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ._items import EqualItems, Items


@dataclass(frozen=True, repr=False)
class Rule:
    """What the functions of permdex.rule return."""

    _name: str
    _arguments: tuple[Any, ...] = ()
    _place: int | None = None

    def __repr__(self) -> str:
        return "permdex.rule." + _code(self._name, self._place, self._arguments)


class Machine(NamedTuple):
    """Pickles name this class, so it keeps its module, its name and its fields."""

    start: Hashable
    step: Callable[[Any, int, Any], Hashable | None]
    accept: Callable[[Any], object] | None
    lists: tuple[Sequence[object], ...]

    def __hash__(self) -> int:
        """Items need not be hashable."""
        return hash(self.start)


# The name, the place, the symbols or labels by number or else the machine, and the text for
# messages. Pickles hold these as plain tuples.
StoredRule = tuple[str, int, "tuple[int, ...] | Machine", str]


def stored(rule: Rule, items: Items[Any]) -> StoredRule:
    if not isinstance(rule, Rule):
        raise TypeError(f"where() takes rules from permdex.rule, not {reprlib.repr(rule)}")
    name, arguments = rule._name, rule._arguments
    text = _code(name, rule._place, arguments)
    if name == "machine":
        return name, 0, Machine._make((*arguments, items.for_rows)), text
    if not items.is_one_list:
        raise ValueError(
            f"the rule {text} does not apply to a product of different lists, where an entry is "
            "only a position in its own list: narrow the lists, or use rule.machine"
        )
    if name == "blocks":
        return name, 0, EqualItems(arguments).of_each, text
    try:
        symbols = tuple(items.lists[0].first_position_of(item) for item in arguments)
    except ValueError as error:
        raise ValueError(f"the rule {text}: {error}") from None
    return name, rule._place or 0, symbols, text


def _code(name: str, place: int | None, arguments: tuple[Any, ...]) -> str:
    if name == "machine":
        shown = [reprlib.repr(arguments[0])]
        shown += [getattr(each, "__name__", "...") for each in arguments[1:] if each is not None]
    else:
        shown = [*map(reprlib.repr, arguments[:12]), *["..."] * (len(arguments) > 12)]
    if name in ("avoid", "blocks"):
        return f"{name}([{', '.join(shown)}])"
    return f"{name}({', '.join(shown if place is None else [str(place), *shown])})"
