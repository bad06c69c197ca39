"""Places that a day starts at, ends at or visits."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from enum import StrEnum

from tripplanner.city.geo import LatLon
from tripplanner.plain import harmless
from tripplanner.text import language, tr

# What an import calls a viewpoint that has no name. It is stored in English, whoever imports.
_VIEWPOINT, _VIEWPOINT_NEAR = "Viewpoint", "Viewpoint near "


class Interest(StrEnum):
    MUSEUMS = "museums"
    HISTORY = "history"
    RELIGION = "religion"
    PARKS = "parks"
    VIEWS = "views"
    ART = "art"


@dataclass(frozen=True, kw_only=True)
class Place:
    id: str
    """Such as node/1 or way/2; own/… for a place the user added; lat,lon for a bare point."""
    name: str
    """The local name."""
    kind: str
    """A key of `city.kinds`, such as "hotel", "station", "museum", "own" or "point"."""
    lat: float
    lon: float
    names: Mapping[str, str] = field(default_factory=dict, hash=False)
    """Other names, by language code or by OSM key (such as "alt_name"); ";" separates several."""
    entrances: tuple[LatLon, ...] = field(default=(), hash=False)
    """The ways in that the map shows: the main ones, if any are marked so."""
    outline: tuple[tuple[LatLon, ...], ...] = field(default=(), hash=False)
    """Outer rings (closed) or lines (open); empty for a point."""
    merged_ids: tuple[str, ...] = field(default=(), hash=False)
    """The other map elements that this place stands for."""

    def __post_init__(self) -> None:
        # Names come from maps and files, and go to terminals, to the window and into exports.
        object.__setattr__(self, "name", harmless(self.name))

    @property
    def latlon(self) -> LatLon:
        return self.lat, self.lon

    @property
    def label(self) -> str:
        """What messages call it: the same as the window's timetable, or the command line's."""
        return self.name_in(language()) if language() else self.name

    def name_in(self, language: str) -> str:
        """The name in a language such as "zh" or "pt-BR", else in English, else the local one."""
        codes = (language, language.partition("-")[0], "en")
        name = next((self.names[code] for code in codes if code in self.names), self.name)
        return self._worded(harmless(name))

    def local_name_beside(self, name: str) -> str:
        """The name on the street signs, unless `name` says it already."""
        local = self._worded(self.name)
        return "" if local.casefold() == name.casefold() else local

    def _worded(self, name: str) -> str:
        if self.kind == "viewpoint" and name.startswith(_VIEWPOINT_NEAR):
            return tr("Viewpoint near {name}").format(name=name.removeprefix(_VIEWPOINT_NEAR))
        return tr("Viewpoint") if self.kind == "viewpoint" and name == _VIEWPOINT else name


@dataclass(frozen=True, kw_only=True)
class Sight(Place):
    popularity: float
    visit_minutes: float
    opening_hours: str | None = None
    """In OSM's syntax, as mapped or as the user corrected it."""
    wikidata: str | None = None
    region: str | None = None
    """Whose holidays hold: an ISO 3166-2 code such as "DE-NW", or the country's alone."""
    evidence: Mapping[str, float] = field(default_factory=dict, hash=False)
    """What the popularity rests on; `city.popularity` puts it into words."""
    fee: float | None = None
    """What an adult pays to go in, as mapped or as the user set it. See `city.fees`."""
    currency: str | None = None
    """An ISO 4217 code, if the map names one."""
    charges_fee: bool = False
    """The map says that there is a fee, perhaps without its amount."""
    wheelchair: str | None = None
    """Whether one gets in on wheels: "yes", "limited" or "no", if the map says."""
    tags: Mapping[str, str] = field(default_factory=dict, compare=False, metadata={"rare": True})
    """Those of the map's that describe it; `city.facts` puts them into words."""
    note: str | None = field(default=None, metadata={"rare": True})
    """The traveller's own, from a list; empty if a list put it first and said nothing of it."""


@dataclass(frozen=True, kw_only=True)
class Eatery(Place):
    """A restaurant, a café or the like. It is no sight."""

    cuisine: tuple[str, ...] = ()
    """In OSM's words, such as "italian"; `city.cuisines` puts them into a traveller's."""
    opening_hours: str | None = None
    region: str | None = None
    wheelchair: str | None = None
    chain: bool = False

    def as_stop(self, minutes: float = 0.0) -> Sight:
        """For what times and routes sights: a stay that earns nothing and has no entrance fee."""
        shared = {key: value for key, value in vars(self).items() if key in _SIGHT_FIELDS}
        return Sight(**shared, popularity=0.0, visit_minutes=minutes, fee=0.0)


_SIGHT_FIELDS = frozenset(each.name for each in fields(Sight))


def point_at(lat: float, lon: float, name: str | None = None) -> Place:
    """A place that is only a position."""
    position = f"{lat:.5f},{lon:.5f}"
    return Place(
        id=position, name=name or position.replace(",", ", "), kind="point", lat=lat, lon=lon
    )
