"""Runs the code and commands of the README and docs/. The words after a fence say how."""

import doctest
import inspect
import re

import pytest

import permdex
from support import BUILD, ROOT, code_blocks, documented, pages, shell

# Other tests run these.
RUN_ELSEWHERE = {
    "bat",
    "r",
    "sh install",
    "sh package",
    "sh pkg-config",
    "sh pip",
    "cmake find",
    "cmake fetch",
}
RUN_HERE = {"console", "cpp", "pycon", "text", "sh scripts", "sh slurm"}
each_page = pytest.mark.parametrize("page", pages(), ids=lambda page: page.name)


def pages_with(language):
    found = [
        page
        for page in pages()
        if any(words.split()[0] == language for words, _ in code_blocks(page))
    ]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


@each_page
def test_no_block_goes_unrun(page):
    assert {
        words.removesuffix(" first") for words, _ in code_blocks(page)
    } <= RUN_HERE | RUN_ELSEWHERE


@pages_with("console")
def test_commands(page, tmp_path):
    session = "".join(text for words, text in code_blocks(page) if words == "console")
    for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        typed, _, expected = step.partition("\n")
        assert shell(f"{{ {typed}; }} 2>&1 || true", tmp_path, HOME=str(tmp_path)) == expected


@pages_with("pycon")
def test_python(page):
    session = "\n".join(text for words, text in code_blocks(page) if words == "pycon")
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(session, {}, page.name, None, 0)
    )
    assert result.failed == 0


@pytest.mark.slow
@pages_with("cpp")
def test_cpp(page, tmp_path):
    """A program's output is the block after it."""
    blocks = code_blocks(page)
    for (words, program), (_, expected) in zip(blocks, blocks[1:] + blocks[:1], strict=True):
        if words.startswith("cpp"):
            (tmp_path / "main.cpp").write_text(program)
            flags = f"-std=c++20 -Wall -Werror -I{ROOT}/include {BUILD}/src/libpermdex.a -lgmp"
            assert shell(f"g++ main.cpp {flags} && ./a.out", tmp_path) == expected


def test_the_slurm_script_covers_the_job(tmp_path):
    for task in range(1, 9):
        shell(
            documented("sh slurm"),
            tmp_path,
            SLURM_ARRAY_TASK_ID=str(task),
            SLURM_ARRAY_TASK_COUNT="8",
        )
    assert shell("cat part-?.txt", tmp_path) == shell("permdex list -n 9", tmp_path)


def test_each_script_is_run_by_a_check():
    checks = "".join((ROOT / name).read_text() for name in (".ci/run", "scripts/release-check"))
    run = {"release-check", *" ".join(re.findall(r"for step in (.*);", checks)).split()}
    for file in (ROOT / "tests").rglob("*.py"):
        run |= set(re.findall(r'shell\("scripts/([\w-]+)', file.read_text()))
    for _ in range(3):
        text = "".join((ROOT / "scripts" / name).read_text() for name in run)
        run |= set(re.findall(r"(?:^|\$\()scripts/([\w-]+)", text, re.MULTILINE))
    assert run == {each.name for each in (ROOT / "scripts").iterdir() if not each.suffix}


def test_each_public_name_of_python_is_in_the_reference():
    """That is made from the docstrings."""
    for module in permdex, permdex.rule:
        found = [getattr(module, name) for name in module.__all__]
        for each in filter(inspect.isclass, found[:]):
            found += [getattr(each, name) for name in vars(each) if not name.startswith("_")]
        assert [each for each in found if not inspect.getdoc(each)] == []


def prose_of(page):
    return re.sub(r"^```.*?^```$", "", page.read_text(), flags=re.DOTALL | re.MULTILINE)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", prose_of(page)):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors_of(target)


def test_the_limits_page_has_every_limit():
    headers = ["include/permdex/limits.hpp", "input/text/input_limits.hpp"]
    text = "".join((ROOT / name).read_text() for name in headers)
    page = (ROOT / "docs/limits.md").read_text()
    rows = re.findall(r"^\|.*?\| ([\d,]+).*<!-- (\w+) -->", page, re.MULTILINE)
    assert sorted((name, value.replace(",", "'")) for value, name in rows) == sorted(
        re.findall(r"(\w+) = ([\d']+);", text)
    )
