"""Item files and standard input as editors and spreadsheets save them."""

import os
import subprocess

import pytest

from support import command, lines, not_under_wine, output, refusal, run

ITEMS = ["caf\u00e9", "New York", "\u20acuro", "z"]
ROW = "\t".join(ITEMS) + "\n"


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "items.txt").write_bytes(data)
        return ["--file", tmp_path / "items.txt"]

    return save


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("encoding", "mark"),
    [
        ("utf-8", ""),
        ("utf-8", "\ufeff"),
        ("utf-16-le", "\ufeff"),
        ("utf-16-be", "\ufeff"),
        ("utf-32-le", "\ufeff"),
    ],
)
def test_the_same_result_however_it_was_saved(saved, encoding, mark, end):
    data = (mark + end.join(["  " + ITEMS[0], "", ITEMS[1] + "\u00a0\t", " ", *ITEMS[2:]])).encode(
        encoding
    )
    assert output("at", 0, *saved(data)) == output("at", 0, "--file", "-", stdin=data) == ROW
    indexes = (mark + end.join([" 5", "", "1\u00a0000 "])).encode(encoding)
    assert output("at", "-", "-n", 1001, "-k", 1, stdin=indexes) == "5\n1000\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("windows-1252", "caf\u00e9"),
        ("windows-1250", "\u0141ucja"),
        ("latin-1", "\u00e9"),
        ("cp850", "\u00e9"),
        ("shift_jis", "\u3042"),
        ("koi8-r", "\u0436"),
        ("gbk", "\u4e2d"),
        ("utf-16be", "\U0001f3b2"),
    ],
)
def test_no_encoding_is_guessed(saved, name, text):
    file = saved(f"{text}\nb".encode(name))
    assert "--encoding" in refusal("at", 0, *file)
    assert output("at", 0, *file, "--encoding", name) == f"{text} b\n"


def test_a_large_file_across_many_reads(saved):
    items = [f"\U0001f600{number}" for number in range(50_000)]
    for encoding in "utf-8", "utf-16":
        assert lines("list", "-k", 1, *saved("\r\n".join(items).encode(encoding))) == items


def test_an_encoding_that_is_named_is_used(saved):
    assert (
        output("at", 0, *saved("\u0436\n".encode("koi8-r")), "--encoding", "koi8-r") == "\u0436\n"
    )
    assert (
        output("at", 0, *saved("\u00e9\n".encode()), "--encoding", "windows-1252")
        == "\u00c3\u00a9\n"
    )
    assert output("at", 0, *saved("a\nb".encode("utf-16")), "--encoding", "utf-16") == "a b\n"
    assert "'klingon'" in refusal("count", *saved(b"a"), "--encoding", "klingon")


@pytest.mark.parametrize(
    ("data", "flags", "named"),
    [
        (b"a\n\xe9\n", ["--encoding", "utf-8"], "line 2: the text is not valid utf-8"),
        (b"\xc3\xa9\nb\n\xe9\n", [], "line 3: the line is not UTF-8"),
        (b"\xef\xbb\xbfa\n\xe9\n", [], "line 2"),
        (b"a\n\x81 and more\n", ["--encoding", "shift_jis"], "line 2: the text is not valid"),
        (b"\xff\xfea\x00\n\x00b", [], "line 2: the text is not valid UTF-16LE"),
        (b"one\ntw\x00o\n", [], "line 2: a zero byte"),
    ],
)
def test_text_that_cannot_be_decoded_is_named_by_line(saved, data, flags, named):
    assert named in refusal("count", *saved(data), *flags)


def test_a_last_letter_that_could_take_an_accent_is_kept():
    assert output("count", "--file", "-", "--encoding", "windows-1258", stdin="A\nB\nC") == "6\n"


