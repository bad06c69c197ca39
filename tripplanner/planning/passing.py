"""The sights that a path leads past."""

from collections.abc import Sequence

import numpy as np
import shapely

from tripplanner.city.geo import Projection
from tripplanner.city.places import Sight
from tripplanner.city.travel import StreetPath

PASSING_DISTANCE_M = 30.0


class Roadside:
    """Finds sights near a path, by their outline where they have one."""

    def __init__(self, sights: Sequence[Sight], projection: Projection) -> None:
        self._projection = projection
        self._ids = [sight.id for sight in sights]
        self._centres = shapely.points(
            projection.to_metres(np.reshape([sight.latlon for sight in sights], (-1, 2)))
        )
        parts = [(i, part) for i, sight in enumerate(sights) for part in self._parts(i, sight)]
        self._owners = np.array([i for i, _ in parts], dtype=np.intp)
        self._tree = shapely.STRtree([part for _, part in parts])

    def along(self, path: StreetPath) -> list[tuple[float, str]]:
        """(minutes into the path, sight id) for each sight within reach of the eye."""
        points = self._projection.to_metres(path.latlon)
        run_m = np.concatenate(([0.0], np.hypot(*np.diff(points, axis=0).T).cumsum()))
        if run_m[-1] == 0:
            return []
        line = shapely.LineString(points)
        near = np.unique(self._owners[self._tree.query(line, "dwithin", PASSING_DISTANCE_M)])
        at_m = shapely.line_locate_point(line, self._centres[near])
        minutes = np.interp(at_m, run_m, path.minutes).tolist()
        return [(at, self._ids[i]) for at, i in zip(minutes, near, strict=True)]

    def _parts(self, i: int, sight: Sight) -> list[shapely.Geometry]:
        parts = [self._centres[i]]
        for ring in sight.outline:
            points = self._projection.to_metres(ring)
            if len(ring) >= 4 and ring[0] == ring[-1]:
                parts.append(shapely.Polygon(points))
            elif len(ring) >= 2:
                parts.append(shapely.LineString(points))
        return parts
