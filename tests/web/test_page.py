"""The web page, used as a person would, with the command line as its reference."""

import csv
import datetime as dt
import os
import re
import shlex
from collections import Counter
from urllib.parse import quote, unquote

import openpyxl
import pytest
from selenium.webdriver.common.keys import Keys

from golden_jobs import golden_commands, golden_jobs
from support import ROOT, output, run, wait_until

pytestmark = pytest.mark.browser

STAFF = "name\thome\n" + "".join(
    f"{n}\t{h}\n" for n, h in zip(["Ann Lee", "O'Neil", *"CDEF"], "xxyyzz", strict=True)
)


def test_it_is_one_small_file_that_may_load_nothing(page):
    assert (ROOT / "dist/permdex.html").stat().st_size <= 6_000_000
    page.open()
    page.wait_for("#row", "C B A D")
    assert "never leaves this computer" in page.find("header").text
    assert page.browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert "default-src 'none'" in page.find("meta[http-equiv]").get_attribute("content")


def test_the_calculator(page):
    page.open("at 23 A B C D")
    page.wait_for("#row", "D C B A")
    page.wait_for("#steps-total", "23")
    assert [row[1:] for row in page.rows("#digits")] == [
        ["3", "18"],
        ["2", "4"],
        ["1", "1"],
        ["0", "0"],
    ]
    page.click("Next")
    page.wait_for("#row", "A B C D")
    page.find("#previous").send_keys(Keys.ENTER)
    page.wait_for("#row", "D C B A")
    page.type("#typed-row", "C B A D")
    page.wait_for("#rank", "is 14.")
    page.type("#index", "24")
    page.wait_for("#calculator-notes", "24")
    cards = [*map(str, range(52))]
    page.type("#items", " ".join(cards))
    page.wait_for("#row-count", f"{int(output('count', *cards)):,}")
    page.click("Random")
    wait_until(lambda: len(page.wait_for("#index")) > 30)
    page.wait_for("#row", output("at", page.wait_for("#index"), *cards).strip())


def test_a_class_list_goes_from_a_workbook_to_groups_and_back(page, tmp_path):
    book = openpyxl.Workbook()
    pupils = [
        (f"{n:03}", f"Pupil {n}", "FM"[n % 2], dt.datetime(2015, 1, n + 1)) for n in range(30)
    ]
    for row in ["Class 4"], [], ["id", "name", "gender", "born"], *pupils:
        book.active.append(row)
    book.save(tmp_path / "class 4.xlsx")
    page.bring(tmp_path / "class 4.xlsx")
    page.wait_for("#list-size", "30")
    assert page.rows("#list-table")[7] == ["007", "Pupil 7", "M", "2015-01-08T00:00:00"]
    page.type("#settings input", "6")
    page.add_rule("Spread each … evenly over the groups", column="gender")
    page.add_rule("Keep … and … apart", item="Pupil 1", other="Pupil 2")
    page.click("Make the groups")
    page.wait_for("#fairness", "was exactly uniform")
    assert page.texts(".card h4") == [f"Group {n}" for n in range(1, 6)]

    header, *saved = openpyxl.load_workbook(page.save("xlsx")).active.values
    assert header == ("group", "id", "name", "gender", "born")
    assert sorted(row[1:] for row in saved) == pupils
    assert set(Counter((row[0], row[3]) for row in saved).values()) == {3}
    assert [row[2] for row in saved] == page.texts(".card li")

    page.link()
    words = shlex.split(page.wait_for("#result-command"))[1:]
    assert words[-2:] == ["--seed", page.wait_for("#result-seed")]
    saved_csv = page.save("csv").read_text("utf-8-sig")
    index = page.wait_for("#result-index")
    for again in words, ["at", index, *words[1:-2]]:
        assert run(*again, cwd=tmp_path).stdout.decode() == saved_csv


def test_a_gift_draw_and_its_links(page, tmp_path):
    page.start_job("names", STAFF)
    page.add_rule("Nobody draws someone with the same …", column="home")
    page.add_rule("No two draw each other")
    page.add_rule("… does not draw …", item="C", other="O'Neil")
    page.click("Draw the names")
    page.click("Show me all the pairings")
    drawn = page.rows("#result-rows")
    draws, homes = (
        {row[0]: row[1] for row in drawn},
        dict(csv.reader(STAFF.splitlines(), "excel-tab")),
    )
    assert sorted(draws) == sorted(draws.values())
    assert all(homes[a] != homes[b] and draws[b] != a for a, b in draws.items())
    assert draws["C"] != "O'Neil"

    bare = page.link()
    assert not re.search("Ann|Neil", unquote(bare.partition("#")[2]))
    page.find("#link-list").click()
    page.open_link(page.link(quote("Ann Lee")))
    page.click("Show me all the pairings")
    assert page.rows("#result-rows") == drawn
    page.open_link(bare)
    page.wait_for("#list-notes", "no list in it")
    (tmp_path / "staff.tsv").write_text(STAFF)
    page.find("#list-file").send_keys(str(tmp_path / "staff.tsv"))
    page.click("Show me all the pairings")
    assert page.rows("#result-rows") == drawn


