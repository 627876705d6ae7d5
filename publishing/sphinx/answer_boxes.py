"""Put a box for each answer under the statement of a numerical exercise."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import exercise_enumerable_node

from wavelib.teaching import exercise
from wavelib.teaching.exercises import catalogue
from wavelib.teaching.exercises.definition import answers_of


def add_answer_boxes(app: Sphinx, doctree: nodes.document) -> None:
    """Give the exercise labelled ex-NAME a box for each answer of the definition NAME."""
    if app.config.book_preview not in ("", app.env.docname.removeprefix("book/")):
        return
    for node in doctree.findall(exercise_enumerable_node):
        name = node["label"].removeprefix("ex-")
        if name in catalogue():
            boxes = "".join(answer.html() for answer in answers_of(exercise(name)).values())
            node[-1].append(nodes.raw("", boxes, format="html"))


def setup(app: Sphinx) -> None:
    catalogue()  # load it while the first page is still running
    app.connect("doctree-read", add_answer_boxes)
    app.add_css_file("answers.css")
    app.add_js_file("answers.js")
