"""A headless browser with the page open from the disk."""

import os
import shutil
import time
from base64 import b64decode
from pathlib import Path
from urllib.parse import quote

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from support import PATIENCE, ROOT, wait_until

PAGE = ROOT / "dist/permdex.html"


def start_browser(downloads):
    # A driver is named so that Selenium does not go looking for one on the network.
    if os.environ.get("PERMDEX_TEST_BROWSER") == "firefox":
        options = webdriver.FirefoxOptions()
        options.add_argument("--headless")
        options.binary_location = shutil.which("firefox-esr")
        options.set_preference("browser.download.folderList", 2)
        options.set_preference("browser.download.dir", str(downloads))
        return webdriver.Firefox(options, webdriver.FirefoxService(shutil.which("geckodriver")))
    options = webdriver.ChromeOptions()
    for flag in "--headless=new", "--no-sandbox", "--disable-dev-shm-usage":
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


class Page:
    def __init__(self, browser, downloads):
        self.browser, self.downloads = browser, downloads
        browser.set_script_timeout(PATIENCE)

    def open(self, command=""):
        self.open_link(PAGE.as_uri() + (f"#{quote(command)}" if command else ""))

    def open_link(self, link):
        self.browser.get("about:blank")
        self.browser.get(link)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        """Of the elements that are on show."""
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter(each => each.checkVisibility()).map(each => each.value || each.textContent)",
            selector,
        )

    def wait_for(self, selector, words=""):
        def found():
            return [text for text in self.texts(selector) if text and words in text]

        wait_until(found)
        return found()[0]

    def rows(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0] + ' tbody tr')]"
            ".map(row => [...row.cells].map(cell => cell.textContent))",
            selector,
        )

    def click(self, words):
        def found():
            buttons = self.browser.find_elements(By.XPATH, f'//button[.="{words}"]')
            return [each for each in buttons if each.is_displayed()]

        wait_until(found)
        found()[0].click()

    def type(self, selector, text):
        self.find(selector).clear()
        self.find(selector).send_keys(text.replace("\n", Keys.ENTER))

    def paste(self, text):
        self.browser.execute_script(
            "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
            self.find("#list-text"),
            text,
        )

    def choose(self, selector, words):
        Select(self.find(selector)).select_by_visible_text(words)

    def tick(self, selector, words):
        self.find(selector).find_element(By.XPATH, f'label[.="{words}"]').click()

    def bring(self, path, job="groups"):
        self.open()
        self.find(f"#start-{job}").click()
        self.find("#list-file").send_keys(str(path))

    def start_job(self, job, text):
        self.open()
        self.find(f"#start-{job}").click()
        self.paste(text)
        self.wait_for("#add-rule")

    def run_job(self, action, name=None):
        """PERMDEX_PAGE_NOTES names a folder, for the time and the pictures of a named job."""
        self.type("#seed", "1")
        start = time.monotonic()
        self.click(action)
        self.wait_for("#fairness, #job-notes .error")
        assert self.texts("#job-notes .error") == []
        if name and (folder := os.environ.get("PERMDEX_PAGE_NOTES")):
            Path(folder, f"{name}.txt").write_text(f"{time.monotonic() - start:.2f}")
            for view, width in ("phone", 390), ("desk", 1100):
                Path(folder, f"{name}, {view}.png").write_bytes(self.picture(width))
            Path(folder, f"{name}.pdf").write_bytes(b64decode(self.browser.print_page()))

    def picture(self, width):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        taken = self.browser.execute_cdp_cmd(
            "Page.captureScreenshot", {"captureBeyondViewport": True}
        )
        self.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
        return b64decode(taken["data"])

    def link(self, words=""):
        self.browser.execute_script("document.getElementById('as-command').open = true")
        return self.wait_for("#link", words)

    def printed(self):
        """The text that would go on paper."""
        return self.browser.execute_script(
            """const rules = [...document.styleSheets].flatMap(sheet => [...sheet.cssRules])
              .filter(rule => rule.media?.mediaText === "print");
            for (const rule of rules) rule.media.mediaText = "all";
            const text = document.body.innerText;
            for (const rule of rules) rule.media.mediaText = "print";
            return text;"""
        )

    def copied(self):
        self.browser.execute_script(
            "navigator.clipboard.writeText = async text => { window.copied = text; }"
        )
        self.click("Copy")
        return self.browser.execute_script("return window.copied")

    def add_rule(self, sentence, **blanks):
        self.wait_for("#add-rule")
        self.choose("#rule-menu > select", sentence)
        for kind, words in blanks.items():
            self.choose(f"#rule-menu [aria-label={kind}]", words)
        self.click("Add this rule")

    def save(self, kind):
        path = self.downloads / f"permdex-result.{kind}"
        path.unlink(missing_ok=True)
        self.click(f"Save as .{kind}")
        wait_until(lambda: path.exists() and path.stat().st_size > 0)
        return path


@pytest.fixture(scope="session")
def page(tmp_path_factory):
    downloads = tmp_path_factory.mktemp("downloads")
    with start_browser(downloads) as browser:
        browser.set_window_size(1100, 900)
        yield Page(browser, downloads)
