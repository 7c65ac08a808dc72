"""Each command on good input, and flags that are refused."""

import itertools
import os
import shlex

import pytest

from support import ORDERS, lines, not_under_wine, output, refusal, run, shell, warned


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("at 14 A B C D", "C B A D"),
        ("rank 'C B A D' A B C D", "14"),
        ("at 2 -k 3 --chars ABCD", "ACB"),
        ("at -1 -n 3", "2 1 0"),
        ("at 1,000,000 --one-based -n 10", "2 7 8 3 9 1 5 4 6 0"),
        ("rank BOOKKEEPER --chars BOOKKEEPER --distinct --sort", "10742"),
        ("rank '0 2 1' -n 3 --one-based", "2"),
        ("count -n 13", "6227020800"),
        ("count -n 3 -k 5", "0"),
        ("count --chars MISSISSIPPI --distinct", "34650"),
        ("count -n 4 --circular", "6"),
        ("rank 'B A C' A B C --circular", "1"),
        ("at 1e6 -n 10 --derangements", "7 6 9 5 3 1 4 8 2 0"),
        ("at 1 -n 4,000,000,000 -k 5", "0 1 2 3 5"),
        ("at 1 'New York' Oslo", "Oslo\tNew York"),
        ("at 1 --sep ', ' a b", "b, a"),
        ("at 1 --sep - a b", "b-a"),
        ("at 1 --sep -- a b", "b--a"),
        ("at 1 --sep= a b", "ba"),
        ("at 1 a b --with-index --one-based", "1\ta b"),
        ("at 0 [a,b] ++ list -5 -- --x", "[a,b] ++ list -5 --x"),
        ("at 0 --sort 10 9 -20 +3 007 -3", "-20 -3 +3 007 9 10"),
        ("at 0 --sort 10 9 b B \u00e9", "10 9 B b \u00e9"),
        ("rank 'b a a' a a b", "4"),
        ("at 5 A B C D E -k 3 --combinations", "A D E"),
        ("rank 'E A D' A B C D E -k 3 --combinations", "5"),
        ("count -n 1,000,000 -k 2 --combinations", "499999500000"),
        ("at 3 --chars ABC -k 2 --combinations --with-replacement", "BB"),
        ("at 3 --chars AABBC -k 3 --distinct --combinations", "ABC"),
        ("at 1e9 --chars abcdefghijklmnopqrstuvwxyz -k 8 --with-replacement", "adgehtym"),
        ("rank aaa --chars ab -k 3 --with-replacement", "0"),
        ("at 7 --product --chars AB --chars xyz --chars 01", "Bx1"),
        ("rank Bx1 --product --chars AB --chars xyz --chars 01", "7"),
        ("at -1 --product -n 4e9 --chars ba -n 2 --sort", "3999999999 b 1"),
        ("count --product --chars '' -n 3", "0"),
        ("list -n 0", ""),
        ("list -n 3 -k 0", ""),
    ],
)
def test_prints(typed, expected):
    assert output(*shlex.split(typed)) == expected + "\n"


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ("", "no command"),
        ("frobnicate", "'frobnicate' is not a command"),
        ("count", "no items"),
        ("at", "INDEX"),
        ("at 6 -n 3", "index 6 is out of range: valid indexes are 0 to 5"),
        ("at -7 -n 3", "index -7"),
        ("at 0 -n 3 --one-based", "1 to 6"),
        ("at 0 -n 3 -k 5", "no arrangements"),
        ("at 0 -n 3 -k -1", "-k is -1"),
        ("rank 'A X' A B", "'X' is not one of the items"),
        ("rank 'A A' A B", "'A' is repeated"),
        ("rank '1 1' -n 2", "'1' is repeated"),
        ("rank A A B", "has 1 items, but must have 2"),
        ("rank 'A C B' A B C --derangements", "not a derangement"),
        ("rank 2,0,1 -n 3 -k 2 --format csv", "must have 2 items"),
        ("list -n 4 -k 2 --order heap", "lexicographic, swap-remove"),
        ("list -n 4 --order sideways", "'sideways'"),
        ("list -n 4 --distinct --order heap", "only lexicographic"),
        ("list -n 4 --circular -k 2", "needs all 4"),
        ("list -n 3 --skip 7", "--skip 7 is past the end"),
        ("list -n 3 --step 0", "--step is 0"),
        ("list -n 3 --limit -1", "--limit is -1"),
        ("list -n 3 --shard 0/4", "1/4 to 4/4"),
        ("list -n 3 --shard 5/4", "1/4 to 4/4"),
        ("list -n 3 --shard 4", "not I/M"),
        ("list -n 3 --format xml", "'xml'"),
        ("list -n 3 --bogus", "--bogus"),
        ("list -n 3 a b", "excludes"),
        ("list -n 3 --chars ab", "excludes"),
        ("list -n 3 -n 4", "-n"),
        ("list -n 3 --distinct --circular", "excludes"),
        ("list -n 3 --reverse --shuffle", "excludes"),
        ("list -n 3 --product --combinations", "--combinations excludes --product"),
        ("list -n 3 --combinations --distinct --with-replacement", "--distinct excludes"),
        ("list a b --product", "'a' is in none"),
        ("list -n 3 -n 2 --product -k 1", "leave out -k"),
        ("list --file - --file - --product", "both read standard input"),
        ("list -n 3 -k 2 --combinations --order heap", "only lexicographic"),
        ("rank xA --product --chars AB --chars xy", "'x' is not one of the items for place 1"),
        ("rank 'A A' A B -k 2 --combinations", "'A' is repeated"),
        ("explain 0 -n 2 -k 201 --with-replacement", "limit of 200"),
        ("list -n 3 --seed 1", "--shuffle"),
        ("list -n 3 --shuffle --shard 1/2", "needs a --seed"),
        ("list -n 3 --sep ';' --format csv", "--sep"),
        ("list -n 3 --force", "--output"),
        ("list -n 3 -o x --force --append", "excludes"),
        ("list -n 3 --header", "--file"),
        ("list -n 3 --encoding utf-8", "--file"),
        ("list a b --distinct=", "--distinct takes no value"),
        ("list a b --column 1", "--file"),
        ("at 0 a b --header-stdin", "at -"),
        ("count -n 3 --skip 1", "--skip"),
        ("at - --file -", "both read standard input"),
        ("random -n 1 --derangements", "no arrangements"),
        ("random -n 3 --count 7 --unique", "more than the 6"),
        ("random -n 3 --seed 18446744073709551616", "--seed"),
        ("explain 0 -n 3 --format csv", "--format"),
    ],
)
def test_refuses(typed, named, tmp_path):
    assert named in refusal(*shlex.split(typed), cwd=tmp_path)


