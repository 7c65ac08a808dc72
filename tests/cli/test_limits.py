"""Just past each limit there is a refusal that names it, under a 1 GB cap."""

import shlex
import subprocess

import pytest

from support import UNDER_WINE, cap_memory, command, lines, not_under_wine, output, refusal, run


def refusal_of_stream(producer, *arguments):
    with subprocess.Popen(["bash", "-c", producer], stdout=subprocess.PIPE) as source:
        return refusal(*arguments, stdin=source.stdout, preexec_fn=cap_memory())


@pytest.mark.parametrize(
    ("typed", "limit"),
    [
        ("count -n 4000000000", 12_000_000),
        ("count -n 12,000,001", 12_000_000),
        ("count -n 4294967296 -k 1", 4_294_967_295),
        ("count -n 4000000000 -k 1 --distinct", 12_000_000),
        ("at 1e999999999999 -n 5", 120_000_000),
        ("at 1e120000000 -n 5", 120_000_000),
        ("count --file /dev/zero", 100_000),
        ("count " + "x" * 100_001, 100_000),
        ("at 0 -n 20001 --order heap", 20_000),
        ("count -n 20001 --derangements", 20_000),
        ("count -n 200001 --distinct", 200_000),
        ("count -n 1002 -k 1001 --distinct", 1_000),
        ("random -n 12 --unique --count 50,000,001", 50_000_000),
        ("explain 0 -n 201", 200),
    ],
    ids=lambda value: str(value)[:40],
)
def test_arguments(typed, limit):
    if UNDER_WINE and len(typed) > 32_000:
        pytest.skip("Windows takes no command line this long")
    assert f"limit of {limit}" in refusal(*shlex.split(typed), preexec_fn=cap_memory())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("producer", "typed", "limit"),
    [
        ("yes | head -n 12000001", "count -k 1 --file -", 12_000_000),
        ("yes $(seq -s - 100) | head -c 300000001", "count -k 1 --file -", 300_000_000),
        ("head -c 100001 /dev/zero | tr '\\0' x", "count --file -", 100_000),
        ("head -c 400000001 /dev/zero", "rank - -n 3", 400_000_000),
        ("head -c 120000001 /dev/zero | tr '\\0' 1", "at - -n 3", 120_000_000),
    ],
)
def test_streams(producer, typed, limit):
    assert f"limit of {limit}" in refusal_of_stream(producer, *typed.split())


@pytest.mark.parametrize(("kind", "cell"), [("text", "0 "), ("csv", "0,"), ("jsonl", "[")])
def test_an_endless_row_is_refused_in_bounded_memory(kind, cell):
    producer = f"yes '{cell}' | tr -d '\\n' | head -c 60000000"
    assert "line 1" in refusal_of_stream(producer, "rank", "-", "-n", 3, "--format", kind)


@pytest.mark.slow
def test_ten_million_items_pass(tmp_path):
    file = tmp_path / "items.txt"
    file.write_text("\n".join(map(str, range(10_000_000))))
    row = output("at", "1e1000", "--file", file)
    assert lines("rank", "-", "--file", file, stdin=row) == [str(10**1000)]


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ("count -n 1e119999999", "limit of 4294967295"),
        ("count -n 7^140000000", "limit of 4294967295"),
        ("count -n 3 -k 12000000!", "past the limit"),
        ("count -n -1e119999999", "must be 0 or more"),
        ("random -n 3 --seed 1e119999999", "past the limit"),
        ("at 1e119999999 -n 3", "about 120000000 digits"),
        ("at 9^99999999999999999999 -n 3", "limit of 120000000"),
    ],
)
def test_a_huge_number_is_refused_without_being_worked_out(typed, named):
    # None of them would fit.
    assert named in refusal(*typed.split(), preexec_fn=cap_memory(30))


@pytest.mark.parametrize("megabytes", [20, 50, 100])
@pytest.mark.parametrize(
    "typed", ["count -n 12000000", "at -1 -n 12000000", "list -n 3 --limit 9^100000000"]
)
@not_under_wine("Wine does not start under a cap on memory")
def test_running_out_of_memory_is_an_error_and_not_a_crash(typed, megabytes):
    result = run(*typed.split(), preexec_fn=cap_memory(megabytes))
    assert (result.returncode, result.stdout) == (1, b"")
    assert b"out of memory" in result.stderr


def test_an_index_as_long_as_theirs_is_read():
    assert "about 65657061 digits" in refusal("at", "-", "-n", 3, stdin="1e65657060")


def peak_kilobytes(*arguments):
    result = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *command(*arguments)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        check=True,
    )
    return int(result.stderr)


def test_memory_follows_the_row_and_not_the_list_or_the_items():
    assert peak_kilobytes("list", "-n", 11) < peak_kilobytes("list", "-n", 8) + 2_000
    assert peak_kilobytes("at", 1, "-n", 4_000_000_000, "-k", 5) < 50_000
