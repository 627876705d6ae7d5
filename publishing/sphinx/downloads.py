"""Give each chapter of the site its notebook, and the buttons that download and launch it."""

import json
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

from publishing import BookError
from publishing.notebook.conversion import Run, convert
from publishing.notebook.steps import steps_of
from publishing.notebooks import FOLDER, save
from publishing.source.address import Address, find_address
from publishing.source.pages import Page, chapters
from publishing.sphinx import book_pages
from publishing.wheel import build_wheel, wheel_name

_LOG = logging.getLogger(__name__)
# A browser would show the notebook as text. From a site on disk it will not even save a file, or
# let the page read one, so there the notebook arrives as a script.
_SAVE_ON_CLICK = """addEventListener("DOMContentLoaded", () => {
  const button = document.querySelector(".btn-download-notebook-button");
  button.download = button.href.split("/").pop();
  if (location.protocol !== "file:") return;
  window.offerNotebook = (text) => (button.href = URL.createObjectURL(new Blob([text])));
  document.head.appendChild(document.createElement("script")).src = `${button.href}.js`;
});"""


def configure(app: Sphinx, config: Config) -> None:
    # The theme's own buttons would open the MyST source, by default in Jupyter Book's repository.
    config.html_theme_options.update(repository_url="", launch_buttons={})


def add_wheel(app: Sphinx) -> None:
    if app.builder.name == "html":
        build_wheel(Path(app.outdir, FOLDER))


class Downloads:
    """The notebooks of one build."""

    def __init__(self, book: list[Page], address: Address) -> None:
        self._book, self._address = book, address
        self._chapters = {f"book/{page.name}": page for page in chapters(book)}
        self._written: list[str] = []  # a notebook can change only if its page does

    def write(self, app: Sphinx, error: Exception | None) -> None:
        if error or app.builder.name != "html":
            return
        folder = Path(app.outdir, FOLDER)
        for name in self._written:
            page, notes = self._chapters[name], app.env.metadata[name]
            if notes.get("failed") or app.config.book_preview not in ("", page.name):
                continue
            recorded = notes.get("evaluated", [])
            asked = [step.code for step in steps_of(page) if not step.is_cell]
            try:
                if [source for source, _ in recorded] != asked:
                    raise BookError("an {eval} is inside maths or code, where it is not computed")
                run = Run([value or "" for _, value in recorded])
                path = folder / page.notebook_name
                save(convert(self._book, [(page, run)], self._address), path)
                script = f"offerNotebook({json.dumps(path.read_text(encoding='utf-8'))});"
                Path(f"{path}.js").write_text(script, encoding="utf-8")
            except BookError as fault:
                _LOG.warning("no notebook was made: %s", fault, location=name)

    def add_buttons(
        self, app: Sphinx, name: str, template: str, context: dict[str, Any], _: Any
    ) -> None:
        if name not in self._chapters or app.builder.name != "html":
            return
        self._written.append(name)
        path = f"{FOLDER}/{self._chapters[name].notebook_name}"
        notebook = context["pathto"](path, 1)
        wheel = context["pathto"](f"{FOLDER}/{wheel_name()}", 1)
        buttons = context["header_buttons"]
        (menu,) = (group["buttons"] for group in buttons if group["label"] == "download-buttons")
        menu.insert(
            0, _link(notebook, ".ipynb", "Download the notebook", "code", "download-notebook")
        )
        app.add_js_file(None, body=_SAVE_ON_CLICK)
        menu.append(_link(wheel, ".whl", "Download the package wavelib", "box", "download-package"))
        if launch := self._address.binder_link(path):
            buttons.insert(
                0, _link(launch, "Binder", "Run this chapter on Binder", "rocket", "launch")
            )


def _link(url: str, text: str, tooltip: str, icon: str, label: str) -> dict[str, str]:
    look = {"text": text, "tooltip": tooltip, "icon": f"fas fa-{icon}", "label": f"{label}-button"}
    return {"type": "link", "url": url, **look}


def setup(app: Sphinx) -> None:
    downloads = Downloads(list(book_pages().values()), find_address())
    app.connect("config-inited", configure)
    app.connect("builder-inited", add_wheel)  # while the first page is still running
    app.connect("html-page-context", downloads.add_buttons, priority=900)
    app.connect("build-finished", downloads.write)
