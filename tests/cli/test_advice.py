"""Each piece of advice that a refusal gives is followed, and works."""

import re
import shlex
import subprocess

import pytest

from support import STOP, cap_memory, command, lines, output, refusal, run, wait_until

FILES = {
    "staff.csv": "name,team,pay,last_year\nAda,x,1,Bo\nBo,x,2,Cy\nCy,y,3,\nDi,y,4,Ada\n",
    "trial.csv": "treat,block\nA,1\nB,1\nA,2\nB,2\nB,2\n",
    "twins.csv": "a,A,a\nx,y,z\nu,v,w\n",
    "both.csv": "p,q\nx,y\ny,z\n",
    "euros.csv": "n;v\na;1.250\nb;750\n",
    "long.csv": "name,price\na,1,25\nb,2,5\n",
    "old.txt": "1 2\n",
    "titled.txt": "index\n0\n",
    "wide.txt": "a\nb\n".encode("utf-32-le").decode(),
}
STAFF = "count --file staff.csv --table"
TOO_LARGE = "-n 20000 --rule 'run 1 2 3' --rule 'apart 5 6'"
# The command, what its refusal advises, and the change to the command that follows that.
ADVICE = [
    # This seed finds its row only in a second cooling, which has to fit in the limit.
    (f"random {TOO_LARGE} --seed 139", "'random --approximate'", "random", "random --approximate"),
    (f"random {TOO_LARGE}", "'list --limit 10'", "random", "list --limit 10"),
    ("count -n 50000 --rule 'apart 0 1'", "'list --limit 10'", "count", "list --limit 10"),
    (
        f"random {TOO_LARGE} -k 19999..20000 --seed 335",
        "one k, and ask for an approx",
        "19999..20000",
        "20000 --approximate",
    ),
    (
        "random -n 3 --rule 'apart 0 1' --approximate --unique --count 5",
        "more than the 2",
        "5",
        "2",
    ),
    (f"{STAFF} --rule 'together team'", "'by team'", "team", "by team"),
    (f"{STAFF} --rule 'together team'", "'team=VALUE'", "team", "team=x"),
    (f"{STAFF} --rule 'forbid 1 team'", "write 'team=VALUE'", "team", "team=x"),
    (f"{STAFF} --rule 'avoid by last_year'", "'avoid last_year'", "by ", ""),
    (f"{STAFF} --rule 'apart by team'", "'team=VALUE'", "by team", "team=x team=x"),
    (f"{STAFF} --rule 'even by team'", "leave out 'by team'", " by team", ""),
    (f"{STAFF} --rule 'sum 10'", "'by pay'", "10", "10 by pay"),
    (f"{STAFF} --rule 'together by taem'", "did you mean 'team'", "taem", "team"),
    (f"{STAFF} --format text", "or use jsonl", "text", "jsonl"),
    (f"{STAFF} --header --no-header", "leave one out", " --no-header", ""),
    ("count --file both.csv --table --rule 'include y'", "COLUMN=y", " y", " q=y"),
    (
        "count --file twins.csv --column a",
        "give a number",
        "column a",
        "column 3 --header",
    ),
    ("count --file twins.csv --table --rule 'together by a'", "give a number", "by a", "by 3"),
    (
        "count --file trial.csv --column treat --distinct --rule 'max-run 1 by block'",
        "leave out --distinct",
        "--distinct",
        "",
    ),
    ("count A A B --rule 'pin 1 A'", "add --distinct", "count", "count --distinct"),
    ("count A A B --rule 'forbid @A B'", "add --distinct", "count", "count --distinct"),
    ("rounds 2 -n 12 --group-size 4", "'--nearest'", "rounds 2", "rounds 2 --nearest"),
    ("count A B --groups 2 --rule 'pin x A'", "--group-names", "--groups 2", "--group-names x,y"),
    ("count --mask ?1", "--charset '1=abc'", "count", "count --charset '1=abc'"),
    ("count --file staff.csv", "--column name", "count", "count --column name"),
    ("count --file staff.csv", "--table", "count", "count --table"),
    ("count A B --rule 'together by team'", "--file with --table", "A B", STAFF[6:]),
    ("count A B --rule 'pin A B'", "'@A'", "pin A", "pin @A"),
    ("count A B --rule 'befor A B'", "did you mean 'before'", "befor", "before"),
    ("count A B C --rule 'before {{A},B} C'", "'{a,b,c}'", "{{A},B}", "{A,B}"),
    ("count -n 5 --rule 'count 1-3 0'", "write it as 1..3", "1-3", "1..3"),
    ("count -n 5 --rule 'sum 12..9'", "lesser end first", "12..9", "9..12"),
    ("count -n 5 -k 1.. --with-replacement", "give it an end", "1..", "1..3"),
    ("count -n 5 -k 3 --circular", "leave out -k 3", "-k 3", ""),
    ("count -n 5 --combinations -k 2 --order heap", "leave out --order heap", "--order heap", ""),
    ("count -n 2 --chars AB", "add --product", "count", "count --product"),
    ("count --range 1..", "as in 1..49", "1..", "1..49"),
    ("at 1.000 -n 9", "write 1000", "1.000", "1000"),
    ("at 6 -n 3", "0 to 5", "6", "5"),
    ("at - -n 3 --header-stdin=", "leave out the =", "=", ""),
    ("at - -n 3", "skip it with --header", "at -", "at - --header"),
    ("rank '5 A B' A B --sep ' ' --with-index", "no index", "5 A", "5\tA"),
    ("list -n 3 --shuffle --shard 1/2", "needs a --seed", "list", "list --seed 1"),
    ("list -n 3 --shard 2", "write it as 1/4", "d 2", "d 1/4"),
    ("list -n 3 -o old.txt", "--force", "list", "list --force"),
    ("list -n 3 -o old.txt", "--append", "list", "list --append"),
    ("list -n 3 --format csv --sep :", "leave one out", "--sep :", ""),
    ("count --file wide.txt", "--encoding", "count", "count --encoding utf-32le"),
]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)


