"""How every page of the built book looks in a browser: on a phone in the dark, and wide."""

import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from axe_playwright_python.sync_playwright import Axe

# The rules of axe whose verdict can change with the width or the colours.
RULES_OF_LOOK = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"]
# Each frame of a transition is a new layout, and so is a style that is added to a loaded page.
NO_TRANSITIONS = """document.adoptedStyleSheets = [new CSSStyleSheet()];
document.adoptedStyleSheets[0].replaceSync("* { transition: none !important }");"""
UNFOLD = """async () => {
    await window.MathJax?.startup?.document.lazyTypesetAll();
    document.querySelectorAll(".toggle-hidden").forEach(e => e.classList.remove("toggle-hidden"));
}"""
# Nine tenths of a page's elements, and of axe's time, are the parts of formulas and pictures, and
# repeats of one colour of code. Each formula keeps its size, and each kind of box each colour.
THIN_OUT = """() => {
    const all = (selector) => [...document.querySelectorAll(`article ${selector}`)];
    const sizes = all("mjx-math").map(
        (math) => [math, math.getBoundingClientRect(), parseFloat(getComputedStyle(math).fontSize)]
    );
    for (const [math, {width, height}, em] of sizes) {
        math.replaceChildren();
        math.style.cssText += `display: inline-block; box-sizing: border-box;
            width: ${width / em}em; height: ${height / em}em`;
    }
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
QUICKER_AXE = Path(__file__).with_name("quicker_axe.js").read_text("utf-8")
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
# Matplotlib draws glyphs 100 units high and scales each label as a whole, so the outer scale is
# the size of the type, subscripts aside. A still figure is put inline, at its size, to be measured.
FAULTY_LABELS = """stills => {
  const swaps = [...document.querySelectorAll(".cell_output img")].map((image, n) => {
    const svg = new DOMParser().parseFromString(stills[n], "image/svg+xml").documentElement;
    svg.style = `width: ${image.getBoundingClientRect().width}px; height: auto`;
    svg.querySelector("style")?.remove();  // it would restyle the whole page
    return [image, svg];
  });
  for (const [image, svg] of swaps) image.replaceWith(svg);
  const labels = document.querySelectorAll(".cell_output svg :is([id*=text_] g[transform], text)");
  const faults = [...labels].flatMap(label => {
    const { a, b } = label.getScreenCTM(), box = label.getBoundingClientRect();
    const em = label.matches("text") ? parseFloat(getComputedStyle(label).fontSize) : 100;
    const size = em * Math.hypot(a, b), frame = label.ownerSVGElement.getBoundingClientRect();
    const overhang = Math.max(frame.left - box.left, box.right - frame.right,
                              frame.top - box.top, box.bottom - frame.bottom);
    const comment = label.previousSibling?.previousSibling?.data;
    const words = label.textContent.trim() || comment || label.parentNode.id;
    const where = `${label.closest("figure")?.id}: ${words}`;
    return size < 11 ? [`${where} is ${size.toFixed(1)} px`]
      : box.width && overhang > 1 ? [`${where} is cut off`] : [];
  });
  for (const [image, svg] of swaps) svg.replaceWith(image);
  return faults;
}"""


def check_typesetting(page):
    # MathJax shows a command that it does not know in red, and raises no error.
    bad = "article :is(.math:not(:has(mjx-container)), mjx-mtext[style*='color: red'])"
    find = "css => [...document.querySelectorAll(css)].map(e => e.outerHTML.slice(0, 200))"
    assert page.evaluate(find, f"{bad}, mjx-merror, mjx-lazy") == []
    prose = page.evaluate(
        """() => { const words = (node) => node.nodeType === Node.TEXT_NODE ? node.data
            : node.matches?.("pre, code, script, mjx-container") ? ""
            : [...node.childNodes].map(words).join("");
        return words(document.querySelector("article.bd-article")); }"""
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


def faulty_labels(page):
    """Return the labels of figures that are cut off, or under 11 px."""
    sources = page.evaluate("[...document.querySelectorAll('.cell_output img')].map(e => e.src)")
    stills = [Path(url2pathname(urlsplit(url).path)).read_text("utf-8") for url in sources]
    return page.evaluate(FAULTY_LABELS, stills)


def serious_faults(page, **options):
    options |= {"resultTypes": ["violations"], "preload": False}  # file:// forbids preloading
    if not page.evaluate("'axe' in window"):
        page.add_script_tag(content=f"{Axe().axe_script};{QUICKER_AXE}")
    return page.evaluate(RUN_AXE, options)


def change_screen(page, width, scheme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme)
    page.wait_for_function(
        "scheme => document.documentElement.dataset.theme === scheme", arg=scheme
    )
    page.wait_for_timeout(400)  # the theme waits 300 ms before it answers a change of width
    page.evaluate("document.getAnimations().forEach(animation => animation.finish())")


def test_page_is_typeset_legible_accessible_and_fits_and_its_sliders_work(visit, page_name):
    """All in one visit, so that the page is typeset once."""
    page = visit(
        page_name, width=375, color_scheme="dark", typeset=True, first_script=NO_TRANSITIONS
    )
    page.evaluate(UNFOLD)
    check_typesetting(page)
    check_fit(page)
    assert faulty_labels(page) == []
    assert page.evaluate(IDLE_SLIDERS) == []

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


@pytest.mark.parametrize(
    "fault",
    [
        "last.style.color = '#ccc'",
        "last.style.opacity = 0.2",
        "last.parentNode.style.background = '#333'",
        "last.style.position = 'relative'; last.insertAdjacentHTML('beforebegin', dark_box)",
    ],
)
def test_faint_text_is_found_after_text_like_it_has_passed(browser, fault):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(f"<article class=bd-article>{'<div><p>Some words</p></div>' * 3}")
        assert serious_faults(page) == []
        page.evaluate(
            f"""dark_box => {{ const last = document.querySelectorAll("p")[2]; {fault} }}""",
            "<div style='position: absolute; width: 100%; height: 5em; background: #333'></div>",
        )
        assert [rule for rule, _ in serious_faults(page)] == ["color-contrast"]
