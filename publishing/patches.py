"""Every change that the book makes to another package's internals.

Each fails at once if its target has moved. pyproject.toml bounds these packages' versions.
"""

import functools
import inspect
import pkgutil
import sys
from collections.abc import Callable
from importlib.metadata import version
from typing import Any


def replace_notebook_client(create: Callable[..., Any]) -> None:
    """Have MyST-NB ask `create` for each page's outputs. It has no setting for that."""
    parameters = ["notebook", "source", "nb_config", "logger", "read_fmt"]
    module = _owner("myst-nb", "myst_nb.sphinx_", "create_client", parameters)
    module.create_client = create


def load_cited_pages_once() -> None:
    """Sphinx loads a whole page afresh for each {numref} to it, though it only looks at it."""
    parameters = ["self", "env", "fromdocname", "builder", "typ", "target", "node", "contnode"]
    address = "sphinx.domains.std:StandardDomain"
    domain = _owner("sphinx", address, "_resolve_numref_xref", parameters)
    resolve = inspect.unwrap(domain._resolve_numref_xref)
    load = functools.cache(lambda env, name: type(env).get_doctree(env, name))

    @functools.wraps(resolve)
    def resolve_quickly(self: Any, env: Any, *reference: Any) -> Any:
        env.get_doctree = functools.partial(load, env)
        try:
            return resolve(self, env, *reference)
        finally:
            del env.get_doctree

    domain._resolve_numref_xref = resolve_quickly


def keep_search_entries() -> None:
    """Sphinx drops from the search the glossary terms and functions of pages it does not write."""
    indexer = _owner("sphinx", "sphinx.search:IndexBuilder", "load", ["self", "stream", "format"])
    load = inspect.unwrap(indexer.load)

    @functools.wraps(load)
    def load_whole(self: Any, stream: Any, format: Any) -> None:
        load(self, stream, format)
        stream.seek(0)
        index = format.load(stream)
        for words, places in index["indexentries"].items():
            for page, anchor, is_main in places:
                if (name := index["docnames"][page]) in self.env.all_docs:
                    entry = (words, anchor, "main" if is_main else "")
                    self._index_entries.setdefault(name, []).append(entry)

    indexer.load = load_whole


def share_typeset_labels() -> None:
    """Let matplotlib typeset each label once. It starts afresh for each drawing of a figure."""
    parameters = ["self", "s", "dpi", "prop", "antialiased", "load_glyph_flags"]
    parser = _owner("matplotlib", "matplotlib.mathtext:MathTextParser", "_parse_cached", parameters)
    typeset = inspect.unwrap(parser._parse_cached)
    shared = {item._output_type: item for item in (parser("path"), parser("agg"))}
    cached = functools.cache(typeset)
    parser._parse_cached = lambda self, *label: cached(shared[self._output_type], *label)


def skip_address_grammar() -> None:
    """Stop jsonschema from spending two seconds on a grammar that no notebook's schema uses.

    It does without the package, which comes only with JupyterLab, so there is no target to move.
    """
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]


def _owner(package: str, address: str, name: str, parameters: list[str]) -> Any:
    """Return what is at an address, if its function `name` still takes these parameters."""
    try:
        owner = pkgutil.resolve_name(address)
        if list(inspect.signature(getattr(owner, name)).parameters) == parameters:
            return owner
    except (ImportError, AttributeError):
        pass
    raise ImportError(
        f"{package} {version(package)} has no {address}.{name}({', '.join(parameters)}). "
        "Install the version in requirements-dev.txt, or update publishing/patches.py."
    )
