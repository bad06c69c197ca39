"""What the exported page needs to say "now" and "next".

Moments are seconds since 1970, to the minute that the timetable shows. Every time of day is worded
here, in the city's zone, so that the phone's own zone does not matter.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime

from tripplanner.export.form_words import titled
from tripplanner.export.map_scene import Value
from tripplanner.export.meal_text import meal_title
from tripplanner.export.measures import Measures
from tripplanner.export.ride_words import ride_words
from tripplanner.export.stays import MOVES, Stay, last_calls, stays
from tripplanner.export.timetable import Row, RowKind
from tripplanner.export.wording import deadline_text, names, time_span
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr


def guide(days: Sequence[Itinerary], measures: Measures) -> Value:
    return {
        "zone": days[0].timezone,
        "city": days[0].city_name,
        "units": measures.short_and_long(),
        "words": _words(),
        "days": [_day(days, index, measures) for index in range(len(days))],
    }


def leave_text(day: Sequence[Stay], at: int, latest: datetime) -> str:
    """The last call at a stay, as a sentence."""
    place, time = day[at].row.place, f"{latest:%H:%M}"
    if _ends_there(day, at):
        return tr("Arrive by {time}").format(time=time)
    if place is None:
        return tr("Leave by {time} at the latest").format(time=time)
    return tr("Leave {name} by {time} at the latest").format(name=names(place)[0], time=time)


def _ends_there(day: Sequence[Stay], at: int) -> bool:
    return day[at + 1].row.kind is RowKind.ARRIVE and not day[at + 1].moves


def _last_call(day: Sequence[Stay], at: int, latest: datetime) -> Value:
    stays_put, place = _ends_there(day, at), day[at].row.place
    text = tr("arrive by {time}") if stays_put else tr("leave by {time}")
    where = tr("from {name}").format(name=names(place)[0]) if place and not stays_put else ""
    return {"at": _seconds(latest), "text": text.format(time=f"{latest:%H:%M}"), "where": where}


def _title(row: Row) -> str:
    """Without the local name, for which the timetable has more room."""
    name = names(row.place)[0] if row.place else None
    if row.kind is RowKind.MEAL or name is None:
        return meal_title(name)
    return f"{row.number}. {titled(name, row.form)}" if row.number else name


def _day(days: Sequence[Itinerary], index: int, measures: Measures) -> Value:
    itinerary = days[index]
    day, date = stays(itinerary), itinerary.depart.date()
    # Two outings on one date must not share their ticks.
    outing = f"{date}/{sum(other.depart.date() == date for other in days[:index])}"
    told = [_stay(stay, outing, measures) for stay in day if stay.row.kind is not RowKind.WAIT]
    for at, latest in last_calls(day, itinerary).items():
        told[at]["lastCall"] = _last_call(day, at, latest)
    return {
        "stays": told,
        "deadline": {"at": _seconds(itinerary.deadline), "text": deadline_text(itinerary)},
        # Nobody need hurry back to the hotel between two days.
        "presses": index == len(days) - 1 or not itinerary.round_trip,
    }


def _stay(stay: Stay, outing: str, measures: Measures) -> Value:
    row = stay.row
    is_meal = row.kind is RowKind.MEAL
    place = "" if is_meal or row.place is None else row.place.id
    return {
        "kind": row.kind.value,
        # A plan that is exported again keeps the ticks of the stops that are still in it.
        "key": f"{outing} {row.kind.value} {place}".strip(),
        "pin": {RowKind.VISIT: place, RowKind.MEAL: "meal"}.get(row.kind),
        "title": _title(row),
        "times": time_span(row),
        "setOff": _seconds(stay.set_off),
        "reached": _seconds(stay.reached),
        "begin": _seconds(row.begin),
        "end": _seconds(row.end),
        "doors": stay.doors,
        "mode": stay.mode.value,
        "way": " · ".join(_briefly(move) for move in stay.moves if move.kind in MOVES),
        "steps": list(_steps(stay, measures)),
    }


def _steps(stay: Stay, measures: Measures) -> Iterator[Value]:
    """What to do until each moment of the way. On the walk to a stop, that includes the ride."""
    moves = [row for row in stay.way if row.kind in MOVES]
    fallbacks = {row.segment: row.title for row in stay.way if row.kind is RowKind.FALLBACK}
    for move, after in zip(moves, [*moves[1:], None], strict=False):
        if move.kind is RowKind.RIDE:
            lines = [f"{move.title} · {move.note}", fallbacks.get(move.segment, "")]
        else:
            lines = [f"{move.title} · {measures.distance_text(move.length_m)}"]
            if after and after.segment:
                ride = ride_words(after.segment)
                then = tr("Then {line} from {stop}")
                lines.append(then.format(line=ride.title, stop=ride.on.text))
        yield {"until": _seconds(move.end), "lines": list(filter(None, lines))}


def _briefly(move: Row) -> str:
    if move.segment is None:
        return move.title
    ride = ride_words(move.segment)
    when = ride.on.time or ride.on.estimate
    return f"{ride.line} ({when})"


def _seconds(moment: datetime) -> int:
    return int(moment.timestamp() // 60 * 60)


def _words() -> dict[str, str]:
    return {
        "guide": tr("Now and next"),
        "now": tr("Now"),
        "next": tr("Next"),
        "start": tr("Start"),
        "done": tr("Done"),
        "directions": tr("Directions"),
        "towards": tr("To {name}"),
        "within": tr("in {duration}"),
        "left": tr("{duration} left"),
        "ahead": tr("{duration} ahead of the plan"),
        "behind": tr("{duration} behind the plan"),
        "planned": tr("By now the plan is at {name}"),
        "check": tr("You are behind the plan: check your connection"),
        "away": tr("{distance} away"),
        "over": tr("The plan ends here."),
        "leaveNow": tr("Time to be on your way"),
        "thereNow": tr("You should be there by now"),
        "skip": tr("Skip the other stops"),
        "past": tr("That time has passed"),
        "clock": tr("{time}, local time in {city}"),
        "days": tr("{count} days"),
        "hoursMinutes": tr("{hours} h {minutes} min"),
        "hours": tr("{hours} h"),
        "minutes": tr("{minutes} min"),
        "app": tr("Open directions in"),
        "organic": tr("Organic Maps (works offline)"),
        "largerMap": tr("Larger map"),
        "locate": tr("Show where I am"),
        "you": tr("You are here"),
        "locating": tr("Finding your position…"),
        "refused": tr(
            "This browser does not give the page your position. Allow location in its settings; "
            "some never do for a saved file. “Directions” shows you in a map app."
        ),
        "noFix": tr("No position yet. Is the phone’s location switched on?"),
        "offMap": tr("You are {distance} from this day’s start, outside the map."),
        "forgets": tr("This browser lets the page keep your ticks only while it stays open."),
    }
