"""Keep each page's outputs for the site, and run the page again only if they could differ."""

import functools
import hashlib
import json
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from publishing import BUILD, BookError
from publishing.notebook.steps import Outputs, Step, run_steps, steps_of
from publishing.source.freshness import Fingerprint, code_fingerprint, fingerprint
from publishing.source.pages import Page

FOLDER = BUILD / "runs"


@dataclass(frozen=True)
class StoredRun:
    """The outputs of each step of a page, and the seconds taken if it has only now been run."""

    steps: list[Step]
    outputs: list[Outputs]
    seconds: float | None = None


# The build asks for a page twice: ahead of Sphinx, to keep the cores busy, and as Sphinx reads it.
_locks: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)
_finished: dict[tuple[str, str], StoredRun | BookError] = {}


def _sources(reads_the_book: bool) -> Fingerprint:
    return fingerprint() if reads_the_book else code_fingerprint()


_sources_at_first = functools.cache(_sources)  # a process builds once


def run_key(page: Page, sources: Callable[[bool], Fingerprint] = _sources_at_first) -> str:
    """Return a hash of all that a page's outputs depend on. Its prose is no part of that."""
    code = [(s.code, s.is_cell, "raises-exception" in s.block.tags) for s in steps_of(page)]
    reads_the_book = any("publishing" in source for source, _, _ in code)
    inputs = (code, sources(reads_the_book))
    return hashlib.sha256(repr(inputs).encode()).hexdigest()


def stored_run(page: Page) -> StoredRun:
    with _locks[page.name]:
        key = run_key(page)
        if (page.name, key) not in _finished:
            try:
                _finished[page.name, key] = _load_or_run(page, key)
            except BookError as error:
                _finished[page.name, key] = error
        result = _finished[page.name, key]
    if isinstance(result, BookError):
        raise result
    return result


def _load_or_run(page: Page, key: str) -> StoredRun:
    steps, path = steps_of(page), FOLDER / f"{page.name}.json"
    if not steps:
        return StoredRun([], [])
    try:
        return StoredRun(steps, json.loads(path.read_bytes())[key])
    except (OSError, ValueError, KeyError):
        pass  # never run, cut short, or out of date
    start = time.perf_counter()
    outputs = run_steps(page, steps, for_site=True)
    if run_key(page, _sources) == key:  # or wavelib was edited meanwhile
        FOLDER.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps({key: outputs}), encoding="utf-8")
    return StoredRun(steps, outputs, time.perf_counter() - start)
