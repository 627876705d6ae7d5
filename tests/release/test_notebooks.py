"""The code of notebooks that readers saved from the release runs on today's wavelib."""

import json
import lzma
from pathlib import Path

import pytest

from publishing.notebook.steps import Step, run_steps
from publishing.source.pages import Block, Page

SAVED = json.loads(
    lzma.decompress((Path(__file__).parent / "record/notebooks.json.xz").read_bytes())
)

# No kernel and no drawing: neither is wavelib's, and they take most of a chapter's time.
RUN = """
import sys, matplotlib
matplotlib.use("agg")
from matplotlib import figure, pyplot
from wavelib.teaching.exercises.definition import Exercise

figure.Figure.draw_without_rendering = lambda self: None
pyplot.show = lambda: pyplot.close("all")
check, checked = Exercise.check, []

def strict_check(self, **attempts):
    feedback = check(self, **attempts)
    by_notebook = sys._getframe(1).f_globals is namespace
    assert feedback or not by_notebook or ... in attempts.values(), feedback
    checked.append(by_notebook)
    return feedback

Exercise.check = strict_check
namespace = {"__name__": "__main__"}
exec("from IPython.display import display", namespace)
"""


@pytest.mark.parametrize("name", SAVED)
def test_a_saved_notebook_runs_and_its_solutions_pass(name):
    codes = [RUN, *(f"exec({cell!r}, namespace)" for cell in SAVED[name]), "sum(checked)"]
    steps = [Step(Block("cell", number), code, True) for number, code in enumerate(codes)]
    *_, (checks,) = run_steps(Page(name, None, ()), steps, for_site=True)  # raises at any error
    assert int(checks["data"]["text/plain"]) >= 4
