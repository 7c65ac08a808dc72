"""Times the page that scripts/web made, in headless Chromium."""

import shutil
import statistics
from pathlib import Path
from urllib.parse import quote

from selenium import webdriver

from command_line import shell
from formats import duration, table, verdict
from measure import require_same

PAGE = Path(__file__).resolve().parent.parent / "dist/permdex.html"
CLASS = "name,gender,level\n" + "".join(f"P{n},{'FM'[n % 2]},{n % 3}\n" for n in range(30))
DRAW = (
    "random --groups 6 --file - --table --header --rule 'spread by gender' "
    f"--rule 'apart name=P1 name=P2' --rule 'apart name=P3 name=P4' --seed 1 <<< '{CLASS}'"
)
# The clock starts when the browser is told to open the file.
WAIT = """const [selector, done] = arguments;
const look = () => {
  const found = [...document.querySelectorAll(selector)].map(each => each.firstChild.textContent);
  found.length > 0 ? done([performance.now() / 1000, found]) : setTimeout(look, 2);
};
look();"""


def opened(command: str, selector: str) -> tuple[float, list[str]]:
    """In a new browser, which has compiled nothing yet."""
    options = webdriver.ChromeOptions()
    for flag in "--headless=new", "--no-sandbox", "--disable-dev-shm-usage":
        options.add_argument(flag)
    driver = webdriver.ChromeService(shutil.which("chromedriver"))
    with webdriver.Chrome(options, driver) as browser:
        browser.get("about:blank")
        browser.get(f"{PAGE.as_uri()}#{quote(command)}")
        seconds, texts = browser.execute_async_script(WAIT, selector)
    return seconds, texts


def times(build: Path) -> str:
    drawn = [line.split(",")[1] for line in shell(f"{build}/permdex {DRAW}").splitlines()[1:]]
    rows = []
    for job, command, selector, expected in (
        ("From opening the page to its first row", "", "#row .tile", [*"CBAD"]),
        ("From opening a link to 30 pupils in groups, with 3 rules", DRAW, ".card li", drawn),
    ):
        runs = [opened(command, selector) for _ in range(5)]
        require_same(job, [texts for _, texts in runs], [expected] * 5)
        seconds = statistics.median(seconds for seconds, _ in runs)
        rows.append([job, duration(seconds), verdict("1 s", seconds < 1)])
    return table(["Job", "Time", "Target, at most"], rows)
