"""The exported page's timetable. It is whole without scripts, as a phone's preview shows it."""

import re
from html import escape

from tripplanner.city.basemap import Basemap
from tripplanner.city.travel import Mode
from tripplanner.export import google_maps
from tripplanner.export._html_guide import leave_text
from tripplanner.export._html_items import icon, items
from tripplanner.export._html_sketch import sketch
from tripplanner.export._html_stop import text
from tripplanner.export.days import Days, each_day, of_day, trip_credits, trip_facts, trip_title
from tripplanner.export.measures import Measures
from tripplanner.export.stays import last_calls, stays
from tripplanner.export.stretches import distances_text
from tripplanner.export.wording import deadline_text
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import tr, tr_later

_CLOCK = "M0-7a7 7 0 1 0 .01 0zM-.8-4.5h1.6v4.1l3 1.8-.8 1.4-3.8-2.3z"
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_WEEKDAYS = (
    *(tr_later("Monday"), tr_later("Tuesday"), tr_later("Wednesday"), tr_later("Thursday")),
    *(tr_later("Friday"), tr_later("Saturday"), tr_later("Sunday")),
)


def panel(itinerary: Days, basemap: Basemap | None, measures: Measures) -> str:
    """Several days stand one below another, until export.js makes tabs of their links."""
    days = each_day(itinerary)
    preview = tr(
        "This is a preview. In a web browser, the page also has a map to zoom, says what is "
        "next, and remembers what you tick off."
    )
    parts = [
        f"<main><h1>{_with_whole_dates(trip_title(days))}</h1>",
        *(f'<p class="summary">{text(fact)}</p>' for fact in trip_facts(days)),
        f'<p class="preview">{text(preview)}</p>',
    ]
    if len(days) > 1:
        labels = (tr("Day {number}").format(number=n + 1) for n in range(len(days)))
        links = (f'<a href="#day-{n}">{text(label)}</a>' for n, label in enumerate(labels, 1))
        parts.append(f"<nav>{' '.join(links)}</nav>")
    for number, day in enumerate(days, 1):
        date = f"{tr(_WEEKDAYS[day.depart.weekday()])} {day.depart.date()}"
        title = f"<h2>{text(of_day(date, number, days))}</h2>" * (len(days) > 1)
        parts.append(f'<section id="day-{number}">{title}{_day(day, basemap, measures)}</section>')
    footer = f"<footer>{'<br>'.join(map(text, trip_credits(days)))}</footer></main>"
    return "\n".join((*parts, footer))


def _with_whole_dates(title: str) -> str:
    return _DATE.sub(r'<span class="date">\g<0></span>', text(title))


def _day(itinerary: Itinerary, basemap: Basemap | None, measures: Measures) -> str:
    summary = tr("Sights: {count} · {distance} · {begin}–{end}").format(
        count=len(itinerary.visits),
        distance=distances_text(itinerary, measures),
        begin=f"{itinerary.depart:%H:%M}",
        end=f"{itinerary.arrive:%H:%M}",
    )
    day, deadline = stays(itinerary), text(deadline_text(itinerary))
    calls = last_calls(day, itinerary)
    leave = text(leave_text(day, max(calls), calls[max(calls)])) if calls else ""
    return "\n".join(
        (
            f'<p class="summary">{text(summary)} '
            f'<span class="due"><strong>{deadline}</strong> {leave}</span></p>',
            *(f'<p class="notice">{text(note)}</p>' for note in itinerary.notes),
            sketch(itinerary, basemap),
            "<ol>",
            *items(day, itinerary, measures),
            f'<li class="deadline"><time>{itinerary.deadline:%H:%M}</time>'
            f"<i>{icon(_CLOCK)}</i><div>{deadline}</div></li>",
            "</ol>",
            _whole_day(itinerary),
        )
    )


def _whole_day(itinerary: Itinerary) -> str:
    """With rides, Google takes one leg at a time, and those links are in the timetable."""
    links = "".join(
        f'<a class="directions" target="_blank" rel="noopener" href="{escape(link.url)}">'
        + " → ".join(f"<bdi>{text(end)}</bdi>" for end in link.label.split(" → "))
        + "</a>"
        for link in (google_maps.links(itinerary) if itinerary.mode is not Mode.TRANSIT else ())
    )
    heading = f"<summary>{text(tr('The whole day in Google Maps'))}</summary>"
    return links and f'<details class="whole">{heading}{links}</details>'