CLASS = "first name,surname,mark,care\nAnn,Lee,91,asthma\nBo,Ek,52,\nAnn,Roy,73,\nCy,Fox,64,adhd\n"


def test_only_names_are_shown_printed_copied_and_linked(page):
    page.start_job("groups", CLASS)
    page.type("#settings input", "2")
    page.type("#typed-rule", "apart care=asthma care=adhd\n")
    page.click("Make the groups")
    page.wait_for("#fairness")
    page.type("#title", "Class 4")
    for text in page.printed(), page.copied():
        assert re.match(r"\s*Class 4\n.*Ann Lee", text, re.DOTALL)
        assert not re.search("91|asthma|adhd|care|mark", text)
    assert not re.search("asthma|adhd", unquote(page.link().partition("#")[2]))
    page.tick("#others-boxes", "mark")
    assert "Ann Lee 91" in page.printed()
    assert "Ann Lee\t91" in page.copied()


def test_two_with_one_name_are_pointed_out_before_a_draw(page):
    page.start_job("groups", CLASS)
    assert page.texts("#name-notes p") == []
    page.tick("#names-boxes", "surname")
    page.wait_for("#name-notes", "'Ann'")


@pytest.mark.parametrize(
    ("text", "choice", "names"),
    [
        ("Ada,1\nBo,2\nCy,3\n", "It is one of the list", ["Ada", "Bo", "Cy"]),
        ("Ada,1\nBo,2\nCy,3\n", "It names the columns", ["Bo", "Cy"]),
        ("name,n\nAda,1\nBo,2\nTotal,9\n", "Keep every line", ["Ada", "Bo", "Total"]),
        ("name\nZo\u00eb\nBo\n", "Read it as windows-1252", ["Zo\u00eb", "Bo"]),
    ],
)
def test_each_choice_about_a_file_has_a_button(page, tmp_path, text, choice, names):
    (tmp_path / "list.csv").write_text(text, "cp1252")
    page.bring(tmp_path / "list.csv")
    assert "--" not in page.wait_for("#list-notes .error")
    page.click(choice)
    page.wait_for("#list-size")
    assert [row[0] for row in page.rows("#list-table")] == names


def test_another_encoding(page, tmp_path):
    (tmp_path / "list.csv").write_text("name\n\u0141ucja\nBo\n", "cp1250")
    page.bring(tmp_path / "list.csv")
    page.click("Read it as windows-1252")
    page.wait_for("#list-size")
    page.find("#encoding [value=windows-1250]").click()
    page.wait_for("#list-table", "\u0141ucja")


@pytest.mark.parametrize(
    ("choice", "size"), [("Leave the hidden rows out", "2"), ("Keep the hidden rows", "3")]
)
def test_hidden_rows_and_columns(page, tmp_path, choice, size):
    book = openpyxl.Workbook()
    for row in ["name", "care"], ["Ann", "asthma"], ["Bo", "none"], ["Cy", "none"]:
        book.active.append(row)
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["B"].hidden = True
    book.save(tmp_path / "list.xlsx")
    page.bring(tmp_path / "list.xlsx")
    page.click(choice)
    page.wait_for("#list-size", size)
    assert "asthma" not in page.find("body").text


@pytest.mark.parametrize(("choice", "ways"), [("They are the same", 2), ("They are different", 6)])
def test_keys_that_may_be_one(page, choice, ways):
    page.start_job("order", "name,sex\nAnn,M\nBo,m\nCy,F\n")
    page.type("#typed-rule", "max-run 1 by sex\n")
    page.click(choice)
    page.wait_for("#count", f"{ways} ways")


def test_the_nearest_rounds(page):
    page.start_job("rounds", "\n".join("ABCDEFGHIJKL"))
    page.type("#settings label input", "2")
    page.click("Plan the rounds")
    assert "--" not in page.wait_for("#job-notes .error")
    page.click("Show the nearest rounds")
    page.wait_for("#result-rows h3", "Round 2")


