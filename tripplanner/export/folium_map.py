"""One or more days as a folium map, made of folium's own layers so that others can be added."""

import html
from collections.abc import Container, Iterator, Sequence
from dataclasses import astuple
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from tripplanner.city.geo import Bounds, LatLon
from tripplanner.city.model import City
from tripplanner.city.places import Place
from tripplanner.city.travel import Mode
from tripplanner.export import wording
from tripplanner.export.days import Days, each_day, of_day
from tripplanner.export.ride_words import line_sign, ride_words
from tripplanner.export.stretches import ride_path, rides
from tripplanner.export.strolls import strolls
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.plain import one_line
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary, Segment
from tripplanner.text import tr, tr_later

if TYPE_CHECKING:
    import folium

# folium puts text into a JavaScript template string, and then reads that as a Jinja template.
_ENTITIES = {ord(character): f"&#{ord(character)};" for character in "`$\\{}"}
_LINES: dict[Mode, tuple[str, dict[str, Any]]] = {
    Mode.WALK: (tr_later("On foot"), {"color": "#12897f"}),
    Mode.BIKE: (tr_later("By bike"), {"color": "#3b62b5"}),
    Mode.DRIVE: (tr_later("By car"), {"color": "#7c4dcc"}),
}
_VISITED, _END, _MEAL, _OTHER = "#0f766e", "#27324a", "#b45309", "#b9714f"
_DAY_COLOURS = (_VISITED, "#6d28d9", "#be185d", "#1d4ed8", "#4d7c0f", "#b91c1c", "#475569")
_BADGE = (
    '<div style="box-sizing:border-box;width:{size}px;height:{size}px;border:2px solid {edge};'
    "background:{fill};color:{edge};font:700 13px/{line}px sans-serif;text-align:center;"
    'box-shadow:0 1px 3px #0006;{shape}">{text}</div>'
)
_CHIP = (
    '<div style="position:absolute;transform:translate(-50%,-50%);padding:0 5px;border-radius:4px;'
    "border:1px solid {edge};background:{fill};color:{ink};font:700 12px/16px sans-serif;"
    'white-space:nowrap">{text}</div>'
)
_CIRCLE, _SQUARE, _DIAMOND = "border-radius:50%", "border-radius:5px", "transform:rotate(45deg)"
_STOP = "border-radius:3px"
_CUTLERY = (
    '<svg viewBox="0 0 22 22" style="display:block" fill="none" stroke="#fff" stroke-width="1.6">'
    '<path d="M5 4v5h5V4M7.5 4v14M16 18V4l-2.5 3v5H16"/></svg>'
)
_MOST_OTHER_SIGHTS = 200
_STREET_MARGIN_M = 400


def to_folium(
    itinerary: Days, city: City | None = None, *, tiles: str | None = "OpenStreetMap"
) -> "folium.Map":
    """A `FeatureGroup` each for the route in each mode, passed and visited sights, meal and ends.

    Several days have one each, with all of those. With its `city`, the best-known other sights
    are one more. `tiles` is as for `folium.Map`; with None, the city's streets take their place.
    """
    import folium

    days = each_day(itinerary)
    # From so far out Leaflet jumps to the day. Animating the zoom stalls without a graphics card.
    chart = folium.Map(days[0].origin.latlon, zoom_start=1, tiles=tiles, control_scale=True)
    stays = (row.place.latlon for day in days for row in rows(day) if row.place)
    places = np.array([*(point for day in days for point in day.path), *stays])
    box = Bounds(*places.min(axis=0).tolist(), *places.max(axis=0).tolist())
    layers: list[tuple[str, list[Any]]] = [
        (tr("Streets"), [_streets(city, box)] if city and tiles is None else []),
        (tr("Other sights"), list(_other_sights(city, days)) if city else []),
    ]
    if len(days) == 1:
        layers += _layers(days[0])
    else:
        visited = {stop.sight.id for day in days for stop in day.visits}
        for number, (day, colour) in enumerate(zip(days, cycle(_DAY_COLOURS)), 1):
            members = [member for _, some in _layers(day, colour, visited) for member in some]
            layers.append((of_day(f"{day.depart.date()}", number, days), members))
    for name, members in layers:
        if members:
            group = folium.FeatureGroup(name=name).add_to(chart)
            for member in members:
                group.add_child(member)
    if len(days) > 1:
        folium.LayerControl(collapsed=False).add_to(chart)
    south, west, north, east = astuple(box)
    chart.fit_bounds([[south, west], [north, east]], padding=(24, 24), max_zoom=17)
    return chart