@pytest.mark.parametrize(("typed", "advice", "old", "new"), ADVICE, ids=range(len(ADVICE)))
def test_advice_about_the_command(typed, advice, old, new):
    stdin = FILES["titled.txt"]
    assert advice in refusal(*shlex.split(typed), stdin=stdin)
    result = run(*shlex.split(typed.replace(old, new, 1)), stdin=stdin)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    ("name", "rule", "advice", "old", "new"),
    [
        ("euros.csv", "sum 751.25 by v", "write 1.2500", "1.250", "1.2500"),
        ("euros.csv", "sum 2000 by v", "as in 1250", "1.250", "1250"),
        ("long.csv", "sum 3.75 by price", "put quotes round", r"(\d,\d+)", r'"\1"'),
        ("long.csv", "sum 3 by price", "a name for each column", "price", "price,cents"),
    ],
)
def test_advice_about_a_file(name, rule, advice, old, new, tmp_path):
    typed = ["count", "--file", name, "--table", "--rule", rule]
    assert advice in refusal(*typed)
    (tmp_path / name).write_text(re.sub(old, new, FILES[name]))
    assert output(*typed) == "2\n"


def test_what_would_fail_is_not_advised():
    assert "approximate" not in refusal("count", "-n", 200_000, "--rule", "apart 0 1")


@pytest.mark.parametrize("flags", [[], ["--with-index"]])
def test_a_table_that_is_added_to_goes_on_counting(flags, tmp_path):
    (tmp_path / "t.csv").write_text('n,note\n1,"a\n7,b"\n2,c\n3,d\n')
    typed = ["list", "--file", "t.csv", "--table", "--header", "--all-rows", *flags]
    whole = run(*typed).stdout
    for skip in range(6):
        assert (
            run(*typed, "--skip", skip, "--limit", 1, "-o", "out.csv", "--append").returncode == 0
        )
    assert (tmp_path / "out.csv").read_bytes() == whole


def test_the_advice_after_an_interrupt_continues_a_table(tmp_path):
    (tmp_path / "t.csv").write_text("id\n" + "".join(f"{i}\n" for i in range(20)))
    typed, file = (
        ["list", "--file", "t.csv", "--table", "-o", "out.csv", "--append"],
        tmp_path / "out.csv",
    )
    with subprocess.Popen(command(*typed), stderr=subprocess.PIPE, text=True) as process:
        wait_until(lambda: file.exists() and file.stat().st_size > 0)
        process.send_signal(STOP)
        (written,) = re.findall(r"with --skip (\d+)$", process.stderr.read())
    output(*typed, "--skip", written, "--limit", 1)
    assert file.read_text().splitlines()[-1].split(",")[0] == str(int(written) + 1)


@pytest.mark.parametrize("reading", ["--table", "--column name"])
def test_avoid_takes_a_column(reading, tmp_path):
    typed = shlex.split(f"count --file staff.csv {reading} --rule 'avoid last_year'")
    assert output(*typed) == "11\n"
    (tmp_path / "staff.csv").write_text(FILES["staff.csv"].replace("1,Bo", "1,Bob"))
    assert "column 'last_year' of 'staff.csv' names 'Bob'" in refusal(*typed)
    assert int(output(*typed, "--omit", "{Bob}")) > 11


def test_blocks_by_a_column_that_copies_differ_in():
    typed = "list --file trial.csv --column treat --distinct --rule 'blocks by block'"
    assert lines(*shlex.split(typed)) == [
        f"{first} {second}" for first in ("A B", "B A") for second in ("A B B", "B A B", "B B A")
    ]


def test_a_message_blames_only_what_was_typed():
    said = refusal("count", "-n", 40_000, "--circular", "--rule", "apart 1 2", "--rule", "pin 9 5")
    assert "'pin 9 5'" in said
    assert "pin(" not in said + refusal("count", "-n", 40_000, "--circular", "--rule", "apart 1 2")


def test_rules_that_have_a_formula_or_change_nothing():
    runs = [each for i in range(15) for each in ("--rule", f"run {3 * i} {3 * i + 1} {3 * i + 2}")]
    assert output("count", "-n", 45, *runs) == output("count", "-n", 15)
    assert " 1 2 3 " in " " + output("random", "-n", 20_000, "--rule", "run 1 2 3", "--seed", 1)
    for n in 24, 3000:
        for rule in "include 9", "count 1 9":
            typed = ["count", "-n", n, "--derangements"]
            assert output(*typed, "--rule", rule) == output(*typed)


@pytest.mark.slow
def test_the_longest_chain_fits_in_memory():
    typed = ["at", -1, "-n", 5, "-k", "0..99999", "--with-replacement"]
    assert output(*typed, preexec_fn=cap_memory()).split() == ["4"] * 99_999
