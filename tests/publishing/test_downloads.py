"""The notebooks that the built site serves."""

import functools
import re
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
import yaml
from bs4 import BeautifulSoup

from publishing import ROOT
from publishing.notebook.conversion import Run, convert
from publishing.notebook.execution import kernel_client
from publishing.notebook.prose import expressions
from publishing.source.address import Address, find_address
from publishing.source.pages import chapters, read_book

CHAPTERS = {page.name: page for page in chapters(read_book())}
each_chapter = pytest.mark.parametrize("name", CHAPTERS)

# Moves each explorer's sliders as it is made, and again when the whole notebook has run.
BEFORE = """
import gc as _gc, hashlib as _hashlib
_gc.set_threshold(50_000, 20)  # this and the shared labels only save time

from publishing.patches import share_typeset_labels as _share_typeset_labels
from wavelib.teaching import Explorer as _Explorer

_share_typeset_labels()
_explorers, _make_widget = [], _Explorer._widget

def _try_out(widget, figure):
    picture, *controls, readout = widget.children
    sliders = [(control, control.index) for control in controls if hasattr(control, "options")]
    seen = []
    for share in (3, None):
        figure.savefig = lambda *_, **__: None  # only the last slider's picture is looked at
        for slider, start in sliders:
            if slider is sliders[-1][0]:
                del figure.savefig
            count = len(slider.options)
            slider.index = (start + max(1, count // share)) % count if share else start
        seen.append((readout.value, _hashlib.sha256(picture.value).hexdigest()))
    return seen

def _watched_widget(explorer):
    widget = _make_widget(explorer)
    _explorers.append((widget, explorer._figure, _try_out(widget, explorer._figure)))
    return widget

_Explorer._widget = _watched_widget
"""
AFTER = """
import functools as _functools

for _item in _gc.get_objects():  # a cache would hide a function that a later cell has broken
    if type(_item) is _functools._lru_cache_wrapper and _item.__module__ == "__main__":
        _item.cache_clear()
for _widget, _figure, (_moved, _start) in _explorers:
    assert _moved[1] != _start[1], f"the sliders change nothing: {_start}"
    _again = _try_out(_widget, _figure)
    assert _again == [_moved, _start], f"a later cell changed this explorer: {_start}"
print(len(_explorers))
"""


@functools.cache
def page_of(site, name):
    """Return a page without its code and drawings, which are slow to parse."""
    html = (site / "book" / f"{name}.html").read_text("utf-8")
    return BeautifulSoup(re.sub(r"(?s)<(pre|svg)\b.*?</\1>", "", html), "html.parser")


def download(site, name):
    (button,) = page_of(site, name).select("a.btn-download-notebook-button")
    return nbformat.read(site / "book" / button["href"], 4)


def prose(notebook):
    return "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


@each_chapter
def test_no_myst_is_left(site, name):
    text = prose(download(site, name))
    myst = r"\{[\w:-]+\}`|(?:```|:::)\{|\$\$ *\([\w-]+\)|^\(.*\)=$|^:\w+:"
    assert not re.findall(myst, text, re.M)
    without_maths = re.sub(r"(\$\$?).+?\1|`.+?`", "", text)
    assert "$" not in without_maths
    assert not re.findall(r"\]\((?!https?://).*", without_maths)
    assert not re.search(r"pip install wavelib\s", text)


@each_chapter
def test_numbers_are_those_of_the_site(site, name):
    text, page = prose(download(site, name)), page_of(site, name).select("article")[0]

    def on_site(selector):
        assert page.select(selector)
        return [re.search(r"\d+(\.\d+)*", tag.get_text())[0] for tag in page.select(selector)]

    assert re.findall(r"\\tag\{(.*?)\}", text) == on_site(".eqno")
    assert re.findall(r"(?m)^\*\*Fig\. (.*?)\*\*", text) == on_site("figure .caption-number")
    assert re.findall(r"(?m)^### Exercise ([\d.]+)", text) == on_site(".exercise .caption-number")
    assert re.findall(r"(?m)^#+ ([\d.]+)\. ", text) == on_site(".section-number")


