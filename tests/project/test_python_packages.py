"""Each way to install, in a clean environment outside the checkout."""

import re
import shutil
import subprocess
import sys

import pytest

from support import ROOT, documented, shell

pytestmark = pytest.mark.slow

CHECK = """
import importlib.resources, permdex
assert importlib.resources.files(permdex).joinpath("py.typed").is_file()
assert importlib.resources.files(permdex).joinpath("_core.pyi").is_file()
p = permdex.permutations("ABCD")
print(p[14], p.to_numpy().shape)
try:
    p.to_dask(5)
except ImportError as error:
    print(error)
"""


@pytest.mark.parametrize("source", ["folder", "sdist", "git"])
def test_install(source, clone, tmp_path):
    build = f"{sys.executable} -m build --no-isolation"
    install = {
        "folder": documented("sh pip"),
        "sdist": f"{build} --sdist; pip install dist/*.tar.gz",
        "git": f"pip install git+file://{clone}",
    }[source]
    # The wheel's test tries an optimised build; these are several times quicker without.
    quick = {"SKBUILD_CMAKE_BUILD_TYPE": "None"}
    if source != "folder":
        quick["SKBUILD_CMAKE_DEFINE"] = "CMAKE_DISABLE_FIND_PACKAGE_CLI11=ON"
    shell(
        f"{sys.executable} -m venv ../clean; source ../clean/bin/activate; {install}",
        clone,
        **quick,
    )
    shutil.rmtree(clone)
    assert shell('clean/bin/python -c "$CHECK"', tmp_path, CHECK=CHECK).splitlines() == [
        "('C', 'B', 'A', 'D') (24, 4)",
        "to_dask() needs Dask: pip install 'permdex[dask]'",
    ]
    said = shell("clean/bin/python -m permdex at 14 A B C D 2>&1 || true", tmp_path)
    assert ("C B A D" if source == "folder" else "libcli11-dev") in said
    assert (tmp_path / "clean/bin/permdex").exists() == (source == "folder")


def test_the_lowest_versions_that_we_declare(clone, tmp_path):
    project = (ROOT / "pyproject.toml").read_text()
    lowest = [
        f"'{name}=={version}'" for name, version in re.findall(r'"([\w\[\]-]+)>=([\d.]+)"', project)
    ]
    assert len(lowest) == 4
    oldest_python = "python" + re.search(r'requires-python = ">=(.*)"', project)[1]
    shell(
        f"{oldest_python} -m venv clean || {sys.executable} -m venv clean; "
        f"clean/bin/pip install {' '.join(lowest)}; "
        f"clean/bin/pip install --no-build-isolation {clone}",
        tmp_path,
        SKBUILD_CMAKE_DEFINE="CMAKE_DISABLE_FIND_PACKAGE_CLI11=ON",
        SKBUILD_CMAKE_BUILD_TYPE="None",
    )
    use = "import permdex; print(permdex.permutations('ABCD').to_dask(5).sum().compute())"
    assert shell('clean/bin/python -W error::UserWarning -c "$USE"', tmp_path, USE=use) == "144\n"


@pytest.mark.parametrize(
    ("variable", "name"), [("GMP_INCLUDE_DIR", "GMP"), ("HWY_INCLUDE_DIR", "Highway")]
)
def test_missing_headers_name_the_packages(variable, name, clone, tmp_path):
    result = subprocess.run(
        [
            sys.executable,
            "-m",
            "build",
            "--wheel",
            "--no-isolation",
            f"-Ccmake.define.{variable}={tmp_path}",
        ],
        cwd=clone,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert result.returncode != 0
    assert f"{name} was not found" in result.stdout
    assert "libgmp-dev libhwy-dev" in result.stdout


def test_no_compiler_names_the_packages(clone):
    said = shell(
        f"{sys.executable} -m build --wheel --no-isolation 2>&1 || true",
        clone,
        CXX="no-such-compiler",
    )
    assert "No C++ compiler was found" in said
    assert "g++ python3-dev libgmp-dev libhwy-dev" in said


def test_types_are_seen_by_a_users_type_checker(tmp_path):
    (tmp_path / "use.py").write_text(
        "import permdex\np = permdex.permutations('AB')\nreveal_type(p[1:].shard(0, 2)[0])\n"
    )
    assert "tuple[str, ...]" in shell(
        f"{sys.executable} -m mypy --strict use.py", tmp_path
    ).replace("builtins.", "")
