"""Whole jobs, each from an untidy workbook to what goes on paper."""

import random
import re
from collections import Counter
from itertools import combinations, product
from urllib.parse import unquote

import openpyxl
import pytest

from support import wait_until

pytestmark = pytest.mark.browser

FIRST = [
    "Amara",
    "Ben",
    "Chloé",
    "Dev",
    "Elena",
    "Farid",
    "Grace",
    "Hugo",
    "Isla",
    "Jonas",
    "Keiko",
]
LAST = ["Lee", "O'Neil", "Okafor", "Novak", "Diaz", "Roy", "Berg", "Khan", "Ito", "Moss", "Weiss"]
PEOPLE = [f"{first} {last}" for last, first in product(LAST, FIRST)]


def untidy_workbook(path, header, rows):
    """With a title, a margin, an empty row and a last row that is no person."""
    book = openpyxl.Workbook()
    for row in ["Our list, spring term"], [], header, *rows[:5], [], *rows[5:], ["Total"]:
        book.active.append([None, *row])
    book.save(path)
    return path


def class_list(path, pupils):
    luck = random.Random(1)
    rows = [
        [name, ["girl", "Boy ", "Girl", "boy"][at % 4], luck.randrange(40, 100)]
        + [f" {other.lower()}" for other in luck.sample(PEOPLE[:at] + PEOPLE[at + 1 : 29], 3)]
        for at, name in enumerate(PEOPLE[:pupils])
    ]
    untidy_workbook(path, ["Name", "Gender", "Mark", "Friend 1", "Friend 2", "Friend 3"], rows)
    return {name: rest for name, *rest in rows}


def cards(page):
    return page.browser.execute_script(
        "return [...document.querySelectorAll('.card')]"
        ".map(card => [...card.querySelectorAll('li')].map(each => each.textContent))"
    )


def pairs_in(groups):
    return Counter(frozenset(pair) for group in groups for pair in combinations(group, 2))


def check_plain_words(page):
    assert not re.search(r"--\w|\bsteps\b|Python|\bR\b", page.find("main").text)


def make_a_class(page, tmp_path):
    pupils = class_list(tmp_path / "class.xlsx", 29)
    page.bring(tmp_path / "class.xlsx")
    page.add_rule("Make the groups even in …", column="Mark")
    page.add_rule("Spread each … evenly over the groups", column="Gender")
    page.choose("#rule-menu > select", "Spread each … evenly over the groups")
    assert "Mark" not in page.find("#rule-menu [aria-label=column]").text
    page.add_rule("Try to put each with someone named in …", column="Friend 1, Friend 2, Friend 3")
    page.run_job("Make the groups", "a class of 29")
    return pupils


def test_a_class_in_even_mixed_groups_with_friends(page, tmp_path):
    pupils = make_a_class(page, tmp_path)
    groups = cards(page)
    assert sorted(map(len, groups)) == [4] * 6 + [5]
    girls = [sum(pupils[name][0].lower() == "girl" for name in group) for group in groups]
    assert max(girls) - min(girls) <= 1
    alone = [
        name
        for group in groups
        for name in group
        if not {each.strip() for each in pupils[name][2:]} & {*map(str.lower, group)}
    ]
    wishes, evenness = page.texts("#outcomes li")
    assert len(alone) <= 3
    assert {name for name in pupils if name in wishes} == {*alone}
    mean = sum(each[1] for each in pupils.values()) / 29
    worst = max(abs(sum(pupils[name][1] for name in group) / len(group) - mean) for group in groups)
    assert f"within {worst:.2g} of" in evenness
    assert "proved best" in page.wait_for("#fairness")
    check_plain_words(page)
    paper = page.printed()
    assert all(name in paper for name in pupils)
    assert not re.search(r"[Gg]irl|Mark|Friend|\d\d", paper)


def test_its_next_week_with_two_away_and_one_new(page, tmp_path):
    make_a_class(page, tmp_path)
    first, saved = cards(page), page.save("xlsx")
    page.find("#rules li:last-child button:last-child").click()
    class_list(tmp_path / "later.xlsx", 30)
    page.find("#list-file").send_keys(str(tmp_path / "later.xlsx"))
    page.wait_for("#list-size", "30")
    page.find("#away summary").click()
    for name in PEOPLE[1], PEOPLE[12]:
        page.find("#away-boxes").find_element("xpath", f'label[.="{name}"]').click()
    page.find("#earlier summary").click()
    page.find("#earlier-file").send_keys(str(saved))
    page.wait_for("#earlier-files button")
    page.run_job("Make the groups", "its next week")
    groups = cards(page)
    assert sorted(name for group in groups for name in group) == sorted(
        {*PEOPLE[:30]} - {PEOPLE[1], PEOPLE[12]}
    )
    assert not pairs_in(first) & pairs_in(groups)
    assert page.texts("#outcomes li")[0] == "No two have been together before."
    assert all(PEOPLE[at] in page.wait_for("#job-notes") for at in (1, 12, 29))
    check_plain_words(page)
    assert PEOPLE[29] in page.printed()
    assert PEOPLE[1] not in page.printed()


