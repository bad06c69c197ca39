"""What the user has changed about a city's sights. An edit always wins over the map."""

import hashlib
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from tripplanner.city.fees import MAX_FEE, currency_of
from tripplanner.city.places import Sight
from tripplanner.errors import BadInputError
from tripplanner.text import tr

MAX_POPULARITY = 1_000_000.0
MAX_VISIT_MINUTES = 24 * 60.0
OWN_POPULARITY = 50.0
OWN_VISIT_MINUTES = 30.0


@dataclass(frozen=True, kw_only=True)
class SightEdit:
    """None leaves a field as the map has it."""

    popularity: float | None = None
    visit_minutes: float | None = None
    opening_hours: str | None = None
    fee: float | None = None
    note: str | None = field(default=None, metadata={"rare": True})

    def __post_init__(self) -> None:
        _check_range(self.popularity, MAX_POPULARITY, tr("Popularity"))
        _check_range(self.visit_minutes, MAX_VISIT_MINUTES, tr("The visit length in minutes"))
        _check_range(self.fee, MAX_FEE, tr("Entrance fee"))

    @property
    def fields(self) -> dict[str, Any]:
        """The fields that are set."""
        return {name: value for name, value in vars(self).items() if value is not None}


@dataclass(frozen=True)
class Edits:
    changes: Mapping[str, SightEdit] = field(default_factory=dict, hash=False)
    """By sight id. An edit of a sight that the map has lost is kept, in case it comes back."""
    own: tuple[Sight, ...] = ()
    """Places that the user added."""

    def apply(self, sights: Iterable[Sight]) -> tuple[Sight, ...]:
        """The sights as edited, followed by the user's own. Their fees are in local money."""
        edited = tuple(
            replace(sight, **self.changes[sight.id].fields) if sight.id in self.changes else sight
            for sight in (*sights, *self.own)
        )
        priced = {key for key, edit in self.changes.items() if edit.fee}
        priced.update(place.id for place in self.own if place.fee)
        if not priced or (local := currency_of(edited)) is None:
            return edited
        return tuple(replace(s, currency=local) if s.id in priced else s for s in edited)

    def with_change(self, sight_id: str, **fields: Any) -> "Edits":
        """Set some fields of one sight; None gives a field back to the map."""
        edit = replace(self.changes.get(sight_id, SightEdit()), **fields)
        others = {key: value for key, value in self.changes.items() if key != sight_id}
        return replace(self, changes=others | {sight_id: edit} if edit.fields else others)

    def with_place(self, place: Sight) -> "Edits":
        """Add a place of one's own, or replace the one with its id."""
        return replace(self, own=(*(own for own in self.own if own.id != place.id), place))

    def without(self, sight_id: str) -> "Edits":
        """Reset a mapped sight, or remove a place of one's own."""
        return Edits(
            {key: value for key, value in self.changes.items() if key != sight_id},
            tuple(own for own in self.own if own.id != sight_id),
        )

    def merged(self, newer: "Edits") -> "Edits":
        """Both sets; where they set the same field, `newer` wins."""
        changes = dict(self.changes)
        for sight_id, edit in newer.changes.items():
            changes[sight_id] = replace(changes.get(sight_id, edit), **edit.fields)
        own = {place.id: place for place in (*self.own, *newer.own)}
        return Edits(changes, tuple(own.values()))

    def with_difference(self, before: "Edits", after: "Edits") -> "Edits":
        """These edits, changed field by field in the way that `before` became `after`."""
        if self == before:
            return after
        changes = dict(self.changes)
        for sight_id in {**before.changes, **after.changes}:
            old, new = (vars(edits.changes.get(sight_id, SightEdit())) for edits in (before, after))
            differing = {name: value for name, value in new.items() if value != old[name]}
            changes[sight_id] = replace(changes.get(sight_id, SightEdit()), **differing)
        old_own, new_own = ({place.id: place for place in edits.own} for edits in (before, after))
        own = {
            place.id: place for place in self.own if place.id in new_own or place.id not in old_own
        }
        own |= {key: place for key, place in new_own.items() if place != old_own.get(key)}
        kept = {sight_id: edit for sight_id, edit in changes.items() if edit.fields}
        return Edits(kept, tuple(own.values()))


def own_place(
    name: str,
    lat: float,
    lon: float,
    *,
    popularity: float = OWN_POPULARITY,
    visit_minutes: float = OWN_VISIT_MINUTES,
    opening_hours: str | None = None,
    fee: float | None = None,
) -> Sight:
    """A place of one's own. Its id follows from name and position, so adding it twice is once."""
    SightEdit(popularity=popularity, visit_minutes=visit_minutes, fee=fee)  # Checks their ranges.
    if not (-90 <= lat <= 90 and -180 <= lon <= 180):
        message = tr("{lat}, {lon} is not a position. Give latitude, then longitude, in degrees.")
        raise BadInputError(message.format(lat=lat, lon=lon))
    position = f"{lat:.5f}, {lon:.5f}"
    name = " ".join(name.split()) or position
    digest = hashlib.sha256(f"{name} {position}".encode("utf-8", "replace")).hexdigest()
    return Sight(
        id=f"own/{digest[:12]}",
        name=name,
        kind="own",
        lat=float(lat),
        lon=float(lon),
        popularity=float(popularity),
        visit_minutes=float(visit_minutes),
        opening_hours=opening_hours,
        fee=fee,
    )


def _check_range(value: float | None, most: float, what: str) -> None:
    if value is not None and not (math.isfinite(value) and 0 <= value <= most):
        message = tr("{what} must be a number from 0 to {most:.0f}, not {value}.")
        raise BadInputError(message.format(what=what, most=most, value=value))
