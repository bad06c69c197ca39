"""The program's icons. They are drawn in a grey that reads on both light and dark."""

import functools

from PySide6.QtGui import QIcon

from tripplanner.city.kinds import HOTEL_KINDS, STATION_KINDS
from tripplanner.city.places import Place
from tripplanner.paths import resource


@functools.cache
def icon(name: str) -> QIcon:
    return QIcon(str(resource("icons", f"{name}.svg")))


def place_symbol(place: Place) -> str:
    if place.kind in HOTEL_KINDS:
        return "hotel"
    return "station" if place.kind in STATION_KINDS else "place"
