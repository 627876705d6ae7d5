"""Real builds of a tiny book that has this book's settings."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from bs4 import BeautifulSoup
from sphinx.search import js_index

from publishing import ROOT
from publishing.source.freshness import code_fingerprint, site_is_fresh

FRONT = (
    "---\njupytext: {text_representation: {format_name: myst}}\nkernelspec: {name: python3}\n---\n"
)
CHAPTER = FRONT + "# One\n```{code-cell}\nsize = 6 * 7\n```\nThe size is {eval}`size`: [](p0.md).\n"
RELEASED = {"kept": "", "fig-cut": "kept", "moved": "", "old-title": "moved"}
FILLERS = ["p0", "p1"]


@pytest.fixture
def tiny(tmp_path, monkeypatch):
    for variable in ("GITHUB_REPOSITORY", "CI_PROJECT_URL", "CI_PAGES_URL"):
        monkeypatch.delenv(variable, raising=False)
    for folder in ("publishing", "wavelib", "book/_static"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name in ("_config.yml", "pyproject.toml", "requirements-dev.txt", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    for unused in ("scipy", "sympy", "ipywidgets"):  # or each build would load them ahead
        (tmp_path / f"{unused}.py").write_text("raise ImportError('not for the tiny book')")
    shutil.copy(ROOT / "book" / "references.bib", tmp_path / "book")
    (tmp_path / "book" / "released-anchors.json").write_text(json.dumps({"one": RELEASED}))
    for name in ("index", *FILLERS):
        (tmp_path / "book" / f"{name}.md").write_text(f"# Page {name}\n")
    (tmp_path / "book" / "one.md").write_text(CHAPTER)
    (tmp_path / "book" / "two.md").write_text("# Two\n")
    (tmp_path / "_toc.yml").write_text(
        "format: jb-book\nroot: book/index\nparts:\n"
        "- {caption: A, numbered: true, chapters: [{file: book/one}, {file: book/two}]}\n"
        f"- {{caption: B, chapters: {[{'file': f'book/{name}'} for name in FILLERS]}}}\n"
    )
    return tmp_path


def build(root, *command):
    command = command or ("-m", "publishing.site")
    environment = os.environ | {"BOOK_JOBS": "2"}
    return subprocess.run(
        [sys.executable, *command], cwd=root, env=environment, capture_output=True, text=True
    )


def test_a_fork_gets_its_own_buttons_and_an_edit_makes_the_site_stale(tiny, browser):
    subprocess.run(["git", "init", "--quiet"], cwd=tiny, check=True)
    remote = "https://ada:hunter2@github.com/ada/fork.git"
    subprocess.run(["git", "remote", "add", "origin", remote], cwd=tiny, check=True)
    result = build(tiny)
    assert result.returncode == 0, result.stderr
    assert "WARNING" not in result.stderr
    site = tiny / "_build" / "html"
    launch = "https://mybinder.org/v2/gh/ada/fork/HEAD?urlpath=lab/tree/notebooks/01-one.ipynb"
    assert f'href="{launch}"' in (site / "book" / "one.html").read_text("utf-8")
    assert "mybinder" not in (site / "book" / "p0.html").read_text("utf-8")
    notebook = (site / "notebooks" / "01-one.ipynb").read_text("utf-8")
    assert "The size is 42: [*Page p0*](https://ada.github.io/fork/book/p0.html)." in notebook
    assert not [path for path in site.rglob("*.*") if b"hunter2" in path.read_bytes()]

    with browser.new_context(viewport={"width": 320, "height": 600}) as context:
        page = context.new_page()
        page.goto((site / "book" / "one.html").as_uri())
        assert page.locator(f'a[href="{launch}"]').is_visible()
        assert page.evaluate("document.documentElement.scrollWidth") == 320

    assert site_is_fresh(tiny, site)
    for source in ("book/one.md", "wavelib/airy.py", "_toc.yml"):
        original = (tiny / source).read_bytes()
        (tiny / source).write_bytes(original + b"\n")
        assert not site_is_fresh(tiny, site)
        (tiny / source).write_bytes(original)
    assert site_is_fresh(tiny, site)
    (site / "book" / "p0.html").unlink()
    assert not site_is_fresh(tiny, site)


def test_a_plain_build_with_no_address_has_a_download_and_no_launch_button(tiny, browser):
    result = build(tiny, "-c", "from jupyter_book.cli.main import main; main()", "build", ".", "-W")
    assert result.returncode == 0, result.stderr
    path = tiny / "_build" / "html" / "book" / "one.html"
    assert "mybinder" not in path.read_text("utf-8")
    assert "executablebooks" not in path.read_text("utf-8")
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(path.as_uri())
        page.locator(".dropdown-download-buttons > button").click()
        with page.expect_download() as download:
            page.locator("a.btn-download-notebook-button").click()
        assert download.value.suggested_filename == "01-one.ipynb"
        assert "The size is 42: *Page p0*" in download.value.path().read_text("utf-8")


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("{sub}`2`", "role {sub}"),
        ("```{code-cell}\nimport warnings; warnings.warn('Mind')\n```", "UserWarning: Mind"),
        ("```{code-cell}\n1 / 0\n```", "one.md:11: ZeroDivisionError"),
    ],
)
def test_a_fault_in_a_chapter_fails_the_build(tiny, fault, cause):
    (tiny / "book" / "one.md").write_text(f"{CHAPTER}\n{fault}\n")
    result = build(tiny)
    assert result.returncode != 0
    assert cause in result.stderr
    assert not site_is_fresh(tiny, tiny / "_build" / "html")


CITING = (
    FRONT
    + """# One
