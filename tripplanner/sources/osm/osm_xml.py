"""OSM XML as editors and Overpass write it.

osmium's own XML reader would revive what JOSM marks as deleted, and miss Overpass's remark.
"""

import codecs
import re
from collections.abc import Iterator
from typing import IO
from xml.parsers import expat

from tripplanner.sources.osm import lines, opl
from tripplanner.sources.osm.chunks import (
    Chunk,
    Header,
    Spool,
    UnreadableError,
    check_remark,
    cut_off,
    not_a_map,
    web_page,
)
from tripplanner.sources.osm.sniff import marked_encoding
from tripplanner.text import tr

_READ_BYTES = 1 << 20
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_ELEMENTS = frozenset(opl.MEMBER_TYPES.values())


def chunks(stream: IO[bytes], header: Header, spool: Spool) -> Iterator[Chunk]:
    reader = _Reader(header)
    for text in _decoded(stream):
        yield spool.chunk(reader.feed(text))
    yield spool.chunk(reader.finish())


def _decoded(stream: IO[bytes]) -> Iterator[str]:
    # Python knows more encodings than expat, and an editor's mark outranks a stale declaration.
    content = stream.read(_READ_BYTES)
    declared = _DECLARED.match(content)
    encoding = marked_encoding(content) or (declared[1].decode() if declared else "UTF-8")
    if declared and encoding.lower().startswith(("utf-16", "utf-32")):
        encoding = "UTF-8"  # The declaration would not have matched otherwise.
    try:
        b"<".decode(encoding, "ignore")  # Refuses codecs that are not for text.
        decoder = codecs.getincrementaldecoder(encoding)()
        yield decoder.decode(content).lstrip()
        while content := stream.read(_READ_BYTES):
            yield decoder.decode(content)
    except (UnicodeError, LookupError) as error:
        message = tr("{name} is not in the text encoding that it declares. Save it as UTF-8.")
        raise UnreadableError(message) from error


class _Reader:
    def __init__(self, header: Header) -> None:
        self._header = header
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start_document
        self._parser.EndElementHandler = self._end
        self._lines: list[str] = []
        self._element: dict[str, str] = {}
        self._tags: list[str] = []
        self._parts: list[dict[str, str]] = []
        self._remark: list[str] = []
        self._newest = ""

    def feed(self, text: str) -> list[str]:
        try:
            self._parser.Parse(text)
        except (UnreadableError, expat.ExpatError, KeyError, ValueError) as error:
            raise self._explained(error) from None
        found, self._lines = self._lines, []
        return found

    def finish(self) -> list[str]:
        check_remark("".join(self._remark))
        try:
            self._parser.Parse("", True)
        except (expat.ExpatError, KeyError, ValueError) as error:
            raise cut_off() from error
        self._header.saw_timestamp(self._newest)
        return self._lines

    def _explained(self, error: Exception) -> UnreadableError:
        if isinstance(error, UnreadableError):
            return error
        if self._parser.StartElementHandler == self._start_document:
            return not_a_map()
        message = tr("{name} is damaged at line {line}. Correct it, or download it again.")
        return UnreadableError(message.format(name="{name}", line=self._parser.CurrentLineNumber))

    def _start_document(self, name: str, attributes: dict[str, str]) -> None:
        if name != "osm":
            raise web_page() if name.lower() == "html" else not_a_map()
        self._header.saw_timestamp(attributes.get("timestamp", ""))
        self._parser.StartElementHandler = self._start

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "tag":
            self._tags.append(opl.tag_text(attributes["k"], attributes.get("v", "")))
        elif name in ("nd", "member"):
            self._parts.append(attributes)
        elif name in _ELEMENTS:
            self._element, self._tags, self._parts = attributes, [], []
            self._newest = max(self._newest, attributes.get("timestamp", ""))
        elif name == "meta":
            self._header.saw_timestamp(attributes.get("osm_base", ""))
        elif name == "remark":
            self._parser.CharacterDataHandler = self._remark.append

    def _end(self, name: str) -> None:
        if name in _ELEMENTS:
            element = self._element
            if element.get("action") != "delete" and element.get("visible") != "false":
                self._add(name, element)
        elif name == "remark":
            self._parser.CharacterDataHandler = None

    def _add(self, name: str, element: dict[str, str]) -> None:
        if name == "node":
            if "lat" in element:
                self._lines.append(
                    lines.node(element["id"], self._tags, element["lat"], element["lon"])
                )
        elif name == "way":
            parts = [part for part in self._parts if "ref" in part]
            self._lines.append(lines.way(element["id"], self._tags, (p["ref"] for p in parts)))
            # Overpass's "out geom" puts positions here in place of nodes.
            self._lines += (
                lines.node(p["ref"], (), p["lat"], p["lon"]) for p in parts if "lat" in p
            )
        else:
            members = ((p["type"], p["ref"], p.get("role", "")) for p in self._parts if "ref" in p)
            self._lines.append(lines.relation(element["id"], self._tags, members))
