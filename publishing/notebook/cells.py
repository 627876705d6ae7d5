"""Write a notebook's cells, folded in the ways that JupyterLab and Colab each understand."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from publishing.notebook.prose import Translator
from publishing.source.address import Address
from publishing.source.pages import Block
from publishing.wheel import wheel_name

if TYPE_CHECKING:
    from wavelib.teaching.exercises.answers import Answer

_FOLDED_HEADING = "jp-MarkdownHeadingCollapsed"
_FOLDED_CODE = {"jupyter": {"source_hidden": True}, "cellView": "form"}
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


class NotebookWriter:
    """One notebook, from its preface to its licence. Text is Markdown, already translated."""

    def __init__(self, translate: Translator, address: Address, preface: str = "") -> None:
        self.translate, self._address = translate, address
        self._cells: list[NotebookNode] = []
        self._paragraph_open = False
        self.note(f"{preface}\n\n{_how_to_run(address)}".strip())

    def heading(self, level: int, title: str, *, fold: bool = False) -> None:
        self.note(f"{'#' * level} {title}")
        if fold:
            self._cells[-1].metadata[_FOLDED_HEADING] = True

    def note(self, text: str) -> None:
        """Add text in a cell of its own."""
        self._cells.append(new_markdown_cell(text))
        self._paragraph_open = False

    def prose(self, text: str) -> None:
        """Add text to any prose just before it."""
        if self._paragraph_open:
            self._cells[-1].source += f"\n\n{text}"
        else:
            self.note(text)
        self._paragraph_open = True

    def aside(self, summary: str, text: str) -> None:
        self.prose(f"<details><summary>{summary}</summary>\n\n{text}\n\n</details>")

    def code(self, source: str, **fields: Any) -> None:
        self._cells.append(new_code_cell(source, **fields))
        self._paragraph_open = False

    def cell(self, block: Block, number: str = "", outputs: Sequence[NotebookNode] = ()) -> None:
        """Add a cell of the book, and its caption if it is the figure with that number."""
        metadata: dict[str, Any] = dict(_FOLDED_CODE) if block.folded else {}
        if "raises-exception" in block.tags:
            metadata["tags"] = ["raises-exception"]
        # JupyterLab shows the first line of a folded cell.
        comment = f"# The code that draws Fig. {number}\n" if number and block.folded else ""
        self.code(comment + block.code, metadata=metadata, outputs=list(outputs))
        if number:
            self.note(f"**Fig. {number}** {self.translate(block.text)}")

    def work_cell(self, posing: str, given: Iterable[str], answers: Mapping[str, "Answer"]) -> None:
        """Add a cell for the reader's working. `posing` is the line that sets `ex`, if any."""
        if not posing:
            self.code("# Your working goes here.")
            return
        blanks = "".join(f"    {name}=...,  # {a.prompt}\n" for name, a in answers.items())
        self.code(
            f"{posing}\n# Given: {', '.join(f'ex.{name}' for name in given)}\n\n"
            f"# Work here, then put your answers in place of the dots.\n\nex.check(\n{blanks})"
        )

    def room_for_reasoning(self) -> None:
        self.note("*Double-click here to write your reasoning.*")

    def finish(self, *, has_run: bool = False) -> NotebookNode:
        if references := self.translate.references():
            self.note(f"## References\n\n{references}")
        site = self._address.site
        credit = "From *Water Waves*" + (f", <{site}>" if site else "")
        self.note(f"## Licence\n\n{credit}. Text and figures CC BY 4.0. Code MIT.")
        for number, cell in enumerate(self._cells):
            # Not random, so that the same source gives the same file. Colab reads the second.
            cell.id = cell.metadata["id"] = f"cell-{number}"
        code = [cell for cell in self._cells if cell.cell_type == "code"]
        for count, cell in enumerate(code if has_run else (), start=1):
            for item in (cell, *cell.outputs):
                if "execution_count" in item:
                    item.execution_count = count
        folded = [cell.id for cell in self._cells if _FOLDED_HEADING in cell.metadata]
        metadata = {
            "kernelspec": _KERNEL,
            "language_info": {"name": "python"},
            "colab": {"collapsed_sections": folded},
        }
        notebook: NotebookNode = new_notebook(cells=self._cells, metadata=metadata)
        return notebook


def _how_to_run(address: Address) -> str:
    fetch, source = "", wheel_name()
    if address.repository:
        source = f"git+{address.repository}" + (f"@{address.branch}" if address.branch else "")
    elif address.site:
        source = f"{address.site}/notebooks/{source}"
    else:
        fetch = (
            f"get the file `{source}` from the download menu of any chapter on the book’s site, "
            "or from your instructor. Put it beside this notebook (on Colab, upload it). Then "
        )
    return (
        "**To begin,** choose *Run All Cells* from the *Run* menu (on Colab, *Run all*). That "
        "loads the tools and starts any figures. Click a folded cell or section to open it.\n\n"
        "This notebook needs the book’s own package, `wavelib`. If you lack it, as you will on "
        f"Colab, {fetch}run this line once in a new cell:\n\n"
        f"```\n%pip install {source} matplotlib sympy ipywidgets\n```\n\n"
        "The package of the same name on PyPI is unrelated, and will not do. If yours is from an "
        "earlier edition, first run `%pip uninstall -y wavelib-book`, and afterwards restart the "
        "kernel."
    )
