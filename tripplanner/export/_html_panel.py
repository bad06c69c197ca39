"""The exported page's timetable. It is whole without scripts, as mail programs show it."""

import re
from html import escape
from itertools import groupby

from tripplanner.export import google_maps, map_scene
from tripplanner.export.days import Days, each_day, of_day, trip_credits, trip_facts, trip_title
from tripplanner.export.measures import Measures
from tripplanner.export.ride_words import Call, RideWords, ride_words
from tripplanner.export.stretches import distances_text
from tripplanner.export.timetable import Row, RowKind, rows
from tripplanner.export.wording import (
    NAMED_KINDS,
    deadline_text,
    names,
    row_title,
)
from tripplanner.paths import resource
from tripplanner.plain import one_line
from tripplanner.planning.forms import VisitForm
from tripplanner.planning.itinerary import Itinerary
from tripplanner.text import duration_text, tr

_MOST_PASSED_SHOWN = 3
_CLOCK = "M0-7a7 7 0 1 0 .01 0zM-.8-4.5h1.6v4.1l3 1.8-.8 1.4-3.8-2.3z"


def panel(itinerary: Days, measures: Measures) -> str:
    """Several days stand one below another, until export.js makes tabs of their links."""
    days = each_day(itinerary)
    no_map = tr("To see the map, open this file in a web browser.")
    parts = [
        f"<main><h1>{_text(trip_title(days))}</h1>",
        *(f'<p class="summary">{_text(fact)}</p>' for fact in trip_facts(days)),
        f'<noscript><p class="notice">{_text(no_map)}</p></noscript>',
    ]
    if len(days) == 1:
        parts.append(_day(days[0], measures))
    else:
        labels = (tr("Day {number}").format(number=n + 1) for n in range(len(days)))
        links = (f'<a href="#day-{n}">{_text(label)}</a>' for n, label in enumerate(labels, 1))
        parts.append(f"<nav>{' '.join(links)}</nav>")
        for number, day in enumerate(days, 1):
            title = _text(of_day(f"{day.depart.date()}", number, days))
            parts.append(
                f'<section id="day-{number}"><h2>{title}</h2>{_day(day, measures)}</section>'
            )
    footer = f"<footer>{'<br>'.join(map(_text, trip_credits(days)))}</footer></main>"
    return "\n".join((*parts, footer))


def _day(itinerary: Itinerary, measures: Measures) -> str:
    summary = tr("Sights: {count} · {distance} · {begin}–{end}").format(
        count=len(itinerary.visits),
        distance=distances_text(itinerary, measures),
        begin=f"{itinerary.depart:%H:%M}",
        end=f"{itinerary.arrive:%H:%M}",
    )
    deadline = _text(deadline_text(itinerary))
    return "\n".join(
        (
            f'<p class="summary">{_text(summary)} <strong>{deadline}</strong></p>',
            *(f'<p class="notice">{_text(note)}</p>' for note in itinerary.notes),
            "<ol>",
            *_items(itinerary, measures),
            f'<li class="deadline"><time>{itinerary.deadline:%H:%M}</time>'
            f"<i>{_icon(_CLOCK)}</i><div>{deadline}</div></li>",
            "</ol>",
            *_links(itinerary),
        )
    )


def _items(itinerary: Itinerary, measures: Measures) -> list[str]:
    """Sights passed one after another share an item, or they would crowd out the visits."""
    items: list[str] = []
    icons = _icons(itinerary)
    for passed, run in groupby(rows(itinerary), key=lambda row: row.kind is RowKind.PASSED):
        if passed:
            items.append(_passed_item(list(run)))
        else:
            items += (_item(row, icons.get(row.kind, ""), measures) for row in run)
    return items


def _passed_item(passed: list[Row]) -> str:
    titles = " ".join(_title(row, with_local=True) for row in passed)
    if len(passed) > _MOST_PASSED_SHOWN:
        summary = tr("Passed on the way: {count}").format(count=len(passed))
        titles = f"<details><summary>{_text(summary)}</summary>{titles}</details>"
    ring = f'<i title="{_text(tr("Passed on the way"))}"></i>'
    return f'<li class="passed">{ring}<div>{titles}</div></li>'


