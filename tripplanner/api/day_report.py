"""An itinerary as a timetable for people, and as JSON for scripts."""

from dataclasses import replace
from datetime import datetime
from html import escape
from itertools import groupby
from typing import Any

from tripplanner.city.fees import currency_of, fee_of
from tripplanner.city.places import Eatery, Place
from tripplanner.city.transit.ride import Ride, TransitStop
from tripplanner.export.measures import METRIC, Measures
from tripplanner.export.ride_words import RideWords, ride_words
from tripplanner.export.stretches import distances_text
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.export.wording import day_facts
from tripplanner.planning.alternatives import NO_OTHER_DAY
from tripplanner.planning.differences import differences
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary, MealBreak, Segment, Stop
from tripplanner.planning.quality import quality_text

_TIMES_WIDTH = len("10:00–10:30")
_LEFT = 'style="text-align:left;vertical-align:top"'
_CHIP = '<b style="background:{};color:{};padding:0 5px;border-radius:4px">{}</b>'


def as_json(itinerary: Itinerary) -> dict[str, Any]:
    meal, destination = itinerary.meal, itinerary.destination
    return {
        "depart": _iso(itinerary.depart),
        "arrive": _iso(itinerary.arrive),
        "deadline": _iso(itinerary.deadline),
        "score": itinerary.score,
        "upper_bound": itinerary.upper_bound,
        "distance_m": round(itinerary.distance_m),
        "walk_m": round(itinerary.walk_m),
        "city": itinerary.city_name,
        "mode": itinerary.mode.value,
        "from": _place(itinerary.origin),
        "to": _place(destination) if destination else None,
        "meal": meal and _meal(meal),
        "fees": _fees(itinerary),
        "notes": list(itinerary.notes),
        "stops": [_stop(stop) for stop in itinerary.stops],
        "legs": [
            {"segments": [_segment(segment) for segment in leg.segments]} for leg in itinerary.legs
        ],
        "fallback": _fallback(itinerary.fallback),
        "path": [list(point) for point in itinerary.path],
        **({} if itinerary.alternatives is None else {"alternatives": _alternatives(itinerary)}),
    }


def as_text(itinerary: Itinerary, measures: Measures = METRIC) -> str:
    cells = (_cells(row, measures) for row in rows(itinerary))
    lines = (
        f"{times:<{_TIMES_WIDTH}} {mark:>3} {title}" + (f"  ({note})" if note else "")
        for times, mark, title, note in cells
    )
    others = (
        f"\n{heading}\n{as_text(other, measures).partition(chr(10))[2] if other else ''}".rstrip()
        for heading, other in _other_days(itinerary, measures)
    )
    return "\n".join([*_heading(itinerary, measures), "", *lines, *others])


def as_html(itinerary: Itinerary, measures: Measures = METRIC) -> str:
    """A heading and a table, in the colours and the type of the page around them."""
    title, *facts = map(escape, _heading(itinerary, measures))
    lines = []
    for row in _with_passed_as_notes(rows(itinerary)):
        times, mark, what, note = map(escape, _cells(row, measures))
        what = f"<b>{what}</b>" if row.kind is RowKind.VISIT else what
        if ridden := row.segment and row.kind is RowKind.RIDE and ride_words(row.segment):
            mark, line = "", escape(ridden.line)
            what = what.replace(line, _CHIP.format(*ridden.colours, line), 1)
        cells = "".join(f"<td {_LEFT}>{cell}</td>" for cell in (times, mark, what, note))
        lines.append(
            f"<tr>{cells}</tr>" if times or ridden else f'<tr style="opacity:.7">{cells}</tr>'
        )
    head = "".join(f"<th {_LEFT}>{name}</th>" for name in ("Time", "Stop", "What", "Note"))
    return (
        f"<p><b>{title}</b><br>{'<br>'.join(facts)}</p>"
        f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(lines)}</tbody></table>"
    ) + "".join(f"<p>{escape(heading)}</p>" for heading, _ in _other_days(itinerary, measures))


def _other_days(itinerary: Itinerary, measures: Measures) -> list[tuple[str, Itinerary | None]]:
    """Each alternative under its heading, or the word that there is none."""
    if not (others := itinerary.alternatives):
        return [] if others is None else [(NO_OTHER_DAY, None)]
    told = zip(differences(itinerary, others, measures.distance_text), others, strict=True)
    return [(f"Alternative {n}. {how.text()}.", other) for n, (how, other) in enumerate(told, 1)]


def _alternatives(itinerary: Itinerary) -> list[dict[str, Any]]:
    others = itinerary.alternatives or ()
    told = zip(differences(itinerary, others, METRIC.distance_text), others, strict=True)
    return [as_json(other) | {"difference": how.text()} for how, other in told]


def _with_passed_as_notes(day: list[Row]) -> list[Row]:
    """A row for each passed sight would hide the visits, so they join the travel before them."""
    kept: list[Row] = []
    for passed, group in groupby(day, lambda row: row.kind is RowKind.PASSED):
        if passed and kept[-1].kind is RowKind.TRAVEL:
            past = f"Past {', '.join(row.title for row in group)}"
            kept[-1] = replace(kept[-1], note="; ".join(filter(None, (kept[-1].note, past))))
        else:
            kept += group
    return kept


