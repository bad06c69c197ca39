"""Roughly where a place is, from the id in its Google Maps link.

Takeout's saved lists have no coordinates, but the first half of an id such as 0x46920a31…:0x80ba…
is a cell of the S2 grid near the place. Google does not promise that, and it can be kilometres
off: enough to tell cities apart, never to place a pin.
"""

import math
import re

from tripplanner.city.geo import LatLon

_ID = re.compile(r"(?:!1s|ftid=)0x([0-9a-f]{15,16})(?::|%3A)0x", re.IGNORECASE)
# For each orientation of the Hilbert curve, the quadrant (2i + j) that each step along it enters.
_QUADRANTS = ((0, 1, 3, 2), (0, 2, 3, 1), (3, 2, 0, 1), (3, 1, 0, 2))
_TURNS = (1, 0, 0, 3)
_LEVELS = 20


def rough_position(link: str) -> LatLon | None:
    if not (found := _ID.findall(link)) or (face := (cell := int(found[-1], 16)) >> 61) > 5:
        return None
    i, j, orientation = 0, 0, face & 1
    for level in range(_LEVELS):
        step = cell >> (59 - 2 * level) & 3
        quadrant = _QUADRANTS[orientation][step]
        i, j, orientation = 2 * i + quadrant // 2, 2 * j + quadrant % 2, orientation ^ _TURNS[step]
    u, v = _on_face(i), _on_face(j)
    x, y, z = ((1, u, v), (-u, 1, v), (-u, -v, 1), (-1, -v, -u), (v, -1, -u), (v, u, -1))[face]
    return math.degrees(math.atan2(z, math.hypot(x, y))), math.degrees(math.atan2(y, x))


def _on_face(index: int) -> float:
    share = (index + 0.5) / 2.0**_LEVELS
    return (4 * share**2 - 1) / 3 if share >= 0.5 else (1 - 4 * (1 - share) ** 2) / 3
