"""Python and the program read each other's tables, and Python words its own remedies."""

import io

import pandas as pd
import pytest

import permdex
from permdex import rule
from support import ROOT, run, warned

PLAYED = ROOT / "tests/data/rounds.csv"
LAST = "round,group_,name,group\n3,1,Ann,x\n3,1,Di,y\n3,2,Bo,x\n3,2,Cy,y\n"
CLUB = "name,group\nAnn,x\nBo,x\nCy,y\nDi,y\n"


@pytest.mark.filterwarnings("ignore:the table has a column 'group'")
def test_a_table_of_rounds_goes_both_ways(tmp_path):
    (tmp_path / "club.csv").write_text(CLUB)
    job = ["rounds", 1, "--file", tmp_path / "club.csv", "--table", "--group-size", 2, "--after"]
    printed, note = warned(*job, PLAYED)
    assert (printed, "'group_'" in note) == (LAST, True)

    pairs = permdex.groups(permdex.rows(pd.read_csv(io.StringIO(CLUB))), size=2)
    last = pairs.rounds(1, after=pd.read_csv(PLAYED))
    # Python counts from 0.
    last[["round", "group_"]] += 1
    assert last.to_csv(index=False, lineterminator="\n") == LAST

    played = pairs.rounds(2, seed=1)
    played.to_csv(tmp_path / "played.csv")
    third = pd.read_csv(io.BytesIO(run(*job, tmp_path / "played.csv").stdout))
    rounds = [*(each for _, each in played.groupby("round")), third]
    assert sorted(map(pairs.index, rounds)) == [0, 1, 2]


def test_rounds_that_release_1_3_0_wrote_with_a_header_twice(tmp_path):
    (tmp_path / "club.csv").write_text(CLUB)
    (tmp_path / "old.csv").write_text(PLAYED.read_text().replace("group_", "group"))
    job = ["rounds", 1, "--file", "club.csv", "--table", "--group-size", 2, "--after", "old.csv"]
    assert warned(*job, cwd=tmp_path)[0] == LAST


def test_each_remedy_works():
    vast = permdex.permutations(range(20_000)).where(rule.run(1, 2, 3), rule.apart(5, 6))
    with pytest.raises(permdex.LimitError, match=r"approximate=True.*iterating") as refused:
        vast.random(1)
    assert "--" not in str(refused.value)
    assert vast.check(vast.random(1, approximate=True)) == vast.check(next(iter(vast))) == []

    fours = permdex.groups(range(12), size=4)
    with pytest.raises(ValueError, match="nearest=True"):
        fours.rounds(2)
    with pytest.warns(UserWarning, match="not balanced"):
        assert len(fours.rounds(2, nearest=True)) == 2

    with pytest.raises(ValueError, match="distinct_permutations"):
        permdex.permutations("AAB").where(rule.pin(0, "A"))
    assert permdex.distinct_permutations("AAB").where(rule.pin(0, "A")).size == 2
