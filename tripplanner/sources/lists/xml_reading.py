"""XML as people's programs write it, read within limits."""

import re
from collections.abc import Callable
from pathlib import Path
from xml.parsers import expat

from tripplanner.errors import BadInputError
from tripplanner.sources.lists.decoding import marked_text
from tripplanner.sources.lists.limits import MAX_DEPTH, MAX_ELEMENTS, too_deep, too_many_parts
from tripplanner.text import tr

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
# Programs that declare the first of each pair write the second, which contains it.
_WIDER = {"iso-8859-1": "cp1252", "gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932"}
_BARE_AMPERSAND = re.compile(r"(<!\[CDATA\[.*?(?:]]>|\Z))|&(?!#?\w+;)", re.DOTALL)


def xml_text(content: bytes, path: Path, kind: str) -> str:
    declared = _DECLARED_ENCODING.match(content)
    name = declared[1].decode().lower() if declared else "utf-8"
    if content.count(b"&") > MAX_ELEMENTS:
        raise too_many_parts(path)
    # Editors save as UTF-8 and leave the declaration, so valid UTF-8 is taken at its word.
    text = marked_text(content)
    if text is None and not name.startswith("utf"):
        text = marked_text(content, _WIDER.get(name, name))
    if text is None:
        message = tr(
            "{path} is not a {kind} file in UTF-8 and names no other encoding. Save it as UTF-8."
        )
        raise BadInputError(message.format(path=path, kind=kind))
    return text


def with_ampersands(text: str) -> str:
    """With "Park & Ride" mended, which files made by hand or by script often have."""
    return _BARE_AMPERSAND.sub(lambda match: match[1] or "&amp;", text)


class Walker:
    """Goes through a document without building it. Tags lose their prefix and their case."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.open: list[str] = []
        self._count = 0
        self._parser = expat.ParserCreate()

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber

    def walk(
        self,
        document: str | bytes,
        start: Callable[[str, dict[str, str]], None],
        characters: Callable[[str], None],
        end: Callable[[str], None],
    ) -> None:
        def begin(qualified: str, attributes: dict[str, str]) -> None:
            self.open.append(tag := qualified.rpartition(":")[2].lower())
            self._count += 1
            if len(self.open) > MAX_DEPTH:
                raise too_deep(self.path)
            if self._count > MAX_ELEMENTS:
                raise too_many_parts(self.path)
            start(tag, attributes)

        parser = self._parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = begin
        parser.EndElementHandler = lambda _: end(self.open.pop())
        parser.CharacterDataHandler = characters
        parser.EntityDeclHandler = parser.AttlistDeclHandler = self._refuse_entity
        try:
            parser.Parse(document, True)
        except (expat.ExpatError, LookupError, ValueError) as error:
            if isinstance(error, BadInputError):
                raise
            message = tr(
                "{path} is damaged or cut short ({reason}). "
                "Export it again from the program that made it."
            )
            raise BadInputError(message.format(path=self.path, reason=error)) from error

    def _refuse_entity(self, *_declaration: object) -> None:
        message = tr("{path} declares XML entities, which no list of places does. Export it again.")
        raise BadInputError(message.format(path=self.path))
