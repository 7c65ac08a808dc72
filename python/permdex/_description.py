"""What a sequence is, apart from its items: enough to make its space again anywhere."""

from __future__ import annotations

import reprlib
from collections.abc import Sequence
from itertools import chain, islice, repeat
from typing import NamedTuple

from ._core import Space

# ("slice", (start, stop, step)), ("shard", (i, m)) or ("shuffled", (seed,))
Step = tuple[str, tuple[int, ...]]


class Description(NamedTuple):
    """Pickles hold these fields as a plain tuple, so their meaning and order never change."""

    family: str  # the name of the function that makes it
    size: int | tuple[int, ...]  # the number of items, or a multiset's counts
    k: int
    order: str = "lexicographic"
    steps: tuple[Step, ...] = ()

    def space(self) -> Space:
        space = Space(self.family, self.size, self.k, self.order)
        for step in self.steps:
            space = apply(space, step)
        return space

    def then(self, step: Step) -> Description:
        """With one more step. Slices of slices merge, so that slicing in a loop stays small."""
        steps = self.steps
        if step[0] == "slice" and steps and steps[-1][0] == "slice":
            first, _, stride = steps[-1][1]
            start, stop, by = step[1]
            step = ("slice", (first + start * stride, first + stop * stride, by * stride))
            steps = steps[:-1]
        return self._replace(steps=(*steps, step))

    def expression(self, items: Sequence[object]) -> str:
        """The code that makes the sequence, with long parts left out."""
        total = self.size
        if isinstance(total, tuple):
            items = tuple(islice(chain.from_iterable(map(repeat, items, total)), 20))
            total = sum(total)
        arguments = [repr(items) if isinstance(items, range) else _brief.repr(items)]
        if self.k != total:
            arguments.append(str(self.k))
        if self.order != "lexicographic":
            arguments.append(f"order={self.order!r}")
        return f"permdex.{self.family}({', '.join(arguments)})" + "".join(map(_code, self.steps))


def apply(space: Space, step: Step) -> Space:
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


def _code(step: Step) -> str:
    name, arguments = step
    if name != "slice":
        return f".{name}({', '.join(map(brief_number, arguments))})"
    start, stop, by = arguments
    if not range(start, stop, by):
        return "[0:0]"
    parts = [brief_number(start), brief_number(stop) if stop >= 0 else ""]
    return f"[{':'.join(parts if by == 1 else [*parts, brief_number(by)])}]"


_brief = reprlib.Repr()
_brief.maxtuple = 12
