"""Run a chapter, for the outputs of its cells and the numbers in its prose."""

import re

from nbclient import NotebookClient
from nbformat import NotebookNode, from_dict
from traitlets.config import Config

from publishing.notebook.conversion import Run
from publishing.notebook.prose import as_text
from publishing.notebook.steps import CELL_LIMIT_MINUTES, Outputs, page_pool, run_steps, steps_of
from publishing.source.pages import Page


def as_markdown(outputs: Outputs) -> str | None:
    """Return the value of an {eval} as a notebook's prose shows it, or None if it has none."""
    data = next((output["data"] for output in outputs if "data" in output), None)
    if data is None:
        return None
    if "text/markdown" in data:
        return str(data["text/markdown"])
    if "text/latex" in data:
        return f"${data['text/latex'].strip('$')}$"
    return as_text(re.sub(r"""^(['"])(.*)\1$""", r"\2", data["text/plain"]))


def run_chapter(page: Page) -> Run:
    """Run a chapter, with still pictures for its figures."""
    steps = steps_of(page)
    values, cells = [], {}
    for step, outputs in zip(steps, run_steps(page, steps, for_site=False), strict=True):
        if step.is_cell:
            cells[step.block.line] = [from_dict(output) for output in outputs]
        elif (value := as_markdown(outputs)) is None:
            raise page.error(step.block, f"the expression {step.code} has no value")
        else:
            values.append(value)
    return Run(values=values, outputs=cells)


def run_chapters(pages: list[Page]) -> list[Run]:
    with page_pool() as pool:
        return list(pool.map(run_chapter, pages))


def kernel_client(notebook: NotebookNode) -> NotebookClient:
    """Return a client that runs a notebook as a reader does, in a real kernel."""
    settings = Config(KernelManager={"transport_encryption": "auto"})  # or each kernel warns
    timeout = 60 * CELL_LIMIT_MINUTES
    return NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=timeout,
        coalesce_streams=True,
        shutdown_kernel="immediate",  # tidying up takes it a second
        config=settings,
    )
