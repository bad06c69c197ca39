"""What to say when a text names no place, or several."""

from collections.abc import Sequence

from tripplanner.city.kinds import kind_label
from tripplanner.city.lookup.addresses import is_address
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.text import tr

_MOST_LISTED = 10


class NotFoundError(BadInputError):
    """The message is the reason, then a way out that suits a command line."""

    is_ambiguous = False
    lacks_addresses = False
    is_address = False

    def __init__(self, reason: str, way_out: str, candidates: Sequence[Place]) -> None:
        super().__init__("\n".join([f"{reason} {way_out}", *_listed(candidates)]))
        self.reason, self.candidates = reason, candidates


def several_places(text: str, candidates: Sequence[Place]) -> NotFoundError:
    reason = tr("“{text}” could be several places.").format(text=_shortened(text))
    error = NotFoundError(reason, tr("Give the full name or the id of one:"), candidates)
    error.is_ambiguous = True
    return error


def unknown_place(text: str, similar: Sequence[Place]) -> NotFoundError:
    reason = tr("No place on this map is called “{text}”.").format(text=_shortened(text))
    if is_address(text):
        reason = tr("“{text}” is not an address on this map.").format(text=_shortened(text))
    way_out = tr("Did you mean:") if similar else tr("Try part of its name, or lat,lon.")
    error = NotFoundError(reason, way_out, similar)
    error.is_address = is_address(text)
    return error


def no_addresses(town: str, similar: Sequence[Place]) -> NotFoundError:
    reason = tr("The map of {city} has no house numbers.").format(city=town)
    way_out = tr(
        "Update the city or add it from a fuller map, or give the spot as a map link or lat,lon."
    )
    error = NotFoundError(reason, way_out, similar)
    error.lacks_addresses = True
    return error


def _listed(places: Sequence[Place]) -> list[str]:
    line = tr("{name} ({kind}, {id})")
    lines = [
        line.format(name=place.name, kind=kind_label(place.kind), id=place.id)
        for place in places[:_MOST_LISTED]
    ]
    if len(places) > _MOST_LISTED:
        lines.append(tr("and {count} more").format(count=len(places) - _MOST_LISTED))
    return [f"  {line}" for line in lines]


def _shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= 80 else f"{text[:79]}…"
