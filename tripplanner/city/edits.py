"""What the user has changed about a city's sights. An edit always wins over the map."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from tripplanner.city.places import Sight
from tripplanner.errors import BadInputError
from tripplanner.text import tr

MAX_POPULARITY = 1_000_000.0
MAX_VISIT_MINUTES = 24 * 60.0


@dataclass(frozen=True, kw_only=True)
class SightEdit:
    """None leaves a field as the map has it."""

    popularity: float | None = None
    visit_minutes: float | None = None
    opening_hours: str | None = None

    def __post_init__(self) -> None:
        _check_range(self.popularity, MAX_POPULARITY, tr("Popularity"))
        _check_range(self.visit_minutes, MAX_VISIT_MINUTES, tr("The visit length in minutes"))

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
        """The sights as edited, followed by the user's own."""
        return tuple(
            replace(sight, **self.changes[sight.id].fields) if sight.id in self.changes else sight
            for sight in (*sights, *self.own)
        )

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


def _check_range(value: float | None, most: float, what: str) -> None:
    if value is not None and not (math.isfinite(value) and 0 <= value <= most):
        message = tr("{what} must be a number from 0 to {most:.0f}, not {value}.")
        raise BadInputError(message.format(what=what, most=most, value=value))