def test_it_says_so_if_webassembly_cannot_start(page, tmp_path):
    no_memory = "WebAssembly.Memory = function () { throw new RangeError('no memory'); };"
    text = (ROOT / "dist/permdex.html").read_text()
    broken, changes = re.subn(r'<script[^>]* id="worker"[^>]*>', rf"\g<0>{no_memory}", text)
    assert changes == 1
    (tmp_path / "broken.html").write_text(broken)
    page.open_link((tmp_path / "broken.html").as_uri())
    assert "could not start" in page.wait_for("#calculator-notes .error")
    assert page.texts("progress") == []


def test_names_of_groups_are_the_programs_own(page):
    page.start_job("groups", "Ann\nBo\nCy\nDi")
    page.choose("#settings select", "Names of the groups")
    page.type("#settings input", '"Lee, A",B')
    page.click("Make the groups")
    page.wait_for("#fairness")
    assert page.texts(".card h4") == ["Lee, A", "B"]
    saved = [*csv.reader(page.save("csv").read_text("utf-8-sig").splitlines())]
    assert saved == [
        *map(list, zip(["Lee, A"] * 2 + ["B"] * 2, page.texts(".card li"), strict=True))
    ]


def test_a_conflict_marks_its_rules(page):
    page.start_job("order", "Ann Lee\nBob\nCy\nDi")
    page.wait_for("#count", "24 ways")
    page.add_rule("Put … first", item="Ann Lee")
    page.wait_for("#count", "6 ways")
    page.add_rule("Put … next to …", item="Cy", other="Di")
    page.type("#typed-rule", "before Bob 'Ann Lee'\n")
    page.wait_for("#count", "no ways")
    assert page.texts(".at-fault code") == ['allow 1 1="Ann Lee"', "before Bob 'Ann Lee'"]
    page.click("Remove")
    page.wait_for("#count", "6 ways")
    page.type("#typed-rule", "apart Bob Eve\n")
    page.wait_for("#count-notes", "'Eve' is not one of the items")
    assert page.texts(".at-fault code") == ["apart Bob Eve"]


def test_a_long_job_shows_progress_and_stops(page):
    page.start_job("rounds", "\n".join(f"P{n}" for n in range(36)))
    page.type("#settings label input", "7")
    page.type("#settings div input", "6")
    page.click("Plan the rounds")
    page.wait_for("#job-status span", "s")
    page.find("#job-status button").click()
    page.wait_for("#job-status", "Stopped")
    page.type("#settings label input", "2")
    page.click("Plan the rounds")
    page.wait_for("#fairness", "not exactly uniform")
    assert page.texts("#result-rows h3") == ["Round 1", "Round 2"]


def test_a_stopped_search_gives_the_best_so_far(page):
    page.open()
    page.click("Advanced")
    # The pin keeps the search from its bound, where it would end by itself.
    goal = "--rule 'pin 1 0' --most inversions"
    page.type("#command-text", f"best -n 300 {goal} --approximate --effort 9999")
    page.find("#command-run").click()
    page.wait_for("#command-status span", "searching")
    page.find("#command-status button").click()
    page.wait_for("#command-notes", "not proved best")
    assert sorted(map(int, page.texts("#command-output")[0].split())) == [*range(300)]


def test_one_click_gives_an_approximate_draw(page):
    page.start_job("order", "song,artist\n" + "".join(f"s{n},a{n % 40}\n" for n in range(200)))
    page.type("#typed-rule", "min-gap 10 by artist\n")
    page.click("Draw an order")
    page.click("Make an approximate draw")
    page.wait_for("#fairness", "approximate")
    page.tick("#others-boxes", "artist")
    artists = [row[2] for row in page.rows("#result-rows")]
    assert len(artists) == 200
    assert all(len(set(artists[at : at + 11])) == 11 for at in range(190))


def test_markup_stays_text(page):
    markup = "<img src=x onerror=window.ran=1>"
    for job, action in ("groups", "Make the groups"), ("order", "Draw an order"):
        page.start_job(job, f"name,{markup}\n{markup},a\nB,a\nC,b\nD,b\n")
        page.type("#typed-rule", f"apart {markup}x B\n")
        page.wait_for("#count-notes", "<img")
        page.click("Remove")
        page.click(action)
        page.wait_for("#result-rows", markup)
        assert page.browser.execute_script("return [document.images.length, window.ran]") == [
            0,
            None,
        ]
    page.open(f"at 0 '{markup}' B")
    page.wait_for("#row", markup)
    assert page.browser.execute_script("return document.images.length") == 0