@pytest.mark.parametrize(
    ("typed", "result", "hint"),
    [
        ("count 52", "1\n", "-n"),
        ("count A,B,C", "1\n", "spaces"),
        ("count 'A B C'", "1\n", "spaces"),
        ("count A, B, C", "6\n", "comma"),
        ("count ABC", "1\n", "--chars"),
        ("count cities.csv", "1\n", "--file"),
    ],
)
def test_a_surprise_gets_a_hint(typed, result, hint, tmp_path):
    printed, said = warned(*shlex.split(typed), cwd=tmp_path)
    assert printed == result
    assert hint in said


@not_under_wine("arguments are UTF-16 on Windows")
def test_arguments_that_are_not_utf8_are_refused():
    assert "item 2 is not UTF-8" in refusal("list", "a", b"\xe9")
    assert "\\xe9" in refusal("at", b"\xe9", "-n", 3)


@pytest.mark.parametrize(
    "items",
    [list("abcdef"), ["a", "bb", "c" * 20], ["a", "b" * 40, "c"], ["a", "b" * 200, "c"]],
)
@pytest.mark.parametrize("separator", ["+", "<>"])
def test_list_agrees_with_itertools(items, separator):
    expected = [separator.join(row) for row in itertools.permutations(items)]
    assert lines("list", *items, "--sep", separator) == expected


@pytest.mark.parametrize("n", [10, 129, 257, 70_000])
def test_list_of_many_items(n):
    rows = itertools.islice(itertools.permutations(range(n), 2), 3_000)
    assert lines("list", "-n", n, "-k", 2, "--limit", 3_000) == [f"{a} {b}" for a, b in rows]


@pytest.mark.parametrize("longest", [3, 200, 300, 70_000])
@pytest.mark.parametrize("index", [[], ["--with-index"]])
def test_a_product_agrees_with_itertools(longest, index, tmp_path):
    (tmp_path / "words").write_text("one\ntwo\n")
    sources = ["--chars", "ab", "-n", longest, "--file", tmp_path / "words", "--chars", "ab"]
    rows = itertools.product("ab", map(str, range(longest)), ["one", "two"], "ab")
    listed = lines("list", "--product", *sources, *index, "--limit", 3_000)
    assert [line.split("\t")[-1] for line in listed] == list(
        map(" ".join, itertools.islice(rows, 3_000))
    )


def test_list_orders_then_shards_then_skips_steps_and_limits():
    everything = [f"{index}\t{row}" for index, row in enumerate(lines("list", "-n", 5))]
    flags = [
        "list",
        "-n",
        5,
        "--with-index",
        "--shard",
        "2/3",
        "--skip",
        5,
        "--step",
        3,
        "--limit",
        4,
    ]
    assert lines(*flags) == everything[40:80][5::3][:4]
    assert lines(*flags, "--reverse") == everything[::-1][40:80][5::3][:4]
    shuffled = lines("list", "-n", 5, "--with-index", "--shuffle", "--seed", 9)
    assert shuffled != everything
    assert sorted(shuffled) == sorted(everything)
    assert lines(*flags, "--shuffle", "--seed", 9) == shuffled[40:80][5::3][:4]
    assert lines("list", "-n", 3, "--skip", 6) == lines("list", "-n", 3, "-k", 5) == []


