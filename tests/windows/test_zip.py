"""The zip as a user gets it, under Wine. scripts/wine-test runs these."""

import csv
import io
import itertools
import os
import subprocess

import pytest

from support import PATIENCE, ROOT, UNDER_WINE, check_gmp_source, code_blocks, fresh_clone, shell

pytestmark = pytest.mark.skipif(not UNDER_WINE, reason="needs Wine and the build for Windows")

SIDES = ["\u5de6", "dr\u00f4ite \U0001f3b2"]
TRIALS = [[f"{i:03}", SIDES[i % 2]] for i in range(48)]
TABLE = "id,side\r\n" + "".join(",".join(row) + "\r\n" for row in TRIALS)


def run_in(folder, *arguments):
    environment = {name: value for name, value in os.environ.items() if name != "WINEPATH"}
    result = subprocess.run(
        ["wine", *arguments],
        cwd=folder,
        env=environment,
        input=b"",
        capture_output=True,
        timeout=PATIENCE,
    )
    assert (result.returncode, result.stderr) == (0, b"")
    return result.stdout.decode()


def check_order(file):
    assert file.read_bytes().startswith(b"\xef\xbb\xbfid,side\n")
    _, *rows = csv.reader(io.StringIO(file.read_text("utf-8-sig")))
    assert sorted(rows) == TRIALS
    assert max(len([*same]) for _, same in itertools.groupby(side for _, side in rows)) == 2


# One test, since with several each worker of pytest would build the zip.
def test_from_a_fresh_clone_to_a_table_and_a_library(tmp_path):
    clone = fresh_clone(tmp_path)
    archive = clone / shell("scripts/windows", clone).strip()
    shell(f"unzip -q {archive} -d 'M\u00fcller \u6587'", tmp_path)
    (folder,) = (tmp_path / "M\u00fcller \u6587").iterdir()
    assert {each.name for each in folder.iterdir()} == {
        "permdex.exe",
        "libgmp-10.dll",
        "README.txt",
        "licences",
    }
    assert {"permdex.txt", "gmp.txt", "LGPL-3.txt"} <= {*os.listdir(folder / "licences")}
    check_gmp_source((folder / "licences/SOURCES.txt").read_text(), archive.parent)
    assert run_in(folder, "permdex.exe", "at", "14", *"ABCD") == "C B A D\n"

    guide = ROOT / "docs/windows.md"
    (folder / "trials.csv").write_text(TABLE, "utf-8-sig")
    batch = "".join(text for words, text in code_blocks(guide) if words == "bat")
    (folder / "guide.bat").write_text(f"@echo off\n{batch}", newline="\r\n")
    assert run_in(folder, "cmd", "/c", "guide.bat").startswith("C B A D\n")
    (folder / "power.bat").write_text('@permdex at "10^20" -n 22\r\n@permdex at 1e20 -n 22\r\n')
    assert len({*run_in(folder, "cmd", "/c", "power.bat").splitlines()}) == 1
    drawn = ["at", "0", "--file", "p30.xlsx", "--table", "--bom", "-o", "p30.csv"]
    run_in(folder, "permdex.exe", *drawn)
    check_order(folder / "p30.csv")

    in_cmd = [
        line.split("`")[-2 if "the same" in line else 3]
        for line in guide.read_text().splitlines()
        if "| `--" in line
    ]
    (folder / "kinds.csv").write_text("n,kind\nA,target\nB,probe\nMary Ann,x\nLee,x\n$5,x\n")
    spaces = [
        each if "--mask" in each else f"--file kinds.csv --column n {each}" for each in in_cmd
    ]
    (folder / "quoting.bat").write_text(
        "".join(f"@permdex count {each}\n" for each in spaces), newline="\r\n"
    )
    assert run_in(folder, "cmd", "/c", "quoting.bat").split() == ["60", "60", "12", "24", "27040"]

    source, result = "\u8a66\u884c \U0001f3b2.csv", "r\u00e9sultat \u03b1.csv"
    (folder / source).write_text(TABLE, "utf-8")
    rules = ["--rule", "max-run 2 by side", "--rule", f"allow 1 side={SIDES[0]}"]
    run_in(
        folder, "permdex.exe", "random", "--file", source, "--table", *rules, "--bom", "-o", result
    )
    check_order(folder / result)

    (first,) = (text for words, text in code_blocks(ROOT / "README.md") if words == "cpp first")
    (tmp_path / "app.cpp").write_text(first)
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.22)\nproject(app CXX)\n"
        "find_package(permdex 1.2 REQUIRED)\n"
        "add_executable(app app.cpp)\ntarget_link_libraries(app PRIVATE permdex::permdex -static)\n"
    )
    shell(
        f"cmake --install {clone}/build/windows --prefix installed && cmake -G Ninja -B out "
        "-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix "
        f"'-DCMAKE_PREFIX_PATH={tmp_path}/installed;{clone}/build/windows-libraries/usr' && "
        f"cmake --build out && cp out/app.exe '{folder}'",
        tmp_path,
    )
    assert run_in(folder, "app.exe").strip() == "C B A D is number 14 of 24"
