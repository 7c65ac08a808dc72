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
        "families",
        "graph",
        "rules",
        "counting",
        "uncounted",
        "space",
        "internal",
    ],
    "cli": ["text", "usage", "input", "output", "commands", "pages"],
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
            if PUBLIC.get(name, name.split("/")[0]) in later
        ] == []


@pytest.mark.parametrize("part", ["cli", "python"])
def test_the_interfaces_use_one_internal_header(part):
    inside = {
        name
        for _, name in includes(part)
        if name.split("/")[0] in LAYERS["src"] or name.startswith("permdex/detail")
    }
    assert inside == {"internal/internal.hpp"}
    assert [file for file in (ROOT / part).rglob("*.?pp") if "detail::" in file.read_text()] == []


@pytest.mark.parametrize(
    ("library", "folder"), [("gmp.h", "src/arithmetic"), ("hwy/", "src/kernels")]
)
def test_one_folder_sees_each_library(library, folder):
    everything = (pair for part in ("include", "src", "cli", "python") for pair in includes(part))
    assert {str(file.parent) for file, name in everything if library in name} == {folder}


def test_one_folder_sees_the_operating_system():
    parts = ("include", "src", "cli", "python")
    c_headers = {name for part in parts for _, name in includes(part) if name.endswith(".h")}
    assert {name for name in c_headers if not name.startswith(("hwy/", "nanobind/"))} == {
        "gmp.h",
        "utf8proc.h",
    }
    sources = (file for part in (*parts, "system") for file in (ROOT / part).rglob("*.?pp"))
    asking = re.compile(r"^# *(el)?if.*(WIN|APPLE|linux|unix|GLIBC)", re.MULTILINE)
    assert [file for file in sources if asking.search(file.read_text())] == []
