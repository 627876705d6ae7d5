"""Work exercises for many variants. Notebooks, sheets, keys, tables and quizzes all start here."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import as_completed
from dataclasses import dataclass, replace
from itertools import groupby

from nbformat import NotebookNode, from_dict

from publishing import BookError
from publishing.course.problems import Problem
from publishing.notebook.conversion import with_variant
from publishing.notebook.execution import as_markdown
from publishing.notebook.prose import as_text, fill_in
from publishing.notebook.steps import Outputs, Step, page_pool, run_steps, steps_of
from publishing.source.pages import Block, Page
from wavelib.teaching.exercises.answers import Answer

# Few enough to share the cores and show progress, and enough to repay starting a process.
_WORKINGS_A_PROCESS = 160

# One process works many exercises, and none may see the variables of another.
_KEEP = "{} = {{k: v for k, v in globals().items() if not k.startswith('_')}}"
_RESTORE = """
for _name in [k for k in globals() if not k.startswith('_')]:
    del globals()[_name]
globals().update({})
_oh.clear()  # IPython warns when it holds a thousand results
"""
_SEND_ANSWERS = """
from wavelib.teaching.exercises import definition as _definition
display({"answers": (_definition.given_of(ex), _definition.answers_of(ex))}, raw=True)
"""


@dataclass(frozen=True, eq=False)
class Worked:
    """One variant of a problem. Its blocks have their numbers filled in.

    The answers come from `wavelib`, and hold even if the solution has a `fault`.
    """

    problem: Problem
    variant: int
    given: Mapping[str, float]
    answers: Mapping[str, Answer]
    rubric: tuple[Block, ...]
    blocks: tuple[Block, ...]
    outputs: Mapping[int, list[NotebookNode]]  # by their cell's line
    fault: str
    warnings: str

    @property
    def title(self) -> str:
        return next(block.title for block in self.blocks if block.kind == "exercise")

    @property
    def statement(self) -> list[Block]:
        return [block for block in self.blocks if not block.in_solution and block.kind != "hint"]

    @property
    def hints(self) -> list[Block]:
        return [block for block in self.blocks if not block.in_solution and block.kind == "hint"]

    @property
    def solution(self) -> list[Block]:
        return [block for block in self.blocks if block.in_solution and block.kind != "solution"]


def work(
    problems: Sequence[Problem],
    variants: Sequence[int],
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> dict[int, list[Worked]]:
    """Return each variant's problems, every one worked alone."""
    wanted = [(p, v) for p in problems for v in (variants if p.is_numerical else variants[:1])]
    batches = []
    for name in dict.fromkeys(problem.page.name for problem in problems):
        pairs = [pair for pair in wanted if pair[0].page.name == name]
        starts = range(0, len(pairs), _WORKINGS_A_PROCESS)
        batches += [pairs[start : start + _WORKINGS_A_PROCESS] for start in starts]
    done: dict[tuple[Problem, int], Worked] = {}
    progress(0, len(wanted))
    with page_pool() as pool:
        for batch in as_completed([pool.submit(_work_batch, batch) for batch in batches]):
            done |= {(worked.problem, worked.variant): worked for worked in batch.result()}
            progress(len(done), len(wanted))
    return {v: [done[p, v if p.is_numerical else variants[0]] for p in problems] for v in variants}


