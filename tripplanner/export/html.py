"""A day, or a trip of several, as one web page that needs no network: map, timetable and links."""

from collections.abc import Sequence
from html import escape

import numpy as np

from tripplanner.city.basemap import Basemap, mercator
from tripplanner.city.basemap.chunk import chunk, paints
from tripplanner.city.geo import Bounds
from tripplanner.city.model import City
from tripplanner.export import map_page, map_scene
from tripplanner.export._html_guide import guide
from tripplanner.export._html_panel import panel
from tripplanner.export.days import Days, each_day, trip_title
from tripplanner.export.described import described
from tripplanner.export.measures import METRIC, Measures
from tripplanner.export.wording import (
    name_language,
)
from tripplanner.plain import safe_json
from tripplanner.planning.itinerary import Itinerary

# Enough to find the way back after a wrong turn.
_LEAST_MARGIN_M = 600.0
# A long day in a large city gets less detail, so that the file can still be sent and opened.
_MOST_POINTS = 350_000
_DETAIL_ZOOMS = (17, 16, 15, 14, 13, 12, 11, 10, 9)
_SCRIPTS = (
    "painter",
    "progress",
    "ticks",
    "position",
    "directions",
    "guide-line",
    "guide",
    "export",
)
_ZOOM_STEP = 0.5  # Between the sets of paints; export.js takes the nearest.


def render(itinerary: Days, city: City | None, measures: Measures = METRIC) -> bytes:
    """Without the city, the route is drawn on a blank map."""
    days = described(each_day(itinerary), city)
    head = (
        '<meta http-equiv="Content-Security-Policy" content="default-src \'none\'; '
        "script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\">\n"
        # folium's own would keep a reader from enlarging the timetable.
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(trip_title(days))}</title>\n"
        f"<style>{map_page.stylesheet('export', 'sketch', 'walking', 'about')}</style>\n"
        f"<script>{map_page.script(*_SCRIPTS)}</script>"
    )
    scene = safe_json(map_scene.to_json(_scene(days, city, measures)))
    start = f"startExportedMap({map_page.MAP_VARIABLE}, {scene});"
    body = panel(days, city.basemap if city else None, measures)
    page = map_page.page(head=head, body=body, start=start)
    return page.encode(errors="replace")


def _scene(days: Sequence[Itinerary], city: City | None, measures: Measures) -> map_scene.Value:
    bounds, language = _surroundings(days), name_language()
    sights = [sight for sight in city.sights if bounds.contains(*sight.latlon)] if city else []
    return {
        "texts": map_scene.texts(language, measures.short_unit.value),
        "corners": map_scene.corners(bounds),
        "sights": map_scene.sights(sights, language),
        **_day(days[0], language),
        "laterDays": [_day(day, language) for day in days[1:]],
        "guide": guide(days, measures),
        "basemap": city and _cropped(city.basemap, bounds),
    }


def _day(itinerary: Itinerary, language: str) -> map_scene.Value:
    ends = map_scene.ends(itinerary.origin, itinerary.destination, language)
    return {"ends": ends, "route": map_scene.route(itinerary, language)}


def _surroundings(days: Sequence[Itinerary]) -> Bounds:
    """A square around the days, so that it fills an upright screen as well as a wide one."""
    sights = (stop.sight.latlon for day in days for stop in day.visits)
    points = np.array([*(point for day in days for point in day.path), *sights])
    tight = Bounds(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())
    left, top, right, bottom = mercator.box_of(tight.grown(_LEAST_MARGIN_M))
    x, y, half = (left + right) / 2, (top + bottom) / 2, max(right - left, bottom - top) * 0.6
    return Bounds(
        *mercator.to_latlon([(x - half, y + half), (x + half, y - half)]).ravel().tolist()
    )


def _cropped(basemap: Basemap, bounds: Bounds) -> map_scene.Value:
    box = mercator.box_of(bounds)
    sizes = np.diff(basemap.point_starts[basemap.part_starts])
    small = (
        zoom for zoom in _DETAIL_ZOOMS if sizes[basemap.visible(box, zoom)].sum() <= _MOST_POINTS
    )
    zooms = np.arange(map_page.MIN_ZOOM, map_page.MAX_ZOOM + _ZOOM_STEP, _ZOOM_STEP).tolist()
    frame = [*np.maximum(box[:2], basemap.frame[:2]), *np.minimum(box[2:], basemap.frame[2:])]
    return {
        "chunk": chunk(basemap, box, next(small, _DETAIL_ZOOMS[-1])),
        "frame": [int(side) for side in frame],
        "paints": {
            theme: {f"{zoom:g}": paints(basemap, zoom, dark=theme == "dark") for zoom in zooms}
            for theme in ("light", "dark")
        },
    }
