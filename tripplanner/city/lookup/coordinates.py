"""Positions as people type and paste them."""

import math
import re
import unicodedata

from tripplanner.city.geo import Bounds, LatLon
from tripplanner.city.places import Place, point_at
from tripplanner.errors import BadInputError
from tripplanner.text import tr

_NUMBER = r"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|nan|inf(?:inity)?)"
_POSITION = re.compile(
    rf"(?:geo:)?[(\[]?\s*({_NUMBER})\s*°?\s*([ns])?(?:\s*[,;]\s*|\s+)({_NUMBER})\s*°?\s*([ew])?\s*[)\]]?"
)
_DECIMAL_COMMAS = re.compile(r"([-+]?\d+),(\d+)(?:\s*;\s*|,?\s+)([-+]?\d+),(\d+)")
_MARKS = str.maketrans("−º˚′’‘´″”“", "-°°''''\"\"\"")
_LABELS = re.compile(r"\b(?:lat(?:itude)?|lng|lon(?:g|gitude)?|gps)\b[.:=]?|[()]")
_PART = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = rf"-?{_PART}(?:(?: ?[°d:] ?| ){_PART}(?:(?: ?[':] ?| ){_PART})?)? ?[°'\"]?"
_MARKED = rf"-?{_PART} ?°(?: ?{_PART} ?'(?: ?{_PART} ?\")?)?"
_ANGLES = [
    re.compile(" ?[,;/]? ?".join(half.replace("#", name) for name in "ab"))
    for half in (
        rf"(?P<#>{_ANGLE}) ?(?P<#_side>[nsew])",
        rf"(?P<#_side>[nsew]) ?(?P<#>{_ANGLE})",
        rf"(?P<#>{_MARKED})",
    )
]
_LONGEST = 120  # The patterns take long to refuse a longer row of digits.
_PLUS_CODE = re.compile(r"(?<![\w+])[2-9cfghjmpqrvwx]{4,8}\+[2-9cfghjmpqrvwx]{2,7}(?![\w+])")
# Ids are rounded to about a metre, and must still resolve on the very edge of the map.
_MARGIN_M = 2.0


def parse_position(text: str, bounds: Bounds) -> Place | None:
    """The point that coordinates or a plus code name; None if the text is neither."""
    marked = " ".join(text.split())[:_LONGEST].translate(_MARKS)
    plain = unicodedata.normalize("NFKC", marked).strip().lower().replace("''", '"')
    at = _decimal(plain) or _sexagesimal(plain) or _plus_code(plain, bounds)
    return at and point_within(at, bounds, text.strip())


def point_within(at: LatLon, bounds: Bounds, text: str, name: str | None = None) -> Place:
    """Raises `BadInputError`, which quotes `text`, if it is off the map."""
    lat, lon = at
    if problem := _problem(lat, lon, bounds):
        raise BadInputError(problem.format(text=text, lat=lat, lon=lon, **vars(bounds)))
    return point_at(lat, lon, name)


def _decimal(plain: str) -> LatLon | None:
    if commas := _DECIMAL_COMMAS.fullmatch(plain):
        plain = commas.expand(r"\1.\2,\3.\4")
    found = _POSITION.fullmatch(plain)
    if found is None:
        return None
    lat = -abs(float(found[1])) if found[2] == "s" else float(found[1])
    lon = -abs(float(found[3])) if found[4] == "w" else float(found[3])
    return lat, lon


def _sexagesimal(plain: str) -> LatLon | None:
    """Degrees, perhaps with minutes and seconds. Compass letters may lead or follow."""
    plain = " ".join(_LABELS.sub(" ", plain).split())
    found = next(filter(None, (pattern.fullmatch(plain) for pattern in _ANGLES)), None)
    if found is None:
        return _decimal(plain)
    angles = []
    for name in "ab":
        parts = [float(part.replace(",", ".")) for part in re.findall(_PART, found[name])]
        angle = sum(part / 60**place for place, part in enumerate(parts))
        side = found.groupdict().get(f"{name}_side") or ""
        sign = -1 if side in ("s", "w") or found[name].startswith("-") else 1
        angles.append((side, sign * angle if max(parts[1:], default=0) <= 60 else math.nan))
    (first_side, first), (second_side, second) = angles
    if first_side and (first_side in "ns") == (second_side in "ns"):
        return math.nan, math.nan
    return (second, first) if first_side in ("e", "w") else (first, second)


def _plus_code(plain: str, bounds: Bounds) -> LatLon | None:
    """A short code is the one nearest the map, whatever town follows it."""
    if (found := _PLUS_CODE.search(plain)) is None:
        return None
    from openlocationcode import openlocationcode as codes

    code = found[0].upper()
    if codes.isShort(code):
        code = codes.recoverNearest(code, *bounds.centre)
    if not codes.isFull(code):
        return None
    area = codes.decode(code)
    return round(area.latitudeCenter, 7), round(area.longitudeCenter, 7)


def _problem(lat: float, lon: float, bounds: Bounds) -> str | None:
    area = bounds.grown(_MARGIN_M)
    if area.contains(lat, lon):
        return None
    if area.contains(lon, lat):
        return tr("“{text}” is outside the map. Latitude comes first: did you mean {lon},{lat}?")
    if not (math.isfinite(lat) and math.isfinite(lon) and abs(lat) <= 90 and abs(lon) <= 180):
        return tr(
            "“{text}” is not a position. Give a latitude from -90 to 90, "
            "then a longitude from -180 to 180."
        )
    return tr(
        "“{text}” is outside the map, which covers latitude {south:.4f} to {north:.4f} and "
        "longitude {west:.4f} to {east:.4f}. Choose a place on it, or open another city."
    )
