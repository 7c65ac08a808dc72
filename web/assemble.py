"""Puts the page's parts into one file: assemble.py BUILD_FOLDER PAGE."""

import base64
import gzip
import hashlib
import html
import re
import sys
from pathlib import Path
from string import Template

HERE = Path(__file__).parent


def as_script(*paths: Path) -> str:
    text = "\n".join(path.read_text("utf-8") for path in paths)
    if "</script" in text.lower():
        sys.exit(f"{paths[-1]} would end its own <script> element")
    return text


def page(build: Path) -> str:
    script = as_script(build / "scripts/main.js")
    licences = (
        f"== {path.stem} ==\n\n{path.read_text('utf-8')}"
        for path in sorted((build / "licences").iterdir())
    )
    header = (HERE.parent / "include/permdex/version.hpp").read_text("utf-8")
    program = gzip.compress((build / "permdex.wasm").read_bytes(), mtime=0)
    return Template((HERE / "page.html").read_text("utf-8")).substitute(
        style=(HERE / "style.css").read_text("utf-8"),
        script=script,
        script_hash="sha256-" + base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        worker=as_script(build / "permdex.js", build / "scripts/worker.js"),
        program=base64.b64encode(program).decode(),
        licences=html.escape("\n".join(licences)),
        version=re.findall(r'version = "(.*)"', header)[0],
    )


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(page(Path(sys.argv[1])), "utf-8")