```{code-cell}
import uuid, wavelib.airy
token, note = uuid.uuid4().hex, getattr(wavelib.airy, "NOTE", "none")
```
Run {eval}`token`, with the note {eval}`note`. See {eq}`eq-far` and [](far).

(kept)=
## Kept
"""
)
MOVING = "\n(moved)=\n## A new title\n"
CITED = "# Two\n\n## Near\n\n(far)=\n## Far away\n\n$$a$$ (eq-far)\n"


def edit(path, text):
    """Change a file but not its date, as restoring a copy does."""
    was = path.stat()
    path.write_text(text)
    os.utime(path, ns=(was.st_atime_ns, was.st_mtime_ns))


def words(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser").select("article")[0].get_text()


def test_a_build_redoes_what_changed_and_is_never_stale(tiny):
    one, two, site = tiny / "book" / "one.md", tiny / "book" / "two.md", tiny / "_build" / "html"

    def rebuild():
        """Return the pages that were read, the first chapter's text, and which run it shows."""
        result = build(tiny)
        assert result.returncode == 0, result.stderr
        text = words(site / "book" / "one.html")
        token = re.search(r"Run (\w+)", text)[1]
        assert token in (site / "notebooks" / "01-one.ipynb").read_text("utf-8")
        return re.findall(r"(?m)^(\S+) +(?:ran|read)", result.stdout), text, token

    edit(one, CITING)
    edit(two, CITED + MOVING)
    edit(tiny / "book" / "p0.md", "# Page p0\n\n```{glossary}\nRogue wave\n  A high one.\n```\n")
    read, text, first = rebuild()
    assert read == ["index", "one", "p0", "p1", "two"]
    assert "See (2.1) and Far away" in text
    assert rebuild() == ([], text, first)

    edit(one, f"{CITING}\nA zebra.\n")
    untouched = [site / "book" / "two.html", site / "notebooks" / "02-two.ipynb"]
    written = [path.stat().st_mtime_ns for path in untouched]
    assert rebuild()[::2] == (["one"], first)
    assert "A zebra." in words(site / "book" / "one.html")
    search = js_index.loads((site / "searchindex.js").read_text("utf-8"))
    assert "zebra" in search["terms"]
    assert "rogue wave" in search["indexentries"]  # of a page that was not written again
    assert "A zebra." in (site / "notebooks" / "01-one.ipynb").read_text("utf-8")
    assert [path.stat().st_mtime_ns for path in untouched] == written

    assert "(section 2.2)" in (site / "notebooks" / "01-one.ipynb").read_text("utf-8")
    edit(two, CITED.replace("## Far", "### Far") + MOVING)
    rebuild()
    assert "(section 2.1.1)" in (site / "notebooks" / "01-one.ipynb").read_text("utf-8")

    edit(two, CITED.replace("Far away", "Nearer\n\n$$b$$ (eq-new)") + MOVING)
    read, text, token = rebuild()
    assert (read, token) == (["two"], first)
    assert "See (2.2) and Nearer" in text
    assert "See (2.2) and" in (site / "notebooks" / "01-one.ipynb").read_text("utf-8")

    edit(one, CITING + MOVING)  # a label moves to a page that is read earlier
    edit(two, CITED)
    read, text, token = rebuild()
    assert (read, token) == (["one", "two"], first)
    assert "A new title" in text

    edit(one, CITING.replace('"none"', '"unset"') + MOVING)
    read, text, second = rebuild()
    assert read == ["one"]
    assert "with the note unset" in text

    edit(two, CITED.replace("(far)=", ""))
    for _ in range(2):
        result = build(tiny)
        assert result.returncode != 0
        assert re.search(r"one\.md.*far", result.stderr)
    edit(two, CITED)

    airy = tiny / "wavelib" / "airy.py"
    edit(airy, f"{airy.read_text()}NOTE = 'changed'\n")
    _, text, third = rebuild()
    assert "with the note changed" in text

    pins = tiny / "requirements-dev.txt"
    edit(pins, pins.read_text().replace("sympy==", "sympy==0!"))
    assert rebuild()[2] not in (first, second, third)


