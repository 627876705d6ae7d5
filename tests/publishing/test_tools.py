"""The small parts of the toolchain: running code, linting it, patching, and finding a browser."""

import re
import sys
from types import SimpleNamespace

import pytest

from publishing import ROOT, BookError, lint_cells, patches
from publishing.browser import find_chromium
from publishing.notebook.execution import run_chapter
from publishing.source.pages import read_page


def page_of(*cells, prose=""):
    return read_page("toy", 1, "".join(f"```{{code-cell}}\n{c}\n```\n" for c in cells) + prose)


@pytest.mark.parametrize("system", sorted({sys.platform, "darwin"}))  # which spawns each process
def test_outputs_keep_their_order_and_values_become_markdown(monkeypatch, system):
    monkeypatch.setattr("publishing.notebook.steps.sys", SimpleNamespace(platform=system))
    page = page_of(
        "import sympy, sys\nprint('a')\ndisplay(1)\nprint('b', file=sys.stderr)\n2",
        ":tags: [raises-exception]\n1 / 0",
        "3;",
        prose="{eval}`'a*b'`, {eval}`sympy.Symbol('x')**2` and {eval}`1 +\n1`",
    )
    run = run_chapter(page)
    first, failing, quiet = run.outputs.values()
    assert [o.get("name") or o.data["text/plain"] for o in first] == ["stdout", "1", "stderr", "2"]
    assert (failing[0].ename, quiet) == ("ZeroDivisionError", [])
    assert run.values == ["a&#42;b", r"$\displaystyle x^{2}$", "2"]


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("import os; os._exit(1)", "Python stopped"),
        ("1 +", "SyntaxError"),
        ("%no_such_magic", "UsageError"),
        ("input()", "EOFError"),
    ],
)
def test_a_cell_that_fails_is_named_by_its_line(code, cause):
    with pytest.raises(BookError, match=rf"toy\.md:4: {cause}"):
        run_chapter(page_of("1", code))


def test_lint_names_the_line_of_the_page_and_passes_over_options(tmp_path, monkeypatch, capfd):
    cells = "```{code-cell}\n:tags: [a]\nx = 1\n```\n\n"
    cells += "````{code-cell}\n---\ntags: [a]\n---\nx + y\n````"
    (tmp_path / "toy.md").write_text(f"# Toy\n\n{cells}\n")
    monkeypatch.setattr(lint_cells, "BOOK", tmp_path)
    assert lint_cells.main(["toy"]) == 1
    assert re.findall(r"toy\.md\.py:(\d+)", capfd.readouterr().out) == ["12"]


def test_a_patch_whose_target_has_moved_says_so(monkeypatch):
    monkeypatch.setattr("myst_nb.sphinx_.create_client", lambda notebook: None)
    with pytest.raises(ImportError, match=r"myst-nb .* has no myst_nb\.sphinx_\.create_client"):
        patches.replace_notebook_client(print)
    monkeypatch.delattr("matplotlib.mathtext.MathTextParser._parse_cached")
    with pytest.raises(ImportError, match=r"matplotlib .*patches\.py"):
        patches.share_typeset_labels()


@pytest.mark.parametrize(
    ("variable", "place"),
    [
        ("HOME", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
        ("PROGRAMFILES(X86)", "Microsoft/Edge/Application/msedge.exe"),
        ("LOCALAPPDATA", "Google/Chrome/Application/chrome.exe"),
    ],
)
def test_a_browser_is_found_in_its_usual_place(tmp_path, monkeypatch, variable, place):
    monkeypatch.setattr(
        "shutil.which", lambda name: name if name == str(tmp_path / place) else None
    )
    monkeypatch.delenv("CHROMIUM", raising=False)
    assert find_chromium() is None
    for name in {"HOME": ("HOME", "USERPROFILE")}.get(variable, (variable,)):
        monkeypatch.setenv(name, str(tmp_path))
    assert find_chromium() == str(tmp_path / place)


def test_the_headless_shell_is_taken_first_unless_another_browser_is_named(monkeypatch):
    monkeypatch.setattr("shutil.which", lambda name: name)
    monkeypatch.delenv("CHROMIUM", raising=False)
    assert find_chromium() == "chromium-headless-shell"
    monkeypatch.setenv("CHROMIUM", "msedge")
    assert find_chromium() == "msedge"


@pytest.mark.parametrize("name", ["requirements.txt", "requirements-dev.txt"])
def test_only_the_lab_s_pins_bring_a_server(name):
    assert not re.findall(
        r"(?m)^(?:jupyterlab|jupyter-server|notebook)==", (ROOT / name).read_text()
    )
