"""The files that a planned day, or a trip of several, can be exported as."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from tripplanner.errors import BadInputError
from tripplanner.export.measures import METRIC, Measures
from tripplanner.export.passed import with_passed
from tripplanner.files import write_atomic
from tripplanner.job import Job
from tripplanner.text import tr, tr_later

if TYPE_CHECKING:
    from tripplanner.city.model import City
    from tripplanner.export.days import Days


@dataclass(frozen=True)
class Format:
    key: str
    label: str
    """In English: pass it through `tr` to show it."""
    suffix: str
    render: Callable[[Days, City | None, Measures], bytes] | None = None
    draws_streets: bool = False
    """Whether it shows more with the city than without."""


# Each format loads a library of its own. Plain imports are ones that a bundler can follow.
def _gpx(days: Days, _city: City | None, _measures: Measures, *, as_route: bool) -> bytes:
    from tripplanner.export import gpx

    return gpx.render(days, as_route=as_route)


def _kml(days: Days, _city: City | None, _measures: Measures) -> bytes:
    from tripplanner.export import kml

    return kml.render(days)


def _ics(days: Days, _city: City | None, _measures: Measures) -> bytes:
    from tripplanner.export import ics

    return ics.render(days)


def _html(days: Days, city: City | None, measures: Measures) -> bytes:
    from tripplanner.export import html

    return html.render(days, city, measures)


def _pdf(days: Days, city: City | None, measures: Measures) -> bytes:
    from tripplanner.export import pdf

    return pdf.render(days, city, measures)


FORMATS: Mapping[str, Format] = {
    entry.key: entry
    for entry in (
        Format("gpx", tr_later("GPX track"), ".gpx", partial(_gpx, as_route=False)),
        Format("gpx-route", tr_later("GPX route"), ".gpx", partial(_gpx, as_route=True)),
        Format("kml", tr_later("KML map"), ".kml", _kml),
        Format("ics", tr_later("Calendar"), ".ics", _ics),
        Format("html", tr_later("Web page"), ".html", _html, draws_streets=True),
        Format("pdf", tr_later("Printable PDF"), ".pdf", _pdf, draws_streets=True),
    )
}


def export(
    key: str,
    path: Path | str,
    itinerary: Days,
    city: City | None = None,
    job: Job | None = None,
    *,
    measures: Measures = METRIC,
    passed: str = "notable",
) -> None:
    """Write one day, or several, whole or not at all. Without a city, maps have no streets.

    `passed` is one of `passed.PASSED`: which of the sights along the way it tells of.
    """
    from tripplanner.export.days import each_day

    if key not in FORMATS or (render := FORMATS[key].render) is None:
        message = tr("“{key}” is not an export format. Choose one of: {keys}.")
        raise BadInputError(message.format(key=key, keys=", ".join(FORMATS)))
    content = render(with_passed(each_day(itinerary), passed), city, measures)
    if job is not None:
        job.check()
    write_atomic(Path(path), content)
