"""Links from the map, which anyone can edit. Only web addresses come through."""

import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import quote, unquote, urlsplit

_BARE_HOST = re.compile(r"([\w-]+\.)+[^\W\d_]{2,}(:\d+)?([/?#]|$)")
_NEXT_ADDRESS = re.compile(r";\s*(?=https?://|www\.)|;\s+|;$", re.IGNORECASE)
_LANGUAGE = r"[a-z]{2,3}(?:-[a-z]{2,12}){0,2}|simple"
_TAGGED = re.compile(rf"({_LANGUAGE}):\s*(?!//)(.+)", re.IGNORECASE)
_ADDRESSED = re.compile(rf"https?://({_LANGUAGE})\.(?:m\.)?wikipedia\.org/wiki/([^?]+)")
_NOT_IN_TITLES = re.compile(r"[|<>\[\]{}]")


class Page(NamedTuple):
    """A page of a Wikipedia."""

    language: str
    title: str
    section: str = ""

    @property
    def url(self) -> str:
        title, section = (quote(part.replace(" ", "_"), safe="/:(),") for part in self[1:])
        return f"https://{self.language}.wikipedia.org/wiki/{title}" + (section and f"#{section}")


def web_address(text: str) -> str:
    """The first address in a tag, with https:// if it has no scheme; "" unless it is http(s)."""
    address = _NEXT_ADDRESS.split(text.strip())[0].strip()
    if _BARE_HOST.match(address):
        address = f"https://{address}"
    try:
        parts = urlsplit(address)
        # With a user name, an address can look like another site's.
        is_web = parts.scheme in ("http", "https") and parts.hostname and "@" not in parts.netloc
    except ValueError:
        return ""
    is_plain = address.isprintable() and not {" ", "\\"} & {*parts.netloc}
    return address.replace(" ", "%20") if is_web and is_plain else ""


def page_of(tags: Mapping[str, str], language: str = "") -> Page | None:
    """The page that the map names: in that language if it names one, else its main one."""
    others = sorted(key for key in tags if key.startswith("wikipedia:"))
    for key in (f"wikipedia:{language}", "wikipedia", "wikipedia:en", *others):
        value, code = tags.get(key, ""), key.partition(":")[2]
        if found := _ADDRESSED.match(value):
            value = f"{found[1]}:{unquote(found[2])}"
        elif code and not value.startswith(f"{code}:"):
            value = f"{code}:{value}"
        if (found := _TAGGED.fullmatch(value)) and not _NOT_IN_TITLES.search(value):
            title, _, section = found[2].replace("_", " ").partition("#")
            if title.strip():
                return Page(found[1].lower(), title.strip(), section.strip())
    return None