def test_a_wedding_with_wishes(page, tmp_path):
    rows = [[name, f"party {at // 2}", f"circle {at // 8}"] for at, name in enumerate(PEOPLE[:120])]
    page.bring(untidy_workbook(tmp_path / "guests.xlsx", ["Guest", "Party", "Circle"], rows))
    page.type("#settings input", "8")
    page.add_rule("Keep those with the same … together", column="Party")
    page.add_rule("Put … at table or group …", item=PEOPLE[50])
    page.add_rule("Keep … and … apart", item=PEOPLE[0], other=PEOPLE[2])
    page.add_rule("Keep those with the same … together", column="Circle")
    page.find("#rules li:last-child button").click()
    page.run_job("Make the groups", "a wedding of 120")
    tables = cards(page)
    at = {name: number for number, table in enumerate(tables) for name in table}
    assert [*map(len, tables)] == [8] * 15
    assert all(at[PEOPLE[n]] == at[PEOPLE[n + 1]] for n in range(0, 120, 2))
    assert at[PEOPLE[50]] == 0
    assert at[PEOPLE[0]] != at[PEOPLE[2]]
    split = [n for n in range(0, 120, 8) if len({at[name] for name in PEOPLE[n : n + 8]}) > 1]
    assert len(split) == 2
    assert all(PEOPLE[n] in page.wait_for("#outcomes", "Broken") for n in split)
    check_plain_words(page)
    assert not re.search("party|circle|Broken", page.printed())


def test_a_doubles_night(page, tmp_path):
    page.bring(
        untidy_workbook(
            tmp_path / "club.xlsx",
            ["Player", "Phone"],
            [[name, 700 + n] for n, name in enumerate(PEOPLE[:18])],
        ),
        "doubles",
    )
    page.type("#settings label:first-child input", "6")
    page.type("#settings label:last-child input", "4")
    page.run_job("Plan the games", "a doubles night")
    games = [[side.split(" &\n") for side in row[1:]] for row in page.rows("#result-rows")]
    assert len(games) == 24
    assert {*pairs_in(side for game in games for side in game).values()} == {1}
    assert {*pairs_in(pair for game in games for pair in product(*game)).values()} == {1}
    check_plain_words(page)
    resting = re.findall("Sitting out: (.*), (.*)", page.printed())
    assert len({name for names in resting for name in names}) == 12
    assert next(openpyxl.load_workbook(page.save("xlsx")).active.values)[:3] == (
        "round",
        "group",
        "side",
    )


def test_a_league(page):
    page.start_job("league", "\n".join(PEOPLE[:9]))
    page.run_job("Plan the fixtures")
    assert sorted(map(tuple, page.rows("#result-rows"))) == sorted(
        pair for pair in product(PEOPLE[:9], repeat=2) if pair[0] != pair[1]
    )
    assert page.printed().count("No game") == 18


def test_a_secret_draw_with_a_leaver_in_last_years_column(page, tmp_path):
    rows = [[name, f"home {at // 2}", PEOPLE[at + 1]] for at, name in enumerate(PEOPLE[:12])]
    page.bring(
        untidy_workbook(tmp_path / "staff.xlsx", ["Name", "Home", "Last year"], rows), "names"
    )
    page.add_rule("Nobody draws someone with the same …", column="Home")
    page.add_rule("Nobody draws the name in their own …", column="Last year")
    page.click("They have left: leave them out")
    page.wait_for("#count", "ways")
    page.run_job("Draw the names", "a secret draw")
    assert page.texts("#result td, #result-seed, #copy, #save-xlsx, #copy-link") == []
    slips = dict(re.findall(r"For\s+(.+)\s+You draw\s+(.+)", page.printed()))
    assert sorted(slips) == sorted(slips.values()) == sorted(PEOPLE[:12])
    assert all(
        PEOPLE.index(slips[name]) not in (at, at ^ 1, at + 1) for at, name in enumerate(PEOPLE[:12])
    )
    page.choose("#result-rows select", PEOPLE[3])
    page.click("Show their name")
    assert page.texts("#secret-name") == [f"{PEOPLE[3]} draws {slips[PEOPLE[3]]}"]
    page.choose("#result-rows select", PEOPLE[4])
    assert page.texts("#secret-name") == [""]
    check_plain_words(page)
    page.click("Show me all the pairings")
    assert dict(page.rows("#result-rows")) == slips


def test_settings_and_rules_outlast_a_change_of_job(page):
    page.start_job("groups", "\n".join(PEOPLE[:12]))
    page.type("#settings input", "3")
    page.add_rule("Keep … and … apart")
    for job, rules in ("order", 0), ("rounds", 1):
        page.find(f"#job-{job}").click()
        assert len(page.texts("#rules li")) == rules
    assert page.texts("#settings div input") == ["3"]


def test_a_link_keeps_wishes_and_absences_but_no_names(page):
    page.start_job("groups", "\n".join(PEOPLE[:9]))
    page.find("#away summary").click()
    page.find("#away-boxes input").click()
    page.add_rule("Keep … and … together", item=PEOPLE[1], other=PEOPLE[2])
    page.click("Make it a wish")
    page.run_job("Make the groups")
    made, link = cards(page), page.link()
    assert not re.search("|".join(FIRST), unquote(link.partition("#")[2]))
    page.open_link(link)
    page.paste("\n".join(PEOPLE[:9]))
    page.wait_for("#fairness")
    assert cards(page) == made


def test_it_remembers_only_on_request(page):
    def stored():
        return page.browser.execute_script("return localStorage.length")

    page.start_job("groups", "\n".join(PEOPLE[:8]))
    page.add_rule("Keep … and … apart")
    page.run_job("Make the groups")
    assert stored() == 0
    page.find("#remember").click()
    wait_until(stored)
    page.open()
    page.find("#start-groups").click()
    page.wait_for("#count", "20 ways")
    page.find("#remember").click()
    assert stored() == 0
