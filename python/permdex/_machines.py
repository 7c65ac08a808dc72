"""A user's own rule, as a description stores it and as the core calls it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from ._warnings import warn


class Machine(NamedTuple):
    start: Hashable
    step: Callable[[Any, int, Any], Hashable | None]
    accept: Callable[[Any], object] | None
    lists: tuple[Sequence[object], ...]

    def __hash__(self) -> int:
        """Items need not be hashable."""
        return hash(self.start)

    def __eq__(self, other: object) -> bool:
        """A step can tell 1 from 1.0, so equal items are not enough."""
        return (
            isinstance(other, Machine)
            and (self.step, self.accept) == (other.step, other.accept)
            and _are_alike((self.start, self.lists), (other.start, other.lists))
        )

    def __ne__(self, other: object) -> bool:
        return not self == other


# Pickles name this class, so it keeps that module, its name and its fields.
Machine.__module__ = "permdex._rules"


class MachineFunctions:
    """The core refers to this weakly, so that a cycle through a machine can be collected."""

    def __init__(self, machine: Machine) -> None:
        self.start, self.step, self.accept, self.lists = machine
        self._expects_false = isinstance(machine.start, bool)

    def note_false(self) -> None:
        if not self._expects_false:
            self._expects_false = True
            warn("a machine's step gave False, which is a state: to reject an item, return None")


def _are_alike(left: object, right: object) -> bool:
    if left is right:
        return True
    if type(left) is not type(right):
        return False
    if isinstance(left, tuple | list) and isinstance(right, tuple | list):
        return len(left) == len(right) and all(map(_are_alike, left, right))
    try:
        return bool(left == right) and repr(left) == repr(right)
    except ValueError:  # NumPy arrays have no single answer
        return False
