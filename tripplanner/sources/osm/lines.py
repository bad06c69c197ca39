"""Elements of the XML and JSON formats, written as OPL lines."""

from collections.abc import Iterable

from tripplanner.sources.osm import opl

_MAX_ID = 2**62
_MEMBER_KINDS = {name: kind for kind, name in opl.MEMBER_TYPES.items()}

Number = str | float


def node(id: Number, tags: Iterable[str], lat: Number, lon: Number) -> str:
    """Like the rest, takes tags from `opl.tag_text` and raises `ValueError` for a bad number."""
    lat, lon = float(lat), float(lon)
    if not (abs(lat) <= 90 and abs(lon) <= 180):
        raise ValueError(f"{lat}, {lon}")
    return f"n{_checked(id)} T{','.join(tags)} x{lon:.7f} y{lat:.7f}\n"


def way(id: Number, tags: Iterable[str], nodes: Iterable[Number]) -> str:
    return f"w{_checked(id)} T{','.join(tags)} N{','.join(f'n{_checked(n)}' for n in nodes)}\n"


def relation(id: Number, tags: Iterable[str], members: Iterable[tuple[str, Number, str]]) -> str:
    """`members` are type, id and role."""
    parts = (f"{_MEMBER_KINDS[t]}{_checked(ref)}@{opl.escape(role)}" for t, ref, role in members)
    return f"r{_checked(id)} T{','.join(tags)} M{','.join(parts)}\n"


def _checked(id: Number) -> int:
    number = int(id)
    if abs(number) > _MAX_ID:
        raise ValueError(id)
    return number
