"""What a list would do to a city's sights, entry by entry, before anything is changed."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

from tripplanner.city.edits import MAX_POPULARITY, OWN_POPULARITY, OWN_VISIT_MINUTES, Edits
from tripplanner.city.places import Sight
from tripplanner.plain import one_line
from tripplanner.sources.lists.imported import Imported, difference
from tripplanner.text import tr

_MOST_TOLD_ELSEWHERE = 5


class Outcome(IntEnum):
    GUESS = 0
    UNKNOWN = 1
    SIGHT = 2
    NEW = 3
    ELSEWHERE = 4


@dataclass(frozen=True)
class Choice:
    """What an entry may be: a known sight, or a place of one's own."""

    place: Sight
    kind: str
    """A key of `city.kinds`: that of the café or the hotel that a place of one's own stands for."""
    is_service: bool = False
    """A day of fifteen restaurants is not what their list means, so it is never put first."""
    detail: str = ""
    """The address that it was found at."""


@dataclass(frozen=True, kw_only=True)
class Entry:
    text: str
    """As the list has it."""
    outcome: Outcome
    choice: Choice | None = None
    ticked: bool = False
    remark: str = ""
    """Why it is a guess, or was not understood."""
    is_faulty: bool = False
    """A value in its row is bad, which only the file can mend."""
    others: tuple[Choice, ...] = ()
    values: Mapping[str, Any] = field(default_factory=dict)
    """The fields of `SightEdit` that its row sets."""
    where: str = ""
    """Such as "Line 3"."""
    part: str = ""
    """The sheet, the layer or the file in an archive."""
    note: str = ""
    """The traveller's own."""


@dataclass(frozen=True, kw_only=True)
class Review:
    entries: tuple[Entry, ...]
    notes: tuple[str, ...]
    columns: frozenset[str]
    known: Mapping[str, Sight]
    """As the user sees them now."""
    mapped: Mapping[str, float]
    """Each sight's popularity before any edit."""

    @property
    def parts(self) -> list[str]:
        return list(dict.fromkeys(entry.part for entry in self.entries))

    def imported(self, *, first: bool) -> Imported:
        """The ticked entries as edits. `first`: they come before every other sight."""
        places: dict[str, Sight] = {}
        values: dict[str, dict[str, Any]] = {}
        top = max(self.mapped.values(), default=OWN_POPULARITY)
        for entry in self.entries:
            if entry.ticked and entry.choice:
                place = places.setdefault(entry.choice.place.id, entry.choice.place)
                given = values.setdefault(place.id, {})
                given |= entry.values
                if entry.note:
                    given["note"] = entry.note
                if first and not entry.choice.is_service:
                    minutes = given.get("visit_minutes", place.visit_minutes)
                    given["popularity"] = self._first_choice(place, minutes, top)
                    given.setdefault("note", place.note or "")
        changes = {
            key: edit
            for key, given in values.items()
            if key in self.known and (edit := difference(self.known[key], given)).fields
        }
        own = (replace(p, **values[key]) for key, p in places.items() if p != self.known.get(key))
        matched = tuple(key for key in places if key in self.known)
        guesses = (_told(entry) for entry in self.entries if entry.ticked and entry.remark)
        return Imported(
            Edits(changes, tuple(own)), self._problems(), matched, (*self.notes, *guesses)
        )

    def _first_choice(self, place: Sight, minutes: float, top: float) -> float:
        """Each half hour there is worth more than the city's best sight, whatever the scale.

        Listed places keep their order among themselves, and a second import changes nothing.
        """
        raised = self.mapped.get(place.id, OWN_POPULARITY)
        raised += max(top, OWN_POPULARITY) * max(1, minutes / OWN_VISIT_MINUTES)
        return max(place.popularity, min(float(round(raised)), MAX_POPULARITY))

    def _problems(self) -> tuple[str, ...]:
        left = [entry for entry in self.entries if not entry.ticked]
        away = sum(entry.outcome is Outcome.ELSEWHERE for entry in left)
        if away <= _MOST_TOLD_ELSEWHERE:
            return tuple(map(_told, left))
        summary = tr("Places outside this map are left out: {count}.").format(count=away)
        return (*(_told(e) for e in left if e.outcome is not Outcome.ELSEWHERE), summary)


def _told(entry: Entry) -> str:
    where = ", ".join(filter(None, (entry.part, entry.where)))
    return one_line(tr("{where}: {remark}").format(where=where, remark=entry.remark))
