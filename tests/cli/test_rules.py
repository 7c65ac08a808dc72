"""Rules as arguments and in files."""

import shlex

import pytest

from support import lines, on_terminal, output, refusal, run, warned

THREE = ["EABCD", "ECABD", "ECDAB"]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ('count A B C D E --rule "pin 1 E" --rule "run A B" --rule "before C D"', "3"),
        ('count A B C D --rule "displace A B" --rule "displace C D"', "4"),
        ('count A B C --derangements --rule "forbid @A B"', "1"),
        ('count --chars TCCTC --distinct --rule "blocks x x x y y"', "6"),
        ('count --chars TCCTC --distinct --rule "blocks xxxyy"', "6"),
        ("count --chars AABBCC --distinct --rule no-equal-neighbours", "30"),
        ("count --chars AABBCC --distinct --rule No_Equal_Neighbours", "30"),
        ("count --chars AABBCC --distinct --rule no-equal-neighbors", "30"),
        ("count A B C --rule 'before A B #1 is first'", "3"),
        ("count --chars books --distinct --derangements", "12"),
        ("at 0 --chars sobok --distinct --derangements -k 3", "oso"),
        ('count --chars books --distinct --rule "avoid books"', "12"),
        ('count --chars abab --distinct --rule "forbid @a a"', "1"),
        ("count -n 4 -k 2 --derangements", "7"),
        ('at 0 -n 4 --rule "pin -1 0" --rule "allow 1 2 3"', "2 1 3 0"),
        ("""at 0 Oslo 'New York' "O'Brien" --rule "run 'New York' O\\'Brien Oslo" """,
         "New York\tO'Brien\tOslo"),
        ("""count --chars 'ab#' --rule 'forbid 1 a #' --rule 'even #both'""", "1"),
        ('count --chars aab --rule "pin 1 b"', "2"),
        ('at 0 a b , --rule "pin 1, b"', "b a ,"),
        ('at 0 a a, b --rule "pin @a, b"', "a b a,"),
        ('at 0 a c b --rule "pin @a, b"', "b a c"),
        ('count --product --chars ab --chars ab --rule "apart a a"', "3"),
        ('rank "A D C B" A B C D --circular --rule no-mirrors', "0"),
    ],
)  # fmt: skip
def test_prints(typed, expected):
    assert output(*shlex.split(typed)) == expected + "\n"


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("before O'Brien Lee", "O'Brien"),
        ("before O\u2019Brien Lee", "O'Brien"),
        ("before \u201cMary Ann\u201d Lee", "Mary Ann"),
        ("before \u2018Mary Ann\u2019 Lee", "Mary Ann"),
        ("before O'Brien, Lee", "O'Brien"),
        ("before O'Brien,Lee", "O'Brien"),
        ("before Mary Ann Lee", "Mary Ann"),
        ("before Mary Ann, Lee # she's first", "Mary Ann"),
    ],
)
def test_ordinary_ways_to_type_a_rule(typed, first):
    names = ["Lee", "O'Brien", "Mary Ann"]
    expected = output("list", *names, "--rule", f'before "{first}" Lee')
    assert output("list", *names, "--rule", typed) == expected
    assert output("list", *names, "--rules", "-", stdin=typed) == expected
    assert expected.count("\n") == 3


@pytest.mark.parametrize("item", ["by", "a=b", "{x,y}", "1..2", "?d", "times", "a,", "x'y"])
def test_an_item_that_looks_like_syntax_stays_an_item(item):
    items = ["x", "y", "1", "2", "a", item]
    for rule, count in ("before x {} y", 120), ("together {} x", 240), ("pin 1 {}", 120):
        assert output("count", *items, "--rule", rule.format(shlex.quote(item))) == f"{count}\n"
        assert output("count", *items, "--rule", rule.format(item)) == f"{count}\n"


