"""The extension that _config.yml names. Each hook has a module of its own beside this one."""

from sphinx.application import Sphinx

from publishing.patches import keep_search_entries, load_cited_pages_once

_HOOKS = (
    "preview",
    "outputs",
    "rewriting",
    "progress",
    "answer_boxes",
    "teaching",
    "figures",
    "line_breaks",
    "repairs",
    "old_anchors",
    "downloads",
)


def setup(app: Sphinx) -> None:
    load_cited_pages_once()
    keep_search_entries()
    for name in _HOOKS:
        app.setup_extension(f"publishing.sphinx.{name}")
    app.add_css_file("explorer.css")
    app.add_css_file("header.css", priority=900)
    app.add_css_file("book.css", priority=900)
    app.add_js_file("explorer.js")
    app.add_js_file("book.js")