def _layers(
    itinerary: Itinerary, colour: str | None = None, visited: Container[str] = ()
) -> list[tuple[str, list[Any]]]:
    """One of several days has its own `colour`, and no mark for passing what another visits."""
    day = rows(itinerary)
    visits = [_visited(row, colour or _VISITED) for row in day if row.kind is RowKind.VISIT]
    passed = (row for row in day if row.kind is RowKind.PASSED and _place(row).id not in visited)
    return [
        *((tr(name), list(_route(itinerary, mode, colour))) for mode, (name, _) in _LINES.items()),
        (tr("Public transport"), [layer for part in rides(itinerary) for layer in _ride(part)]),
        (tr("Passed on the way"), list(map(_passed, passed))),
        (tr("Visited"), [*_strolls(itinerary), *visits]),
        (tr("Meal break"), list(_meal(itinerary, day))),
        (tr("Start and end"), list(_ends(day))),
    ]


def _route(itinerary: Itinerary, mode: Mode, colour: str | None) -> Iterator["folium.PolyLine"]:
    import folium

    name, style = _LINES[mode]
    style = {"color": colour} if colour else style
    # As in the window, the walks of a day with any vehicle are dotted.
    dashes = "1 8" if mode is Mode.WALK and itinerary.mode is not Mode.WALK else None
    for leg in itinerary.legs:
        for part in leg.segments:
            if part.mode is mode and len(part.path) > 1:
                tooltip = _text(tr(name), f"{part.depart:%H:%M}–{part.arrive:%H:%M}")
                yield folium.PolyLine(
                    part.path, tooltip=tooltip, weight=5, opacity=0.9, dash_array=dashes, **style
                )


def _ride(segment: Segment) -> Iterator["folium.MacroElement"]:
    """The line on a dark edge, its name halfway, and a mark at each of the two stops."""
    import folium
    import shapely

    assert segment.ride is not None
    words, path = ride_words(segment), ride_path(segment)
    told = _text(words.title, words.way)
    for colour, weight in ((_END, 8), (words.colours.fill, 6)):
        yield folium.PolyLine(path, tooltip=told, color=colour, weight=weight, opacity=1)
    halfway = shapely.LineString([*path, path[-1]]).interpolate(0.5, normalized=True)
    sign = _text(line_sign(segment.ride.line))
    chip = _CHIP.format(edge=_END, text=sign, **words.colours._asdict())
    yield folium.Marker(halfway.coords[0], icon=folium.DivIcon(chip, (0, 0)), tooltip=told)
    square = _BADGE.format(size=11, line=0, edge=_END, fill="#fff", shape=_STOP, text="")
    for latlon, name, call in (
        (path[0], tr("Board {line}: {stop}"), words.on),
        (path[-1], tr("Get off {line}: {stop}"), words.off),
    ):
        tooltip = _text(name.format(line=words.line, stop=call.text))
        yield folium.Marker(latlon, icon=folium.DivIcon(square, (11, 11)), tooltip=tooltip)


def _strolls(itinerary: Itinerary) -> Iterator["folium.PolyLine"]:
    import folium

    for sight, line in strolls(itinerary):
        tooltip = _text(wording.full_name(sight))
        yield folium.PolyLine(line, tooltip=tooltip, color=_VISITED, weight=14, opacity=0.3)


