"""Turns, sides and changing rosters, against checks that are written from their definitions."""

import sys
import warnings
from collections import Counter
from itertools import combinations, pairwise, product

import pandas as pd
import polars as pl
import pytest

import permdex
from permdex import rule

SEEDS = range(100)
needs_polars = pytest.mark.skipif(sys.platform == "win32", reason="Wine 8 cannot load polars")


def gap(counts, keys):
    return max(counts[key] for key in keys) - min(counts[key] for key in keys)


def pairs_in(groups):
    return Counter(frozenset(pair) for group in groups for pair in combinations(group, 2))


@pytest.mark.parametrize(
    ("players", "courts", "m"), [(14, 3, 5), (18, 4, 6), (22, 5, 7), (30, 6, 10)]
)
def test_doubles_repeat_no_partner_or_opponent(players, courts, m):
    for seed in SEEDS:
        night = permdex.groups(range(players), courts, size=4).rounds(
            m, seed, sit_out=True, sides=True
        )
        games = [game for *playing, _ in night for game in playing]
        assert len(games) == courts * m
        for *playing, out in night:
            assert sorted([*out, *(x for game in playing for side in game for x in side)]) == [
                *range(players)
            ]
        assert {len(side) for game in games for side in game} == {2}
        assert set(pairs_in(side for game in games for side in game).values()) == {1}
        assert set(pairs_in(pair for game in games for pair in product(*game)).values()) == {1}
        assert gap(Counter(x for *_, out in night for x in out), range(players)) <= 1


def check_league(teams, season):
    games = [(home, away) for week in season for game in week for home, away in [game] if away]
    lead = Counter(home for (home,), _ in games)
    lead.subtract(away for _, (away,) in games)
    assert max(map(abs, lead.values())) <= 1
    met, last = Counter(), {}
    everyone = [*map(frozenset, combinations(teams, 2))]
    for (home,), (away,) in games:
        pair = frozenset((home, away))
        assert last.get(pair) != home
        last[pair] = home
        met[pair] += 1
        assert met[pair] == 1 or gap(met, everyone) <= 1
    assert gap(Counter(home[0] for week in season for home, away in week if not away), teams) <= 1


