"""What another program, such as the page, reads: messages as JSON, and rows as line numbers."""

import json
import re
import shlex

import pytest

from support import ROOT, output, refusal, run


def message(typed):
    return json.loads(refusal("--json-messages", *shlex.split(typed)))


def test_a_message_has_its_parts():
    said = message("random -n 3 --rule 'pin 1 0' --rule 'before 1 2' --rule 'before 2 1'")
    assert (said["kind"], said["rules"]) == ("no_rows", [2, 3])
    said = message("count -n 20000 --rule 'run 1 2 3' --rule 'apart 5 6'")
    assert said["kind"] == "too_many_to_count"
    assert [each["name"] for each in said["remedies"]] == ["approximate", "first_rows"]
    assert all(figure in said["cause"] for figure in said["figures"].values())
    assert "--" not in said["cause"]


def test_the_program_has_words_for_each_remedy():
    sources = "".join(
        (ROOT / each).read_text() for each in ("src/base/remedies.hpp", "input/text/remedies.hpp")
    )
    table = (ROOT / "cli/terminal/messages.cpp").read_text()
    names = re.findall(r'return \{"(\w+)"', sources)
    assert len(names) > 15
    assert [name for name in names if f'{{"{name}", ' not in table] == []


@pytest.mark.parametrize(
    "job",
    ["random --group-names '\"Lee, A\",B'", "rounds 2 --group-size 2", "random -k 1..3 --count 9"],
)
def test_rows_are_written_again_with_no_draw(job):
    job = [*shlex.split(job), "--file", ROOT / "tests/data/trials.csv", "--table"]
    lines = run(*job, "--seed", 1, "--lines").stdout
    assert run(*job, "--replay", "-", stdin=lines).stdout == run(*job, "--seed", 1).stdout != b""


def test_lines_say_which_goes_where():
    job = ["random", "A", "B", "C", "--group-names", '"Lee, A",B', "--rule", "pin B A"]
    job += ["--rule", "together A C"]
    drawn = {"entries": [1, 0, 1], "lines": [1, 0, 2], "groups": ["Lee, A", "B", "B"]}
    assert json.loads(output(*job, "--lines")) == drawn
    assert "no row of these" in refusal(*job, "--replay", "-", stdin='{"entries":[0,1,1]}')
    assert "as --lines gives it" in refusal(*job, "--replay", "-", stdin="A C | B")
