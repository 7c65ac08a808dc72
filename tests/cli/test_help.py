"""Help, the man page and the completions all cover every flag."""

import contextlib
import os
import pty
import re
import subprocess

import pytest

from support import BUILD, ROOT, not_under_wine, output, shell

COMMANDS = ["count", "at", "rank", "list", "random", "best", "explain"]
SHARE = BUILD / "share"


def flags_of(name):
    options = re.findall(r"^  (-\S+)", output(name, "--help"), re.MULTILINE)
    return {flag for option in options for flag in option.split(",")}


def test_version():
    assert re.fullmatch(r"permdex \d+\.\d+\.\d+\n", output("--version"))


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_the_examples_in_the_help_run(name, tmp_path):
    examples = re.findall(r"^  (permdex .*)", output(*name.split(), "--help"), re.MULTILINE)
    assert len(examples) >= 2
    for example in examples:
        assert shell(example, tmp_path)


@not_under_wine("Windows gets no man page or completions")
def test_the_man_page_and_the_docs_name_every_flag(tmp_path):
    page = shell(f"man --warnings -l {SHARE}/permdex.1 2>warnings", tmp_path, MANWIDTH="200")
    assert (tmp_path / "warnings").read_text() == ""
    for text in page, (ROOT / "docs/command-line.md").read_text():
        assert set().union(*map(flags_of, COMMANDS)) <= set(re.findall(r"-[\w-]+", text))


@pytest.mark.parametrize("name", COMMANDS)
@not_under_wine("Windows gets no man page or completions")
def test_completions_offer_exactly_the_flags(name, tmp_path):
    bash = f"""source {SHARE}/permdex.bash
        COMP_WORDS=(permdex {name} -); COMP_CWORD=2; _permdex; echo "${{COMPREPLY[@]}}" """
    assert set(shell(bash, tmp_path).split()) == flags_of(name)

    zsh = f"""_arguments() {{ print -l -- ${{@:2}} }}; words=(permdex {name} -); CURRENT=3
        source {SHARE}/_permdex"""
    specs = shell('zsh -f -c "$SCRIPT"', tmp_path, SCRIPT=zsh)
    assert set(re.findall(r"^(?:\(.*?\))?\*?(-[\w-]+)[=+]?\[", specs, re.MULTILINE)) == flags_of(
        name
    )


def completed(shell_name, typed, folder):
    """The line after a press of the tab key, in a real terminal."""
    start = {
        "bash": f"source {SHARE}/permdex.bash",
        "zsh": f"fpath=({SHARE} $fpath); autoload -U compinit; compinit -uD",
    }[shell_name]
    flags = ["--norc", "--noprofile"] if shell_name == "bash" else ["-f"]
    ours, theirs = pty.openpty()
    streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
    environment = {"PATH": os.environ["PATH"], "HOME": str(folder), "TERM": "dumb"}
    line = ["setsid", "--ctty", "--wait", shell_name, *flags, "-i"]
    with subprocess.Popen(line, cwd=folder, env=environment, **streams):
        os.close(theirs)
        # Control-A and Control-E put the completed line into a command that saves it.
        keys = f"{start}; bindkey -e\n{typed}\t\x01echo '\x05' >line\nexit\n"
        os.write(ours, keys.encode())
        with contextlib.suppress(OSError):
            while os.read(ours, 4096):
                pass
    os.close(ours)
    return (folder / "line").read_text().strip()


@pytest.mark.parametrize("shell_name", ["bash", "zsh"])
@pytest.mark.parametrize(
    ("typed", "rest"),
    [
        ("list --file=tri", "als.csv"),
        ("list --file tri", "als.csv"),
        ("list -n 3 > tri", "als.csv"),
        ("list --format=js", "onl"),
        ("exp", "lain"),
    ],
)
@not_under_wine("Windows gets no man page or completions")
def test_completion_keeps_what_was_typed(shell_name, typed, rest, tmp_path):
    (tmp_path / "trials.csv").touch()
    assert completed(shell_name, f"permdex {typed}", tmp_path) == f"permdex {typed}{rest}"
