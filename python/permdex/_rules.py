"""A rule as the user writes it, about items, and as a description stores it, about symbols."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, chain
from typing import Any

from ._core import (
    Stores,
    most_places,
    rules_that_compare_items,
    storage,
)
from ._items import EqualItems, Items, Lines, collect, length, table_of
from ._keys import all_exact, exact, keys_of, without_missing
from ._machines import Machine
from ._names import Names, named_by_each

# Pickles name Machine by this module.
__all__ = ["Machine", "Resolver", "Rule", "StoredRule", "as_written", "checked_rule"]

# The name, the place, the symbols or labels by number or else the machine, the text for messages,
# and then any details, each a name and a value. Pickles hold these as plain tuples.
StoredRule = tuple[Any, ...]

_BOUNDS = ("at_least", "at_most", "exactly")
_WITH_PLACE = ("pin", "allow", "forbid")
_READ_NAMES = ("with_any", "avoid")
_ADD_UP = ("sum", "imbalance")
_PICKLED = "pickled"


@dataclass(frozen=True, repr=False)
class Rule:
    """What the functions of permdex.rule return."""

    _name: str
    _arguments: tuple[Any, ...] = ()
    _place: Any = None  # or a group's name
    _options: tuple[tuple[str, Any], ...] = ()
    _goal: tuple[Any, ...] = ()  # its kind, rank and weight, if it is a part of one

    def __repr__(self) -> str:
        return "permdex.rule." + _code(self)


def checked_rule(given: object) -> Rule:
    if not isinstance(given, Rule):
        raise TypeError(
            f"a rule or a statistic must come from permdex.rule, not {reprlib.repr(given)}"
        )
    return given


def as_written(rule: StoredRule) -> Rule:
    """A pickle holds a rule's text, and not the items or functions that made it."""
    return Rule(_PICKLED, (rule[3],))


