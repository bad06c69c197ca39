"""Short plain text from what Wikipedia sends."""

import re
from html.parser import HTMLParser

from tripplanner.plain import harmless

_ENOUGH, _MOST = 250, 560
_INNERMOST_BRACKETS = re.compile(r" ?[(（][^()（）]*[)）]")
# Names in other languages and how to say them, or what is left of those in plain text.
_ASIDE = re.compile(r"[:;：；\[ˈ]|^\W*$|(?i:pronounced|listen)")
_SENTENCE_END = re.compile(r"(?:(?<=[^\W\d]{4})|(?<=\d{4})|(?<=[)”»]))[.!?](?= )|[。！？]")
_BREAKING = ("br", "p", "div", "li", "td", "dd")
_UNSEEN = ("script", "style")


def summary_of(introduction: str) -> str:
    """Its first paragraph or two, up to the end of a sentence."""
    text = ""
    for paragraph in introduction[: 10 * _MOST].splitlines():
        if len(text) < _ENOUGH:
            text = re.sub(" +", " ", f"{text} {harmless(paragraph)}").strip()
    for _ in range(2):  # Brackets within brackets.
        text = _INNERMOST_BRACKETS.sub(lambda f: "" if _ASIDE.search(f[0]) else f[0], text)
    if len(text) <= _MOST:
        return text
    ends = [found.end() for found in _SENTENCE_END.finditer(text, 0, _MOST + 1)]
    return text[: ends[-1]] if ends and ends[-1] > _ENOUGH / 2 else shortened(text, _MOST)


def shortened(text: str, most: int) -> str:
    if len(text) <= most:
        return text
    head, _, _ = text[:most].rpartition(" ")
    return f"{head if len(head) > most / 2 else text[: most - 1]}…"


def text_in(markup: str) -> str:
    """What a reader would see of some HTML, on one line."""
    reader = _Reader()
    reader.feed(markup)
    reader.close()
    return " ".join(harmless("".join(reader.parts)).split())


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []
        self._hidden: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        style = (dict(attrs).get("style") or "").replace(" ", "")
        if tag in _UNSEEN or "display:none" in style or tag in self._hidden:
            self._hidden.append(tag)
        elif tag in _BREAKING:
            self.parts.append(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in self._hidden:
            self._hidden.remove(tag)

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self.parts.append(data)