def _visited(row: Row, colour: str) -> "folium.Marker":
    fill, edge = ("#fff", colour) if row.form is VisitForm.OUTSIDE else (colour, "#fff")
    shape = f"{_CIRCLE};border-style:dashed" if row.form is VisitForm.SHORT else _CIRCLE
    return _marker(_place(row).latlon, [row], str(row.number), fill, shape, edge=edge, above=2000)


def _passed(row: Row) -> "folium.Marker":
    return _marker(_place(row).latlon, [row], "", "#fff", _DIAMOND, size=10, edge=_VISITED)


def _meal(itinerary: Itinerary, day: list[Row]) -> Iterator["folium.Marker"]:
    if meal := itinerary.meal:
        told = [row for row in day if row.kind is RowKind.MEAL]
        aside = 0 if meal.place else 20  # At no particular place, it often has a visit's spot.
        yield _marker((meal.lat, meal.lon), told, _CUTLERY, _MEAL, _SQUARE, above=1000, aside=aside)


def _ends(day: list[Row]) -> Iterator["folium.Marker"]:
    ends = [row for row in day if row.kind in (RowKind.DEPART, RowKind.ARRIVE)]
    is_round_trip = _place(ends[0]).latlon == _place(ends[-1]).latlon
    for letter, told in zip("AB", [ends] if is_round_trip else [[e] for e in ends], strict=False):
        yield _marker(_place(told[0]).latlon, told, letter, _END, _SQUARE, above=1000)


def _marker(
    latlon: LatLon,
    told: list[Row],
    text: str,
    fill: str,
    shape: str,
    *,
    size: int = 26,
    edge: str = "#fff",
    above: int = 0,
    aside: int = 0,
) -> "folium.Marker":
    import folium

    badge = _BADGE.format(size=size, line=size - 4, edge=edge, fill=fill, shape=shape, text=text)
    anchor = (size // 2 - aside, size // 2 + aside)
    lines = [line for row in told for line in (wording.time_span(row), row.note)]
    title = _text(wording.numbered_title(told[0]))
    return folium.Marker(
        latlon,
        icon=folium.DivIcon(badge, icon_size=(size, size), icon_anchor=anchor),
        tooltip=title,
        popup=folium.Popup(f"<b>{title}</b><br>{_text(*lines)}", max_width=280),
        z_index_offset=above,
    )


def _other_sights(city: City, days: Sequence[Itinerary]) -> Iterator["folium.CircleMarker"]:
    import folium

    shown = {stop.sight.id for day in days for stop in day.stops}
    for sight in [sight for sight in city.sights if sight.id not in shown][:_MOST_OTHER_SIGHTS]:
        yield folium.CircleMarker(
            sight.latlon,
            radius=3,
            stroke=False,
            fill_color=_OTHER,
            fill_opacity=0.8,
            tooltip=_text(wording.full_name(sight)),
        )


def _streets(city: City, box: Bounds) -> "folium.GeoJson":
    import folium

    lines = city.streets.surroundings.links
    near = np.unique(lines.segments_near(box.grown(_STREET_MARGIN_M))[1]).tolist()
    lonlat = lines.latlon[:, ::-1].round(5)
    parts = [lonlat[lines.starts[link] : lines.starts[link + 1]].tolist() for link in near]
    shape = {"type": "MultiLineString", "coordinates": parts}
    return folium.GeoJson(
        {"type": "Feature", "geometry": shape, "properties": {}},
        color="#aab0b8",
        weight=1,
        interactive=False,
        attribution=_text(wording.attribution()),
    )


def _place(row: Row) -> Place:
    assert row.place is not None
    return row.place


def _text(*lines: str) -> str:
    """As HTML that neither the page, its script nor folium's templates can take for their own."""
    return "<br>".join(html.escape(one_line(line)).translate(_ENTITIES) for line in lines if line)