class Resolver:
    """Turns rules about one sequence's items into rules about its symbols."""

    def __init__(self, items: Items[Any]) -> None:
        self._items = items
        # A product of different lists has a symbol for each item of each.
        self._lists = items.lists[:1] if items.is_one_list else items.lists
        self._starts = [*accumulate((length(each.values) for each in self._lists), initial=0)]
        self._keys: dict[int, EqualItems[Any]] = {}
        self._tables: dict[tuple[str, int], object] = {}

    def stored(self, rule: Rule, width: int, *, in_chain: bool = False) -> StoredRule:
        """A part of a chain may lack a rule's places and items."""
        found = self._stored(checked_rule(rule), width, in_chain)
        return (*found, ("goal", rule._goal)) if rule._goal else found

    @cached_property
    def symbols(self) -> Sequence[Any]:
        """The item that each stands for."""
        if len(self._lists) == 1 and isinstance(self._lists[0].values, Lines):
            return self._lists[0].values
        return collect(
            chain.from_iterable(collect(each.values, keep_range=False) for each in self._lists)
        )

    def _stored(self, rule: Rule, width: int, in_chain: bool) -> StoredRule:
        name, text = rule._name, _code(rule)
        if name == _PICKLED:
            raise ValueError(
                f"the rule {text} is from a pickle, and only names one: write it again"
            )
        if name == "machine":
            return name, 0, Machine._make((*rule._arguments, self._items.for_machines)), text
        if name == "blocks":
            return name, 0, EqualItems(rule._arguments).of_each, text
        if type(rule._place) is range and not self._items.has_groups:
            rule = replace(rule, _place=None, _options=(("within", rule._place),))
        elif rule._name in _WITH_PLACE and (type(rule._place) is not int or self._items.has_groups):
            rule = replace(rule, _place=self._items.place_of(rule._place))
        elif name == "exclude":
            places = tuple(map(self._items.place_of, dict(rule._options)["places"]))
            rule = replace(rule, _options=(("places", places),))
        # What `by` raises is the user's own error, and is passed on as it is.
        options = dict(rule._options)
        details = {} if name in _READ_NAMES else self._key_details(rule, text)
        try:
            symbols = self._symbols(rule, width, in_chain, details)
            if name in _READ_NAMES and "by" in options:
                sets = named_by_each(self.symbols, options["by"])
                symbols = tuple(chain.from_iterable(sets))
                details |= {"ends": tuple(accumulate(map(len, sets))), "names_copies": True}
            if "table" in options:
                details |= self._table_details(name, options["table"], width)
            details |= _number_details(options)
        except ValueError as error:
            raise type(error)(f"the rule {text}: {error}") from None
        if in_chain:
            details["may_overhang"] = True
        return name, rule._place or 0, symbols, text, *details.items()

    def _table_details(self, name: str, given: object, width: int) -> dict[str, object]:
        from ._scores import score_table

        # A part of a chain would only read the same table again.
        if (name, id(given)) not in self._tables:
            items, places = self._items, width if name == "places" else None
            if items.has_groups and places is not None:
                places = len(items.for_values[0])
            place_of = items.place_of if items.has_groups or items.names else None
            self._tables[name, id(given)] = score_table(given, self.symbols, places, place_of)
        return {"table": self._tables[name, id(given)]} | (
            {"by_list": True} if len(self._lists) > 1 else {}
        )

    def _key_details(self, rule: Rule, text: str) -> dict[str, object]:
        name, by = rule._name, dict(rule._options).get("by")
        if by is None and (
            rule._arguments or name not in {*rules_that_compare_items, "no_equal_neighbours"}
        ):
            return {}
        details: dict[str, object] = {}
        if name != "no_equal_neighbours" and not rule._arguments:
            details["about_all"] = True
        if len(self._lists) > 1:
            details["by_list"] = True
        elif by is None and self._symbols_serve_as_keys(name):
            return details
        if id(by) not in self._keys:
            self._keys[id(by)] = keys_of(self.symbols, by)
        keys = self._keys[id(by)]
        details["keys"] = (
            without_missing(keys)
            if self._items.has_groups and name not in _ADD_UP
            else keys.of_each
        )
        if name in _ADD_UP:
            what = f"the rule {text}: the {'item' if by is None else 'key'}"
            details["values"] = all_exact(keys.firsts, what)
        return details

    def _symbols_serve_as_keys(self, name: str) -> bool:
        if not self._lists or name == "no_equal_neighbours":
            return True
        values = self._lists[0].values
        if name in _ADD_UP:
            return isinstance(values, range) and values == range(length(values))
        return not self._lists[0].has_repeats

    def _symbols(
        self, rule: Rule, width: int, lenient: bool, details: dict[str, object]
    ) -> tuple[int, ...]:
        name, arguments = rule._name, rule._arguments
        places: Iterable[int | None] = dict(rule._options).get(
            "places", [rule._place] * len(arguments)
        )
        if name == "avoid" and len(self._lists) > 1:
            # It only forbids, and an item of another list is forbidden already.
            for item in arguments:
                self._members(item, None, lenient)
            places, lenient = range(len(arguments)), True
        named = [
            self._members(item, None if place is None else place + width * (place < 0), lenient)
            for item, place in zip(arguments, places, strict=True)
        ]
        if (
            len(self._lists) > 1
            and rule._place is None
            and name not in ("avoid", "exclude")
            and arguments
        ):
            details["by_list"] = True
        is_plain = all(len(members) == 1 and members[0] for members in named)
        how = storage(
            name, len(named), is_plain and len(self._lists) == 1 and "keys" not in details
        )
        if how is Stores.SYMBOLS:
            return tuple(members[0][0] for members in named)
        if how is Stores.SET_FOR_EACH_ARGUMENT:
            sets = [[*chain.from_iterable(members)] for members in named]
        else:
            sets = [*chain.from_iterable(named)]
        if sets:
            details["names_copies"] = True
        if how is not Stores.ONE_SET:
            details["ends"] = tuple(accumulate(map(len, sets)))
        return tuple(chain.from_iterable(sets))

    def _members(self, argument: object, place: int | None, lenient: bool) -> list[list[int]]:
        """The symbols of each item that an argument names. A place has only its own list."""
        if found := self._find(argument, place):
            return [found]
        is_set = isinstance(argument, Collection) and not isinstance(
            argument, str | bytes | Mapping
        )
        if not is_set or self._find(argument, None):
            return [self._required(argument, place, lenient)]
        assert isinstance(argument, Collection)
        if isinstance(argument, tuple) and not all(self._find(each, None) for each in argument):
            return [self._required(argument, place, lenient)]
        if isinstance(argument, Set):
            return sorted(self._required(each, place, lenient) for each in argument)
        return [
            self._required(each, place, lenient) for each in collect(argument, keep_range=False)
        ]

    def _required(self, item: object, place: int | None, lenient: bool) -> list[int]:
        if (found := self._find(item, place)) or lenient:
            return found
        cause = f"{reprlib.repr(item)} is not one of the items"
        if self._find(item, None):
            cause += f" for place {place}"
        elif isinstance(item, str) and item and all(self._find(each, None) for each in item):
            cause += "; to name its characters, make it a list"
        raise ValueError(cause)

    @cached_property
    def _labels(self) -> Names | None:
        """A rule may name a frame's row by its label."""
        if len(self._lists) != 1 or table_of(self._items.for_rows) is None:
            return None
        return Names([record.label for record in self.symbols], ())

    def _find(self, item: object, place: int | None) -> list[int]:
        if self._labels is not None and item in self._labels:
            return self._labels.take(item)
        if place is not None and self._lists:
            return [*self._lists[place % len(self._lists)].positions_of(item)]
        return [
            start + position
            for start, each in zip(self._starts, self._lists, strict=False)
            for position in each.positions_of(item)
        ]


