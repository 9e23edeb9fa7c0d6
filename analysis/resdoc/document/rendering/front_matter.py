"""What a document says about itself. Every field is plain text and is printed as typed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

_SUFFIXES = {"Jr", "Jr.", "Sr", "Sr.", "II", "III", "IV"}


@dataclass(frozen=True)
class Author:
    """A person, or with `corporate` a body whose name is cited whole.

    `cited_as` replaces the derived "Last, F.M.", as a surname of two words needs.
    """

    name: str
    affiliations: tuple[str, ...] = ()
    corporate: bool = False
    cited_as: str = ""

    @property
    def citation_form(self) -> str:
        words = self.name.replace(",", " ").split()
        if self.cited_as or self.corporate or len(words) < 2:
            return self.cited_as or self.name
        suffix = [words.pop()] if words[-1] in _SUFFIXES and len(words) > 2 else []
        if "," in self.name and not suffix:
            surname, given = self.name.split(",", 1)
        else:
            # A particle in lower case, as in "van der Berg", starts the surname.
            start = next((i for i, word in enumerate(words) if i and word[0].islower()), -1)
            surname, given = " ".join(words[start:]), " ".join(words[:start])
        initials = "".join(
            f"{hyphen}{letter}." for hyphen, letter in re.findall(r"(-?)([^\W\d_])[\w'’]*", given)
        )
        return ", ".join(part for part in (surname.strip(), initials, *suffix) if part)


@dataclass(frozen=True, kw_only=True)
class FrontMatter:
    """The cover and inside cover.

    `italic` lists phrases of the title to italicise. Of `date`, year and month are printed.
    Without a `number` the document is a working paper and names no publisher. `signature` and
    `wordmark` are PNG or JPEG files for the head and the foot of the cover. `other_title`
    and `other_terms` are for citing a numbered document's edition in the other language.
    """

    title: str
    date: date
    italic: tuple[str, ...] = ()
    authors: tuple[Author, ...] = ()
    region: str = ""
    notice: str = ""
    watermark: str = ""
    language: str = "en"
    kind: str = "research-document"
    short_title: str = ""
    other_title: str = ""
    other_terms: Mapping[str, str] = field(default_factory=dict)
    contact: str = ""
    number: str = ""
    isbn: str = ""
    catalogue_number: str = ""
    doi: str = ""
    signature: Path | None = None
    wordmark: Path | None = None

    @property
    def is_short(self) -> bool:
        """Without cover, contents or numbered headings."""
        return self.kind != "research-document"

    @property
    def language_tag(self) -> str:
        return self.language if "-" in self.language else f"{self.language}-CA"
