"""A day's map as a plain picture, for a phone's preview, which runs no scripts."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tripplanner.city.basemap import Basemap, Layer, mercator, style
from tripplanner.city.basemap.model import AREA_LAYERS
from tripplanner.city.geo import Bounds, LatLon
from tripplanner.export._html_items import symbols
from tripplanner.export._html_stop import text
from tripplanner.export.map_scene import LOCAL, route
from tripplanner.export.ride_words import ride_words
from tripplanner.export.stretches import ride_path, rides
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr

# The picture counts in thirds of a pixel, so that whole numbers bear enlarging.
_FINE = 3
_SIZE = np.array((360, 300)) * _FINE
_MARGIN, _PIN = 22 * _FINE, 10 * _FINE
_CLOSEST_ZOOM = 17
_LEFT_OUT = (Layer.LABEL, Layer.BUILDING, Layer.TUNNEL)
_PINNED = (RowKind.DEPART, RowKind.ARRIVE, RowKind.MEAL, RowKind.VISIT)


@dataclass(frozen=True)
class _Frame:
    centre: NDArray[np.float64]
    scale: float
    """Steps of the picture for each unit of the Mercator projection."""

    @classmethod
    def around(cls, points: Sequence[LatLon]) -> "_Frame":
        units = mercator.to_units(points).astype(np.float64)
        fitting = float(((_SIZE - 2 * _MARGIN) / (np.ptp(units, axis=0) + 1)).min())
        closest = _FINE / mercator.units_per_pixel(_CLOSEST_ZOOM)
        return cls((units.min(axis=0) + units.max(axis=0)) / 2, min(fitting, closest))

    @property
    def zoom(self) -> float:
        return mercator.UNIT_ZOOM + math.log2(self.scale / _FINE)

    @property
    def bounds(self) -> Bounds:
        half = _SIZE * (1, -1) / 2 / self.scale
        return Bounds(*mercator.to_latlon([self.centre - half, self.centre + half]).ravel())

    def place(self, latlon: ArrayLike) -> NDArray[np.int64]:
        placed = (mercator.to_units(latlon) - self.centre) * self.scale + _SIZE / 2
        return np.array(np.rint(placed), dtype=np.int64)

    def path(self, lines: Iterable[ArrayLike]) -> str:
        """Each line as its first point and the steps from there."""
        code = []
        for points in map(self.place, lines):
            steps = np.diff(points, axis=0)
            if moves := " ".join(map(str, steps[steps.any(axis=1)].ravel().tolist())):
                code.append(f"M{points[0, 0]} {points[0, 1]}l{moves}")
        return "".join(code)


def sketch(itinerary: Itinerary, basemap: Basemap | None) -> str:
    stops = [
        (row, row.place.latlon) for row in rows(itinerary) if row.kind in _PINNED and row.place
    ]
    frame = _Frame.around([*itinerary.path, *(latlon for _, latlon in stops)])
    parts = [
        *(_streets(frame, basemap) if basemap else ()),
        f'<path class="approach" d="{frame.path(route(itinerary, LOCAL)["approaches"])}"/>',
        f'<path class="way" d="{frame.path([itinerary.path])}"/>',
        *(
            f'<path class="ridden" stroke="{ride_words(part).colours.fill}" '
            f'd="{frame.path([ride_path(part)])}"/>'
            for part in rides(itinerary)
        ),
        *_pins(frame, stops, symbols(itinerary)),
    ]
    return (
        f'<svg class="sketch" viewBox="0 0 {_SIZE[0]} {_SIZE[1]}" role="img" '
        f'aria-label="{text(tr("Sketch of the route"))}">{"".join(parts)}</svg>'
    )


def _streets(frame: _Frame, basemap: Basemap) -> Iterator[str]:
    features = basemap.features(frame.bounds, frame.zoom)
    for (layer, kind), group in groupby(features, lambda feature: (feature.layer, feature.kind)):
        if layer in _LEFT_OUT or (paint := style.paint(layer, kind, frame.zoom)).dash_px:
            continue
        if layer in AREA_LAYERS:
            # One at a time, or two that overlap would cut a hole in each other.
            shapes = filter(None, (frame.path(feature.parts) for feature in group))
            paths = "".join(f'<path d="{shape}"/>' for shape in shapes)
            yield f'<g fill="{paint.colour}">{paths}</g>'
        else:
            code = frame.path(part for feature in group for part in feature.parts)
            look = f'stroke="{paint.colour}" stroke-width="{paint.width_px * _FINE:.1f}"'
            yield f'<path {look} d="{code}"/>'


def _pins(
    frame: _Frame, stops: Sequence[tuple[Row, LatLon]], paths: dict[RowKind, str]
) -> Iterator[str]:
    """A pin that would hide another stands aside, with a line to its spot."""
    heads: list[complex] = []
    pins, pinned = [], set()
    for row, latlon in stops:
        if row.place in pinned:
            continue
        pinned.add(row.place)
        spot = complex(*frame.place(latlon)[0].tolist())
        around = (spot + _PIN * n * 1j ** (turn / 2) for n in range(6) for turn in range(8))
        head = next((at for at in around if all(abs(at - h) >= 2 * _PIN for h in heads)), spot)
        heads.append(head)
        at = f"{head.real:.0f} {head.imag:.0f}"
        yield f'<path class="tail" d="M{spot.real:.0f} {spot.imag:.0f}L{at}"/>' * (head != spot)
        face = (
            f'<text y="{_PIN * 0.42:.0f}">{row.number}</text>'
            if row.number
            else f'<path transform="scale({_PIN / 12:.1f})" d="{paths[row.kind]}"/>'
        )
        pins.append(
            f'<g class="{row.kind}" transform="translate({at})"><circle r="{_PIN}"/>{face}</g>'
        )
    yield from pins
