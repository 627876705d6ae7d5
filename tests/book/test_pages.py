"""What must hold on every page of the built book."""

import functools
import gzip
import json
import re
from collections import Counter
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

import wavelib
from publishing import BOOK
from publishing.source.pages import chapters, read_book
from wavelib import teaching
from wavelib.teaching.exercises import catalogue

CHAPTERS = [page.name for page in chapters(read_book())]


@functools.cache
def parse(path):
    """Return a page without the colours of its code, which are most of its tags."""
    html = re.sub(r'<span class="\w{1,3}">([^<]*)</span>', r"\1", path.read_text("utf-8"))
    return BeautifulSoup(html, "html.parser")


@functools.cache
def ids(path):
    return {element["id"] for element in parse(path).select("[id]")}


def article(site, name):
    return parse(site / "book" / f"{name}.html").select_one("article.bd-article")


def test_links_lead_somewhere(site, page_name):
    page = site / "book" / f"{page_name}.html"
    broken = []
    for element in parse(page).select("a[href], link[href], [src]"):
        url = urlsplit(element.get("href") or element.get("src") or "")
        if url.scheme:
            continue
        target = (page.parent / unquote(url.path)).resolve() if url.path else page
        if not target.is_file() or (url.fragment and unquote(url.fragment) not in ids(target)):
            broken.append(url.geturl())
    assert broken == []


def test_ids_are_unique(site, page_name):
    counts = Counter(element["id"] for element in article(site, page_name).select("[id]"))
    assert [name for name, count in counts.items() if count > 1] == []


def test_page_is_light_enough_for_a_phone(site, page_name):
    assert len(gzip.compress((site / "book" / f"{page_name}.html").read_bytes())) <= 600_000


def test_every_page_is_in_the_contents_and_every_exercise_in_a_chapter():
    assert {path.stem for path in BOOK.glob("*.md")} == {page.name for page in read_book()}
    prefixes = tuple(f"{chapter}-" for chapter in CHAPTERS)
    assert [name for name in catalogue() if not name.startswith(prefixes)] == []


def test_each_released_anchor_is_on_its_page(site, page_name):
    released = json.loads((BOOK / "released-anchors.json").read_bytes()).get(page_name, {})
    assert released.keys() - ids(site / "book" / f"{page_name}.html") == set()


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_chapter_is_complete(site, chapter):
    body = article(site, chapter)
    assert len(body.select(".explorer")) >= 2
    assert len(body.select("div.solution.dropdown")) == len(body.select("div.exercise")) >= 6
    for picture in body.select(".cell_output img, .explorer > svg"):
        assert len(picture.get("alt") or picture["aria-label"]) > 40
        assert not picture.get("alt", "").endswith((".svg", ".png"))
        assert picture.find_parent("figure").figcaption


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_defined_exercise_has_boxes_and_a_solution_that_passes(site, chapter):
    body = article(site, chapter)
    names = [name for name in catalogue() if name.startswith(f"{chapter}-")]
    assert len(names) >= 4
    for name in names:
        statement = body.select_one(f"#ex-{name}")
        solution = statement.find_next("div", class_="solution").get_text()
        assert "✗" not in solution
        assert solution.count("✓") == len(statement.select(".answer-box")) > 0, name


def test_menu_opens_on_a_phone(visit):
    page = visit("index", width=375, has_touch=True)
    page.locator("button.primary-toggle:visible").tap()
    page.locator("nav.bd-links").get_by_role("link", name="Cnoidal waves").tap()
    page.wait_for_url("**/cnoidal.html")
    assert "Cnoidal waves" in page.title()


def test_search_finds_a_chapter(visit):
    page = visit("index", width=375)
    page.locator("button.search-button:visible").click()
    page.locator("input[type=search]:visible").fill("Morison")
    page.keyboard.press("Enter")
    result = page.locator("ul.search a[href*='forces.html']").first
    result.wait_for()
    assert result.is_visible()


def test_solution_opens_by_keyboard_and_is_then_typeset(visit):
    page = visit("dispersion", typeset=True)
    solution = page.locator("div.solution").first
    assert "toggle-hidden" in solution.get_attribute("class")
    assert solution.locator("mjx-lazy").count() > 0
    assert page.locator("mjx-lazy:not(.solution *, .hint *, .feedback *)").count() == 0
    solution.locator("button.toggle-button").press("Enter")
    assert "toggle-hidden" not in solution.get_attribute("class")
    solution.locator(".working").scroll_into_view_if_needed()
    solution.locator(".working mjx-math").last.wait_for()


@pytest.mark.parametrize(("module", "alias"), [(wavelib, "wl"), (teaching, "wt")])
def test_reference_has_an_entry_for_every_public_name(site, module, alias):
    body = article(site, "reference")
    entries = {entry["id"] for entry in body.select("dt[id]") if entry.find_next_sibling("dd").text}
    in_prose = {code.get_text() for code in body.select("p code")}
    missing = [
        name
        for name in module.__all__
        if f"{module.__name__}.{name}" not in entries
        and (callable(getattr(module, name)) or f"{alias}.{name}" not in in_prose)
    ]
    assert missing == []
