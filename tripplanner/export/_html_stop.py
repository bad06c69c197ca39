"""A stop in the exported page's timetable: the start, a visit, the meal or the end."""

from html import escape

from tripplanner.city.places import Sight
from tripplanner.export._html_about import about
from tripplanner.export.timetable import Row, RowKind
from tripplanner.export.wording import NAMED_KINDS, names, numbered_title, row_title
from tripplanner.plain import one_line
from tripplanner.planning.forms import VisitForm
from tripplanner.text import duration_text, tr

_LASTING = (RowKind.VISIT, RowKind.MEAL)


def stop_item(row: Row, icon: str) -> str:
    until = f"<small>{row.end:%H:%M}</small>" if row.kind in _LASTING else ""
    look = row.kind if row.form is VisitForm.FULL else f"{row.kind} {row.form}"
    return (
        f'<li class="{look}" data-stay><time>{row.begin:%H:%M}{until}</time>'
        f"<i>{row.number or icon}</i><div>{title(row)} {stop_details(row)}</div>{_tick(row)}</li>"
    )


def stop_details(row: Row) -> str:
    """All that stands under a stop's name. It must read without scripts."""
    local = names(row.place)[1] if row.place and row.kind in NAMED_KINDS else ""
    facts = (duration_text(row.minutes) if row.kind in _LASTING else "", row.note)
    sight = row.place if row.kind is RowKind.VISIT and isinstance(row.place, Sight) else None
    lines = (
        local and f"<bdi>{text(local)}</bdi>",
        text(" · ".join(filter(None, facts))),
        text(tr("Your note: {note}").format(note=sight.note)) if sight and sight.note else "",
    )
    more = about(sight) if sight else ""
    return " ".join(f"<small>{line}</small>" for line in lines if line) + more


def title(row: Row, *, with_local: bool = False) -> str:
    if row.place is None or row.kind not in NAMED_KINDS:
        return f"<span>{text(row_title(row))}</span>"
    name, local = names(row.place)
    beside = f" (<bdi>{text(local)}</bdi>)" if local and with_local else ""
    return f'<a href="#" data-place="{text(row.place.id)}"><bdi>{text(name)}</bdi>{beside}</a>'


def text(words: str) -> str:
    return escape(one_line(words))


def _tick(row: Row) -> str:
    if row.kind is RowKind.DEPART:
        return ""
    label = text(tr("Done: {name}").format(name=numbered_title(row)))
    return f'<label class="tick"><input type="checkbox" aria-label="{label}"></label>'
