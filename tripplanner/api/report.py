"""A whole trip as JSON, as text and as a notebook's table, with what `OutputOptions` add."""

import json
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import Any

from tripplanner.api import day_report
from tripplanner.export import google_maps
from tripplanner.export.measures import Measures, regional_measures
from tripplanner.export.passed import with_passed
from tripplanner.plain import harmless
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.quality import days_quality_text
from tripplanner.planning.several.fees import trip_fees_text
from tripplanner.planning.trip import Trip

Answers = Mapping[str, Mapping[str, Any]]
"""By a sight's id: its name, and the fields of the explanation why it is not visited."""


def days_of(trip: Trip) -> tuple[Itinerary, ...]:
    return trip.itineraries


def upper_bound(days: Sequence[Itinerary]) -> float | None:
    """A day's bound is given the others, so their sum would prove nothing."""
    return days[0].upper_bound if len(days) == 1 else None


def trip_json(
    days: Sequence[Itinerary],
    options: Mapping[str, Any],
    answers: Answers,
    bound: float | None = None,
) -> dict[str, Any]:
    """Of JSON's own types alone, and the caller's to change. `bound` is that of all days."""
    plans = [day_report.as_json(day) for day in days]
    if "links" in options:
        for plan, day in zip(plans, days, strict=True):
            plan["links"] = [link.url for link in google_maps.links(day)]
    whole = {
        "days": plans,
        "score": sum(day.score for day in days),
        "upper_bound": upper_bound(days) if bound is None else bound,
    }
    single = len(plans) == 1 and "days" not in options
    found = (plans[0] if single else whole) | ({"why_not": answers} if answers else {})
    return dict(json.loads(json.dumps(found)))


def trip_text(
    days: Sequence[Itinerary],
    options: Mapping[str, Any],
    answers: Answers,
    notes: Sequence[str] = (),
    bound: float | None = None,
) -> str:
    parts = ["\n".join(lines)] if (lines := _heading(days, bound, options)) else []
    for label, day in _labelled(days, options):
        parts.append(label + day_report.as_text(day, _measures(options)))
        parts += [f"{link.text}\n{link.url}" for link in _links(day, options)]
    text = "\n\n".join([*parts, *_answers(answers), *notes])
    return "\n".join(map(harmless, text.split("\n")))  # Opening hours come as they were mapped.


def trip_html(
    days: Sequence[Itinerary],
    options: Mapping[str, Any],
    answers: Answers,
    notes: Sequence[str],
    bound: float | None = None,
) -> str:
    parts = []
    if lines := [*map(escape, _heading(days, bound, options))]:
        parts.append(f"<p><b>{lines[0]}</b><br>{'<br>'.join(lines[1:])}</p>")
    for label, day in _labelled(days, options):
        parts.append(day_report.as_html(day, _measures(options)).replace("<b>", f"<b>{label}", 1))
        for link in _links(day, options):
            parts.append(f'<p><a href="{escape(link.url)}">{escape(link.text)}</a></p>')
    parts += [f"<p>{escape(line)}</p>" for line in (*_answers(answers), *notes)]
    # Without these classes, a notebook takes what stands between two $ for a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _heading(
    days: Sequence[Itinerary], bound: float | None, options: Mapping[str, Any]
) -> list[str]:
    """Of several days together."""
    if len(days) == 1:
        return []
    count, score = sum(len(day.visits) for day in days), sum(day.score for day in days)
    facts = [
        f"{count} sight{'' if count == 1 else 's'}",
        f"{_measures(options).distance_text(sum(day.walk_m for day in days))} on foot",
        f"score {score:.1f}",
        days_quality_text(score, bound, days),
    ]
    lines = [f"{days[0].city_name}, {len(days)} days", " · ".join(filter(None, facts))]
    return [*lines, *filter(None, [trip_fees_text(days)])]


def _labelled(days: Sequence[Itinerary], options: Mapping[str, Any]) -> list[tuple[str, Itinerary]]:
    days = with_passed(days, options.get("passed", "notable"))
    return [(f"Day {n}: " if len(days) > 1 else "", day) for n, day in enumerate(days, 1)]


def _measures(options: Mapping[str, Any]) -> Measures:
    return regional_measures().chosen(None, options.get("units", "km"))


def _links(day: Itinerary, options: Mapping[str, Any]) -> list[google_maps.Link]:
    return google_maps.links(day) if "links" in options else []


def _answers(answers: Answers) -> Iterator[str]:
    return (f"Why not {answer['name']}? {answer['text']}" for answer in answers.values())
