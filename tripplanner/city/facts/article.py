"""What Wikipedia says of a sight, and whom to credit for it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from tripplanner.city.facts.links import Page, page_of
from tripplanner.city.places import Sight
from tripplanner.text import tr

_TEXT_LICENCE = "CC BY-SA 4.0", "https://creativecommons.org/licenses/by-sa/4.0/"


class Credit(NamedTuple):
    """Plain text and web addresses; an address may be empty."""

    source: str
    source_url: str
    licence: str
    licence_url: str


@dataclass(frozen=True, kw_only=True)
class Photo:
    source_url: str
    author: str
    licence: str
    licence_url: str
    page_url: str
    jpeg: bytes = field(default=b"", repr=False, metadata={"stored": False})
    """Empty until it has been fetched."""


@dataclass(frozen=True, kw_only=True)
class Article:
    language: str
    title: str
    summary: str
    """Plain text."""
    photo: Photo | None = None

    @property
    def url(self) -> str:
        return Page(self.language, self.title).url

    @property
    def jpeg(self) -> bytes:
        return self.photo.jpeg if self.photo else b""

    def credits(self) -> list[Credit]:
        """For the summary, and for the photo if there is one to show."""
        lines = [Credit(tr("Excerpt: Wikipedia"), self.url, *_TEXT_LICENCE)]
        if (photo := self.photo) and photo.jpeg:
            source = tr("Photo: {author}").format(author=photo.author or "Wikimedia Commons")
            lines.append(Credit(source, photo.page_url, photo.licence, photo.licence_url))
        return lines


class Subject(NamedTuple):
    """What a sight's article is found by."""

    item: str | None
    """Its Wikidata id."""
    page: Page | None
    file: str = ""
    """A photo on Commons that the map names, for an article without one."""

    @property
    def key(self) -> str:
        return self.item or ":".join(self.page or ())


def subject_of(sight: Sight) -> Subject | None:
    """None if nothing is written about it. A section of another thing's article does not count."""
    page = page_of(sight.tags)
    if page is not None and page.section:
        page = None
    file = sight.tags.get("wikimedia_commons", "").partition(";")[0]
    return Subject(sight.wikidata, page, file) if sight.wikidata or page else None
