"""What a geo: address or a link to an online map points at. Nothing is fetched."""

import re
import string
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote, unquote_plus, urlsplit

from tripplanner.city.geo import LatLon
from tripplanner.errors import BadInputError
from tripplanner.text import tr

_LINK = re.compile(
    r"(?:https?://|\bgeo:|\bmaps://|\bwww\.|\b(?:maps\.|goo\.gl/|osm\.org/|openstreetmap\.org/"
    r"|google\.[a-z.]+/|plus\.codes/|g\.co/|bit\.ly/))[^\s<>]+",
    re.I,
)
_SHORTENERS = re.compile(
    r"(?:.+\.)?(?:goo\.gl|g\.co|g\.page|share\.google|maps\.apple|apple\.co|bit\.ly|t\.co"
    r"|tinyurl\.com|abnb\.me)"
)
_DEGREES = r"[-+]?\d{1,3}(?:\.\d+)?"
_PAIR = re.compile(rf"\s*(?:loc:)?({_DEGREES})\s*,[\s+]*({_DEGREES})\s*(?:\((.*)\))?\s*")
_GOOGLE_PIN = re.compile(rf"!3d({_DEGREES})!4d({_DEGREES})")
_GOOGLE_STOP = re.compile(rf"!2m2!1d({_DEGREES})!2d({_DEGREES})")
_GOOGLE_EMBED = re.compile(rf"!2d({_DEGREES})!3d({_DEGREES})")
_GOOGLE_VIEW = re.compile(rf"/@({_DEGREES}),({_DEGREES})")
_GOOGLE_PATH = re.compile(r"/maps/(place|search|dir)/(.*?)(?:/@|/data=|$)")
_OSM_VIEW = re.compile(rf"(?:^|map=)[\d.]+/({_DEGREES})/({_DEGREES})")
_OSM_ELEMENT = re.compile(r"/((?:node|way|relation)/\d+)")
_OSM_DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "_~"
_PIN_KEYS = ("coordinate", "destination", "daddr", "to", "q", "query", "pin", "marker")
_TEXT_KEYS = ("name", "q", "query", "destination", "daddr")
_VIEW_KEYS = ("ll", "center", "viewpoint", "sll")


class Link(NamedTuple):
    pin: LatLon | None = None
    texts: tuple[str, ...] = ()
    """A name, an address or an id: the pin's label, or else what to look for."""
    view: LatLon | None = None
    """The middle of the map that it shows."""


def read_link(text: str) -> Link | None:
    """None if the text holds no link. Raises `BadInputError` for one that says nowhere."""
    if (found := _LINK.search(text)) is None:
        return None
    if found[0].lower().startswith("geo:"):
        link = _geo(text[found.start() + 4 :].strip())
    else:
        try:
            link = _web(found[0].rstrip('.,"'))
        except BadInputError:
            raise
        except ValueError:
            link = Link()
    if not any(link):
        raise BadInputError(
            tr(
                "This link does not say where the place is. Open it, and paste the place’s "
                "address or coordinates instead."
            )
        )
    return link


def _pair(text: str) -> LatLon | None:
    found = _PAIR.fullmatch(text)
    return (float(found[1]), float(found[2])) if found else None


def _last(pattern: re.Pattern[str], text: str, *, lon_first: bool = False) -> LatLon | None:
    if not (found := pattern.findall(text)):
        return None
    first, second = map(float, found[-1])
    return (second, first) if lon_first else (first, second)


def _geo(body: str) -> Link:
    """RFC 5870, and Android's geo:0,0?q=lat,lon(label) and geo:0,0?q=address."""
    path, _, query = body.partition("?")
    at = _pair(",".join(unquote(path).partition(";")[0].split(",")[:2]))
    at, asked = None if at == (0, 0) else at, dict(parse_qsl(query)).get("q", "")
    if labelled := _PAIR.fullmatch(asked):
        return Link(_pair(asked), (labelled[3],) if labelled[3] else ())
    return Link(at, (asked,) if asked else ())


def _web(address: str) -> Link:
    url = urlsplit(address if "://" in address else f"https://{address}")
    host, query = url.hostname or "", dict(parse_qsl(url.query.replace("&amp;", "&")))
    if _SHORTENERS.fullmatch(host):
        raise BadInputError(
            tr(
                "This is a shortened link: only its server knows the place, so it cannot be read "
                "offline. Open it in a browser, then paste the long link from the address bar, "
                "or the place’s address."
            )
        )
    if host.startswith("consent.") and "consent." not in query.get("continue", "consent."):
        return _web(query["continue"])
    if host == "plus.codes":
        return Link(texts=tuple(filter(None, [unquote(url.path.strip("/"))])))
    if re.search(r"(?:^|\.)(?:osm|openstreetmap)\.[a-z]+$", host):
        return _openstreetmap(url.path, query, url.fragment)
    is_apple = host.endswith("apple.com") or url.scheme == "maps"
    if not (is_apple or re.search(r"(?:^|\.)(?:google|osmand)\.", host)):
        return Link()
    if url.path.startswith("/p/"):
        return _web("maps.apple")
    return _google_or_apple(url.path, query, is_apple=is_apple)


def _google_or_apple(path: str, query: dict[str, str], *, is_apple: bool) -> Link:
    data = unquote(path) + query.get("data", "")
    given = [query.get(key, "") for key in (*_TEXT_KEYS, "address")]
    pins = [_last(_GOOGLE_PIN, data), *(_pair(query.get(key, "")) for key in _PIN_KEYS)]
    if named := _GOOGLE_PATH.search(path):
        stops = [unquote_plus(part) for part in named[2].split("/") if part] or [""]
        given.append(stops[-1] if named[1] == "dir" else stops[0])
        pins += [_pair(given[-1]), _last(_GOOGLE_STOP, data, lon_first=True)]
    labels = [found[3] or "" for found in map(_PAIR.fullmatch, given) if found]
    texts = tuple(text for text in (*labels, *given) if text.strip() and not _pair(text))
    if is_apple and texts:  # There, ll is the pin once it has a label.
        pins.append(_pair(query.get("ll", "")))
    views = [_last(_GOOGLE_VIEW, data), *(_pair(query.get(key, "")) for key in _VIEW_KEYS)]
    views.append(_last(_GOOGLE_EMBED, query.get("pb", ""), lon_first=True))
    texts = tuple(text for text in texts if not text.startswith("place_id:"))
    return Link(next(filter(None, pins), None), texts, next(filter(None, views), None))


def _openstreetmap(path: str, query: dict[str, str], fragment: str) -> Link:
    if path.startswith("/go/"):
        return Link(_short_code(path.removeprefix("/go/")))
    pins = (
        f"{query.get('mlat')},{query.get('mlon')}",
        f"{query.get('lat')},{query.get('lon')}",
        query.get("route", "").rpartition(";")[2],
        *(query.get(key, "") for key in _PIN_KEYS),
    )
    element = _OSM_ELEMENT.match(path)
    asked = element[1] if element else query.get("query", "")
    texts = (asked,) if asked and not _pair(asked) else ()
    return Link(next(filter(None, map(_pair, pins)), None), texts, _last(_OSM_VIEW, fragment))


def _short_code(code: str) -> LatLon:
    """OpenStreetMap's short links hold the position: the bits of longitude and latitude in turn."""
    digits = code.replace("@", "~").rstrip("-=")[:11]
    bits = "".join(f"{_OSM_DIGITS.index(digit):06b}" for digit in digits)
    east, north = (int(half, 2) / 2 ** len(half) for half in (bits[::2], bits[1::2]))
    return north * 180 - 90, east * 360 - 180