def _heading(itinerary: Itinerary, measures: Measures) -> list[str]:
    count = len(itinerary.visits)
    facts = [
        f"{count} sight{'' if count == 1 else 's'}",
        distances_text(itinerary, measures),
        f"score {itinerary.score:.1f}",
        quality_text(itinerary),
    ]
    return [
        f"{itinerary.city_name}, {itinerary.depart:%A %Y-%m-%d}",
        " · ".join(filter(None, facts)),
        *day_facts(itinerary),
    ]


def _cells(row: Row, measures: Measures) -> tuple[str, str, str, str]:
    """The times, the mark, the title and the note."""
    times, mark, title = f"{row.begin:%H:%M}–{row.end:%H:%M}", "", row.title
    if row.kind is RowKind.VISIT:
        mark = f"{row.number}."
    elif row.kind is RowKind.TRAVEL:
        times, title = "", f"{title}, {measures.distance_text(row.length_m)}"
    elif row.kind is RowKind.RIDE and row.segment:
        return _ride_cells(ride_words(row.segment))
    elif row.kind is RowKind.FALLBACK:
        times = ""
    elif row.kind is RowKind.PASSED:
        times, mark, title = "", "o", f"past {title}"
    elif row.kind in (RowKind.DEPART, RowKind.ARRIVE):
        verb = "Leave" if row.kind is RowKind.DEPART else "Arrive at"
        times, title = f"{row.begin:%H:%M}", f"{verb} {title}"
    elif row.kind is RowKind.WAIT and row.begin == row.end:
        times = f"{row.begin:%H:%M}"
    return times, mark, title, row.note


def _ride_cells(ride: RideWords) -> tuple[str, str, str, str]:
    on, off = ride.on, ride.off
    title = ", ".join(filter(None, (ride.title, on.estimate)))
    note = ", ".join(filter(None, (f"{on.stop} → {off.stop}", off.estimate, ride.stops)))
    return on.time and f"{on.time}–{off.time}", ">", title, note


def _fees(itinerary: Itinerary) -> dict[str, Any]:
    sights = [stop.sight for stop in itinerary.visits]
    fees = [fee_of(sight) for sight in sights]
    return {
        "at_least": round(sum(filter(None, fees), 0.0), 2),
        "currency": currency_of(sights),
        "unknown": fees.count(None),
    }


def _iso(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds")


def _at(thing: Any) -> dict[str, float]:
    return {"lat": round(thing.lat, 7), "lon": round(thing.lon, 7)}


def _place(place: Place) -> dict[str, Any]:
    return {"id": place.id, "name": place.name, "kind": place.kind, **_at(place)}


def _meal(meal: MealBreak) -> dict[str, Any]:
    others = (choice for choice in meal.choices if choice.place != meal.place)
    return {
        "begin": _iso(meal.begin),
        "end": _iso(meal.end),
        **_at(meal),
        "place": meal.place and _eatery(meal.place) | {"hours_known": meal.hours_known},
        "nearby": [_eatery(c.place) | {"detour_minutes": c.detour_minutes} for c in others],
    }


def _eatery(place: Eatery) -> dict[str, Any]:
    return _place(place) | {"cuisine": list(place.cuisine), "opening_hours": place.opening_hours}


def _segment(segment: Segment) -> dict[str, Any]:
    return {
        "mode": segment.mode.value,
        "depart": _iso(segment.depart),
        "arrive": _iso(segment.arrive),
        "distance_m": round(segment.length_m),
        "parking_minutes": round(segment.parking_minutes, 3),
        **(_ride(segment.ride) if segment.ride else {}),
    }


def _ride(ride: Ride) -> dict[str, Any]:
    return {
        "line": ride.line.name,
        "vehicle": ride.line.kind.value,
        "colour": ride.line.colour,
        "text_colour": ride.line.text_colour,
        "headsign": ride.headsign,
        "from_stop": _transit_stop(ride.from_stop),
        "to_stop": _transit_stop(ride.to_stop),
        "stop_count": ride.stops,
        "trip_id": ride.trip_id,
        "estimated": ride.estimated,
        "timing": ride.timing.value,
        "every_minutes": ride.every_minutes,
        "other_lines": list(ride.other_lines),
    }


def _transit_stop(stop: TransitStop) -> dict[str, Any]:
    return {"id": stop.id, "name": stop.name, "platform": stop.platform or None, **_at(stop)}


def _fallback(segments: tuple[Segment, ...]) -> dict[str, Any] | None:
    if not segments:
        return None
    return {"arrive": _iso(segments[-1].arrive), "segments": list(map(_segment, segments))}


def _stop(stop: Stop) -> dict[str, Any]:
    # Scripts take arrive to leave for the visit, so a wait at the door lies before `arrive`.
    return {
        **_place(stop.sight),
        "popularity": stop.sight.popularity,
        "visited": stop.visited,
        "outside": stop.outside,
        "why_outside": stop.why_outside and stop.why_outside.value,
        "short": stop.form is VisitForm.SHORT,
        "arrive": _iso(stop.begin),
        "leave": _iso(stop.leave),
        "wait_minutes": stop.wait_minutes,
        "rest_minutes": stop.rest_minutes,
        "fee": fee_of(stop.sight),
        "opening_hours": stop.sight.opening_hours,
        "hours_status": stop.hours_status.value,
        "assumed_hours": stop.assumed_hours,
    }
