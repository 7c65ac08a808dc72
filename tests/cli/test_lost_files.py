"""A write that fails or is stopped says so, and loses nothing that was there."""

import os
import signal
import subprocess
from pathlib import Path

import pytest

from support import STOP, UNDER_WINE, command, not_under_wine, output, refusal, run, wait_until


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def with_a_full_disk():
    import resource

    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000,) * 2)


@not_under_wine("it has no limit on a file's size")
@pytest.mark.parametrize("name", ["x.xlsx", "x.csv", "x.txt"])
def test_a_full_disk_fails_and_keeps_the_old_file(name):
    Path(name).write_text("old")
    result = run("list", "-n", 8, "-o", name, "--force", preexec_fn=with_a_full_disk)
    assert (result.returncode, name in result.stderr.decode()) == (1, True)
    assert Path(name).read_text() == "old"


@not_under_wine("it has no limit on a file's size")
def test_no_workbook_is_left_cut_short():
    assert run("list", "-n", 8, "-o", "x.xlsx", preexec_fn=with_a_full_disk).returncode == 1
    assert [*Path().iterdir()] == []


def test_a_workbook_needs_no_temporary_folder(tmp_path):
    # Wine itself needs TMPDIR, which Windows does not read.
    names = ["TMP", "TEMP"] if UNDER_WINE else ["TMPDIR"]
    missing = dict.fromkeys(names, str(tmp_path / "missing"))
    output("list", "-n", 6, "-o", "x.xlsx", env={**os.environ, **missing})
    assert [each.name for each in Path().iterdir()] == ["x.xlsx"]


def test_a_replacement_that_is_stopped_keeps_the_old_file_and_can_be_finished():
    Path("x.txt").write_text("old")
    part, job = Path("x.txt.permdex-part"), ["list", "-n", 20, "-o", "x.txt"]
    with subprocess.Popen(command(*job, "--force"), stderr=subprocess.DEVNULL) as process:
        wait_until(lambda: part.exists() and part.stat().st_size > 0)
        process.send_signal(STOP)
    assert Path("x.txt").read_text() == "old"
    part.write_text(output("list", "-n", 20, "--limit", 2))
    output(*job, "--limit", 5, "--resume")
    assert Path("x.txt").read_text() == output("list", "-n", 20, "--limit", 5)
    assert not part.exists()


@pytest.mark.parametrize(
    ("name", "written"), [("x.csv", "a,b\n"), ("x.tsv", "a\tb\n"), ("x.jsonl", '["a","b"]\n')]
)
def test_the_name_of_a_file_chooses_its_format(name, written):
    output("at", 0, "a", "b", "-o", name)
    assert Path(name).read_text() == written


@pytest.mark.parametrize("name", ["x.xls", "x.ods", "x.XLSM"])
def test_a_format_that_cannot_be_written_is_refused(name):
    assert ".xlsx" in refusal("at", 0, "a", "b", "-o", name)
    assert not Path(name).exists()
