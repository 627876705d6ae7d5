"""Take hints, answers and solutions out of the chapters, for the back of the printed book."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape
from itertools import groupby

from bs4 import BeautifulSoup, Tag

from publishing import BookError

# Hints stand apart from solutions, so that looking one up does not show the other.
_TITLES = {
    "answer": "Answers to the questions",
    "hint": "Hints for the exercises",
    "solution": "Solutions to the exercises",
}


@dataclass(frozen=True)
class Entry:
    """A hint, answer or solution, and the exercise or question that it belongs to."""

    kind: str
    problem: Tag
    content: list[Tag]


def page_number(target: str) -> str:
    """Return a place for the number of the page that holds an id, which only printing can find."""
    return f'<span data-page-of="{target}">000</span>'


def take_entries(article: Tag) -> list[Entry]:
    """Leave a page's exercises and questions with nothing that gives an answer away."""
    entries = [*map(_take_answer, article.find_all(class_="question")), *_take_help(article)]
    for problem in article.find_all(class_=["exercise", "question"]):
        (title,) = problem.select(".admonition-title", limit=1)
        words = _tag('<span class="title"></span>')
        words.extend(list(title.contents))
        title.append(words)
    return entries


def back_articles(entries: Iterable[Entry]) -> list[Tag]:
    """Return an article of each kind, and give each exercise and question its page references."""
    articles = []
    in_order = sorted(entries, key=lambda entry: list(_TITLES).index(entry.kind))
    for kind, of_kind in groupby(in_order, lambda entry: entry.kind):
        title = _TITLES[kind]
        article = _tag(f'<article id="back-{kind}s" data-head="{title}"></article>')
        for chapter, of_chapter in groupby(of_kind, _chapter_title):
            section = _tag(f"<section><h2>{escape(chapter)}</h2></section>")
            section.extend([_refer_both_ways(entry) for entry in of_chapter])
            if kind == "solution":  # on pages of their own, which can be handed out alone
                section["data-head"] = f"{title}: {chapter}"
            article.append(section)
        article.select("section")[0].insert(0, _tag(f"<h1>{title}</h1>"))
        articles.append(article)
    return articles


def _take_answer(question: Tag) -> Entry:
    answers: list[Tag] = []
    for choice in question.select(".choice"):
        letter, words, feedback = (
            choice.select(part)[0].decode_contents()
            for part in ("summary > b", "summary > p", ".feedback")
        )
        line = '<p class="choice"><b>{}</b> <span>{}</span></p>'
        choice.replace_with(_tag(line.format(letter, words)))
        answer = _tag(line.format(letter, f"<em>{words}</em> {feedback}"))
        answers.insert(0 if "right" in choice["class"] else len(answers), answer)
    return Entry("answer", question, answers)


def _take_help(article: Tag) -> Iterator[Entry]:
    """A hint belongs to the exercise before it, and a solution to the one that its title names."""
    taken: dict[tuple[str, str], Entry] = {}
    exercises = {str(box["id"]): box for box in article.find_all(class_="exercise", id=True)}
    for box in article.find_all(class_=["hint", "solution"]):
        title = box.select(".admonition-title")[0].extract()
        if "hint" in box["class"]:
            kind, exercise = "hint", box.find_previous_sibling(class_="exercise")
        else:
            label = str(title.select("a")[0]["href"]).removeprefix("#")
            kind, exercise = "solution", exercises.get(label)
        if exercise is None:
            raise BookError(f"book/{article['id']}.md has a {kind} with no exercise before it")
        entry = taken.setdefault((kind, str(exercise["id"])), Entry(kind, exercise, []))
        entry.content.extend(box.extract().find_all(recursive=False))
    yield from taken.values()


def _refer_both_ways(entry: Entry) -> Tag:
    problem, title = str(entry.problem["id"]), entry.problem.select(".admonition-title")[0]
    here, name = f"{problem}--{entry.kind}", title.select(".title")[0].decode_contents()
    if not title.select(".pages"):
        title.append(_tag('<span class="pages"></span>'))
    title.select(".pages")[0].append(_tag(_reference(entry.kind, here)))
    back = _reference("question" if entry.kind == "answer" else "exercise", problem)
    box = _tag(
        f'<div class="entry {entry.kind}"><p class="admonition-title" id="{here}">'
        f'<span class="title">{entry.kind.capitalize()} {"for" if entry.kind == "hint" else "to"} '
        f'{name}</span><span class="pages">{back}</span></p></div>'
    )
    box.extend(entry.content)
    return box


def _reference(kind: str, target: str) -> str:
    return f'<a href="#{target}">{kind.capitalize()} p. {page_number(target)}</a>'


def _chapter_title(entry: Entry) -> str:
    return entry.problem.find_parents("article")[0].select("h1", limit=1)[0].get_text()


def _tag(html: str) -> Tag:
    return BeautifulSoup(html, "html.parser").select("*")[0].extract()
