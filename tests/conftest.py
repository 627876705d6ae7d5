import gc
import importlib.util
import os
from pathlib import Path

import matplotlib
import pytest
from playwright.sync_api import sync_playwright

from publishing import SITE
from publishing.browser import HOW_TO_GET_ONE, find_chromium, launch
from publishing.source.freshness import site_is_fresh

matplotlib.use("agg")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for the processes that tests start
gc.set_threshold(50_000, 20)  # parsed pages and figures are millions of objects


def pytest_collection_modifyitems(items):
    """Leave the quick files to the end, so that no core waits for another to finish a slow one."""
    items.sort(key=lambda item: item.nodeid.startswith(("wavelib", "tests/physics")))


def cannot_run(reason):
    """A reader's machine may lack something. CI may not."""
    if os.environ.get("CI"):
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def site():
    """The built book. BOOK_SITE names another folder, such as a preview, to be taken as it is."""
    folder = Path(os.environ.get("BOOK_SITE", SITE)).resolve()
    if not (folder / "index.html").exists():
        cannot_run("Tests of the built book need it to be built: run `make book`.")
    if "BOOK_SITE" not in os.environ and not site_is_fresh():
        pytest.fail("The built book is out of date: run `make book`.", pytrace=False)
    return folder


@pytest.fixture(scope="session")
def jupyterlab():
    if importlib.util.find_spec("jupyterlab") is None:
        cannot_run("JupyterLab is not installed: see requirements-lab.txt.")


@pytest.fixture(scope="session")
def browser():
    if find_chromium() is None:
        cannot_run(f"The browser tests did not run. {HOW_TO_GET_ONE}")
    with sync_playwright() as playwright:
        yield launch(playwright)
