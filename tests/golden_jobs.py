"""The golden rows as commands, for the program and the web page."""

import shlex

from support import ORDERS, ROOT, golden_lines


def typed_rule(name, numbers, column):
    words = [*map(str, numbers)]
    if name in ("pin", "allow", "forbid") and numbers[0] >= 0:
        words[0] = str(numbers[0] + 1)
    elif name in ("count", "sum"):
        words[:2] = ["..".join(words[:2]), *["times"] * (name == "sum" and len(words) > 2)]
    elif name == "exclude":
        words = [f"{place + 1}={x}" for place, x in zip(numbers[::2], numbers[1::2], strict=True)]
    elif name.endswith("_sets"):
        half = len(words) // 2
        words = [f"{{{','.join(some)}}}" for some in (words[:half], words[half:])]
    return " ".join([name.removesuffix("_sets"), *words, *(["by", column] if column else [])])


def typed_space(line, table):
    kind, items, rules = line["space"], line["items"], line["rules"]
    space = [word for size in line["sizes"] for word in ("-n", size)]
    if any(keys for *_, keys in rules):
        rows = ([x, *(keys[x] if keys else 0 for *_, keys in rules)] for x in items)
        table.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
        space = ["--file", table, "--column", 1]
    elif "distinct" in kind:
        space = [*items]
    space += ["-k", line["k"]]
    space += ["--order", kind] if kind in ORDERS else [f"--{flag}" for flag in kind.split()]
    for column, (name, numbers, keys) in enumerate(rules, 2):
        space += ["--rule", typed_rule(name, numbers, keys and str(column))]
    return space


def golden_jobs(table):
    """The words of a command, and its rows. It may need the file `table`, as that is then."""
    for line in golden_lines():
        argument, rows = line["argument"], line["rows"]
        if line["space"] == "shuffled-range" or any(
            name == "machine" for name, *_ in line["rules"]
        ):
            continue
        flags = {
            "at": ["at", argument],
            "shard": ["list", "--shard", f"{argument + 1}/5", "--limit", 1],
            "random": ["random", "--seed", argument, "--count", len(rows)],
            "sample": ["random", "--seed", argument, "--count", len(rows), "--unique"],
            "shuffled": ["list", "--shuffle", "--seed", argument, "--limit", len(rows)],
        }.get(line["operation"])
        if flags:
            expected = rows[:1] if line["operation"] == "shard" else rows
            yield [*flags, *typed_space(line, table)], expected


def golden_commands():
    _, *stored = (ROOT / "tests/data/golden-commands.tsv").read_text().splitlines()
    assert len(stored) >= 14
    return [(shlex.split(typed), rows) for typed, rows in (line.split("\t") for line in stored)]
