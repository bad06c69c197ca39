"""A whole trip as JSON, as text and as a notebook's table, with what `OutputOptions` add."""

import json
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import Any

from tripplanner.api import day_report
from tripplanner.export import google_maps
from tripplanner.export.measures import Measures, regional_measures
from tripplanner.plain import harmless
from tripplanner.planning.itinerary import Itinerary
from tripplanner.planning.trip import Trip

Answers = Mapping[str, Mapping[str, Any]]
"""By a sight's id: its name, and the fields of the explanation why it is not visited."""


def days_of(trip: Trip) -> tuple[Itinerary, ...]:
    return tuple(day.itinerary for day in trip.days if day.itinerary is not None)


def upper_bound(days: Sequence[Itinerary]) -> float | None:
    """A day's bound is given the others, so their sum would prove nothing."""
    return days[0].upper_bound if len(days) == 1 else None


def trip_json(
    days: Sequence[Itinerary], options: Mapping[str, Any], answers: Answers
) -> dict[str, Any]:
    """Of JSON's own types alone, and the caller's to change."""
    plans = [day_report.as_json(day) for day in days]
    if "links" in options:
        for plan, day in zip(plans, days, strict=True):
            plan["links"] = [link.url for link in google_maps.links(day)]
    whole = {
        "days": plans,
        "score": sum(day.score for day in days),
        "upper_bound": upper_bound(days),
    }
    found = (plans[0] if len(plans) == 1 else whole) | ({"why_not": answers} if answers else {})
    return dict(json.loads(json.dumps(found)))


def trip_text(
    days: Sequence[Itinerary],
    options: Mapping[str, Any],
    answers: Answers,
    notes: Sequence[str] = (),
) -> str:
    parts = []
    for day in days:
        parts.append(day_report.as_text(day, _measures(options)))
        parts += [f"{link.text}\n{link.url}" for link in _links(day, options)]
    text = "\n\n".join([*parts, *_answers(answers), *notes])
    return "\n".join(map(harmless, text.split("\n")))  # Opening hours come as they were mapped.


def trip_html(
    days: Sequence[Itinerary], options: Mapping[str, Any], answers: Answers, notes: Sequence[str]
) -> str:
    parts = []
    for day in days:
        parts.append(day_report.as_html(day, _measures(options)))
        for link in _links(day, options):
            parts.append(f'<p><a href="{escape(link.url)}">{escape(link.text)}</a></p>')
    parts += [f"<p>{escape(line)}</p>" for line in (*_answers(answers), *notes)]
    # Without these classes, a notebook takes what stands between two $ for a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _measures(options: Mapping[str, Any]) -> Measures:
    return regional_measures().chosen(None, options.get("units", "km"))


def _links(day: Itinerary, options: Mapping[str, Any]) -> list[google_maps.Link]:
    return google_maps.links(day) if "links" in options else []


def _answers(answers: Answers) -> Iterator[str]:
    return (f"Why not {answer['name']}? {answer['text']}" for answer in answers.values())
