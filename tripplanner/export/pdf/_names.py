"""Names on the printed map, each put only where it covers no mark, no route and no other name."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely
from reportlab.pdfgen.canvas import Canvas
from shapely import affinity

from tripplanner.city.basemap import Feature, style
from tripplanner.export.pdf._marks import RADIUS
from tripplanner.export.pdf._text import PAPER, Type, is_printable
from tripplanner.export.pdf._view import POINTS_PER_PIXEL, Points, View
from tripplanner.plain import one_line

_SIGHT, _LOCAL = Type(7.5, bold=True), Type(6.5)
_SIGHT_WIDTH = 92.0
_REPEAT_DISTANCE = 220.0
# Where a sight's name may go, best first: right, left, above, below, then the corners.
_SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1))


class MapNames:
    def __init__(self, canvas: Canvas, view: View, route: Points) -> None:
        self._canvas, self._view = canvas, view
        self._frame = shapely.box(2, 2, view.width - 2, view.height - 2)
        self._route = shapely.LineString([*route, route[-1]]).buffer(2)
        shapely.prepare(self._route)
        self._taken: list[shapely.Geometry] = []
        self._named: list[tuple[str, tuple[float, float]]] = []

    def reserve(self, left: float, bottom: float, right: float, top: float) -> None:
        self._taken.append(shapely.box(left, bottom, right, top))

    def name_mark(self, name: str, local: str, x: float, y: float) -> None:
        """With the local name below, where there is room for both."""
        # A station is often both the last sight and the day's end.
        if any(name == other and math.dist((x, y), at) < _SIGHT_WIDTH for other, at in self._named):
            return
        self._named.append((name, (x, y)))
        lines = [(_SIGHT, line) for line in _SIGHT.wrap(name, _SIGHT_WIDTH, max_lines=2)]
        below = [(_LOCAL, line) for line in _LOCAL.wrap(local, _SIGHT_WIDTH, max_lines=2)]
        if not (below and self._place(lines + below, x, y)):
            self._place(lines, x, y)

    def _place(self, lines: list[tuple[Type, str]], x: float, y: float) -> bool:
        width = max((face.width(line) for face, line in lines), default=0)
        height = _SIGHT.size * len(lines)
        options = []
        for across, up in _SIDES:
            gap = RADIUS + (0.5 if across and up else 2)
            left = x + across * gap + (across - 1) * width / 2
            bottom = y + up * gap + (up - 1) * height / 2
            box = shapely.box(left, bottom, left + width, bottom + height)
            if self.is_free(box):
                options.append((self._route.intersection(box).area // 10, box, (1 - across) / 2))
        if not options:
            return False
        _, box, align = min(options, key=lambda option: option[0])
        self._taken.append(box.buffer(1, join_style="mitre"))
        left, _, _, top = box.bounds
        for index, (face, line) in enumerate(lines):
            baseline = top - _SIGHT.size * (index + 0.8)
            face.draw(self._canvas, left + align * width, baseline, line, align=align, halo=PAPER)
        return True

    def name_features(self, features: Sequence[Feature]) -> None:
        shown: dict[str, list[shapely.Point]] = defaultdict(list)
        for feature in features:
            lettering = style.LETTERING[feature.kind]
            if self._view.zoom >= lettering.max_zoom or not is_printable(feature.name):
                continue
            text = one_line(feature.name.upper() if lettering.capitals else feature.name)
            size = lettering.size_px * POINTS_PER_PIXEL
            face = Type(size, lettering.colour.light, lettering.bold)
            for centre, degrees in _spots(self._view.place(feature.parts[0]), face.width(text)):
                apart = all(centre.distance(other) > _REPEAT_DISTANCE for other in shown[text])
                if apart and self._try(face, text, centre, degrees):
                    shown[text].append(centre)

    def _try(self, face: Type, text: str, centre: shapely.Point, degrees: float) -> bool:
        half_width, half_height = face.width(text) / 2 + 3, face.size / 2 + 1
        box = affinity.rotate(
            shapely.box(-half_width, -half_height, half_width, half_height), degrees
        )
        box = affinity.translate(box, centre.x, centre.y)
        if self._route.intersects(box) or not self.is_free(box):
            return False
        self._taken.append(box)
        self._canvas.saveState()
        self._canvas.translate(centre.x, centre.y)
        self._canvas.rotate(degrees)
        face.draw(self._canvas, 0, -face.size * 0.3, text, align=0.5, halo=style.GROUND.light)
        self._canvas.restoreState()
        return True

    def is_free(self, box: shapely.Geometry) -> bool:
        return self._frame.contains(box) and not shapely.intersects(box, self._taken).any()


def _spots(points: Points, width: float) -> Iterator[tuple[shapely.Point, float]]:
    """A point's own position, or the stretches of a line that are straight enough to write on."""
    if len(points) == 1:
        yield shapely.Point(points[0]), 0.0
        return
    line = shapely.LineString(points)
    starts = range(0, math.floor(line.length - width), 25)
    for start in sorted(starts, key=lambda start: abs(2 * start + width - line.length)):
        first, middle, last = (line.interpolate(start + width * share) for share in (0, 0.5, 1))
        if first.distance(last) > 0.99 * width:
            degrees = math.degrees(math.atan2(last.y - first.y, last.x - first.x))
            yield middle, (degrees + 90) % 180 - 90
