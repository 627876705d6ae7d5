import pytest

from publishing.source.pages import read_book

PAGES = [page.name for page in read_book()]

# Typesetting is half of the time that a page takes to open, so only a test that asks gets it.
NO_TYPESETTING = """Object.defineProperty(window, "MathJax", {configurable: true, set(settings) {
    delete window.MathJax;
    window.MathJax = {...settings, startup: {typeset: false}};
}})"""


def pytest_generate_tests(metafunc):
    if "page_name" in metafunc.fixturenames:
        metafunc.parametrize("page_name", PAGES)


@pytest.fixture
def visit(site, browser):
    """Open a page from file://. The test fails on any console error or request to a host."""
    contexts, faults = [], []

    def note_failure(request):
        if not request.url.startswith("file:"):
            faults.append(f"request to {request.url}")

    def open_page(
        name, *, width=1280, reduced_motion="reduce", typeset=False, first_script="", **options
    ):
        options |= {"viewport": {"width": width, "height": 800}, "reduced_motion": reduced_motion}
        context = browser.new_context(offline=True, **options)
        contexts.append(context)
        context.on("requestfailed", note_failure)
        context.add_init_script(f"{'' if typeset else NO_TYPESETTING};{first_script}")
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.goto((site / "book" / f"{name}.html").as_uri())
        if typeset:
            page.evaluate("window.MathJax?.startup?.promise")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
