"""The route in the parts that a map draws differently, and how far each way of travelling goes."""

from itertools import groupby
from typing import NamedTuple

from tripplanner.city.geo import LatLon
from tripplanner.city.travel import Mode
from tripplanner.export.measures import Measures
from tripplanner.planning.itinerary import Itinerary, Segment
from tripplanner.text import tr


class Stretch(NamedTuple):
    walked: bool
    path: list[LatLon]


def stretches(itinerary: Itinerary) -> list[Stretch]:
    """All but the rides. Empty if the whole day is on foot, and so drawn as one line."""
    parts = [part for leg in itinerary.legs for part in leg.segments]
    if all(part.mode is Mode.WALK for part in parts):
        return []
    runs = groupby(parts, key=lambda part: (part.ride is not None, part.mode is Mode.WALK))
    found = (
        Stretch(walked, [point for part in run for point in part.path])
        for (ridden, walked), run in runs
        if not ridden
    )
    return [stretch for stretch in found if stretch.path]


def rides(itinerary: Itinerary) -> list[Segment]:
    return [part for leg in itinerary.legs for part in leg.segments if part.ride]


def ride_path(segment: Segment) -> list[LatLon]:
    """From the one stop to the other, even where the line's shape only passes near them."""
    assert segment.ride is not None
    points = (segment.ride.from_stop.latlon, *segment.path, segment.ride.to_stop.latlon)
    return [point for point, _ in groupby(points)]


def distances(itinerary: Itinerary) -> list[tuple[str, float]]:
    """Captions and metres: the whole way or, on a day with rides, walking and then riding."""
    if ridden := rides(itinerary):
        ridden_m = sum(part.length_m for part in ridden)
        return [(tr("On foot"), itinerary.walk_m), (tr("Riding"), ridden_m)]
    return [(tr("Distance"), itinerary.distance_m)]


def distances_text(itinerary: Itinerary, measures: Measures) -> str:
    """Such as "5.2 km", or "3.1 km on foot · 7.4 km riding"."""
    if not rides(itinerary):
        return measures.distance_text(itinerary.distance_m)
    walked, ridden = (measures.distance_text(metres) for _, metres in distances(itinerary))
    return tr("{walked} on foot · {ridden} riding").format(walked=walked, ridden=ridden)
