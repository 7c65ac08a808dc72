"""What a sequence is, apart from its items: enough to make its space again anywhere."""

from __future__ import annotations

import reprlib
from collections.abc import Sequence
from itertools import chain, islice, repeat
from typing import Any, NamedTuple, TypeVar

from ._core import (
    ChainRows,
    ItemClasses,
    Space,
    families_of_lists,
    families_that_need_k,
    group_space,
    rules_that_read_given_list,
    where,
)
from ._groups import Grouping
from ._machines import MachineFunctions
from ._rules import StoredRule

Rows = TypeVar("Rows", Space, ChainRows)

# ("slice", (start, stop, step)), ("shard", (i, m)) or ("shuffled", (seed,))
Step = tuple[str, tuple[int, ...]]


class Description(NamedTuple):
    """Pickles hold these fields as a plain tuple, so their meaning and order never change."""

    family: str  # the name of the function that makes it
    size: int | tuple[int, ...]  # the number of items, a multiset's counts, or each list's size
    k: int
    order: str = "lexicographic"
    steps: tuple[Step, ...] = ()
    rules: tuple[StoredRule, ...] = ()
    # A multiset's list as given, by symbol: () if equal items were side by side, and None if that
    # is not known, as in a pickle from 1.0.0.
    given: tuple[int, ...] | None = None
    grouping: tuple[Any, ...] = ()  # for groups, the fields of a Grouping

    def space(self) -> Space:
        if self.grouping:
            space = group_space(self.k, *self.grouping)
        else:
            space = Space(self.family, self.size, self.k, self.order)
        if self.rules:
            space, _ = with_rules(space, self.rules, self.given_classes())
        for step in self.steps:
            space = apply(space, step)
        return space

    @property
    def is_multiset(self) -> bool:
        return isinstance(self.size, tuple) and not self.has_lists

    def given_classes(self) -> ItemClasses | None:
        return ItemClasses(self.given) if self.given else None

    def with_rules(self, rules: tuple[StoredRule, ...]) -> Description:
        described = self._replace(rules=self.rules + rules)
        if self.is_multiset and self.given is None and described._reads_given_list:
            raise ValueError(
                "rules such as blocks and displace need the list as given, which a pickle from "
                "permdex 1.0.0 does not hold: make the sequence again from its items"
            )
        return described

    def identity(self) -> Description:
        """Without what makes no difference to the rows."""
        rules = tuple((*rule[:3], "", *rule[4:]) for rule in self.rules)
        return self._replace(rules=rules, given=self.given if self._reads_given_list else None)

    @property
    def _reads_given_list(self) -> bool:
        return any(name in rules_that_read_given_list for name, *_ in self.rules)

    def then(self, step: Step) -> Description:
        family, size, k, order, steps, rules, given, grouping = self
        return Description(family, size, k, order, with_step(steps, step), rules, given, grouping)

    @property
    def has_lists(self) -> bool:
        """Whether the items are several lists, which the places take in turn."""
        return self.family in families_of_lists

    def expression(self, items: Sequence[Any], names: tuple[str, ...]) -> str:
        """The code that makes the sequence, with long parts left out."""
        total = self.size
        if self.has_lists:
            arguments = [*map(_items_code, items[:6]), *["..."] * (len(items) > 6)]
            for at, name in enumerate(names[:6]):
                arguments[at] = f"{name}={arguments[at]}"
            if self.k != len(items):
                arguments.append(f"repeat={self.k // len(items)}")
        elif self.grouping:
            arguments = [_items_code(items), *Grouping(*self.grouping).arguments()]
        else:
            if isinstance(total, tuple):
                symbols = self.given or chain.from_iterable(map(repeat, range(len(total)), total))
                items = tuple(items[symbol] for symbol in islice(symbols, 20))
                total = sum(total)
            arguments = [_items_code(items)]
            if self.k != total or self.family in families_that_need_k:
                arguments.append(str(self.k))
        if self.order != "lexicographic":
            arguments.append(f"order={self.order!r}")
        rules = [f"permdex.rule.{rule[3]}" for rule in self.rules[:6]]
        rules += ["..."] * (len(self.rules) > 6)
        return (
            f"permdex.{self.family}({', '.join(arguments)})"
            + (f".where({', '.join(rules)})" if rules else "")
            + "".join(map(step_code, self.steps))
        )


def with_rules(
    space: Space,
    rules: Sequence[StoredRule],
    classes: ItemClasses | None,
    is_statistic: bool = False,
) -> tuple[Space, list[str]]:
    """And words for any of the rules that are probably mistakes."""
    listed, machines = [*rules], getattr(space, "machines", ())
    for at, rule in enumerate(rules):
        if rule[0] == "machine":
            machines += (MachineFunctions(rule[2]),)
            listed[at] = (*rule[:2], machines[-1], *rule[3:])
    made, surprises = where(space, listed, classes, is_statistic)
    if machines:
        made.machines = machines
    return made, surprises


def with_step(steps: tuple[Step, ...], step: Step) -> tuple[Step, ...]:
    """Slices of slices merge, so that slicing in a loop stays small."""
    if step[0] == "slice" and steps and steps[-1][0] == "slice":
        first, _, stride = steps[-1][1]
        start, stop, by = step[1]
        return (
            *steps[:-1],
            ("slice", (first + start * stride, first + stop * stride, by * stride)),
        )
    return (*steps, step)


def apply(space: Space, step: Step) -> Space:
    made = selected(space, step)
    if machines := getattr(space, "machines", ()):
        made.machines = machines
    return made


def selected(space: Rows, step: Step) -> Rows:
    name, arguments = step
    if name == "shard":
        return space.shard(*arguments)
    if name == "shuffled":
        return space.shuffled(*arguments)
    indexes = range(*arguments)
    if not indexes:
        return space.slice(0, 0)
    if indexes.step > 0:
        return space.slice(indexes[0], indexes[-1] + 1).stride(indexes.step)
    return space.slice(indexes[-1], indexes[0] + 1).reversed().stride(-indexes.step)


def brief_number(value: int) -> str:
    """Python refuses to print more than 4,300 digits, and nobody would read them."""
    bits = value.bit_length()
    return str(value) if bits <= 512 else f"<a number of about {bits * 30103 // 100000 + 1} digits>"


def _items_code(items: Sequence[object]) -> str:
    return repr(items) if isinstance(items, range) else _brief.repr(items)


def step_code(step: Step) -> str:
    name, arguments = step
    if name != "slice":
        return f".{name}({', '.join(map(brief_number, arguments))})"
    return slice_code(range(*arguments))


def slice_code(indexes: range) -> str:
    start, stop, by = indexes.start, indexes.stop, indexes.step
    if not indexes:
        return "[0:0]"
    parts = [brief_number(start), brief_number(stop) if stop >= 0 else ""]
    return f"[{':'.join(parts if by == 1 else [*parts, brief_number(by)])}]"


_brief = reprlib.Repr()
_brief.maxtuple = 12
