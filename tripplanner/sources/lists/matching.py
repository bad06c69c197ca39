"""What one entry of a list is: a known sight, a new place, a guess, or not on this map."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from tripplanner.city.edits import own_place
from tripplanner.city.geo import Bounds, LatLon, distance_m
from tripplanner.city.kinds import HOTEL_KINDS, RAIL_KINDS
from tripplanner.city.lookup.folding import fold
from tripplanner.city.lookup.links import Link, read_link
from tripplanner.city.lookup.not_found import NotFoundError
from tripplanner.city.lookup.search import Search
from tripplanner.city.model import City
from tripplanner.city.places import Eatery, Place, Sight
from tripplanner.errors import BadInputError
from tripplanner.sources.lists.by_name import ByName, readings, stands_out
from tripplanner.sources.lists.csv_cells import rounding_m
from tripplanner.sources.lists.google_ids import rough_position
from tripplanner.sources.lists.imported import NAMESAKE_M, SightFinder, check_on_map, tidy_name
from tripplanner.sources.lists.nearby import Found, Nearby
from tripplanner.sources.lists.review import Choice, Entry, Outcome
from tripplanner.sources.lists.row_values import position_in
from tripplanner.sources.lists.shapes import wkt_cells
from tripplanner.text import tr

_ROUGH_M = 30_000.0
_MOST_OFFERED = 8
# A list for another city misses on every line, and looking for near misses is slow.
_MOST_MISSES = 500
_BETWEEN_NAMES = re.compile(r"[,;，、→]| (?:and|&|\+|->|then|und|et) ")


class Matcher:
    def __init__(self, sights: Iterable[Sight], bounds: Bounds, city: City | None = None) -> None:
        """`sights` are as the user sees them. `city` adds its addresses, hotels and restaurants."""
        self.finder, self.bounds, self._city = SightFinder(sights), bounds, city
        known = self.finder.by_id.values()
        self.nearby = {spot: Nearby(known, bounds, by_spot=spot) for spot in (False, True)}
        self.mapped = {sight.id: sight.popularity for sight in (city.sights if city else known)}
        stations = (p for p in (city.places if city else ()) if p.kind in RAIL_KINDS)
        sights = (s for p in stations for s in self.finder.by_name.get(fold(p.name), ()))
        self._names = ByName(self.finder, city.name if city else "", {s.id for s in sights})
        self._misses = 0

    def entry(self, cells: Mapping[str, str], *, by_spot: bool = False) -> Entry:
        """`by_spot`: its position was picked on a map. Raises `BadInputError` for a bad cell."""
        if "wkt" in cells and "lat" not in cells:
            cells, by_spot = {**cells, **wkt_cells(cells["wkt"])}, True
        name = tidy_name(cells.get("name", "")[:300].replace("\n", " – "))
        link, refusal = Link(), ""
        try:
            given = (cells.get(column, "") for column in ("link", "position", "address", "name"))
            link = next(filter(None, map(read_link, given)), link)
        except BadInputError as error:
            refusal = str(error)
        name = "" if "://" in name else name
        label = name or next((tidy_name(text[:300]) for text in link.texts), "")
        if (at := position_in(cells)) and at != (0, 0):
            slack_m = rounding_m(cells["lat"], cells["lon"])
            found = self._placed(label, at, slack_m, by_spot=by_spot)
            if "shape" in cells and found.choice and found.choice.place.id not in self.mapped:
                remark = tr("“{name}” is a line, not a place.").format(name=found.text)
                return replace(found, outcome=Outcome.GUESS, ticked=False, remark=remark)
            return found
        if link.pin:
            return self._placed(label, link.pin, by_spot=True)
        rough = rough_position(cells.get("link", "")) or link.view
        if rough and not self.bounds.grown(_ROUGH_M).contains(*rough):
            return self._far(label)
        hints = (cells.get("position", ""), *link.texts, cells.get("address", ""))
        found = self._unplaced(label, [hint for hint in hints if hint and hint != label], rough)
        if refusal and not label and not found.choice:
            return replace(found, text=cells.get("link") or cells.get("name", ""), remark=refusal)
        return found

    def several(self, line: str) -> list[str]:
        """The names in a line such as "Ateneum, Kiasma and Oodi"; else the line."""
        parts = [part.strip() for part in _BETWEEN_NAMES.split(line) if part.strip()]
        is_remark = len(readings(parts[0])) > 1 if parts else True
        if len(parts) < 2 or is_remark or self.finder.named(line):
            return [line]
        known = {found[0].id for part in parts if (found := self._names.exactly(part))}
        return parts if len(known) >= max(2, len(parts) / 3) else [line]

    def offers(self, text: str, name: str) -> list[Choice]:
        """For someone who types `text` to correct the entry called `name`."""
        found = [hit.place for hit in self._search.suggest(text, limit=_MOST_OFFERED)[0]]
        choices = [self.choice(place, name) for place in found or self._names.loosely(text)[1]]
        return list({choice.place.id: choice for choice in choices}.values())

    def choice(self, place: Place, name: str = "") -> Choice:
        """A bare point or an address takes `name`."""
        if known := self.finder.with_id(place.id):
            return Choice(known, known.kind)
        is_named = place.id in self._others.by_id
        hours = place.opening_hours if isinstance(place, Eatery) else None
        own = own_place(
            place.name if is_named else name or place.name, *place.latlon, opening_hours=hours
        )
        is_service = isinstance(place, Eatery) or place.kind in HOTEL_KINDS
        kind, detail = (place.kind, "") if is_named else ("own", place.name if name else "")
        return Choice(self.finder.by_id.get(own.id, own), kind, is_service, detail)

    @property
    def notes(self) -> list[str]:
        note = tr("After {count} names that are not on this map, only exact names were looked for.")
        return [note.format(count=_MOST_MISSES)] if self._misses > _MOST_MISSES else []

    def warm_up(self) -> None:
        self._search.warm_up()

    def settled(self, text: str, choice: Choice, remark: str = "") -> Entry:
        is_known = choice.place.id in self.finder.by_id
        outcome = Outcome.GUESS if remark else Outcome.SIGHT if is_known else Outcome.NEW
        text = text or choice.place.label
        return Entry(text=text, outcome=outcome, choice=choice, ticked=True, remark=remark)

    def _placed(self, name: str, at: LatLon, slack_m: float = 0.0, *, by_spot: bool) -> Entry:
        if namesake := self.finder.named_near(name, at):
            return self.settled(name, self.choice(namesake))
        text = name or "{:.5f}, {:.5f}".format(*at)
        try:
            check_on_map(text, at, self.bounds)
        except BadInputError as error:
            outcome = Outcome.UNKNOWN if self.bounds.contains(*at[::-1]) else Outcome.ELSEWHERE
            return Entry(text=text, outcome=outcome, remark=str(error))
        own = own_place(name, *at)
        new = Choice(self.finder.by_id.get(own.id, own), "own")
        for other in self._other_places(name):
            if (
                distance_m(other.latlon, at) <= NAMESAKE_M
                and (its := self.choice(other)).is_service
            ):
                own = replace(own, opening_hours=its.place.opening_hours)
                return self.settled(name, replace(its, place=self.finder.by_id.get(own.id, own)))
        nearby = self.nearby[by_spot]
        found = nearby.find(name, at, slack_m)
        if not found.sight and (sight := self._names.among(name, nearby.beside(at))):
            note = tr("“{name}” is taken to be “{sight}”, which is at that spot.")
            found = Found(sight, note.format(name=name[:80], sight=sight.label))
        entry = self.settled(text, self.choice(found.sight) if found.sight else new, found.note)
        others = (*map(self.choice, nearby.around(name, at)), new) if found.note else ()
        return replace(entry, others=others)

    def _far(self, name: str) -> Entry:
        """The link points to another region, but such hints can be wrong."""
        sights = self._names.exactly(name)
        if len(sights) == 1 and self._names.is_distinctive(name):
            remark = tr("“{name}” is a sight here, but its link seems to point elsewhere.")
            return self.settled(name, self.choice(sights[0]), remark.format(name=name))
        remark = tr("By its link, “{name}” is far from this map.").format(name=name)
        others = tuple(map(self.choice, sights))
        return Entry(text=name, outcome=Outcome.ELSEWHERE, remark=remark, others=others)

    def _unplaced(self, name: str, hints: list[str], rough: LatLon | None) -> Entry:
        sights = self._names.exactly(name)
        if len(sights) == 1:
            return self.settled(name, self.choice(sights[0]))
        if located := next(filter(None, (self._located(name, hint) for hint in hints)), None):
            return located
        if sights:
            return self._guess(name, sights, ticked=stands_out(sights))
        if others := self._other_places(name):
            others.sort(key=lambda place: distance_m(place.latlon, rough or self.bounds.centre))
            if len(others) > 1 or not isinstance(others[0], Eatery):
                return self._guess(name, others, ticked=False)
            return self.settled(name, self.choice(others[0]))
        likely, sights = self._names.loosely(name) if self._misses < _MOST_MISSES else (False, [])
        has_number = any(map(str.isdigit, name))
        if not likely or has_number:
            for text in readings(name):
                if located := self._located("", text, named=False):
                    return replace(located, text=name)
        if likely:
            return self._guess(name, sights, ticked=True)
        self._misses += 1
        text = name or next(iter(hints), "")[:200]
        remark = tr(
            "“{name}” is not on this map by that name. It may lie beyond the map’s edge. "
            "If not, give its address or position."
        )
        remark = remark.format(name=text[:80]) if text else tr("It has no name and no position.")
        offered = tuple(map(self.choice, sights))
        return Entry(text=text, outcome=Outcome.UNKNOWN, remark=remark, others=offered)

    def _located(self, name: str, where: str, *, named: bool = True) -> Entry | None:
        """At an address, coordinates, a plus code or an id. `named`: or at a place named so."""
        if self._misses >= _MOST_MISSES:
            return None
        try:
            hit = self._search.resolve(where)
        except NotFoundError:
            return None
        except BadInputError as error:
            return Entry(text=name or where, outcome=Outcome.ELSEWHERE, remark=str(error))
        place, remark = hit.place, hit.guess
        if place.id in self.finder.by_id or place.id in self._others.by_id:
            if place.id in where:
                return self.settled(name, self.choice(place))
            return self._guess(name or where, [place], ticked=not name) if named else None
        found = self._placed(
            name or (place.name if hit.detail else ""), place.latlon, by_spot=False
        )
        if hit.detail and not remark and not any(map(str.isdigit, where)):
            remark = tr("“{name}” is put at the middle of {place}.")
            remark = remark.format(name=name or where, place=place.name)
        if remark and found.outcome is Outcome.NEW:
            # A bare name that is only part of a street's may as well be a shop in another.
            ticked = named or bool(hit.guess) or fold(where) == fold(place.name)
            return replace(found, outcome=Outcome.GUESS, remark=remark, ticked=ticked)
        return found

    def _guess(self, name: str, places: Iterable[Place], *, ticked: bool) -> Entry:
        choices = tuple(map(self.choice, places))[:_MOST_OFFERED]
        if ticked:
            remark = tr("“{name}” is taken to be “{sight}”.")
        elif len(choices) > 1:
            remark = tr("“{name}” could be several places, so it is left out until you say which.")
        else:
            remark = tr("“{name}” may be no place to visit, so it is left out.")
        remark = remark.format(name=name[:80], sight=choices[0].place.label)
        return replace(self.settled(name, choices[0], remark), ticked=ticked, others=choices)

    def _other_places(self, name: str) -> list[Place]:
        named = (self._others.named(text) for text in readings(name))
        return [self._places[stand_in.id] for stand_in in next(filter(None, named), [])]

    @cached_property
    def _places(self) -> dict[str, Place]:
        places = (*self._city.places, *self._city.eateries) if self._city else ()
        return {place.id: place for place in places if not self.finder.with_id(place.id)}

    @cached_property
    def _others(self) -> SightFinder:
        """The restaurants, hotels and stations, dressed as sights so as to be found by name."""
        return SightFinder(
            replace(own_place(place.name, *place.latlon), id=place.id, names=place.names)
            for place in self._places.values()
        )

    @cached_property
    def _search(self) -> Search:
        places, city = (*self.finder.by_id.values(), *self._places.values()), self._city
        return Search(places, self.bounds, *((city.name, city.addresses) if city else ()))
