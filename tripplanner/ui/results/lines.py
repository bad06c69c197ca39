"""The timetable's rows, worded for the user's language and locale."""

from collections.abc import Set
from dataclasses import dataclass, replace
from itertools import groupby
from zoneinfo import ZoneInfo

from tripplanner.city.cuisines import food_text
from tripplanner.city.fees import fee_text
from tripplanner.city.geo import LatLon
from tripplanner.city.hours import describe
from tripplanner.city.places import Place, Sight
from tripplanner.city.travel import Mode
from tripplanner.export.form_words import form_text
from tripplanner.export.ride_words import RideWords, fallback_text, ride_words
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.planning.arrangement import Arrangement
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import HoursStatus, Itinerary, Stop
from tripplanner.text import duration_text, tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.appearance.icons import place_symbol
from tripplanner.ui.appearance.translation import local_name
from tripplanner.ui.results.meal_menu import hours_on_the_day

# More than this in a row would push the visits out of sight.
_MOST_UNFOLDED = 2


@dataclass(frozen=True, kw_only=True)
class Line:
    kind: RowKind
    title: str
    begin: str = ""
    end: str = ""
    note: str = ""
    caution: str = ""
    """Follows the note, and stands out: hours that were assumed."""
    fee: str = ""
    symbol: str = ""
    """The name of an icon."""
    number: int | None = None
    form: VisitForm = VisitForm.FULL
    place: Place | None = None
    folds: frozenset[str] = frozenset()
    """Ids of the passed sights that this line stands for, and shows when it is opened."""
    ride: RideWords | None = None
    path: tuple[LatLon, ...] = ()
    """Of a ride."""
    held: str = ""
    """How the traveller holds it, if at all."""

    @property
    def major(self) -> bool:
        return self.kind in (RowKind.DEPART, RowKind.VISIT, RowKind.MEAL, RowKind.ARRIVE)

    @property
    def spoken(self) -> str:
        """All of it, for a screen reader and the tooltip."""
        title = f"{self.number}. {self.title}" if self.number else self.title
        if self.kind is RowKind.PASSED and not self.folds:
            title = tr("{name}, passed on the way").format(name=self.title)
        times = "–".join(filter(None, (self.begin, self.end)))
        other_name = local_name(self.place) if self.place else ""
        hint = tr("Click or press Enter to choose where to eat.") * (self.kind is RowKind.MEAL)
        facts = (title, other_name, times, self.held, self.note, self.caution, self.fee, hint)
        return "\n".join(filter(None, facts))


def lines(itinerary: Itinerary) -> list[Line]:
    return [_line(row, itinerary) for row in rows(itinerary)]


def with_holds(every: list[Line], asked: Arrangement) -> list[Line]:
    return [
        replace(line, held=_held_text(asked, line.place.id)) if line.number and line.place else line
        for line in every
    ]


def _held_text(asked: Arrangement, sight_id: str) -> str:
    at, placed = asked.time_of(sight_id), sight_id in asked.order
    if at is not None:
        text = tr("Held here, at {time}") if placed else tr("Held at {time}")
        return text.format(time=formatting.time_text(at))
    if placed:
        ends = {asked.first: tr("Held first"), asked.last: tr("Held last")}
        return ends.get(sight_id, tr("Held here"))
    if sight_id in asked.held and asked.held[sight_id].passed_by:
        return tr("Held")
    return tr("Held on this day") if sight_id in asked.held else ""


def folded(every: list[Line], opened: Set[str]) -> list[Line]:
    """With each long run of passed sights as one line, unless one of them is in `opened`."""
    shown: list[Line] = []
    for passed, each in groupby(every, key=lambda line: line.kind is RowKind.PASSED):
        run = list(each)
        if not passed or len(run) <= _MOST_UNFOLDED:
            shown += run
            continue
        sights = [line.place for line in run if isinstance(line.place, Sight)]
        ids = frozenset(sight.id for sight in sights)
        if ids & opened:
            title, symbol = tr("{count} sights on the way").format(count=len(run)), "down"
        else:
            best = max(sights, key=lambda sight: sight.popularity).label
            text = tr("Past {name} and {count} more")
            title, symbol, run = text.format(name=best, count=len(run) - 1), "right", []
        shown += [Line(kind=RowKind.PASSED, title=title, symbol=symbol, folds=ids), *run]
    return shown


def _line(row: Row, itinerary: Itinerary) -> Line:
    kind, place = row.kind, row.place
    begin = formatting.time_text(row.begin)
    if kind is RowKind.TRAVEL:
        title = f"{row.title} · {formatting.distance_text(row.length_m)}"
        return Line(kind=kind, title=title, symbol=row.mode.value)
    if kind is RowKind.RIDE and row.segment:
        ride = ride_words(row.segment, formatting.time_text)
        return Line(kind=kind, title=ride.title, note=ride.way, ride=ride, path=row.segment.path)
    if kind is RowKind.FALLBACK and row.segment and row.segment.ride:
        title = fallback_text(row.segment.ride, itinerary.fallback, formatting.time_text)
        return Line(kind=kind, title=title)
    if kind is RowKind.WAIT and row.mode is not Mode.WALK:
        return Line(kind=kind, title=row.title, symbol="park")
    if kind is RowKind.WAIT:
        return Line(kind=kind, title=row.title, begin=begin, symbol="clock")
    if place is None or kind is RowKind.MEAL:
        return _meal_line(row, itinerary)
    if row.number is not None:
        return _visit_line(itinerary.visits[row.number - 1], itinerary)
    note = tr("Start") if kind is RowKind.DEPART else row.note
    symbol = "" if kind is RowKind.PASSED else place_symbol(place)
    return Line(kind=kind, title=place.label, begin=begin, note=note, symbol=symbol, place=place)


def _meal_line(row: Row, itinerary: Itinerary) -> Line:
    """It has no `place`: a restaurant has no card, and the row opens the meal's menu."""
    meal, title, note, caution = itinerary.meal, row.title, duration_text(row.minutes), ""
    if meal and (place := meal.place):
        title, note = place.label, food_text(place)
        if meal.hours_known:
            note += f" · {hours_on_the_day(place, itinerary)}"
        else:
            caution = tr("Hours unknown")
    begin, end = map(formatting.time_text, (row.begin, row.end))
    return Line(
        kind=row.kind, title=title, begin=begin, end=end, note=note, caution=caution, symbol="meal"
    )


def _visit_line(stop: Stop, itinerary: Itinerary) -> Line:
    zone = ZoneInfo(itinerary.timezone)
    hours = formatting.with_local_times(describe(stop.sight, stop.begin.date(), zone))
    hours = hours if stop.hours_worth_telling else ""
    assumed = stop.hours_status is HoursStatus.ASSUMED
    facts = (
        duration_text(stop.sight.visit_minutes),
        form_text(stop),
        tr("Ticket") if stop.booked else "",
        "" if assumed else hours,
    )
    return Line(
        kind=RowKind.VISIT,
        title=stop.sight.label,
        begin=formatting.time_text(stop.begin),
        end=formatting.time_text(stop.leave),
        note=" · ".join(filter(None, facts)),
        caution=hours if assumed else "",
        fee=fee_text(stop.sight) if itinerary.money is not None and not stop.outside else "",
        number=stop.number,
        form=stop.form,
        place=stop.sight,
    )
