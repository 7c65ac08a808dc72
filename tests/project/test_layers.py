"""Dependencies run one way, and each outside library is seen from one place."""

import re

import pytest

from support import ROOT

LAYERS = {
    "src": ["base", "arithmetic", "kernels", "random", "numbering", "orders", "families", "space"],
    "cli": ["text", "input", "output", "commands"],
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
            pair for pair in includes(f"{part}/{layer}") if pair[1].split("/")[0] in later
        ] == []


@pytest.mark.parametrize(
    ("library", "folder"), [("gmp.h", "src/arithmetic"), ("hwy/", "src/kernels")]
)
def test_one_folder_sees_each_library(library, folder):
    everything = (pair for part in ("include", "src", "cli", "python") for pair in includes(part))
    assert {str(file.parent) for file, name in everything if library in name} == {folder}
