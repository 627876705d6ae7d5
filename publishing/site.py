"""Build the site: python -m publishing.site [--only PAGE]."""

import argparse
import gc
import shutil
import sys
from pathlib import Path
from typing import Any

from publishing import BUILD, ROOT, SITE, BookError
from publishing.notebook.steps import page_pool
from publishing.notebook.stored_runs import stored_run
from publishing.source.freshness import STAMP, changes, fingerprint, write_stamp
from publishing.source.pages import Page
from publishing.sphinx import book_pages

_SPHINX_STATE = (".doctrees", "jupyter_execute")


def build_site() -> int:
    """Bring the site up to date, and redo only what the changes call for."""
    sources = fingerprint()  # taken first, so that an edit during the build makes it stale
    changed = changes(sources)
    if changed != set():
        book = list(book_pages().values())
        (SITE / STAMP).unlink(missing_ok=True)
        # Sphinx can be trusted to follow edits to pages, after a build that had no fault.
        if changed is not None and changed <= {f"book/{page.name}.md" for page in book}:
            for name in changed:  # it goes by dates, which a restored file can defeat
                (BUILD / ".doctrees" / name).with_suffix(".doctree").unlink(missing_ok=True)
        else:
            _remove(BUILD, "html", *_SPHINX_STATE)
        if not _run_sphinx(book, SITE):
            print("The book has faults: see above.", file=sys.stderr)
            return 1
        write_stamp(sources)
    print(f"The book is in {SITE}\nOpen {(SITE / 'index.html').as_uri()}")
    return 0


def preview_page(name: str) -> int:
    """Run and write one page, with the right numbers for what it cites on the others."""
    pages = [page for page in book_pages().values() if page.name == name]
    if not pages:
        raise BookError(f"_toc.yml lists no page {name!r}")
    folder = BUILD / "preview" / name / "_build"
    _remove(folder, *_SPHINX_STATE, "html/_images")
    sound = _run_sphinx(
        pages,
        folder / "html",
        settings={"book_preview": name},
        filenames=[str(ROOT / "book" / f"{name}.md")],
    )
    print(f"Open {(folder / 'html' / 'book' / f'{name}.html').as_uri()}")
    return 0 if sound else 1


def _remove(folder: Path, *names: str) -> None:
    for path in (folder / name for name in names):
        if path.exists():
            shutil.rmtree(path)


def _run_sphinx(
    pages: list[Page], site: Path, settings: dict[str, Any] | None = None, **options: Any
) -> bool:
    """Run pages on every core while Sphinx reads them in turn. Return whether all was well."""
    gc.set_threshold(1_000_000, 50)  # Sphinx keeps most of what it makes
    with page_pool() as pool:
        for page in sorted(pages, key=lambda page: page.name):  # the order that Sphinx reads in
            pool.submit(stored_run, page)
        # This takes seconds to import, and the pages run meanwhile.
        from jupyter_book.sphinx import build_sphinx

        toc = {"external_toc_path": (ROOT / "_toc.yml").as_posix(), "latex_individualpages": False}
        status = build_sphinx(
            ROOT,
            site,
            noconfig=True,
            path_config=ROOT / "_config.yml",
            confoverrides=toc | (settings or {}),
            quiet=True,
            warningiserror=True,
            keep_going=True,
            **options,
        )
    return bool(status == 0)


def main() -> int:
    parser = argparse.ArgumentParser(description="Build the book's site.")
    parser.add_argument("--only", metavar="PAGE", help="preview one page, such as dispersion")
    only = parser.parse_args().only
    try:
        return preview_page(only) if only else build_site()
    except (BookError, OSError) as error:
        sys.exit(f"The book was not built: {error}")
    finally:
        gc.freeze()  # or Python spends a second on collecting as it exits


if __name__ == "__main__":
    sys.exit(main())
