"""What must hold on every page of the built book."""

import functools
import gzip
import json
import re
from collections import Counter
from urllib.parse import unquote, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup

import wavelib
from publishing import BOOK
from publishing.source.pages import chapters, read_book
from wavelib import teaching
from wavelib.teaching.exercises import catalogue

CHAPTERS = [page.name for page in chapters(read_book())]
# The rules of axe whose verdict can change with the width or the colours.
RULES_OF_LOOK = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"]
UNFOLD = (
    "document.querySelectorAll('.toggle-hidden').forEach(e => e.classList.remove('toggle-hidden'))"
)
# Nine tenths of a page's elements, and of axe's time, are the parts of formulas and pictures, and
# repeats of one colour of code. Each formula keeps its size, and each kind of box each colour.
THIN_OUT = """() => {
    const all = (selector) => [...document.querySelectorAll(`article ${selector}`)];
    const sizes = all("mjx-math").map((math) => [math, math.getBoundingClientRect()]);
    for (const [math, {width, height}] of sizes) {
        math.replaceChildren();
        math.style.cssText += `display: inline-block; width: ${width}px; height: ${height}px`;
    }
    // Axe judges only the article, but would map these too.
    document.querySelectorAll(".bd-sidebar > *").forEach((menu) => menu.replaceChildren());
    all(":is(mjx-assistive-mml, svg[role=img] > *)").forEach((part) => part.remove());
    const seen = {};
    for (const token of all("pre span[class]")) {
        const kind = [token, token.closest(".admonition"), token.closest("details")]
            .map((element) => element?.className).join();
        const judged = token.textContent.length > 1;  // axe gives no verdict on one character
        if (!judged || (seen[kind] = (seen[kind] ?? 0) + 1) > 3) {
            token.replaceWith(token.textContent);
        }
    }
}"""
RUN_AXE = """async (options) => (await axe.run("article.bd-article", options)).violations
    .filter((fault) => ["serious", "critical"].includes(fault.impact))
    .map((fault) => [fault.id, fault.nodes[0].html.slice(0, 200)])"""
IDLE_SLIDERS = """() => [...document.querySelectorAll(".explorer input")].filter(input => {
    const svg = input.closest(".explorer").querySelector("svg");
    const start = input.value;
    const pictures = [0, Math.round(input.max / 3), input.max, start].map(value => {
        input.value = value;
        input.dispatchEvent(new Event("input"));
        return svg.innerHTML;
    });
    return new Set(pictures).size < 2 || pictures.some(picture => picture.includes("NaN"));
}).map(input => input.id)"""


@functools.cache
def parse(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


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


def check_typesetting(page):
    assert page.locator("article .math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert page.locator("mjx-lazy").count() == 0
    # MathJax shows a command that it does not know in red, and raises no error.
    assert page.locator("article mjx-mtext[style*='color: red']").count() == 0
    prose = page.evaluate(
        """() => { const copy = document.querySelector("article.bd-article").cloneNode(true);
        copy.querySelectorAll("pre, code, script, mjx-container").forEach(e => e.remove());
        return copy.textContent; }"""
    )
    assert re.findall(r".{0,20}(?:\$|\\[a-z]+|\{[a-z:]+\}|`|\bnan\b|np\.float).{0,20}", prose) == []


def check_fit(page):
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    cut_off = page.evaluate(
        """[...document.querySelectorAll("article.bd-article p, article.bd-article li")]
        .filter(e => !e.closest("table") && e.scrollWidth > e.clientWidth + 14 && e.clientWidth)
        .map(e => e.textContent.slice(0, 60))"""
    )
    assert cut_off == []


def serious_faults(page, **options):
    options |= {"resultTypes": ["violations"], "preload": False}  # file:// forbids preloading
    if not page.evaluate("'axe' in window"):
        page.add_script_tag(content=Axe().axe_script)
    return page.evaluate(RUN_AXE, options)


def change_screen(page, width, scheme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme)
    page.wait_for_function(
        "scheme => document.documentElement.dataset.theme === scheme", arg=scheme
    )
    page.wait_for_timeout(400)  # the theme waits 300 ms before it answers a change of width
    page.evaluate("document.getAnimations().forEach(animation => animation.finish())")


def test_page_is_typeset_accessible_and_fits_and_its_sliders_work(visit, page_name):
    """All in one visit, so that the page is typeset once."""
    page = visit(page_name, width=1280, color_scheme="dark", typeset=True)
    page.evaluate("window.MathJax?.startup?.document.lazyTypesetAll()")
    page.add_style_tag(content="* { transition: none !important }")  # each frame is a new layout
    page.evaluate(UNFOLD)
    check_typesetting(page)
    check_fit(page)
    assert page.evaluate(IDLE_SLIDERS) == []
    change_screen(page, 375, "dark")
    check_fit(page)

    page.evaluate(THIN_OUT)
    assert serious_faults(page) == []
    change_screen(page, 1280, "light")
    check_fit(page)
    assert serious_faults(page, runOnly=RULES_OF_LOOK) == []


def test_faults_are_still_found_on_a_page_that_is_thinned_out(visit):
    page = visit("dispersion")
    page.add_style_tag(content="pre .mi { color: #eee !important }")
    page.evaluate("document.querySelector('.explorer input').labels[0].remove()")
    page.evaluate(THIN_OUT)
    assert {rule for rule, _ in serious_faults(page)} == {"color-contrast", "label"}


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
