"""Put a box for each answer under the statement of a numerical exercise."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import exercise_enumerable_node

from publishing.sphinx import book_pages


def add_answer_boxes(app: Sphinx, doctree: nodes.document) -> None:
    """Give the exercise labelled ex-NAME a box for each answer of the definition NAME."""
    if app.config.book_preview not in ("", app.env.docname.removeprefix("book/")):
        return
    for node in doctree.findall(exercise_enumerable_node):
        if boxes := _boxes(node["label"].removeprefix("ex-")):
            node[-1].append(nodes.raw("", boxes, format="html"))


def _boxes(name: str) -> str:
    from wavelib.teaching.exercises import catalogue, exercise  # this takes seconds
    from wavelib.teaching.exercises.definition import answers_of

    if name not in catalogue():
        return ""
    return "".join(answer.html() for answer in answers_of(exercise(name)).values())


def setup(app: Sphinx) -> None:
    if any(block.kind == "exercise" for page in book_pages().values() for block in page.blocks):
        from wavelib.teaching.exercises import catalogue

        catalogue()  # load it while the first page is still running
    app.connect("doctree-read", add_answer_boxes)
    app.add_css_file("answers.css")
    app.add_js_file("answers.js")