def _work_batch(batch: list[tuple[Problem, int]]) -> list[Worked]:
    """Work problems of one chapter in one process."""
    first = batch[0][0]
    steps = [Step(cell, cell.code, True) for cell in first.setup[:1]]
    steps.append(Step(first.exercise, _KEEP.format("_bare"), True))
    spans = []
    for problem, pairs in groupby(batch, key=lambda pair: pair[0]):
        steps.append(Step(problem.exercise, _RESTORE.format("_bare"), True))
        steps += [Step(cell, cell.code, True) for cell in problem.setup[1:]]
        steps.append(Step(problem.exercise, _KEEP.format("_ready"), True))
        for _, variant in pairs:
            excerpt = replace(problem.page, blocks=problem.rubric + problem.blocks)
            excerpt = with_variant(excerpt, variant)
            steps.append(Step(problem.exercise, _RESTORE.format("_ready"), True))
            start = len(steps)
            steps += _steps(problem, excerpt)
            spans.append((problem, variant, excerpt, slice(start, len(steps))))
    results = list(zip(steps, run_steps(first.page, steps, for_site=False), strict=True))
    return [_read(problem, v, excerpt, results[span]) for problem, v, excerpt, span in spans]


def _steps(problem: Problem, excerpt: Page) -> Iterator[Step]:
    """A fault in a statement stops the run, but one in a solution must not."""
    steps = steps_of(excerpt)
    yield from (step for step in steps if not step.block.in_solution)
    if problem.is_numerical:
        yield Step(problem.exercise, _SEND_ANSWERS, False)
    for step in (step for step in steps if step.block.in_solution):
        yield step._replace(block=replace(step.block, tags=("raises-exception",)))


def _read(
    problem: Problem, variant: int, excerpt: Page, results: list[tuple[Step, Outputs]]
) -> Worked:
    given: Mapping[str, float] = {}
    answers: Mapping[str, Answer] = {}
    may_raise = {block.line for block in excerpt.blocks if "raises-exception" in block.tags}
    values, cells, errors, warnings = [], {}, [], ""
    for (block, code, is_cell), outputs in results:
        warnings += "".join(o["text"] for o in outputs if o.get("name") == "stderr")
        outputs = [output for output in outputs if output.get("name") != "stderr"]
        if block.line not in may_raise:
            errors += [f"{o['ename']}: {o['evalue']}" for o in outputs if "ename" in o]
        if code == _SEND_ANSWERS:
            given, answers = outputs[0]["data"]["answers"]
        elif is_cell:
            cells[block.line] = [from_dict(output) for output in outputs]
        elif (value := as_markdown(outputs)) is None and not errors:
            raise excerpt.error(block, f"the expression {code} has no value")
        else:
            values.append(value or "")
    filled = fill_in(excerpt, values).blocks
    rubric, blocks = filled[: len(problem.rubric)], filled[len(problem.rubric) :]
    fault = errors[0] if errors else _missed(cells, answers)
    if fault:
        blocks = _with_caution(blocks, fault, answers, keep_working=not errors)
    return Worked(problem, variant, given, answers, rubric, blocks, cells, fault, warnings)


def _missed(cells: Mapping[int, list[NotebookNode]], answers: Mapping[str, Answer]) -> str:
    shown = "\n".join(
        output.get("text") or output.get("data", {}).get("text/plain", "")
        for outputs in cells.values()
        for output in outputs
    )
    if wrong := re.search(r"(?m)^✗ (.*)", shown):
        return wrong[1]
    unchecked = [answer.label for answer in answers.values() if f"✓ {answer.label}." not in shown]
    return f"{unchecked[0]} is never checked." if unchecked else ""


def _with_caution(
    blocks: tuple[Block, ...], fault: str, answers: Mapping[str, Answer], *, keep_working: bool
) -> tuple[Block, ...]:
    """Open a solution by saying that it fails, and what to mark by instead."""
    opening = next((n for n, block in enumerate(blocks) if block.kind == "solution"), None)
    if opening is None:
        raise BookError("a numerical exercise has no solution")
    right = "; ".join(f"{a.label}, {a.value:.5g} {a.unit}".strip() for a in answers.values())
    text = f"**The book’s working fails for these values** ({as_text(fault)})."
    text += f" The right answers are: {as_text(right)}." if right else ""
    caution = Block("prose", blocks[opening].line, text=text, in_solution=True)
    return (*blocks[: opening + 1], caution, *(blocks[opening + 1 :] if keep_working else ()))
