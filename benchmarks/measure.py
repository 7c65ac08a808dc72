"""Timing from outside a process, and the result that every comparison comes down to."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass
class Comparison:
    job: str
    beside: str
    target: float  # 0 for none
    theirs: float = 0  # seconds a row
    ours: dict[str, float] = field(default_factory=dict)  # the same, by instruction set

    def ratio(self, instruction_set: str) -> float:
        return self.theirs / self.ours[instruction_set]


def best_times(actions: list[Callable[[], object]], rounds: int) -> list[float]:
    """Takes turns, so that a slow spell of the machine falls on every side."""
    best = [float("inf")] * len(actions)
    for _ in range(rounds):
        for which, action in enumerate(actions):
            start = time.perf_counter()
            action()
            best[which] = min(best[which], time.perf_counter() - start)
    return best


def require_same(job: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise SystemExit(f"{job}: the two sides disagree")
