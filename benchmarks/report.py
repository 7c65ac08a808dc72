"""Runs every benchmark and prints the tables. scripts/benchmark calls this."""

import argparse
import os
import platform
import re
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

import best_rows
import chart
import command_line
import compiled
import python_calls
import python_jobs
import python_package
import spaces
import sweep
import web_page
import workbooks
from formats import duration, figure, table, verdict
from measure import Comparison, require_same

ROOT = Path(__file__).resolve().parent.parent
Shown = Callable[[float], str]
OTHER_SETS = {"avx2": "AVX2 only", "plain": "Plain twin"}
HEADLINES = [
    ("`for_each_columns`, n = 12, a dot product", "`std::next_permutation`"),
    ("`for_each`, n = 12, visitor reads 3 entries", "`std::next_permutation`"),
    ("`fill`, n = 12", "`std::next_permutation` and copy"),
    ("`unrank`, n = 20", "divide and erase"),
    ("`unrank_many`, n = 20", "divide and erase"),
    ("`unrank`, n = 52", "PARI `numtoperm`"),
]


def comparison_table(comparisons: list[Comparison], best: str, others: dict[str, str]) -> str:
    head = ["Job", "Beside", "Ours, a row", "Theirs", "Ratio", "Target", *others.values()]
    return table(
        head,
        (
            [
                each.job,
                each.beside,
                duration(each.ours[best]),
                duration(each.theirs),
                f"{figure(each.ratio(best))}x",
                verdict(f"{each.target:g}x", each.ratio(best) >= each.target)
                if each.target
                else "",
                *(f"{figure(each.ratio(name))}x" for name in others),
            ]
            for each in comparisons
        ),
    )


def huge_table(build: Path) -> str:
    rows = []
    for n in 10**4, 10**5, 10**6, 10**7:
        for operation, most in ("unrank", 12), ("rank", 8):
            ours, theirs, memory = compiled.huge_index(build, operation, n)
            target = verdict(f"{most}x, 200 MB", ours <= most * theirs and memory < 200e6)
            rows.append(
                [
                    f"`{operation}`, n = {n:,}",
                    duration(ours),
                    f"{figure(ours / theirs)}x",
                    f"{memory / 1e6:,.0f} MB",
                    target if n == 10**6 else "",
                ]
            )
    return table(["Job", "Time", "Of `mpz_fac_ui(n)`", "Peak memory", "Target, at most"], rows)


def size_table(sizes: compiled.Sizes) -> str:
    rows = ([str(n), *(duration(times[n]) for times in sizes.values())] for n in sizes["fill"])
    return table(["n", *(f"`{job}`" for job in sizes)], rows)


def scaling(build: Path) -> str:
    program = build / "permdex"

    def megabytes(size: float) -> str:
        return f"{size / 1e6:.1f} MB"

    def row(job: str, figures: list[float], most: float = 0, shown: Shown = duration) -> list[str]:
        first, second = figures
        target = verdict(f"{most:g}x", second <= most * first) if most else ""
        return [job, shown(first), shown(second), f"{figure(second / first)}x", target]

    starts = [f"{build}/benchmarks/empty_program", f"{program} at 14 A B C D"]
    lists = [f"{program} list -n 20 --limit {rows}" for rows in (10**5, 10**8)]
    draws = [
        f"{program} random -n 144 --count 1000000 --seed 1 {more}" for more in ("", "--unique")
    ]
    drawn, unique = (command_line.shell(f"{each} | cksum") for each in draws)
    require_same("--unique", unique, drawn)
    walks = [f"{program} list -n 24 {more}" for more in ("--limit 2968979", "--rule 'swaps ..3'")]
    require_same("the length of a walk", *(command_line.shell(f"{each} | wc -c") for each in walks))
    peaks = [float(command_line.peak_bytes(each)) for each in (*lists, *draws)]
    rows = [
        row(
            "An empty C++ program; `permdex at 14 A B C D`",
            command_line.seconds_each(starts, 300),
            2,
        ),
        row(
            "`--file` of 100,000 items, less start-up; of 1,000,000",
            command_line.reading(program, [100_000, 1_000_000]),
        ),
        row(
            "2,968,979 rows of 24 as text; those within 3 swaps",
            command_line.seconds_each(walks, 15),
            3,
        ),
        row("Peak memory of `list`, 10\u2075 rows; 10\u2078", peaks[:2], shown=megabytes),
        row(
            "`random -n 144 --count 1000000`; with `--unique`",
            command_line.seconds_each(draws, 5),
            2,
        ),
        [
            *row("Their peak memory", peaks[2:], shown=megabytes)[:-1],
            verdict("100 MB", peaks[3] <= 1e8),
        ],
    ]
    return table(["Job", "First", "Second", "Ratio", "Target, at most"], rows)


