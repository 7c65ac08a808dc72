"""A large table in and out, as a workbook and as CSV."""

import datetime as dt
import random
import tempfile
from pathlib import Path

import openpyxl

from command_line import seconds_each, shell
from formats import duration, figure, table, verdict
from measure import require_same


def write_workbook(path: Path, rows: int) -> None:
    chance, book = random.Random(1), openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["id", "name", "email", "team", "side", "born", "age", "score", "paid", "note"])
    for n in range(rows):
        texts = [f"{n:06}", f"Person {n}", f"p{n}@example.org", f"Team {n % 40}", "LR"[n % 2]]
        born = dt.date(1950, 1, 1) + dt.timedelta(chance.randrange(20_000))
        numbers = [chance.randrange(90), chance.randrange(10_000) / 100]
        sheet.append([*texts, born, *numbers, n % 3 == 0, chance.choice(["new", "moved, twice"])])
    book.save(path)


def in_and_out(build: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        program = build / "permdex"
        write_workbook(Path(folder, "in.xlsx"), 100_000)
        shell(f"{program} at 0 --table --file {folder}/in.xlsx -o {folder}/in.csv")
        draw = f"{program} random --seed 1 --table --force --file {folder}/in"
        csv, xlsx = seconds_each([f"{draw}.{k} -o {folder}/out.{k}" for k in ("csv", "xlsx")], 5)
        read_back = shell(f"{program} at 0 --table --file {folder}/out.xlsx")
        require_same("a workbook", read_back, Path(folder, "out.csv").read_text())
    row = ["100,000 rows of 10 columns, in and out", duration(csv), duration(xlsx)]
    return table(
        ["Job", "As CSV", "As a workbook", "Ratio", "Target, at most"],
        [[*row, f"{figure(xlsx / csv)}x", verdict("5x", xlsx <= 5 * csv)]],
    )
