"""The wheel, in a clean environment outside the checkout."""

import sys
import zipfile

import pytest

from support import ROOT, check_gmp_source, shell

LIBRARIES = """
import permdex, re
print(*set(re.findall(r"/\\S*lib(?:gmp|hwy)\\S*", open("/proc/self/maps").read())))
"""
BESIDE_GMPY2 = """
import {}, {}
p = permdex.permutations(range(3000))
index = gmpy2.fac(3000) // 3
assert p.size == gmpy2.fac(3000) and p.index(p[index]) == index
"""


# One test, since with several each worker of pytest would build the wheel.
@pytest.mark.slow
def test_the_wheel_stands_alone(tmp_path):
    built = [ROOT / name for name in shell("scripts/wheel", ROOT).split()]
    assert [path.suffix for path in built] == [".gz", ".whl"]
    wheel = built[1]
    assert "manylinux" in wheel.name
    with zipfile.ZipFile(wheel) as archive:
        licences = {name.split("/")[-1] for name in archive.namelist() if "/licenses/" in name}
        (note,) = (name for name in archive.namelist() if name.endswith("SOURCES.txt"))
        check_gmp_source(archive.read(note).decode(), wheel.parent)
    assert {"LICENSE", "LGPL-3", "GPL-3", "libgmp.txt", "libhwy.txt", "nanobind.txt"} <= licences

    def run(script, **variables):
        return shell(f"source clean/bin/activate; {script}", tmp_path, **variables)

    shell(
        f"{sys.executable} -m venv clean; clean/bin/pip install --only-binary :all: {wheel}",
        tmp_path,
    )
    loaded = run('python -c "$CODE"', CODE=LIBRARIES).split()
    linked = run("ldd clean/lib/*/site-packages/permdex/_program | grep -E 'gmp|hwy|utf8proc'")
    assert any("gmp" in path for path in loaded)
    assert [each for each in [*loaded, *linked.splitlines()] if "/permdex.libs/" not in each] == []
    assert run("permdex at 14 A B C D; python -m permdex at 14 A B C D") == "C B A D\n" * 2
    assert run("permdex at 1 007 B -o row.xlsx; permdex at 0 --file row.xlsx") == "B 007\n"
    assert run("which permdex") == f"{tmp_path}/clean/bin/permdex\n"
    assert run("permdex list -n 20 2>&1 | head -1 | cut -c1-3") == "0 1\n"

    run("pip install gmpy2 pytest hypothesis more-itertools openpyxl pandas polars scipy sympy")
    run("pip install 'dask[array,distributed]'")
    for imports in ("permdex", "gmpy2"), ("gmpy2", "permdex"):
        run('python -c "$CODE"', CODE=BESIDE_GMPY2.format(*imports))
    run(f"pytest -q -p no:cacheprovider -m 'not slow' {ROOT}/tests/python")
