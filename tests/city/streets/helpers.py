import numpy as np

from tripplanner.city.places import Place, Sight
from tripplanner.city.streets.build import build_streets
from tripplanner.city.streets.router import Router
from tripplanner.city.travel import TravelProfile

METRES_PER_MINUTE = 75


def router(sketch, mode="walk", places=(), **profile):
    return Router(build_streets(sketch.data(), places), TravelProfile(mode, **profile))


def place(sketch, position, kind="point", *, entrances=(), outline=()):
    lat, lon = sketch.latlon(position)
    return Place(
        id=str(position),
        name=str(position),
        kind=kind,
        lat=lat,
        lon=lon,
        entrances=tuple(map(sketch.latlon, entrances)),
        outline=(tuple(map(sketch.latlon, outline)),) if outline else (),
    )


def sight(sketch, position):
    return Sight(**vars(place(sketch, position, "museum")), popularity=1, visit_minutes=10)


def path(sketch, start, end, mode="walk", **profile):
    """Between two places or positions."""
    a, b = (p if isinstance(p, Place) else place(sketch, p) for p in (start, end))
    return router(sketch, mode, **profile).path(a, b)


def minutes(sketch, start, end, mode="walk", **profile):
    a, b = (p if isinstance(p, Place) else place(sketch, p) for p in (start, end))
    return router(sketch, mode, **profile).minutes_from(a, [b])[0]


def metres(sketch, street_path):
    return np.round(sketch.projection.to_metres(street_path.latlon)).tolist()