def _item(row: Row, icon: str, measures: Measures) -> str:
    if row.kind is RowKind.RIDE and row.segment:
        return _ride_item(ride_words(row.segment))
    stays = row.kind in (RowKind.VISIT, RowKind.MEAL)
    details = [
        duration_text(row.minutes) if stays else "",
        measures.distance_text(row.length_m) if row.kind is RowKind.TRAVEL else "",
        row.note,
    ]
    local = names(row.place)[1] if row.place and row.kind in NAMED_KINDS else ""
    below = (local and f"<bdi>{_text(local)}</bdi>", _text(" · ".join(filter(None, details))))
    until = f"<small>{row.end:%H:%M}</small>" if stays else ""
    untimed = row.kind in (RowKind.TRAVEL, RowKind.FALLBACK)
    time = "" if untimed else f"<time>{row.begin:%H:%M}{until}</time>"
    lines = " ".join(f"<small>{line}</small>" for line in below if line)
    look = row.kind if row.form is VisitForm.FULL else f"{row.kind} {row.form}"
    return (
        f'<li class="{look}">{time}<i>{row.number or icon}</i><div>{_title(row)} {lines}</div></li>'
    )


def _ride_item(ride: RideWords) -> str:
    def stop(call: Call, end: str) -> str:
        time = call.time and f"<time>{call.time}</time>"
        estimate = call.estimate and f" <small>· <span>{_text(call.estimate)}</span></small>"
        return f'{time}<i class="{end}"></i><div><bdi>{_text(call.stop)}</bdi>{estimate}</div>'

    towards = ride.towards and f"<bdi>{_text(ride.towards)}</bdi> · "
    facts = f"{towards}<span>{_text(ride.stops)}</span>"
    return (
        f'<li class="ride" style="--fill:{ride.colours.fill};--lettering:{ride.colours.ink}">'
        f"{stop(ride.on, 'on')}<i></i><div><b>{_text(ride.line)}</b> <small>{facts}</small></div>"
        f"{stop(ride.off, 'off')}</li>"
    )


def _title(row: Row, *, with_local: bool = False) -> str:
    if row.place is None or row.kind not in NAMED_KINDS:
        return f"<span>{_text(row_title(row))}</span>"
    name, local = names(row.place)
    beside = f" (<bdi>{_text(local)}</bdi>)" if local and with_local else ""
    return f'<a href="#" data-place="{_text(row.place.id)}"><bdi>{_text(name)}</bdi>{beside}</a>'


def _icons(itinerary: Itinerary) -> dict[RowKind, str]:
    """The symbols that the map's pins have."""
    ends = map_scene.ends(itinerary.origin, itinerary.destination, "")
    symbols = {
        kind: end["symbol"]
        for kind, end in zip((RowKind.DEPART, RowKind.ARRIVE), ends, strict=True)
        if end is not None
    } | {RowKind.MEAL: "meal"}
    script = resource("map", "symbols.js").read_text(encoding="utf-8")
    paths = {
        name: re.sub(r'"\s*\+\s*"', "", path)
        for name, path in re.findall(r'^  (\w+):\s*"(.*?)",$', script, re.MULTILINE | re.DOTALL)
    }
    return {kind: _icon(paths[symbol]) for kind, symbol in symbols.items()}


def _icon(path: str) -> str:
    return f'<svg viewBox="-12 -12 24 24" aria-hidden="true"><path d="{path}"/></svg>'


def _links(itinerary: Itinerary) -> list[str]:
    links = [
        f'<a class="directions" target="_blank" rel="noopener" href="{escape(link.url)}">'
        + " → ".join(f"<bdi>{_text(end)}</bdi>" for end in link.label.split(" → "))
        + (link.means and f" <small>{_text(link.means)}</small>")
        + "</a>"
        for link in google_maps.links(itinerary)
    ]
    return [f"<h2>{_text(tr('Directions in Google Maps'))}</h2>", *links] if links else []


def _text(text: str) -> str:
    return escape(one_line(text))
