"""Turn chapters into a notebook that needs nothing beyond stock Jupyter."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from nbformat import NotebookNode

from publishing import BookError
from publishing.notebook.cells import NotebookWriter
from publishing.notebook.prose import Translator, expressions, fill_in
from publishing.source.address import Address
from publishing.source.numbering import block_numbers
from publishing.source.pages import Block, Page
from publishing.source.questions import read_question

Edition = Literal["chapter", "student", "key"]

POSING = re.compile(r"""wt\.exercise\(["']([\w-]+)["'](?:, variant=(\d+))?\)""")
_BEFORE_SOLUTIONS = "Stop here until you have tried the exercises. Their solutions follow."


@dataclass(frozen=True)
class Run:
    """What running a chapter gave: each {eval} as Markdown, and outputs by their cell's line."""

    values: Sequence[str]
    outputs: Mapping[int, list[NotebookNode]] = field(default_factory=dict)


def with_variant(page: Page, variant: int) -> Page:
    """Return a chapter whose exercises have the values of a variant."""
    call = rf'wt.exercise("\1", variant={variant})'
    return replace(
        page, blocks=tuple(replace(b, code=POSING.sub(call, b.code)) for b in page.blocks)
    )


def only_poses(block: Block) -> bool:
    """Tell whether a block is the cell that gives an exercise its values, and does no more."""
    posed = POSING.search(block.code) if block.kind == "cell" else None
    return posed is not None and block.code == f"ex = {posed[0]}"


def check_markup(book: list[Page], pages: list[Page]) -> None:
    """Raise now whatever converting would raise after the slow work of running the chapters."""
    blanks = [Run(["0" for block in page.blocks for _ in expressions(block)]) for page in pages]
    convert(book, list(zip(pages, blanks, strict=True)), Address())


def convert(
    book: list[Page],
    chapters: Sequence[tuple[Page, Run]],
    address: Address,
    edition: Edition = "chapter",
    preface: str = "",
) -> NotebookNode:
    """Return one notebook of some chapters of a book.

    A "chapter" has work cells, and folded solutions at its end. A "student" edition has work cells
    alone, and a "key" has open solutions and its outputs. Those two fold the chapter's text.
    """
    translate = Translator(book, {page.name for page, _ in chapters}, address)
    notebook = NotebookWriter(translate, address, preface)
    for page, run in chapters:
        _ChapterWriter(fill_in(page, run.values), run, notebook, edition).write()
    return notebook.finish(has_run=edition == "key")


class _ChapterWriter:
    def __init__(self, page: Page, run: Run, notebook: NotebookWriter, edition: Edition) -> None:
        self._page, self._run, self._notebook, self._edition = page, run, notebook, edition
        self._translate = notebook.translate
        self._numbers = block_numbers(page)
        self._posed: re.Match[str] | None = None
        self._posings: dict[str, str] = {}  # the line that sets `ex`, by the exercise's label

    def write(self) -> None:
        for block in self._page.blocks:
            if block.kind == "unsupported":
                raise self._page.error(block, f"a notebook cannot show {block.title}")
        self._write([b for b in self._page.blocks if self._edition == "key" or not b.in_solution])
        solutions = [block for block in self._page.blocks if block.in_solution]
        if self._edition == "chapter" and solutions:
            # VS Code folds nothing, so a solution must not stand under its question.
            self._notebook.heading(2, "Solutions")
            self._notebook.note(_BEFORE_SOLUTIONS)
            self._write(solutions)

    def _write(self, blocks: list[Block]) -> None:
        for position, block in enumerate(blocks):
            try:
                self._add(block, list(_rest_of_section(blocks[position + 1 :])))
            except (BookError, ValueError) as error:
                raise self._page.error(block, str(error)) from None

    def _add(self, block: Block, ahead: list[Block]) -> None:
        if block.kind == "heading":
            has_exercise = any(later.kind == "exercise" for later in ahead)
            fold = self._edition != "chapter" and block.level == 2 and not has_exercise
            title = f"{self._numbers[block]}. {self._translate(block.title)}"
            self._notebook.heading(block.level, title, fold=fold)
        elif block.kind == "cell":
            self._cell(block, ahead)
        elif block.kind == "exercise":
            self._exercise(block)
        elif block.kind == "question":
            self._question(block)
        elif block.kind == "hint":
            self._notebook.aside("Hint", self._translate(block.text))
        elif block.kind == "solution":
            self._solution(block)
        else:
            self._notebook.prose(self._translate(block.text) or block.code)

    def _question(self, block: Block) -> None:
        question = read_question(self._translate(block.text))
        self._notebook.prose(f"**Question {self._numbers[block]}.** {question.prompt}")
        for choice in question.choices:
            self._notebook.prose(f"**{choice.letter}.** {choice.text}")
            feedback = f"**{choice.verdict}** {choice.feedback}"
            self._notebook.aside(f"Choose {choice.letter}", feedback)

    def _cell(self, block: Block, ahead: list[Block]) -> None:
        self._posed = POSING.search(block.code) or self._posed
        if only_poses(block) and ahead and ahead[0].kind == "exercise":
            return  # the exercise's own cell starts with this line
        outputs = self._run.outputs.get(block.line, []) if self._edition == "key" else []
        self._notebook.cell(block, self._numbers.get(block, ""), outputs)

    def _exercise(self, block: Block) -> None:
        title = f"Exercise {self._numbers[block]}: {self._translate(block.title)}"
        self._notebook.heading(3, title.removesuffix(": "))
        self._notebook.prose(self._translate(block.text))
        posed, self._posed = self._posed, None
        if posed and f"ex-{posed[1]}" != block.label:
            raise BookError(f"exercise {block.label!r} follows the values of {posed[1]!r}")
        if posed:
            self._posings[block.label] = f"ex = {posed[0]}"
        if self._edition == "key":
            return
        if posed:
            from wavelib.teaching import exercise  # this brings SymPy and matplotlib
            from wavelib.teaching.exercises.definition import answers_of, given_of

            problem = exercise(posed[1], variant=int(posed[2] or 0))
            self._notebook.work_cell(f"ex = {posed[0]}", given_of(problem), answers_of(problem))
        else:
            self._notebook.work_cell("", (), {})
        if self._edition == "student":
            self._notebook.room_for_reasoning()

    def _solution(self, block: Block) -> None:
        title = f"Solution to {self._translate.target(block.label, 'exercise').name}"
        at_the_end = self._edition == "chapter"
        self._notebook.heading(3 if at_the_end else 4, title, fold=at_the_end)
        if posing := self._posings.get(block.label):
            self._notebook.code(posing)


def _rest_of_section(blocks: list[Block]) -> Iterator[Block]:
    for block in blocks:
        if block.kind == "heading" and block.level <= 2:
            return
        yield block
