"""The library and the program as other projects get them, by the commands in the docs."""

import platform
import re
import shutil

import pytest

from support import ROOT, documented, shell

pytestmark = pytest.mark.slow

INSTALLED = [
    "bin/permdex",
    "include/permdex/permdex.hpp",
    "libpermdex.a",
    "cmake/permdex/permdex-config.cmake",
    "pkgconfig/permdex.pc",
    *(f"licences/{name}.txt" for name in ("libhwy", "libcli11", "nlohmann-json3")),
    "licences/Apache-2.0",
    "share/man/man1/permdex.1",
    "share/bash-completion/completions/permdex",
    "share/zsh/vendor-completions/_permdex",
]


def outside_project(folder, finding_permdex):
    folder.mkdir()
    (folder / "app.cpp").write_text(documented("cpp first"))
    (folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.22)\nproject(app CXX)\nadd_executable(app app.cpp)\n"
        + finding_permdex
    )
    return folder


def build_and_run(folder, options=""):
    return shell(f"(cmake -G Ninja -B out {options} && cmake --build out) >&2 && out/app", folder)


def test_from_a_fresh_clone_to_packages_that_work_elsewhere(clone, tmp_path):
    assert shell("scripts/run at 14 A B C D", clone) == "C B A D\n"
    shell(documented("sh install"), clone, HOME=str(tmp_path))
    shell(documented("sh package"), clone)
    shell(
        "dpkg-deb -x permdex/dist/*.deb deb; mkdir tar; "
        "tar xf permdex/dist/*.tar.gz -C tar --strip-components=1",
        tmp_path,
    )
    assert "libgmp10" in shell("dpkg-deb -f dist/*.deb Depends", clone)
    shutil.rmtree(clone)

    expected = documented("text first")
    for prefix in tmp_path / ".local", tmp_path / "deb/usr", tmp_path / "tar":
        assert [name for name in INSTALLED if not any(prefix.rglob(name))] == []
        assert shell(f"{prefix}/bin/permdex at 14 A B C D", tmp_path) == "C B A D\n"
    project = outside_project(tmp_path / "app", documented("cmake find"))
    assert build_and_run(project, f"-DCMAKE_PREFIX_PATH={tmp_path}/deb/usr") == expected
    (pkgconfig,) = (tmp_path / "tar").rglob("pkgconfig")
    assert (
        shell(documented("sh pkg-config") + "./app", project, PKG_CONFIG_PATH=str(pkgconfig))
        == expected
    )


def test_fetch_content_builds_only_the_library(clone, tmp_path):
    project = outside_project(tmp_path / "app", documented("cmake fetch"))
    assert build_and_run(project, f"-DPERMDEX_URL=file://{clone} -DBUILD_TESTING=ON") == documented(
        "text first"
    )
    assert "CLI11" not in (project / "out/CMakeCache.txt").read_text()


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the flags are for x86")
@pytest.mark.parametrize("cpu", ["icelake-server", "sapphirerapids"])
def test_a_march_flag_past_our_kernels_keeps_the_best_of_them(cpu, tmp_path):
    flags = f"-std=c++20 -march={cpu} -I{ROOT}/include -I{ROOT}/src"
    symbols = shell(f"g++ {flags} -c {ROOT}/src/kernels/vector.cpp && nm -C vector.o", tmp_path)
    assert "kernels::N_AVX3::" in symbols


def test_the_public_headers_hide_the_dependencies():
    included = shell("g++ -std=c++20 -M -Iinclude include/permdex/permdex.hpp", ROOT)
    assert "space.hpp" in included
    assert "gmp.h" not in included
    assert "hwy/" not in included


def strong_symbols(listing):
    """The qualified name of each function that nm shows."""
    found = re.findall(r"^\w+ T (.*?)\(", listing.replace("[abi:cxx11]", ""), re.MULTILINE)
    return {name.strip() for name in found}


def test_a_shared_library_exports_the_public_api_alone(tmp_path):
    shell(
        f"cmake -G Ninja -S {ROOT} -B made -DBUILD_SHARED_LIBS=ON -DCMAKE_CXX_FLAGS_RELEASE=-O0 && "
        "cmake --build made && cmake --install made --prefix installed",
        tmp_path,
    )
    assert shell("installed/bin/permdex at 14 A B C D", tmp_path) == "C B A D\n"
    listing = shell("nm -DC --defined-only installed/lib*/libpermdex.so", tmp_path)
    exported = strong_symbols(listing)
    assert len(exported) > 100
    assert all(" permdex::" in line for line in listing.splitlines())

    # The headers declare what is exported, and all that they declare and the library defines is.
    headers = "".join(each.read_text() for each in (ROOT / "include").rglob("*.hpp"))
    declared = {*re.findall(r"^(?:class|struct) (?:PERMDEX_API )?(\w+) [^;\n]*\{$", headers, re.M)}
    declared |= {*re.findall(r"^[^ /#\n].*?[ *&](\w+|operator<<)\(", headers, re.M)}
    defined = strong_symbols(shell("nm -C --defined-only made/src/libpermdex_whole.a", tmp_path))
    outermost = {name: re.sub(r"^permdex::(detail::)?|::.*", "", name) for name in defined}
    assert exported == {name for name in defined if outermost[name] in declared}

    project = outside_project(tmp_path / "app", documented("cmake find"))
    more = "".join(
        f"add_executable({name} {ROOT}/examples/{name}.cpp)\n"
        f"target_link_libraries({name} PRIVATE permdex::permdex)\n"
        for name in ("column_visitor", "eight_puzzle", "travelling_salesman")
    )
    (project / "CMakeLists.txt").write_text((project / "CMakeLists.txt").read_text() + more)
    assert build_and_run(project, f"-DCMAKE_PREFIX_PATH={tmp_path}/installed") == documented(
        "text first"
    )
    assert "libpermdex.so" in shell("ldd out/app", project)
