"""The wording of the cover and inside cover, as paragraphs that each format then styles."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal
from urllib.parse import quote

from resdoc.document.rendering.front_matter import FrontMatter


@dataclass(frozen=True)
class Run:
    """A stretch of text. An extent is the page count, which only the typesetter knows."""

    text: str
    kind: Literal["plain", "italic", "superscript", "link", "extent"] = "plain"
    address: str = ""


@dataclass(frozen=True)
class Paragraph:
    role: str
    runs: tuple[Run, ...]


def _plain(role: str, *texts: str) -> list[Paragraph]:
    return [Paragraph(role, (Run(text),)) for text in texts if text]


def _stop_after(text: str) -> str:
    return " " if text.endswith((".", "?", "!")) else ". "


@dataclass(frozen=True)
class Cover:
    front: FrontMatter
    terms: Mapping[str, str]

    def _term(self, key: str, **slots: object) -> str:
        own = f"document.{key}.{self.front.kind}"
        return self.terms.get(own, self.terms.get(f"document.{key}", "")).format(**slots)

    def date(self) -> str:
        from babel.dates import format_date

        month = format_date(self.front.date, "LLLL", locale=self.front.language.split("-")[0])
        return self._term("date", month=month, year=self.front.date.year)

    def masthead(self) -> list[Paragraph]:
        front = self.front
        if front.is_short:
            series = (
                self._term("series", number=front.number) if front.number else self._term("kind")
            )
            owner = self._term("secretariat" if front.number else "working_paper")
            return [
                Paragraph("owner", (Run(owner),)),
                Paragraph("sides", (Run(front.region), Run(series))),
            ]
        if not front.number:
            return _plain("secretariat", self._term("working_paper")) + _plain(
                "series", front.region
            )
        series = self._term("series", number=front.number)
        return _plain("secretariat", self._term("secretariat")) + _plain(
            "series", series, front.region
        )

    def running_head(self) -> list[str]:
        """The left and right of the head of a short document's later pages."""
        return [self.front.region, self.front.short_title]

    def title_block(self) -> list[Paragraph]:
        return [
            Paragraph("title", self._title()),
            *([] if self.front.is_short else self._authors()),
            *_plain("notice", self.front.notice),
        ]

    def inside(self) -> list[Paragraph]:
        """The inside cover, or the last page of a short document."""
        prefix = "" if self.front.number else "working_paper_"
        foreword = _plain("heading", self._term("foreword_heading"))
        foreword += _plain("text", self._term(f"{prefix}foreword"))
        return [
            *([] if self.front.is_short else foreword),
            *(self._publisher() if self.front.number else []),
            *_plain("centred", self._catalogue_line()),
            *_plain("label", self._term(f"{prefix}citation_heading")),
            Paragraph("citation", self._citation()),
            *self._other_citation(),
        ]

    def _other_citation(self) -> list[Paragraph]:
        """Without its page count and DOI, which are that edition's own."""
        front = self.front
        if not (front.number and front.other_title):
            return []
        other = Cover(replace(front, title=front.other_title, doi=""), front.other_terms)
        text = "".join(run.text for run in other._citation())
        return [
            Paragraph("label", (Run(self._term("other_language"), "italic"),)),
            Paragraph("citation", (Run(text, "italic"),)),
        ]

    def _title(self) -> tuple[Run, ...]:
        title = " ".join(self.front.title.split())
        phrases = sorted(filter(None, self.front.italic), key=len, reverse=True)
        if not phrases:
            return (Run(title),)
        pieces = re.split(f"({'|'.join(map(re.escape, phrases))})", title)
        return tuple(Run(text, "italic" if i % 2 else "plain") for i, text in enumerate(pieces))

    def _authors(self) -> list[Paragraph]:
        authors = self.front.authors
        places = list(dict.fromkeys(place for author in authors for place in author.affiliations))
        marked = len({frozenset(author.affiliations) for author in authors}) > 1

        def marks(of: tuple[str, ...]) -> tuple[Run, ...]:
            numbers = ",".join(str(places.index(place) + 1) for place in of)
            return (Run(numbers, "superscript"),) if marked and numbers else ()

        names = [
            run
            for author in authors
            for run in (Run(", "), Run(author.name), *marks(author.affiliations))
        ]
        addresses = [Paragraph("address", (*marks((place,)), Run(place))) for place in places]
        return [Paragraph("authors", tuple(names[1:])), *addresses] if authors else []

    def _publisher(self) -> list[Paragraph]:
        site, mailbox = self._term("publisher_site"), self._term("publisher_mailbox")
        links = (Run(site, "link", site), Run("\n"), Run(mailbox, "link", f"mailto:{mailbox}"))
        rights = (
            self._term("copyright", year=self.front.date.year),
            self._term("licence"),
            self._term("issn"),
        )
        return [
            *_plain("heading", self._term("publisher_heading")),
            *_plain("centred", self._term("publisher"), self.front.contact),
            Paragraph("centred", links),
            *_plain("centred", "\n".join(rights)),
        ]

    def _catalogue_line(self) -> str:
        isbn, number = self.front.isbn, self.front.catalogue_number
        parts = (
            isbn and self._term("isbn", isbn=isbn),
            number and self._term("catalogue_number", number=number),
        )
        return ", ".join(filter(None, parts))

    def _citation(self) -> tuple[Run, ...]:
        front = self.front
        names = [author.citation_form for author in front.authors]
        if front.is_short and front.number:
            names = [self._term("department")]
        title = (*self._title(), Run(_stop_after(front.title.strip())))
        year = Run(f"{front.date.year}. ")
        if len(names) > 1:
            names = [self._term("two_authors", first=", ".join(names[:-1]), last=names[-1])]
        runs = [Run(names[0] + _stop_after(names[0])), year, *title] if names else [*title, year]
        series = self._term(
            "series_citation" if front.number else "working_paper", number=front.number
        )
        runs += [Run(f"{series}."), *([] if front.is_short else [Run("", "extent")])]
        if front.doi:
            doi = re.sub(r"^(https?://(dx\.)?doi\.org/|doi:\s*)", "", front.doi)
            runs += [
                Run(" "),
                Run(self._term("doi", doi=doi), "link", f"https://doi.org/{quote(doi)}"),
            ]
        return tuple(runs)
