"""Write every page again when an edit to one could show on the others.

Sphinx writes only the edited page, and would leave old titles and numbers wherever it is cited.
"""

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment


def citable_parts(doctree: nodes.document) -> list[str]:
    """Return, in order, all of a page that another page can link to, count, quote or list."""
    parts = []
    for node in doctree.findall(nodes.Element):
        if node["ids"] or node["names"]:
            parts.append(f"{node.tagname} {node['ids']} {node['names']}")
        if isinstance(node, nodes.section):  # its level, which its number depends on
            parts.append(f"within {node.parent['ids']}")
        if isinstance(node, nodes.title | nodes.caption | nodes.term):
            parts.append(str(node))  # with its markup
        if isinstance(node, addnodes.pending_xref) and node.get("refdomain") == "cite":
            parts.append(node["reftarget"])  # the bibliography lists only what is cited
    return parts


def note_page(app: Sphinx, doctree: nodes.document) -> None:
    app.env.metadata[app.env.docname]["citable"] = citable_parts(doctree)


def setup(app: Sphinx) -> None:
    before: dict[str, object] = {}

    def all_parts(env: BuildEnvironment) -> dict[str, object]:
        return {name: notes.get("citable") for name, notes in env.metadata.items()}

    def pages_to_write(app: Sphinx, env: BuildEnvironment) -> list[str]:
        return [] if all_parts(env) == before else sorted(env.found_docs)

    app.connect("builder-inited", lambda app: before.update(all_parts(app.env)))
    app.connect("doctree-read", note_page, priority=900)
    app.connect("env-updated", pages_to_write)
