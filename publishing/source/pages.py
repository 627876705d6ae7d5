"""Read the book's MyST pages as flat runs of blocks."""

import functools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

import yaml
from markdown_it import MarkdownIt
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.front_matter import front_matter_plugin
from mdit_py_plugins.myst_blocks import myst_block_plugin

from publishing import ROOT, BookError

_PARSER = MarkdownIt().disable("inline").use(front_matter_plugin).use(colon_fence_plugin)
_PARSER.use(dollarmath_plugin).use(myst_block_plugin)
_SAFE_YAML = yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader  # C is quicker
_BOXES = ("admonition", "note", "tip", "important", "warning", "caution")
_TEACHING = ("question", "exercise", "hint", "solution", "solution-start", "solution-end")
_FOLDING_TAGS = {"hide-input", "remove-input", "hide-cell"}
_MATHS_OR_CODE = re.compile(r"(`+).+?\1|(?<!\\)(\$\$?).+?(?<!\\)\2", re.S)


Kind = Literal[
    "heading", "prose", "listing", "cell", "question", "exercise", "hint", "solution", "unsupported"
]


@dataclass(frozen=True)
class Block:
    """One piece of a page. `title` and `text` are MyST; a cell's `text` is its caption."""

    kind: Kind
    line: int
    title: str = ""
    text: str = ""
    code: str = ""
    label: str = ""
    level: int = 0
    tags: tuple[str, ...] = ()
    in_solution: bool = False

    @property
    def folded(self) -> bool:
        return not _FOLDING_TAGS.isdisjoint(self.tags)


@dataclass(frozen=True)
class Page:
    """A page of the book. Only a chapter has a number."""

    name: str
    number: int | None
    blocks: tuple[Block, ...]
    part: str = ""

    @property
    def title(self) -> str:
        return next((block.title for block in self.blocks if block.kind == "heading"), self.name)

    @property
    def notebook_name(self) -> str:
        return f"{self.number:02}-{self.name}.ipynb"

    def error(self, block: Block, message: str) -> BookError:
        return BookError(f"book/{self.name}.md:{block.line}: {message}")


def read_book(root: Path = ROOT) -> list[Page]:
    """Return every page, in the order of _toc.yml."""
    pages = []
    for file, number, part in _contents(root):
        path = root / f"{file}.md"
        pages.append(replace(read_page(path.stem, number, _text(path)), part=part))
    return pages


def chapter_numbers(root: Path = ROOT) -> dict[str, int]:
    """Return each chapter's number by its entry in _toc.yml, without reading any page."""
    return {file: number for file, number, _ in _contents(root) if number}


def _contents(root: Path) -> Iterator[tuple[str, int | None, str]]:
    toc = yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    yield toc["root"], None, ""
    count = 0
    for part in toc["parts"]:
        for entry in part["chapters"]:
            count += bool(part.get("numbered"))
            yield entry["file"], count if part.get("numbered") else None, part.get("caption", "")


def chapters(pages: list[Page]) -> list[Page]:
    return [page for page in pages if page.number is not None]


def choose_chapters(book: list[Page], choices: list[str]) -> list[Page]:
    """Return the chapters that a user named or numbered, in the book's order."""
    known = {key: page.name for page in chapters(book) for key in (page.name, str(page.number))}
    listing = ", ".join(f"{page.number} {page.name}" for page in chapters(book))
    words = " ".join(choices).replace(",", " ").split()
    if not words:
        raise BookError(f"choose one or more chapters, by name or number: {listing}")
    for word in words:
        if word not in known:
            raise BookError(f"there is no chapter {word!r}. The chapters are {listing}")
    return [page for page in book if page.name in {known[word] for word in words}]


@functools.cache
def read_page(name: str, number: int | None, source: str) -> Page:
    """Split a page into blocks. Markup that a notebook cannot hold becomes "unsupported"."""
    try:
        return Page(name, number, tuple(_blocks(source, 1)))
    except yaml.YAMLError as error:
        raise BookError(f"book/{name}.md: a cell's options are not YAML: {error}") from None


