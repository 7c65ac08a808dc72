"""Dependencies run one way, and each outside library is seen from one place."""

import re

import pytest

from support import ROOT

LAYERS = {
    "src": [
        "base",
        "arithmetic",
        "kernels",
        "random",
        "numbering",
        "orders",
        "automaton",
        "rules",
        "families",
        "diagram",
        "counting",
        "local_search",
        "uncounted",
        "space",
        "rounds",
        "best",
        "internal",
    ],
    "input": ["text", "workbooks", "files", "items", "rules"],
    "cli": ["terminal", "usage", "sources", "output", "commands", "pages"],
}
# The layer that implements each public header which a lower one might reach for.
PUBLIC = {
    "permdex/integer.hpp": "arithmetic",
    "permdex/generator.hpp": "random",
    "permdex/codes.hpp": "orders",
    "permdex/space.hpp": "space",
}


def includes(folder):
    for file in (ROOT / folder).rglob("*.?pp"):
        for name in re.findall(r'^#include ["<](.*)[">]', file.read_text(), re.MULTILINE):
            yield file.relative_to(ROOT), name


@pytest.mark.parametrize("part", LAYERS)
def test_no_layer_includes_a_later_one(part):
    layers = LAYERS[part]
    assert {folder.name for folder in (ROOT / part).iterdir() if any(folder.glob("*.?pp"))} == set(
        layers
    )
    for level, layer in enumerate(layers):
        later = layers[level + 1 :]
        assert [
            (file, name)
            for file, name in includes(f"{part}/{layer}")
            if PUBLIC.get(name, name.removeprefix(f"{part}/").split("/")[0]) in later
        ] == []


@pytest.mark.parametrize("part", ["input", "cli", "python"])
def test_the_interfaces_use_one_internal_header(part):
    inside = {
        name
        for _, name in includes(part)
        if name.split("/")[0] in LAYERS["src"] or name.startswith("permdex/detail")
    }
    assert inside <= {"internal/internal.hpp"}
    assert [file for file in (ROOT / part).rglob("*.?pp") if "detail::" in file.read_text()] == []


def test_input_knows_no_options_and_no_terminal():
    assert [
        pair for pair in includes("input") if pair[1].split("/")[0] in (*LAYERS["cli"], "CLI")
    ] == []
    streams = re.compile(r"system::(file|is_)|std::c(out|err|in)")
    assert [f for f in (ROOT / "input").rglob("*.?pp") if streams.search(f.read_text())] == []


def test_no_choice_of_method_or_table_reads_a_clock():
    timed = {
        str(file)
        for part in ("include", "src")
        for file, name in includes(part)
        if name == "chrono"
    }
    assert timed == {
        "src/arithmetic/gmp_calls.hpp",
        "src/base/turn.cpp",
        "src/uncounted/conflict.cpp",
    }


@pytest.mark.parametrize(
    ("library", "folder"),
    [("gmp.h", "src/arithmetic"), ("hwy/", "src/kernels")]
    + [(name, "input/workbooks") for name in ("pugixml", "minizip")],
)
def test_one_folder_sees_each_library(library, folder):
    everything = (
        pair for part in ("include", "src", "input", "cli", "python") for pair in includes(part)
    )
    assert {str(file.parent) for file, name in everything if library in name} == {folder}


def test_one_folder_sees_the_operating_system():
    parts = ("include", "src", "input", "cli", "python")
    c_headers = {name for part in parts for _, name in includes(part) if name.endswith(".h")}
    assert {name for name in c_headers if not name.startswith(("hwy/", "nanobind/"))} == {
        "gmp.h",
        "utf8proc.h",
        "minizip/unzip.h",
        "minizip/zip.h",
    }
    sources = (file for part in (*parts, "system") for file in (ROOT / part).rglob("*.?pp"))
    asking = re.compile(r"^# *(el)?if.*(WIN|APPLE|linux|unix|GLIBC)", re.MULTILINE)
    assert [file for file in sources if asking.search(file.read_text())] == []
    asking = re.compile(r"sys\.platform|os\.name|import (resource|ctypes)|\.Platform|/proc")
    sources = [*(ROOT / "python").rglob("*.py"), *(ROOT / "r/R").iterdir()]
    assert [file for file in sources if asking.search(file.read_text())] == []


def test_no_text_of_the_core_names_a_flag_or_a_language():
    naming = re.compile(r'"[^"\n]*((?<![\w-])--[a-z]{2}|Python|command line|\bin R\b)[^"\n]*"')
    sources = (
        file for part in ("include", "src", "input") for file in (ROOT / part).rglob("*.?pp")
    )
    assert [found[0] for file in sources for found in naming.finditer(file.read_text())] == []