@pytest.mark.parametrize("job", range(7))
def test_each_example_runs_and_each_sentence_is_a_rule(page, job):
    page.open()
    page.find(f"#examples .job:nth-child({job + 1}) > :last-child").click()
    page.wait_for("#fairness")
    assert page.texts(".error") == []
    assert all(
        words != code
        for words, code in zip(page.texts("#rules span"), page.texts("#rules code"), strict=True)
    )
    # Rounds have the sentences of groups.
    if page.find("#go").text.startswith("Plan"):
        return
    while page.texts("#rules li"):
        page.click("Remove")
    for sentence in [
        each.text for each in page.find("#rule-menu > select").find_elements("tag name", "option")
    ]:
        page.add_rule(sentence)
        page.click(page.find("#go").text)
        said = page.wait_for("#fairness, #job-notes p")
        # Some cannot be kept with the numbers that the menu starts from, but all are understood.
        assert re.match("This|These|There|No |Cannot draw", said), sentence
        page.click("Remove")


def test_an_example_does_not_cost_the_list(page):
    page.start_job("groups", "Ann\nBob\nCy\nDi\nEd")
    page.click("See an example")
    page.wait_for("#fairness")
    page.click("Go back to your own list")
    page.wait_for("#list-size", "5 lines")
    assert page.rows("#list-table") == [["Ann"], ["Bob"], ["Cy"], ["Di"], ["Ed"]]


@pytest.mark.parametrize(
    "name", ["O'Neil $5", 'a "b" \\', "{x,y}", "a=b", "1..3", "?d", "#1", "@A"]
)
def test_any_name_can_go_into_a_rule(page, name):
    cell = name.replace('"', '""')
    page.start_job("order", f'full name,n\nA,1\n"{cell}",2\nB,3\n')
    page.add_rule("Put … last", item=name)
    page.click("Draw an order")
    page.wait_for("#fairness")
    assert page.rows("#result-rows")[-1] == ["3", name]


def test_a_distribution_is_a_chart(page):
    page.start_job("order", "A\nB\nC\nD")
    page.find("#chances summary").click()
    page.choose("#statistic-menu select", "How many move from their place in the list")
    page.click("Draw the chart")
    page.wait_for("#chart figcaption", "likeliest value is 4, at 37.5%")
    assert [(row[0], row[2]) for row in page.rows("#chart")] == [
        ("0", "1"),
        ("2", "6"),
        ("3", "8"),
        ("4", "9"),
    ]


def test_it_fits_a_phone_and_every_control_has_a_name(page):
    page.open()
    page.browser.execute_script("document.body.style.width = '340px'")
    page.browser.set_window_size(400, 800)
    try:
        for step in "Start", "See an example":
            page.click(step)
            page.wait_for("#steps-total, #fairness")
            assert page.browser.execute_script("return document.body.scrollWidth") <= 340
            controls = page.browser.find_elements("css selector", "input, select, textarea, button")
            assert all(each.accessible_name for each in controls if each.is_displayed())
    finally:
        page.browser.set_window_size(1100, 900)


@pytest.mark.skipif(os.environ.get("PERMDEX_TEST_BROWSER") == "firefox", reason="no narrow window")
def test_every_job_is_on_a_phones_first_screen(page):
    page.open()
    metrics = {"width": 360, "height": 640, "deviceScaleFactor": 1, "mobile": True}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    try:
        assert page.find("#examples").rect["y"] + page.find("#examples").rect["height"] <= 640
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def printed_by_page(page, words, folder):
    """With its file, if it has one, as standard input."""
    words, text = [*map(str, words)], ""
    if "--file" in words:
        at = words.index("--file") + 1
        text, words[at] = f" <<< {shlex.quote((folder / words[at]).read_text())}", "-"
    return page.browser.execute_async_script(
        """const [command, done] = arguments, byId = id => document.getElementById(id);
        byId("command-text").value = command;
        byId("command-run").click();
        const watch = new MutationObserver(() => done(byId("command-output").textContent));
        for (const id of ["command-output", "command-notes"])
          watch.observe(byId(id), {childList: true});
        """,
        shlex.join(words) + text,
    )


def test_the_golden_rows(page, tmp_path):
    page.open("count -n 5")
    page.wait_for("#command-output", "120")
    for words, expected in golden_jobs(tmp_path / "items.csv"):
        printed = printed_by_page(page, words, tmp_path).splitlines()
        assert [tuple(map(int, row.split())) for row in printed] == expected, words
    for words, expected in golden_commands():
        assert " ".join(printed_by_page(page, words, ROOT / "tests/data").splitlines()) == expected