def test_leagues_share_home_games_and_byes():
    for seed in SEEDS:
        teams = range(3 + seed % 12)
        league = permdex.groups(teams, (len(teams) + 1) // 2)
        check_league(teams, league.rounds(1 + seed % 31, seed, sides=True))


def test_a_league_goes_on_from_its_first_half():
    league = permdex.groups(range(10), size=2)
    for seed in SEEDS:
        first = league.rounds(9, seed, sides=True)
        season = first + league.rounds(9, seed, sides=True, after=first)
        check_league(range(10), season)
        met = [pairs_in(home + away for home, away in week) for week in season]
        assert not any(week & following for week, following in pairwise(met))


def test_a_league_can_be_finished_from_any_week():
    league = permdex.groups(range(10), size=2)
    for seed in SEEDS:
        first = league.rounds(4, seed, sides=True)
        check_league(range(10), first + league.rounds(14, seed, sides=True, after=first))


def test_byes_are_shared_under_a_rule():
    p = permdex.groups("ABCDEFGHI", 5).where(rule.apart("A", "B"))
    for seed in [*SEEDS, 142]:
        weeks = p.rounds(5, seed)
        assert len({group for week in weeks for group in week if len(group) == 1}) == 5
        assert set(pairs_in(group for week in weeks for group in week).values()) == {1}


@pytest.mark.parametrize(("n", "k", "m"), [(6, 2, 3), (7, 3, 5), (30, 4, 52)])
def test_duties_are_shared_with_earlier_rounds_counted(n, k, m):
    rota = permdex.permutations(range(n), k)
    for seed in SEEDS:
        first = rota.rounds(m, seed)
        for weeks in first, first + rota.rounds(1, seed, after=first, nearest=True):
            assert gap(Counter(x for week in weeks for x in week), range(n)) <= 1


def test_rules_hold_for_those_who_play():
    club = permdex.groups(range(15), 3, size=4).where(
        rule.together(0, 1), rule.apart(2, 3), rule.spread(*range(9, 15))
    )
    for seed in range(20):
        with warnings.catch_warnings(action="ignore"):
            night = club.rounds(4, seed, sit_out=True, sides=True, nearest=True)
        for *playing, out in night:
            courts = [{*first, *second} for first, second in playing]
            assert all((0 in each) == (1 in each) for each in [*courts, out])
            assert not any({2, 3} <= each for each in courts)
            strong = [sum(x >= 9 for x in each) for each in courts]
            assert max(strong) - min(strong) <= 1
        assert gap(Counter(x for *_, out in night for x in out), range(15)) <= 1


def test_the_nearest_leave_fewest_pairs_unmet():
    def standing(weeks):
        met = pairs_in(group for week in weeks for group in week)
        return sum(times * (times - 1) for times in met.values()), -len(met)

    p = permdex.groups(range(8), size=4)
    for seed in range(10):
        played = p.sample(2, seed)
        with pytest.warns(UserWarning, match="not balanced"):
            made = p.rounds(1, seed, after=played, nearest=True)
        assert standing(played + made) == min(standing([*played, row]) for row in p)


def test_groups_that_leave_some_over_say_how_to_use_them():
    p = permdex.groups(range(14), 3, size=4)
    for use in (len, lambda p: p[0], list, lambda p: p.random(), lambda p: p.rounds(2)):
        with pytest.raises(ValueError, match=r"leave 2 over.*sit_out=True"):
            use(p)
    with pytest.raises(ValueError, match="leave 2 over"):
        p.best(permdex.goal.least(permdex.rule.imbalance()))
    with pytest.raises(ValueError, match="fixed, even size"):
        permdex.groups(range(9), size=3).rounds(2, sides=True)
    with pytest.raises(ValueError, match="only groups"):
        permdex.permutations("abc").rounds(2, sit_out=True)


def test_earlier_rounds_may_have_other_items():
    played = permdex.groups("ABCDEFGHIJKL", size=3).rounds(2, 1)
    for seed in SEEDS:
        with pytest.warns(UserWarning, match="gone.*'A', 'B'; new.*'X', 'Y'"):
            made = permdex.groups("CDEFGHIJKLXY", size=3).rounds(1, seed, after=played)
        assert set(pairs_in(g for week in played + made for g in week).values()) == {1}
    with pytest.raises(ValueError, match="most names"):
        permdex.groups("LMNOPQ", size=3).rounds(1, after=played)


def test_a_newcomer_need_not_catch_up_with_a_long_history():
    played = permdex.groups("ABCDEF", size=2).rounds(15, 1)
    with pytest.warns(UserWarning, match="new"):
        made = permdex.groups("ABCDEX", size=2).rounds(5, 1, after=played)
    assert len(pairs_in(group for week in made for group in week)) == 15


@pytest.mark.parametrize("frame", [pd.DataFrame, pytest.param(pl.DataFrame, marks=needs_polars)])
def test_frames_go_on_after_marks_have_changed(frame):
    names = [f"p{n}" for n in range(15)]
    options = {"sit_out": True, "sides": True}
    club = frame({"name": names[:14], "mark": [*range(14)]})
    first = permdex.groups(permdex.rows(club), 3, size=4).rounds(2, 1, **options)
    assert [*first.columns] == ["round", "group", "side", "name", "mark"]
    club = frame({"name": names[1:], "mark": [*range(14)]})
    with pytest.warns(UserWarning, match="gone.*'p0'"):
        more = permdex.groups(permdex.rows(club), 3, size=4).rounds(2, 1, after=first, **options)
    sides = {}
    for table in first, more:
        assert type(table) is frame
        for *side, name in zip(
            *(table[each] for each in ("round", "group", "side", "name")), strict=True
        ):
            sides.setdefault((*side[:2], str(side[2])), []).append(name)
    assert {number for number, *_ in sides} == {0, 1, 2, 3}
    assert set(
        pairs_in(own for (_, group, _), own in sides.items() if group != "out").values()
    ) == {1}
    assert (
        len({name for (_, group, _), own in sides.items() if group == "out" for name in own}) == 8
    )


@needs_polars
def test_polars_frames_give_what_pandas_frames_do():
    cells = {"name": [*"ABCDEF"], "site": [1, 1, 2, 2, 2, None], "sex": [*"fmfmfm"]}
    jobs = [
        lambda rows: permdex.permutations(rows).where(rule.blocks(by="sex")),
        lambda rows: permdex.groups(rows, 2).where(rule.spread(by=["site", "sex"])),
        lambda rows: permdex.groups(rows, names="xy").where(
            rule.apart(0, 1), rule.spread(by="site")
        ),
        lambda rows: permdex.distinct_permutations(rows, 2),
    ]
    for job in jobs:
        ours, theirs = (job(permdex.rows(frame(cells))) for frame in (pl.DataFrame, pd.DataFrame))
        assert ours.size == theirs.size
        assert [*ours.random(1)["name"]] == [*theirs.random(1)["name"]]
        assert isinstance(ours[3], pl.DataFrame)
        assert ours.index(ours[3]) == 3
    km = pl.DataFrame({"to": [*"ABC"], "A": [0, 9, 2], "B": [9, 0, 3], "C": [2, 3, 0]})
    assert permdex.permutations("ABC").best(permdex.goal.least(rule.neighbours(km))).values == (5,)
