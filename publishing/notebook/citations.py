"""Citations and their list of references, as plain Markdown."""

import functools
from collections.abc import Iterable
from pathlib import Path

from pybtex.backends.plaintext import Backend
from pybtex.database.input.bibtex import Parser
from pybtex.richtext import Text
from pybtex.style.formatting.plain import Style

from publishing import BookError

_style = functools.cache(Style)  # making one searches every installed package for plug-ins


class Bibliography:
    """The sources in a BibTeX file, and in any others beside it."""

    def __init__(self, path: Path) -> None:
        self._entries = Parser().parse_file(str(path)).entries

    def cite(self, keys: list[str], *, in_text: bool) -> str:
        """Return "Fenton (1985)" for use in the text, or else "(Fenton, 1985)"."""
        for key in keys:
            if key not in self._entries:
                raise BookError(f"references.bib has no source {key!r}")
        cited = [
            (self._authors(key), self._entries[key].fields.get("year", "n.d.")) for key in keys
        ]
        if in_text:
            return " and ".join(f"{authors} ({year})" for authors, year in cited)
        return f"({'; '.join(f'{authors}, {year}' for authors, year in cited)})"

    def listing(self, keys: Iterable[str]) -> str:
        entries = _style().format_entries([self._entries[key] for key in sorted(set(keys))])
        return "\n".join(f"- {entry.text.render(Backend())}" for entry in entries)

    def _authors(self, key: str) -> str:
        people = self._entries[key].persons
        names = [
            str(Text.from_latex(" ".join(person.prelast_names + person.last_names)))
            for person in people.get("author") or people.get("editor", [])
        ]
        return f"{names[0]} et al." if len(names) > 2 else " and ".join(names)
