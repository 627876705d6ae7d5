"""Join the built site's pages into one HTML document for printing."""

import posixpath
import re
from html import escape
from pathlib import Path
from urllib.parse import unquote, urlsplit

import yaml
from bs4 import BeautifulSoup, Tag

from publishing import BOOK, ROOT
from publishing.print.back_matter import back_articles, page_number, take_entries
from publishing.source.address import Address
from publishing.source.pages import Page

_ONLY_ON_SCREEN = {"calculator"}
_NOT_PRINTED = (
    "script, .headerlink, .answer-box, .explorer input, .tag_hide-input details, .tag_hide-cell, "
    ".passed-check"
)
# Most of a page's tags only colour its code. To save time, the parser gets a listing as a comment.
_LISTING = re.compile(r'<pre>((?:[^<>]|<span(?: class="[^"<>]*")?>|</span>)*+)</pre>')


class PrintEdition:
    """A title page, the contents, every page without its folded code, and the back matter."""

    def __init__(
        self, book: list[Page], site: Path, address: Address, *, solutions: bool = True
    ) -> None:
        self._site, self._address, self._solutions = site, address, solutions
        self._pages = [page for page in book if page.name not in _ONLY_ON_SCREEN]
        self._articles = {page.name: self._article(page) for page in self._pages}
        entries = [entry for article in self._articles.values() for entry in take_entries(article)]
        self._back = back_articles(entries) if solutions else []

    def html(self) -> str:
        """Return the document, with a place for each page number that it cites."""
        config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
        title, static = escape(config["title"]), (self._site / "_static").as_uri()
        where = f"<p>{escape(self._address.site)}</p>" if self._address.site else ""
        edition = "" if self._solutions else "<p>Without hints, answers or solutions</p>"
        articles = [*self._articles.values(), *self._back]
        body = re.sub("<!--listing | listing-->", "", "".join(map(str, articles)))
        return f"""<!DOCTYPE html>
<html lang="en-GB" data-theme="light"><head><meta charset="utf-8"><title>{title}</title>
<link rel="stylesheet" href="{static}/pygments.css">
<link rel="stylesheet" href="{(BOOK / "_static" / "print.css").as_uri()}">
<style>{_running_heads(articles)}</style>
<script>MathJax = {{options: {{enableMenu: false, enableAssistiveMml: false,
  ignoreHtmlClass: "book", processHtmlClass: "math"}}}}</script>
<script defer src="{static}/mathjax/tex-chtml.js"></script>
</head><body class="book">
<header class="title-page"><img src="{static}/favicon.svg" alt="">
<p class="title">{title}</p>
<p class="subtitle">Linear and finite-amplitude wave theory</p>
<p>{escape(config["author"])}</p>{edition}
<footer><p>On the book’s site, a figure with settings printed under it has sliders. The site also
has a wave calculator, a check for each answer, and the code that draws the figures.</p>{where}
<p>© {escape(config["copyright"])}. {escape(config["html"]["extra_footer"])}</p></footer></header>
<nav class="contents"><h1>Contents</h1>{self._contents()}</nav>
{body}</body></html>"""

    def _article(self, page: Page) -> Tag:
        source = (self._site / "book" / f"{page.name}.html").read_text(encoding="utf-8")
        source = source[source.index('<article class="bd-article"') : source.rindex("</article>")]
        source = _LISTING.sub(r"<pre><!--listing \1 listing--></pre>", source)
        (article,) = BeautifulSoup(source, "html.parser").select("article", limit=1)
        for element in article.select(_NOT_PRINTED):
            element.extract()
        for element in article.find_all("details"):
            element["open"] = ""
        # Left before its heading, an anchor can start the section on the page before.
        for heading in article.find_all(["h1", "h2", "h3", "h4"]):
            heading.extend(heading.find_previous_siblings("span"))
        # Pages share ids such as "summary". An explorer's are unique already.
        for element in article.select("[id]:not(.explorer *)"):
            element["id"] = f"{page.name}--{element['id']}"
        for image in article.find_all("img", src=True):
            if not urlsplit(str(image["src"])).scheme:
                image["src"] = (self._site / "book" / unquote(str(image["src"]))).resolve().as_uri()
        for link in article.find_all("a", href=True):
            self._relink(link, page)
        (heading,) = article.select("h1", limit=1)
        if page is self._pages[0]:
            heading.string = "Introduction"
        article.attrs = {"id": page.name, "data-head": heading.get_text()}
        return article

    def _relink(self, link: Tag, page: Page) -> None:
        url = urlsplit(str(link["href"]))
        if url.scheme:
            return
        name = Path(url.path).stem or page.name
        if other := next((other for other in self._pages if other.name == name), None):
            # Paper has no links: a title used as a phrase must look like one, and say where it is.
            if link.get_text().replace("’", "'") == other.title:
                link["class"] = "page-title"
                if other.number and not link.find_parent("table"):
                    link.insert_after(f" (chapter {other.number})")
            link["href"] = f"#{name}--{url.fragment}" if url.fragment else f"#{name}"
        elif self._address.site:
            link["href"] = f"{self._address.site}/{posixpath.normpath(f'book/{url.path}')}"
        else:
            link.unwrap()  # or the PDF would point into this machine's files

    def _contents(self) -> str:
        lines, part = [], ""
        for page in self._pages:
            if page.part != part:
                part = page.part
                lines.append(f'<p class="part">{escape(part)}</p>')
            article = self._articles[page.name]
            entries = [_contents_line("chapter", article, "h1")]
            if page.number is not None:
                sections = article.select("section:has(> h2)")
                entries += [_contents_line("section", section, "h2") for section in sections]
            lines.append(f"<div>{''.join(entries)}</div>")
        # This block has a fixed height, so that a page has one number in both editions.
        back = "".join(_contents_line("chapter", article, "h1") for article in self._back)
        back = back or "<p>This edition has no hints, answers or solutions.</p>"
        return f'{"".join(lines)}<div class="back"><p class="part">Answers</p>{back}</div>'


def _contents_line(kind: str, section: Tag, heading: str) -> str:
    target, words = str(section["id"]), section.select(heading, limit=1)[0].decode_contents()
    words = re.sub(r'<span id="[^"]*"></span>', "", words)  # a link goes to the first of an id
    return (
        f'<a class="{kind}" href="#{target}"><span>{words}</span>'
        f'<span class="leader"></span>{page_number(target)}</a>'
    )


def _running_heads(articles: list[Tag]) -> str:
    """Return the style that gives each part with a data-head its own pages, under that head."""
    parts = [part for article in articles for part in (article, *article.children)]
    rules = []
    for number, part in enumerate(parts):
        if isinstance(part, Tag) and (head := part.get("data-head")):
            text = "".join(f"\\{ord(character):06x}" for character in str(head))
            rules.append(f'[data-head="{text}"] {{ page: part-{number} }}')
            rules.append(f'@page part-{number} {{ @top-center {{ content: "{text}" }} }}')
    return "\n".join(rules)