def test_a_path_past_260_characters(tmp_path):
    folder = tmp_path.joinpath(*["\u00e9" * 100] * 3)
    folder.mkdir(parents=True)
    (folder / "in.txt").write_text("a\nb\n")
    near = folder.relative_to(tmp_path)
    output("at", 1, "--file", near / "in.txt", "-o", folder / "out.txt", cwd=tmp_path)
    assert (folder / "out.txt").read_text() == "b a\n"


@not_under_wine("Windows has code pages, and this among them")
def test_an_encoding_that_iconv_lacks_says_where_to_look(saved):
    assert "iconv -l" in refusal("count", *saved(b"a"), "--encoding", "mac_greek")


def test_standard_input_that_does_not_block():
    theirs, ours = os.pipe()
    os.set_blocking(theirs, False)
    arguments = command("at", "-", "-n", 3)
    with subprocess.Popen(arguments, stdin=theirs, stdout=subprocess.PIPE) as process:
        os.close(theirs)
        with open(ours, "wb", buffering=0) as questions:
            for _ in range(20):
                questions.write(b"1\n")
                assert process.stdout.readline() == b"0 2 1\n"
    assert process.returncode == 0


def test_a_file_that_cannot_be_read(tmp_path):
    assert "No such file" in refusal("count", "--file", tmp_path / "missing")
    assert "folder" in refusal("count", "--file", tmp_path)


def test_an_empty_file_gets_a_warning(saved):
    result = run("count", *saved(b"\r\n"))
    assert result.stdout == b"1\n"
    assert b"has no items" in result.stderr


def test_header(saved):
    file = saved("\ufeff\nName\nb\na\n".encode())
    assert output("at", 0, *file, "--header") == "b a\n"
    assert output("at", "-", *file, "--header", stdin="1\n") == "a b\n"
    assert output("at", "-", "a", "b", "--header", stdin="index\n1\n") == "b a\n"


def test_chars_are_graphemes():
    letters = ["e\u0301", "\U0001f1eb\U0001f1f7", "\U0001f469\u200d\U0001f467", "x"]
    assert lines("list", "-k", 1, "--chars", "".join(letters)) == letters
    assert lines("rank", "".join(reversed(letters)), "--chars", "".join(letters)) == ["23"]


def test_chars_do_not_join_indic_consonants_as_unicode_15_1_would():
    namaste = ["\u0928", "\u092e", "\u0938\u094d", "\u0924\u0947"]
    assert lines("list", "-k", 1, "--chars", "".join(namaste)) == namaste
    assert output("count", "--chars", "".join(namaste)) == "24\n"


def test_composed_and_decomposed_accents_match():
    assert lines("rank", "xe\u0301", "--chars", "\u00e9x") == ["1"]
    assert lines("rank", "x \u00e9", "e\u0301", "x") == ["1"]
    assert lines("count", "--chars", "\u00e9e\u0301", "--distinct") == ["1"]


@pytest.mark.parametrize(
    ("verb", "good", "bad"), [("at", "1", "1.5"), ("at", "1", "9"), ("rank", "b a", "b c")]
)
def test_a_bad_line_is_named_and_earlier_results_are_kept(verb, good, bad, tmp_path):
    stdin = f"{good}\r\n\r\n{bad}\r\n{good}\r\n"
    result = run(verb, "-", "a", "b", stdin=stdin)
    assert (result.returncode, result.stdout) == (2, b"b a\n" if verb == "at" else b"1\n")
    assert b"standard input, line 3: " in result.stderr
    run(verb, "-", "a", "b", "-o", tmp_path / "out", stdin=stdin)
    assert (tmp_path / "out").read_bytes() == result.stdout


@pytest.mark.parametrize("end", [b"\n", b"\r"])
def test_each_answer_comes_before_the_next_question(end):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen(["timeout", "60", *command("at", "-", "-n", 3)], **pipes) as process:
        for question, answer in (b"1", b"0 2 1\n"), (b"5", b"2 1 0\n"):
            process.stdin.write(question + end)
            assert process.stdout.readline() == answer
