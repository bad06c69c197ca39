"""The points of a GPX file, with their lines.

Real files break the schema, and gpxpy refuses a whole file for one bad point without saying where
it is. So this takes only what is needed, straight from the XML parser.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.parsers import expat

from tripplanner.errors import BadInputError
from tripplanner.sources.lists.imported import read_limited, tidy_name
from tripplanner.sources.lists.limits import MAX_DEPTH, too_deep
from tripplanner.sources.lists.turn_points import is_instruction, is_street_of, unnamed_along_route
from tripplanner.sources.lists.xml_reading import with_ampersands, xml_text
from tripplanner.text import tr

MAX_BYTES = 20_000_000
MAX_POINTS = 2_000

_MAX_NAME = 200
# Extensions of a route point that is no stop: Garmin's, GraphHopper's, OsmAnd's,
# openrouteservice's and Locus's.
_TURN_ELEMENTS = ("shapingpoint", "sign", "turn", "step", "rtepointaction")


@dataclass(frozen=True, kw_only=True)
class Point:
    line: int
    lat: str
    lon: str
    name: str
    role: str
    """In a file that this program exported: "start", "visited", "board" and so on. Else empty."""
    source: str
    """In such a file, the place's id."""
    is_turn: bool
    """It gives a direction, or the program that wrote it marks it as no stop."""


def read_points(path: Path) -> tuple[list[Point], int]:
    """The places among the waypoints, or else along the routes, and the number of turns."""
    return points_in(read_limited(path, MAX_BYTES), path)


def points_in(content: bytes, path: Path) -> tuple[list[Point], int]:
    text = xml_text(content, path, "GPX")
    body = text.lstrip()
    reader = _Reader(path, first_line=text[: len(text) - len(body)].count("\n"))
    try:
        reader.parser.Parse(with_ampersands(body), True)
    except expat.ExpatError as error:
        message = tr(
            "{path} is not a whole GPX file (line {line}: {reason}). "
            "Export it again from the program that made it."
        )
        line, reason = reader.first_line + error.lineno, expat.ErrorString(error.code)
        raise BadInputError(message.format(path=path, line=line, reason=reason)) from error
    waypoints, route = reader.points["wpt"], reader.points["rtept"]
    if not waypoints and not route:
        message = tr(
            "{path} has no waypoints or route points; a track alone names no places. "
            "Export it again with waypoints."
        )
        raise BadInputError(message.format(path=path))
    unnamed = unnamed_along_route(point.name for point in route)
    turns = {
        point for point in route if point.is_turn or (point.name in unnamed and not point.role)
    }
    # Some programs list each point of a route among the waypoints too.
    listed = {(point.name, point.lat, point.lon) for point in turns}
    marked = [p for p in waypoints if not p.is_turn and (p.name, p.lat, p.lon) not in listed]
    points = marked or [point for point in route if point not in turns]
    if len(points) > MAX_POINTS:
        raise _too_many(path)
    return points, len(waypoints) + (0 if marked else len(route)) - len(points)


def _too_many(path: Path) -> BadInputError:
    message = tr("{path} has more than {limit} points. Keep only those that you want to see.")
    return BadInputError(message.format(path=path, limit=MAX_POINTS))


class _Reader:
    def __init__(self, path: Path, first_line: int) -> None:
        self._path, self.first_line = path, first_line
        self.points: dict[str, list[Point]] = {"wpt": [], "rtept": []}
        self._open: list[str] = []
        self._is_ours = False
        self._line, self._is_turn = 0, False
        self._fields: dict[str, str] = {}
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        self.parser.EntityDeclHandler = self._refuse_entity

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag = qualified.rpartition(":")[2].lower()
        if not self._open:
            if tag != "gpx":
                message = tr("{path} is not a GPX file: it holds “{tag}”. Export it as GPX.")
                raise BadInputError(message.format(path=self._path, tag=tag[:40]))
            self._is_ours = attributes.get("creator", "").startswith("Trip Planner")
        elif tag in self.points:
            self._line = self.first_line + self.parser.CurrentLineNumber
            self._is_turn = False
            self._fields = {key.lower(): value for key, value in attributes.items()}
        elif tag in _TURN_ELEMENTS and "rtept" in self._open:
            self._is_turn = True
        self._open.append(tag)
        if len(self._open) > MAX_DEPTH:
            raise too_deep(self._path)

    def _characters(self, text: str) -> None:
        if len(self._open) > 2 and self._open[-2] in self.points:
            field = self._open[-1]
            self._fields[field] = (self._fields.get(field, "") + text).lstrip()[:_MAX_NAME]

    def _end(self, _qualified: str) -> None:
        tag = self._open.pop()
        if tag in self.points:
            self.points[tag].append(self._point(tag))
            if len(self.points["wpt"]) > MAX_POINTS:
                raise _too_many(self._path)

    def _point(self, tag: str) -> Point:
        field = {key: tidy_name(value) for key, value in self._fields.items()}.get
        role = field("type", "") if self._is_ours else ""
        name = field("name", "")
        gives_direction = any(is_instruction(field(key, "")) for key in ("name", "sym", "type"))
        names_street = tag == "rtept" and any(
            is_street_of(field(key, ""), name) for key in ("desc", "cmt")
        )
        return Point(
            line=self._line,
            lat=field("lat", ""),
            lon=field("lon", ""),
            name=re.sub(r"^\d+\. | \((passed|highlights|from outside)\)$", "", name)
            if role
            else name,
            role=role,
            source=field("src", ""),
            is_turn=not role and (self._is_turn or gives_direction or names_street),
        )

    def _refuse_entity(self, *_declaration: object) -> None:
        # Nested entities let a few lines expand to gigabytes, and GPX has no use for any.
        message = tr("{path} declares XML entities, which GPX files do not. Export it again.")
        raise BadInputError(message.format(path=self._path))