def machine(best: str) -> str:
    fields = dict(re.findall(r"^(.+?)\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE))
    model = fields.get("model name", platform.machine())
    if "cpu family" in fields:
        model += f" (family {fields['cpu family']}, model {fields['model']})"
    compiler = subprocess.check_output(["g++", "-dumpfullversion"], text=True).strip()
    return (
        f"Measured on {model}, {os.cpu_count()} cores, whose best instruction set is `{best}`;\n"
        f"g++ {compiler}, Python {platform.python_version()}.\n"
    )


def as_shown(made: str, shown: str) -> str:
    """Only the rows and columns of a new table that the page's own has, if it has one."""

    def cells_of(text: str) -> list[list[str]]:
        return [line[2:-2].split(" | ") for line in text.splitlines() if line.startswith("| ")]

    if not cells_of(shown):
        return made
    (head, _, *rows), (wanted, _, *kept) = cells_of(made), cells_of(shown)
    by_name = {row[0]: row for row in rows}
    return table(wanted, ([by_name[row[0]][head.index(each)] for each in wanted] for row in kept))


def write(page: Path, sections: dict[str, str]) -> None:
    """Replaces what stands between <!-- name --> and <!-- end -->."""

    def replace(found: re.Match[str]) -> str:
        name = found[1]
        if name not in sections:
            return found[0]
        return f"<!-- {name} -->\n{as_shown(sections[name], found[0])}<!-- end -->"

    marked = re.compile(r"<!-- (\w+) -->\n.*?<!-- end -->", re.DOTALL)
    page.write_text(marked.sub(replace, page.read_text()))


def comparisons_and_headlines(build: Path) -> dict[str, str]:
    best, comparisons = compiled.comparisons(build)
    measured = list(comparisons[0].ours)
    comparisons += command_line.pipes(build / "permdex", measured)
    others = {name: title for name, title in OTHER_SETS.items() if name in {*measured} - {best}}
    headlines = [each for each in comparisons if (each.job, each.beside) in HEADLINES]
    rows = (
        [each.job, duration(each.ours[best]), each.beside, f"{figure(each.ratio(best))}x"]
        for each in headlines
    )
    return {
        "comparisons": comparison_table(comparisons, best, others),
        "machine": machine(best),
        "headlines": table(["Job", "A row", "Beside", "Ratio"], rows),
        "chart": chart.bars([(each.job, each.beside, each.ratio(best)) for each in headlines]),
    }


def python_table(_build: Path) -> str:
    return comparison_table([*python_package.comparisons(), *python_jobs.comparisons()], "best", {})


TABLES: dict[str, Callable[[Path], str | dict[str, str]]] = {
    "comparisons": comparisons_and_headlines,
    "spaces": lambda build: spaces.everyday_table(compiled.cells(build, "cell")),
    "wide": spaces.wide_table,
    "short": spaces.short_walk_table,
    "device": spaces.device_table,
    "sweep": sweep.times,
    "large": spaces.large_table,
    "groups": lambda build: spaces.sizes_table(build, "large_groups"),
    "splits": spaces.group_speed_table,
    "best": lambda _: best_rows.times(),
    "uniformity": spaces.uniformity_table,
    "huge": huge_table,
    "sizes": lambda build: size_table(compiled.sizes(build)),
    "scaling": scaling,
    "workbooks": workbooks.in_and_out,
    "page": web_page.times,
    "python": python_table,
    "calls": lambda _: python_calls.table_by_size(),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--write", action="store_true", help="update the docs and the README")
    parser.add_argument("--only", choices=TABLES, nargs="+", default=TABLES, help="these tables")
    options = parser.parse_args()

    for name in options.only:
        start = time.monotonic()
        made = TABLES[name](options.build)
        sections = made if isinstance(made, dict) else {name: made}
        print(sections[name], f"({name} took {time.monotonic() - start:.0f} s)\n", flush=True)
        if not options.write:
            continue
        write(ROOT / "docs/performance.md", sections)
        write(ROOT / "README.md", sections)
        if "chart" in sections:
            (ROOT / "docs/speed.svg").write_text(sections["chart"])


if __name__ == "__main__":
    main()