def _text(path: Path) -> str:
    if not path.is_file():
        raise BookError(f"_toc.yml lists {path.name}, which is not in {path.parent}")
    return path.read_text(encoding="utf-8")


def _blocks(source: str, first_line: int) -> Iterator[Block]:
    lines, tokens = source.split("\n"), _PARSER.parse(source)
    label, in_solution = "", False
    for position, token in enumerate(tokens):
        if token.level or token.map is None:
            continue
        line, raw = first_line + token.map[0], "\n".join(lines[slice(*token.map)]).rstrip()
        directive = re.fullmatch(r"\{(.+?)\}\s*(.*)", token.info.strip())
        found: list[Block] = []
        if token.type == "myst_target":
            label = token.content
        elif token.type == "heading_open":
            title, level = tokens[position + 1].content, int(token.tag[1])
            found, label = [Block("heading", line, title, label=label, level=level)], ""
        elif token.type in ("fence", "colon_fence") and directive:
            name, argument = directive.groups()
            in_solution = name == "solution-start" or (in_solution and name != "solution-end")
            found = _directive(name, argument, token.content, line)
        elif token.type in ("fence", "code_block"):
            found = [Block("listing", line, code=raw)]
        elif token.type not in ("front_matter", "myst_line_comment", "myst_block_break"):
            found = [Block("prose", line, text=_MATHS_OR_CODE.sub(_on_one_line, raw))]
        yield from (replace(block, in_solution=True) if in_solution else block for block in found)
    if in_solution:
        yield Block("unsupported", first_line + len(lines), title="a solution with no end")


def _on_one_line(match: re.Match[str]) -> str:
    """Jupyter would take the ">" of a quotation for part of any maths that spans its lines."""
    return re.sub(r"\s*\n\s*", " ", match[0])


def _directive(name: str, argument: str, content: str, line: int) -> list[Block]:
    if name not in ("code-cell", *_TEACHING, *_BOXES):
        return [Block("unsupported", line, title=f"the directive {{{name}}}")]
    options, body = _split_options(content)
    if name == "code-cell":
        figure = options.get("mystnb", {}).get("figure", {})
        caption, label = figure.get("caption", "").strip(), figure.get("name", "")
        tags = tuple(options.get("tags", ()))
        return [Block("cell", line, text=caption, code=body.strip("\n"), label=label, tags=tags)]
    if name == "solution-end":
        return []
    inside = list(_blocks(body, line + 1 + content.count("\n") - body.count("\n")))
    if name.startswith("solution"):
        solution = [Block("solution", line, label=argument), *inside]
        return [replace(block, in_solution=True) for block in solution]
    for block in inside:
        if block.kind not in ("prose", "listing"):
            what = block.title if block.kind == "unsupported" else f"a {block.kind} in {{{name}}}"
            return [Block("unsupported", block.line, title=what)]
    text = "\n\n".join(block.text or block.code for block in inside)
    if name == "question":
        return [Block("question", line, text=text)]
    if name == "hint":
        return [Block("hint", line, text=f"{argument}\n{text}".strip())]
    if name == "exercise":
        return [Block("exercise", line, argument, text, label=options.get("label", ""))]
    if name != "admonition":
        argument, text = name.capitalize(), f"{argument}\n{text}".strip()
    return [Block("prose", line, text=re.sub(r"(?m)^", "> ", f"**{argument}**\n\n{text}"))]


def _split_options(content: str) -> tuple[dict[str, Any], str]:
    if fenced := re.match(r"---\n(.*?)^---\n", content, re.S | re.M):
        return yaml.load(fenced[1], _SAFE_YAML) or {}, content[fenced.end() :]
    if short := re.match(r"(:[\w-]+:.*\n)+", content):
        return yaml.load(re.sub(r"(?m)^:", "", short[0]), _SAFE_YAML), content[short.end() :]
    return {}, content