def test_another_version_of_an_installed_package_is_a_change(tmp_path, monkeypatch):
    monkeypatch.setattr("sysconfig.get_path", lambda _: tmp_path)
    (tmp_path / "myst_nb-1.0.dist-info").mkdir()
    before = code_fingerprint()
    (tmp_path / "unrelated-1.0.dist-info").mkdir()
    (tmp_path / "cffi-1.0.dist-info").mkdir()  # pinned only for PyPy, but JupyterLab needs it
    assert code_fingerprint() == before
    (tmp_path / "myst_nb-1.0.dist-info").rename(tmp_path / "myst_nb-1.1.dist-info")
    assert code_fingerprint() != before


def test_a_preview_runs_one_page_cites_the_others_and_keeps_old_links(tiny, browser):
    unseen = "```{code-cell}\n:tags: [remove-cell]\nnote = 'new'\n```\nNow {eval}`note`.\n"
    (tiny / "book" / "one.md").write_text(f"{CITING}\n{{eq}}`eq-nowhere`\n{unseen}")
    (tiny / "book" / "two.md").write_text(f"{FRONT}{CITED}{MOVING}```{{code-cell}}\n1 / 0\n```\n")
    result = build(tiny, "-m", "publishing.site", "--only", "one")
    assert result.returncode == 1
    assert "eq-nowhere" in result.stderr
    assert "two.md" not in result.stderr
    path = tiny / "_build" / "preview" / "one" / "_build" / "html" / "book" / "one.html"
    assert path.as_uri() in result.stdout
    assert "See (2.1) and Far away" in words(path)
    assert "the note none" in words(path) and "Now new." in words(path)

    path.with_name("two.html").write_text("<p>Two")
    with browser.new_context() as context:
        page = context.new_page()
        faults = []
        page.on(
            "console",
            lambda message: message.type == "error" and faults.append(message.location["url"]),
        )
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(f"{path.as_uri()}#fig-cut")
        # A page with a fault has no notebook.
        assert [fault for fault in faults if "01-one.ipynb" not in fault] == []
        assert page.locator("section#kept > #fig-cut").count() == 1
        page.evaluate("location.hash = 'old-title'")
        page.wait_for_url("**/two.html#moved")
