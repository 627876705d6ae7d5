"""Run a page's code step by step. This imports little, so that a build can start it early."""

import multiprocessing
import os
import re
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from publishing import BookError
from publishing.notebook.prose import expressions
from publishing.source.pages import Block, Page

Outputs = list[dict[str, Any]]

# This catches a loop that never ends. A busy machine must not reach it.
CELL_LIMIT_MINUTES = 30
_LIBRARIES = ["matplotlib.pyplot", "matplotlib_inline.backend_inline", "sympy", "ipywidgets"]
_LIBRARIES += ["scipy.special", "scipy.optimize", "scipy.integrate"]
_LIBRARIES += [__name__, "publishing.notebook.worker"]

# Jupyter shows neither SVG nor a widget from a saved notebook until it is trusted and run.
_STILL_PICTURES = """
from IPython.display import display
from matplotlib_inline.backend_inline import set_matplotlib_formats
from wavelib import teaching

class StillExplorer(teaching.Explorer):
    def __init__(self, figure, *arguments, **keywords):
        super().__init__(figure, *arguments, **keywords)
        self.still = figure

    def _ipython_display_(self):
        display(self.still)

teaching.Explorer = StillExplorer
set_matplotlib_formats("retina", bbox_inches=None)
"""


class Step(NamedTuple):
    """A cell's code, or else an {eval} expression."""

    block: Block
    code: str
    is_cell: bool


def steps_of(page: Page) -> list[Step]:
    """Return every cell, and each {eval} after the cell above it."""
    steps = []
    for block in page.blocks:
        steps += [Step(block, block.code, True)] if block.kind == "cell" else []
        steps += [Step(block, on_one_line(source), False) for source in expressions(block)]
    return steps


def on_one_line(expression: str) -> str:
    """An expression may wrap in the prose."""
    return re.sub(r"\s*\n\s*", " ", expression.strip())


def run_steps(page: Page, steps: list[Step], *, for_site: bool) -> list[Outputs]:
    """Return each step's outputs. Explorers store their frames for the site, or else are stills."""
    script = [
        (code, _STILL_PICTURES if not for_site and "wt.use_style()" in code else "")
        for _, code, _ in steps
    ]
    results = []
    with _interpreter(script, {"WAVELIB_STATIC": "1"} if for_site else {}) as next_outputs:
        for block, _, _ in steps:
            try:
                results.append(next_outputs())
            except BookError as error:
                raise page.error(block, str(error)) from None
            fault = next((o for o in results[-1] if o["output_type"] == "error"), None)
            if fault and "raises-exception" not in block.tags:
                failure = page.error(block, f"{fault['ename']}: {fault['evalue']}")
                failure.add_note("\n".join(fault["traceback"]))
                raise failure
    return results


@contextmanager
def _interpreter(
    script: list[tuple[str, str]], variables: dict[str, str]
) -> Iterator[Callable[[], Outputs]]:
    """Run a script in a new process, in an empty folder. Give a function that awaits each step.

    The process has the whole script, since this thread is slow to answer while Sphinx is busy.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # threads slow the book's small solves
    context: Any = multiprocessing.get_context("spawn")
    if sys.platform == "linux":  # elsewhere it is not safe to fork, so each page imports these
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(_LIBRARIES)
    ours, theirs = context.Pipe()

    def next_outputs() -> Outputs:
        try:
            if not ours.poll(60 * CELL_LIMIT_MINUTES):
                raise BookError(f"this cell was still running after {CELL_LIMIT_MINUTES} minutes")
            outputs: Outputs = ours.recv()
        except (EOFError, OSError):
            raise BookError("Python stopped while it ran this cell") from None
        return outputs

    with ours, TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        with theirs:
            arguments = (script, theirs, folder, os.environ | variables)
            process = context.Process(target=_serve, args=arguments)
            process.start()
        try:
            yield next_outputs
        finally:
            process.kill()
            process.join()


def _serve(*arguments: Any) -> None:
    from publishing.notebook.worker import serve  # only the new process needs IPython

    serve(*arguments)


@contextmanager
def page_pool() -> Iterator[ThreadPoolExecutor]:
    """Give a pool that runs a page on each core, up to four, or as many as BOOK_JOBS says."""
    jobs = os.environ.get("BOOK_JOBS") or str(min(os.cpu_count() or 1, 4))
    if not re.fullmatch(r"[1-9][0-9]*", jobs):
        raise BookError(f"BOOK_JOBS must be a whole number, 1 or more, not {jobs!r}")
    pool = ThreadPoolExecutor(max_workers=int(jobs))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)