@pytest.mark.parametrize("flags", [[], ["--reverse"], ["--shuffle", "--seed", 3], ["--distinct"]])
@pytest.mark.parametrize("shards", [1, 7, 200])
def test_shards_joined_are_the_whole_list(flags, shards):
    listing = ["list", "--chars", "abcab", *flags]
    parts = [output(*listing, "--shard", f"{part}/{shards}") for part in range(1, shards + 1)]
    assert "".join(parts) == output(*listing)


def test_random():
    assert len(set(lines("random", "-n", 7, "--count", 999, "--unique"))) == 999
    assert output("random", "-n", 52) != output("random", "-n", 52)
    assert len({warned("list", "-n", 52, "--shuffle", "--limit", 1)[0] for _ in range(2)}) == 2
    index, row = lines("random", "-n", 9, "--with-index")[0].split("\t")
    assert lines("at", index, "-n", 9) == [row]


@pytest.mark.parametrize(
    "flags",
    [
        *(["--order", order] for order in ORDERS),
        ["-k", 4],
        ["--derangements"],
        ["--circular"],
        ["--distinct"],
        ["--with-replacement", "-k", 3],
        ["--combinations", "--with-replacement", "-k", 4],
        ["--product", "--chars", "xyz", "--chars", "01234"],
    ],
)
def test_explain_adds_up_to_the_index_and_the_row(flags):
    space = ["--chars", "ABCABD" if "--distinct" in flags else "ABCDEF", *flags]
    _, table, summary = output("explain", 77, *space).split("\n\n")
    steps = [line.split() for line in table.splitlines()[1:]]
    assert sum(int(step[3]) for step in steps) == 77
    row = lines("at", 77, *space)[0]
    assert summary.split()[-1] == row
    for _, radix, digit, _, *pool, pick, place in steps:
        if "plain-changes" not in flags:
            assert (len(pool), pool[int(digit)], row[int(place) - 1]) == (int(radix), pick, pick)


def test_explain_gives_both_codes():
    text = output("explain", "2,999,999", "-n", 10, "--order", "reverse-colex")
    assert "Lehmer code (later and smaller)  9 6 4 2 0 1 3 1 1 0\n" in text
    assert "earlier-and-greater code         0 1 2 3 4 3 1 3 2 8\n" in text


@pytest.mark.parametrize("before", ["", "trap '' PIPE;"])
def test_a_closed_pipe_ends_the_list_quietly(before, tmp_path):
    first = shell(f"{before} permdex list -n 20 2>errors | head -1", tmp_path)
    assert first.split() == [str(item) for item in range(20)]
    assert (tmp_path / "errors").read_text() == ""


def test_the_instruction_set_can_be_named():
    listing = ["list", "--chars", "abcdefgh"]
    assert output(*listing, env={**os.environ, "PERMDEX_ISA": "plain"}) == output(*listing)
    assert b"'mmx'" in run(*listing, env={**os.environ, "PERMDEX_ISA": "mmx"}).stderr


@pytest.mark.parametrize(
    "space",
    [
        "-n 11 -k 3 --one-based",
        "--chars abcde --derangements",
        "ant bee elephants cat --format csv",
        "ant bee cat dog -k 2 --with-replacement --sep ,",
    ],
)
def test_many_lines_get_the_answers_that_each_would_alone(space):
    """All but the first go a quicker way, unless a space comes first."""
    flags = space.split()
    rows = lines("list", *(flag for flag in flags if flag != "--one-based"))
    indexes = [str(at + ("--one-based" in flags)) for at in range(len(rows))]
    for command, given, expected in ("rank", rows, indexes), ("at", indexes, rows):
        for lead in "", " ":
            typed = "".join(f"{lead * (at % 7 == 3)}{line}\n" for at, line in enumerate(given))
            assert lines(command, "-", *flags, stdin=typed) == expected
        result = run(command, "-", *flags, stdin="\n".join([*given[:3], "99999"]))
        assert (result.returncode, result.stdout.decode().splitlines()) == (2, expected[:3])
        assert b"line 4" in result.stderr


def test_a_list_of_groups_is_the_same_with_indexes_or_without():
    space = ["ant", "b", "cricket", "d", "e", "--groups", "1.."]
    assert lines("list", *space) == [
        line.split("\t")[1] for line in lines("list", *space, "--with-index")
    ]
