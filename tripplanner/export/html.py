"""The day as one web page that needs no network: map, timetable and links."""

from html import escape
from itertools import groupby

import numpy as np

from tripplanner.city.basemap import Basemap, mercator
from tripplanner.city.basemap.chunk import chunk, paints
from tripplanner.city.geo import Bounds
from tripplanner.city.model import City
from tripplanner.export import google_maps, map_page, map_scene
from tripplanner.export._wording import attribution, day_title, metric_distance, one_line
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import duration_text, tr

# Enough to find the way back after a wrong turn.
_LEAST_MARGIN_M = 600.0
# A long day in a large city gets less detail, so that the file can still be sent and opened.
_MOST_POINTS = 350_000
_DETAIL_ZOOMS = (17, 16, 15, 14, 13, 12, 11, 10, 9)
_MOST_PASSED_SHOWN = 3
_ZOOM_STEP = 0.5  # Between the sets of paints; export.js takes the nearest.


def render(itinerary: Itinerary, city: City | None) -> bytes:
    """Without the city, the route is drawn on a blank map."""
    head = (
        '<meta http-equiv="Content-Security-Policy" content="default-src \'none\'; '
        "script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\">\n"
        # folium's own would keep a reader from enlarging the timetable.
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{_text(day_title(itinerary))}</title>\n"
        f"<style>{map_page.stylesheet('export')}</style>\n"
        f"<script>{map_page.script('painter', 'export')}</script>"
    )
    scene = map_scene.to_json(_scene(itinerary, city))
    start = f"startExportedMap({map_page.MAP_VARIABLE}, {scene});"
    page = map_page.page(head=head, body=_panel(itinerary), start=start)
    return page.encode(errors="replace")


def _scene(itinerary: Itinerary, city: City | None) -> map_scene.Value:
    bounds = _surroundings(itinerary)
    sights = [sight for sight in city.sights if bounds.contains(*sight.latlon)] if city else []
    return {
        "texts": map_scene.texts(map_scene.LOCAL),
        "corners": map_scene.corners(bounds),
        "sights": map_scene.sights(sights, map_scene.LOCAL),
        "ends": map_scene.ends(itinerary.origin, itinerary.destination, map_scene.LOCAL),
        "route": map_scene.route(itinerary, map_scene.LOCAL),
        "basemap": city and _cropped(city.basemap, bounds),
    }


def _surroundings(itinerary: Itinerary) -> Bounds:
    """A square around the day, so that it fills an upright screen as well as a wide one."""
    points = np.array([*itinerary.path, *(stop.sight.latlon for stop in itinerary.visits)])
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


def _panel(itinerary: Itinerary) -> str:
    summary = tr("Sights: {count} · {distance} · {begin}–{end}").format(
        count=len(itinerary.visits),
        distance=metric_distance(itinerary.distance_m),
        begin=f"{itinerary.depart:%H:%M}",
        end=f"{itinerary.arrive:%H:%M}",
    )
    no_map = tr("To see the map, open this file in a web browser.")
    return "\n".join(
        (
            f"<main><h1>{_text(day_title(itinerary))}</h1>",
            f'<p class="summary">{_text(summary)}</p>',
            f'<noscript><p class="notice">{_text(no_map)}</p></noscript>',
            *(f'<p class="notice">{_text(note)}</p>' for note in itinerary.notes),
            "<ol>",
            *_items(rows(itinerary)),
            "</ol>",
            *_links(itinerary),
            f"<footer>{_text(attribution())}</footer></main>",
        )
    )


def _items(day: list[Row]) -> list[str]:
    """Sights passed one after another share an item, or they would crowd out the visits."""
    items: list[str] = []
    for passed, group in groupby(day, key=lambda row: row.kind is RowKind.PASSED):
        run = list(group)
        items += [_passed_item(run)] if passed else map(_item, run)
    return items


def _passed_item(passed: list[Row]) -> str:
    names = " ".join(map(_title, passed))
    if len(passed) > _MOST_PASSED_SHOWN:
        summary = tr("Passed on the way: {count}").format(count=len(passed))
        names = f"<details><summary>{_text(summary)}</summary>{names}</details>"
    ring = f'<i title="{_text(tr("Passed on the way"))}"></i>'
    return f'<li class="passed">{ring}<div>{names}</div></li>'


def _item(row: Row) -> str:
    stays = row.kind in (RowKind.VISIT, RowKind.MEAL)
    details = [
        duration_text(row.minutes) if stays else "",
        metric_distance(row.length_m) if row.kind is RowKind.TRAVEL else "",
        row.note,
    ]
    note = " · ".join(filter(None, details))
    until = f"<small>{row.end:%H:%M}</small>" if stays else ""
    time = "" if row.kind is RowKind.TRAVEL else f"<time>{row.begin:%H:%M}{until}</time>"
    return (
        f'<li class="{row.kind}">{time}<i>{row.number or ""}</i>'
        f"<div>{_title(row)} <small>{_text(note)}</small></div></li>"
    )


def _title(row: Row) -> str:
    if row.place is None or row.kind is RowKind.WAIT:
        return f"<span>{_text(row.title)}</span>"
    return f'<a href="#" data-place="{_text(row.place.id)}">{_text(row.title)}</a>'


def _links(itinerary: Itinerary) -> list[str]:
    links = [
        f'<a class="directions" target="_blank" rel="noopener" href="{escape(link.url)}">'
        f"{_text(link.label)}</a>"
        for link in google_maps.links(itinerary)
    ]
    return [f"<h2>{_text(tr('Directions in Google Maps'))}</h2>", *links] if links else []


def _text(text: str) -> str:
    return escape(one_line(text))