@pytest.mark.parametrize(
    ("typed", "count", "said"),
    [
        ("--chars a-z", 6, "--mask"),
        ("--chars 0-9", 6, "--range"),
        ("c a b --sort --rule 'blocks x x y'", 2, "sorted list"),
        ("c a b --sort --rule 'avoid c a b'", 2, "sorted list"),
        ("a b c --circular --rule 'displace a'", 0, "first"),
        ("a b c --circular --rule 'avoid a c b'", 0, "first"),
        ("--chars RKR --distinct --rule 'before R K R'", 0, "every copy"),
    ],
)
def test_a_probable_mistake_runs_as_typed_with_a_hint(typed, count, said):
    result = run("count", *shlex.split(typed))
    assert (result.returncode, result.stdout) == (0, b"%d\n" % count)
    assert said in result.stderr.decode()


@pytest.mark.parametrize(
    ("rule", "first"),
    [("pin \u00e9t\u00e9, b", "b,x"), ('pin "size," y', "a,y"), ('pin "size,", y', "a,y")],
)
def test_a_comma_after_the_name_of_a_place(rule, first, tmp_path):
    table = tmp_path / "lists.csv"
    table.write_text('\u00e9t\u00e9,"size,"\na,x\nb,y\n', encoding="utf-8")
    printed = output("at", "0", "--product", "--table", "--file", table, "--rule", rule)
    assert printed.splitlines()[1] == first


def test_an_item_with_a_comma_where_a_place_must_be():
    assert "'@\u00c9mile'" in refusal("count", "\u00c9mile", "Ann", "--rule", "pin \u00c9mile, 1")


def test_no_rule_is_blamed_where_none_was_given():
    result = run("count", "--chars", "aab", "--distinct", "--derangements")
    assert result.stdout == b"0\n"
    assert b"rule" not in result.stderr


@pytest.mark.parametrize(
    ("rule", "named"),
    [
        ("pni 1 Oslo", "'pni' is not a rule; did you mean 'pin'?"),
        ("no-equal-neighbor", "did you mean 'no-equal-neighbours'?"),
        ("machine", "use one of pin, allow"),
        ("pin 1 Olso", "'Olso' is not one of the items; did you mean 'Oslo'?"),
        ("pin @LIMA Oslo", "did you mean 'Lima'?"),
        ("pin 0 Oslo", "no place 0: places go from 1 to 3"),
        ("pin 4 Oslo", "no place 4"),
        ("pin Oslo 1", "'Oslo' is an item, where a place must be"),
        ("pin 1", "'pin PLACE ITEM'"),
        ("apart Oslo Lima Rome", "'apart ITEM ITEM'"),
        ("even Oslo", "is written 'even'"),
        ("avoid Oslo Lima", "has 2 items"),
        ("blocks x y", "has 2 labels"),
        ("pin 1 'Oslo", "never closed"),
        ("pin 1 O'slo", "did you mean 'Oslo'?"),
    ],
)
def test_a_bad_rule_is_named(rule, named, tmp_path):
    assert named in refusal("count", "Oslo", "Lima", "Rome", "--rule", rule)
    (tmp_path / "rules").write_text(f"# cities\n\n{rule}\n")
    said = refusal("count", "Oslo", "Lima", "Rome", "--rules", tmp_path / "rules")
    assert named in said
    assert "line 3" in said


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ('count --chars aab --rule "pin 1 a"', "--distinct"),
        ('count --chars aab --rule "pin @a b"', "--distinct"),
        ("count -n 4 -k 2 --rule even", "use all 4 items"),
        ('count -n 4 -k 2 --rule "pin @3 0"', "a row has 2 places"),
        ("count -n 4 --order heap --rule even", "lexicographic"),
        ("count --product -n 2 -n 3 --rule even", "even"),
        ("count '#1' '#2' '#3' '#4' --rule 'before #1 #5 #3'", "'#5' is not one of the items"),
        ("count 1 2 3 4 5 6 7 8 9 10 --rule 'forbid 1 12'", "'12' is not one of the items"),
        ("count --range 1..10 --rule 'together 12'", "'12' is not one of the items"),
        ("count 'A B' 'B C' A C --rule 'before A B C'", "quotes"),
        ('rank "0 1 2" -n 3 --rule "apart 0 1"', "breaks the rule 'apart 0 1'"),
        ("rank books --chars books --distinct --derangements", "no item stays in its place"),
        ("at - -n 3 --rules -", "both read standard input"),
    ],
)
def test_refuses(typed, named):
    assert named in refusal(*shlex.split(typed))


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("rules", "pin 1 E\nrun A B\nbefore C D", "utf-8"),
        ("rules", "\ufeff# mine\r\n\r\n  pin\u00a01\tE \r\nrun A B # two\rbefore C D\r\n",
         "utf-16-le"),
        ("rules.csv", '\ufeffpin,1,E\n,,\n"run A B",,\n# a, note\nbefore,C,D\n', "utf-8"),
        ("rules.csv", "rule,first,second\npin,1,E\nrun,A,B,# a pair\nbefore,C,D\n", "utf-8"),
        ("rules.md", "```\npin 1 E\nrun A B\nbefore C D\n```\n", "utf-8"),
        ("rules.csv", "sep=;\npin;1;E\nrun;A;B\nbefore;C;D\n", "utf-8"),
    ],
)  # fmt: skip
def test_a_file_however_it_was_saved(name, text, encoding, tmp_path):
    (tmp_path / name).write_bytes(text.encode(encoding))
    assert lines("list", "--chars", "ABCDE", "--rules", tmp_path / name) == THREE


