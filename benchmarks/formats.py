"""Figures and tables as Markdown."""

from collections.abc import Iterable, Sequence


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [head, ["---"] * len(head), *rows])


def figure(value: float) -> str:
    return f"{value:,.{0 if value >= 100 else 1 if value >= 10 else 2}f}"


def duration(seconds: float) -> str:
    scale, unit = next(
        (pair for pair in [(1, "s"), (1e-3, "ms"), (1e-6, "\u00b5s")] if seconds >= pair[0]),
        (1e-9, "ns"),
    )
    return f"{figure(seconds / scale)} {unit}"


def verdict(target: str, met: bool) -> str:
    return target if met else f"{target}, **missed**"