def _number_details(options: dict[str, Any]) -> dict[str, object]:
    details: dict[str, object] = {
        name: options[name] for name in ("size", "places", "within") if name in options
    }
    if "different" in options:
        details["size"] = 1
    if isinstance(within := options.get("within"), range) and length(within) > most_places:
        raise ValueError(f"no row has {length(within)} places")
    if any(name in options for name in _BOUNDS):
        details["has_range"] = True
        details |= {name: exact(options[name], name) for name in _BOUNDS if name in options}
    if "weights" in options:
        details["weights"] = all_exact(options["weights"], "the weight")
    return details


def _code(rule: Rule) -> str:
    name, arguments, options = rule._name.removeprefix("key_"), rule._arguments, dict(rule._options)
    if name == _PICKLED:
        return str(arguments[0])
    if name == "machine":
        shown = [
            reprlib.repr(arguments[0]),
            *(_name_of(each) for each in arguments[1:] if each is not None),
        ]
    else:
        shown = [*map(_brief, arguments[:12]), *["..."] * (len(arguments) > 12)]
    if name == "exclude":
        pairs = (
            f"{place}: {each}" for place, each in zip(options.pop("places"), shown, strict=False)
        )
        shown = [f"{{{', '.join(pairs)}}}"]
    if rule._name in ("avoid", "blocks") and not options:
        shown = [f"[{', '.join(shown)}]"]
    first = options.pop("size", rule._place)
    if options.pop("table", None) is not None:
        shown = ["..."]
    if "within" in options:
        options["places"] = options.pop("within")
    named = [
        f"{key}={_name_of(each) if callable(each) else reprlib.repr(each)}"
        for key, each in options.items()
    ]
    return f"{name}({', '.join([*([] if first is None else [_brief(first)]), *shown, *named])})"


def _brief(argument: object) -> str:
    """As reprlib.repr, which is slow."""
    is_short = type(argument) is int and argument.bit_length() < 64
    return repr(argument) if is_short else reprlib.repr(argument)


def _name_of(function: Callable[..., object]) -> str:
    return getattr(function, "__name__", "...")
