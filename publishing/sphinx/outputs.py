"""Give Sphinx the outputs of each page's cells and {eval} roles, from the page's stored run."""

from collections import defaultdict
from pathlib import Path
from typing import Any

from myst_nb.core.execute import NotebookClientBase
from nbformat import NotebookNode, from_dict
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from publishing import BookError
from publishing.notebook.execution import as_markdown
from publishing.notebook.steps import Outputs, on_one_line, steps_of
from publishing.notebook.stored_runs import StoredRun, run_key, stored_run
from publishing.patches import replace_notebook_client
from publishing.source.freshness import STAMP
from publishing.source.pages import Page
from publishing.sphinx import book_pages

_LOG = logging.getLogger(__name__)


class Replay(NotebookClientBase):  # type: ignore[misc]
    """Stands in for a kernel, and notes each {eval} value for the page's notebook."""

    def load(self, run: StoredRun, evaluated: list[tuple[str, str | None]]) -> None:
        self._evaluated = evaluated
        # The values that follow each cell that is shown, by the cell's place in the notebook.
        self._values: defaultdict[tuple[int, str], list[Outputs]] = defaultdict(list)
        self._place = shown = -1
        places = (n for n, cell in enumerate(self.notebook.cells) if cell.cell_type == "code")
        for step, outputs in zip(run.steps, run.outputs, strict=True):
            if step.is_cell:
                place = next(places)
                self.notebook.cells[place].outputs = from_dict(outputs)
                shown = shown if "remove-cell" in step.block.tags else place
            else:
                self._values[shown, step.code].append(outputs)
        self.notebook.metadata["language_info"] = {"name": "python", "pygments_lexer": "ipython3"}

    def code_cell_outputs(self, cell_index: int) -> Any:
        self._place = cell_index
        return super().code_cell_outputs(cell_index)

    def eval_variable(self, name: str) -> Any:
        waiting = self._values[self._place, on_one_line(name)]
        if not waiting:
            raise BookError(f"{name} is inside markup that publishing/source/pages.py cannot read")
        outputs = waiting.pop(0) if len(waiting) > 1 else waiting[0]
        self._evaluated.append((on_one_line(name), as_markdown(outputs)))
        return from_dict(outputs)


class Failed(NotebookClientBase):  # type: ignore[misc]
    """Shows a page that did not run, without a further warning for each of its values."""

    def eval_variable(self, name: str) -> Any:
        return from_dict([{"output_type": "display_data", "data": {"text/plain": "?"}}])


class PageOutputs:
    """The runs of one build."""

    def __init__(self, app: Sphinx) -> None:
        self._app, self._pages = app, book_pages()

    def client(self, notebook: NotebookNode, source: str, config: Any, logger: Any, _: Any) -> Any:
        name = self._app.env.docname
        page, notes = self._pages[name], self._app.env.metadata[name]
        try:
            if sum(cell.cell_type == "code" for cell in notebook.cells) != sum(
                step.is_cell for step in steps_of(page)
            ):
                raise BookError(f"{name}.md: write each cell as ```{{code-cell}}, outside any box")
            run = stored_run(page)
        except BookError as error:
            _LOG.warning("%s", "\n".join([str(error), *getattr(error, "__notes__", [])]))
            notes["failed"] = True
            return Failed(notebook, Path(source), config, logger)
        warn_of_stderr(page, run)
        notes.update(run_key=run_key(page), run_seconds=run.seconds, evaluated=[])
        replay = Replay(notebook, Path(source), config, logger)
        replay.load(run, notes["evaluated"])
        return replay

    def outdated(self, app: Sphinx, env: BuildEnvironment, *_: set[str]) -> list[str]:
        """Sphinx sees a change to a page, but not one to the code that the page calls."""
        return [
            name
            for name, notes in env.metadata.items()
            if name in self._pages
            and (
                notes.get("failed")
                or notes.get("run_key") not in (None, run_key(self._pages[name]))
            )
        ]


def warn_of_stderr(page: Page, run: StoredRun) -> None:
    """A warning from a cell or a value is a fault, unless the cell is tagged remove-stderr."""
    for step, outputs in zip(run.steps, run.outputs, strict=True):
        text = "".join(output["text"] for output in outputs if output.get("name") == "stderr")
        if text and "remove-stderr" not in step.block.tags:
            _LOG.warning(
                "%s", page.error(step.block, f"the code wrote to stderr:\n{text.rstrip()}")
            )


def before_reading(app: Sphinx, env: BuildEnvironment, names: list[str]) -> None:
    Path(app.outdir, STAMP).unlink(missing_ok=True)
    for name in names:  # all at once, or a label that has moved between two would seem a duplicate
        app.emit("env-purge-doc", env, name)
        env.clear_doc(name)


def drop_old_pictures(app: Sphinx, error: Exception | None) -> None:
    """A picture is named by its content, so each edit of a figure would leave one behind."""
    in_use = tuple(name for _, name in app.env.images.values())
    for path in Path(app.outdir, "_images").glob("*"):
        if not path.name.startswith(in_use):
            path.unlink()


def setup(app: Sphinx) -> None:
    outputs = PageOutputs(app)
    replace_notebook_client(outputs.client)
    app.connect("env-get-outdated", outputs.outdated)
    app.connect("env-before-read-docs", before_reading)
    app.connect("build-finished", drop_old_pictures, priority=100)
