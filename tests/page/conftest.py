"""Opens pages of `trifree explain` in headless Chromium.

TRIFREE names the command (default: target/debug/trifree), and CHROMIUM the browser (default: found on PATH).
"""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
BROWSERS = ["chromium", "chromium-browser", "google-chrome", "chrome"]


@pytest.fixture(scope="session")
def trifree():
    command = shutil.which(os.environ.get("TRIFREE", str(ROOT / "target" / "debug" / "trifree")))
    if command is None:
        pytest.fail("no trifree command: run `cargo build`, or set TRIFREE", pytrace=False)
    return Path(command).absolute()


@pytest.fixture(scope="session")
def browser():
    names = [os.environ["CHROMIUM"]] if "CHROMIUM" in os.environ else BROWSERS
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.fail(
            "no Chromium: install it (Debian: `chromium`), or set CHROMIUM",
            pytrace=False,
        )
    # Chromium's sandbox cannot start as root.
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, chromium_sandbox=not is_root)


@pytest.fixture
def page(browser):
    """A tab that fails its test on any console message, script error, dialog or request for another file."""
    context = browser.new_context(viewport={"width": 1280, "height": 720}, offline=True)
    page = context.new_page()
    page.set_default_timeout(10_000)
    faults = []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))

    def check(request):
        if not (request.is_navigation_request() and request.url.startswith("file:")):
            faults.append(request.url)

    page.on("request", check)
    yield page
    context.close()
    assert faults == []


@pytest.fixture
def visit(trifree, page, tmp_path):
    """Runs `draw` or `explain` from the repository's root, and opens what it wrote."""

    def visit(command, *arguments):
        output = tmp_path / {"draw": "picture.svg", "explain": "page.html"}[command]
        subprocess.run([trifree, command, *arguments, "-o", output], check=True, cwd=ROOT)
        page.goto(output.as_uri())
        return page

    return visit


@pytest.fixture
def toppy(visit):
    return visit("explain", "examples/toppy.txt", "--start", "examples/toppy.start.txt")