@pytest.mark.parametrize("encoding", ["koi8-r", "utf-8"])
def test_rules_beside_items_in_a_code_page(encoding, tmp_path):
    (tmp_path / "items").write_bytes("\u0430\n\u0436\n".encode("koi8-r"))
    (tmp_path / "rules").write_bytes("pin 1 \u0436".encode(encoding))
    flags = ["--file", "items", "--rules", "rules", "--encoding", "koi8-r"]
    assert output("list", *flags, cwd=tmp_path) == "\u0436 \u0430\n"


def test_a_file_as_long_as_its_space_needs():
    rules = "".join(f"pin {place + 1} {place}\n" for place in range(3, 200_000))
    rules += "blocks" + " x" * 200_000
    assert output("count", "-n", 200_000, "--rules", "-", stdin=rules) == "6\n"


def test_an_empty_space_says_so():
    space = ["A", "B", "--rule", "before A B", "--rule", "before B A"]
    assert warned("count", *space) == (
        "0\n",
        "permdex: no row can keep all of the rules 'before A B' and 'before B A'\n",
    )
    assert warned("list", *space)[0] == ""
    assert run("random", *space).returncode == 2


def test_shards_are_equal_and_a_run_resumes(tmp_path):
    space = ["-n", 9, "--rule", "before 0 1 2 3 4 5", "--rule", "together 6 7"]
    shards = [lines("list", *space, "--shard", f"{part}/4") for part in range(1, 5)]
    assert [len(shard) for shard in shards] == [28] * 4
    (tmp_path / "out").write_text("\n".join(shards[0]))
    output("list", *space, "-o", tmp_path / "out", "--resume")
    assert (tmp_path / "out").read_text().splitlines() == [row for s in shards for row in s]
    assert output("explain", 77, *space).splitlines()[-1].endswith(lines("at", 77, *space)[0])


def test_a_long_count_shows_progress_on_a_terminal():
    rules = ["--rule", "apart 0 1", "--rule", " ".join(["avoid", *map(str, range(23))])]
    shown = on_terminal(["count", "-n", 23, *rules], until=lambda shown, _: b"counting" in shown)
    assert " of 23" in shown


def test_the_hint_for_equal_items_points_to_derangements_by_value():
    assert "--distinct" in on_terminal(["count", "--chars", "books", "--derangements"])


def test_a_file_with_no_rules_gets_a_warning(tmp_path):
    (tmp_path / "rules.txt").write_text("# none yet\n")
    count, said = warned("count", "-n", 3, "--rules", tmp_path / "rules.txt")
    assert count == "6\n"
    assert "has no rules" in said
