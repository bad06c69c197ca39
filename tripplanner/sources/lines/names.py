"""Names for the stops that have none of their own."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from tripplanner.city.geo import LatLon, Projection
from tripplanner.city.osm import MISSING, OsmData, Tags
from tripplanner.city.sights.tags import name_of


class Names:
    def __init__(self, data: OsmData, things: Iterable[tuple[Tags, ArrayLike]]) -> None:
        """Each thing is its tags and the rows of its nodes."""
        named = [(tags, np.asarray(rows)) for tags, rows in things if "name" in tags]
        self._tags = [tags for tags, _ in named]
        rows = np.concatenate([[MISSING], *(rows for _, rows in named)])
        owners = np.repeat(np.arange(-1, len(named)), [1, *(len(rows) for _, rows in named)])
        self._project = Projection(*data.bounds.centre).to_metres
        points = self._project(data.latlon[rows[rows != MISSING]])
        order = np.argsort(points[:, 0])
        self._points, self._owners = points[order], owners[rows != MISSING][order]

    def near(self, spot: LatLon, within_m: float) -> str:
        """The nearest; "" if there is none."""
        point = self._project(spot)
        strip = slice(*np.searchsorted(self._points[:, 0], point[0] + np.array([-1, 1]) * within_m))
        apart_m = np.hypot(*(self._points[strip] - point).T)
        if apart_m.min(initial=np.inf) >= within_m:
            return ""
        return name_of(self._tags[self._owners[strip][apart_m.argmin()]])