@each_chapter
def test_links_to_the_site_arrive(site, book, name):
    page = CHAPTERS[name]
    run = Run(["0" for block in page.blocks for _ in expressions(block)])
    text = prose(convert(book, [(page, run)], Address(site="https://example.edu")))
    links = re.findall(r"\(https://example\.edu/([^#)]+)#?([^)]*)\)", text)
    assert links
    for path, anchor in links:
        assert not anchor or f'id="{anchor}"' in (site / path).read_text("utf-8")
        assert (site / path).is_file()


def test_post_build_makes_the_notebook_that_the_site_serves(site, on_binder, tmp_path):
    """Binder has no built site to copy from, so the chapter must be run."""
    for folder in ("book", "publishing"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name in ("_toc.yml", "pyproject.toml", "requirements-dev.txt"):
        shutil.copy(ROOT / name, tmp_path)
    address = find_address()
    repository = {"url": address.repository, "branch": address.branch}
    config = {"repository": repository, "html": {"baseurl": address.site}}
    (tmp_path / "_config.yml").write_text(yaml.safe_dump(config))
    python, *arguments = (ROOT / "postBuild").read_text().splitlines()[-1].split()
    assert python == "python"
    command = [sys.executable, *arguments, "dispersion"]
    printed = subprocess.check_output(command, cwd=tmp_path, env=on_binder, text=True)
    assert "Running dispersion" in printed
    made = nbformat.read(tmp_path / "notebooks" / "02-dispersion.ipynb", 4)
    assert made == download(site, "dispersion")


def test_the_site_serves_the_wheel_that_the_notebooks_name(site):
    (button,) = page_of(site, "dispersion").select("a.btn-download-package-button")
    with zipfile.ZipFile(site / "book" / button["href"]) as wheel:
        assert {"wavelib/airy.py", "wavelib/teaching/book.mplstyle"} <= {*wheel.namelist()}


@pytest.fixture(scope="module")
def runs(request, site, on_binder, tmp_path_factory):
    """Run the downloads in kernels, as Binder does. The site ran variant 0, so these run 11."""

    def run(name, folder):
        notebook = download(site, name)
        for cell in notebook.cells:
            cell.source = re.sub(r'(wt\.exercise\("[\w-]+")\)', r"\1, variant=11)", cell.source)
        code = nbformat.v4.new_code_cell
        notebook.cells = [code(BEFORE), *notebook.cells, code(AFTER)]
        return kernel_client(notebook).execute(cwd=folder, env=on_binder)

    selected = [item for item in request.session.items if "runs" in item.fixturenames]
    names = [item.callspec.params["name"] for item in selected]
    with ThreadPoolExecutor(max_workers=2) as pool:
        yield {name: pool.submit(run, name, tmp_path_factory.mktemp(name)) for name in names}


@each_chapter
def test_it_runs_with_right_solutions_and_live_explorers(site, runs, name):
    cells = [cell for cell in runs[name].result().cells if cell.cell_type == "code"]
    page = page_of(site, name)
    assert not [o.text for cell in cells for o in cell.outputs if o.get("name") == "stderr"]
    assert int(cells[-1].outputs[0].text) == len(page.select(".explorer")) > 0

    def marks(cell):
        shown = [o.get("text") or o.get("data", {}).get("text/plain", "") for o in cell.outputs]
        return re.findall(r"(?m)^[✓✗].*", "\n".join(shown))

    blank = [mark for cell in cells if "=...," in cell.source for mark in marks(cell)]
    solved = [mark for cell in cells if "=...," not in cell.source for mark in marks(cell)]
    assert all(mark.endswith("No answer yet.") for mark in blank)
    assert [mark for mark in solved if not mark.startswith("✓")] == []
    assert len(solved) >= len(blank) == len(page.select(".answer-box")) > 0
