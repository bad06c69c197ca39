"""From a file or pasted text to the review of what it would change."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path

from tripplanner.city.edits import Edits, own_place
from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.sources.lists.decoding import likeliest_texts, marked_text
from tripplanner.sources.lists.files import read_file, read_text
from tripplanner.sources.lists.headings import HEADINGS, VALUE_COLUMNS
from tripplanner.sources.lists.imported import tidy_name
from tripplanner.sources.lists.matching import Matcher
from tripplanner.sources.lists.review import Choice, Entry, Outcome, Review
from tripplanner.sources.lists.row_values import WeightRows, is_map_id, tidy_id
from tripplanner.sources.lists.tables import Record, Table
from tripplanner.text import tr

_ANYWHERE = own_place("", 0, 0)
_LOCATING = frozenset(("wkt", "position", "link", "address", "shape"))


def review_file(path: Path, matcher: Matcher, encoding: str | None, job: Job) -> Review:
    """An entry that cannot be used is in the review; such a file raises `BadInputError`."""
    doubts: list[list[str]] = []

    def decode(content: bytes, of: Path) -> str:
        if len(texts := _readings(content, of, matcher, encoding)) > 1:
            doubts.append(texts)
        return texts[0]

    tables = read_file(path, decode, job)
    review = review_tables(tables, matcher, job)
    # The code page may stay unknown as long as nothing that is imported depends on it.
    for first, *others in doubts:
        edits = _edits_but_notes(first, matcher, job)
        for other in others if edits.own or edits.changes else ():
            if _edits_but_notes(other, matcher, job) != edits:
                raise _unknown_code_page(path, first, other)
    return review


def _edits_but_notes(text: str, matcher: Matcher, job: Job) -> Edits:
    """A wrong accent in a note is no reason to refuse the list."""
    review = review_text(text, matcher, job)
    entries = tuple(replace(entry, note="") for entry in review.entries)
    return replace(review, entries=entries).imported(first=True).edits


def review_text(text: str, matcher: Matcher, job: Job) -> Review:
    return review_tables(read_text(text, job), matcher, job)


def review_tables(tables: list[Table], matcher: Matcher, job: Job) -> Review:
    notes = [note for table in tables for note in table.notes]
    if not any(table.records for table in tables):
        empty = tr("The list has no rows. Add one for each place.")
        raise BadInputError(" ".join((*notes[:1], empty)))
    entries = [entry for table in tables for entry in _entries(table, matcher, job)]
    notes += chain(matcher.notes, *map(_unread_numbers, tables))
    return Review(
        entries=tuple(entries),
        notes=tuple(dict.fromkeys(notes)),
        columns=frozenset(column for t in tables for r in t.records for column in r.cells),
        known=matcher.finder.by_id,
        mapped=matcher.mapped,
    )


def _entries(table: Table, matcher: Matcher, job: Job) -> Iterator[Entry]:
    rows = WeightRows(table, matcher.finder, matcher.bounds, matcher.nearby[False])
    where = tr("Place {number}") if table.source == "features" else tr("Line {number}")
    earlier: dict[str, tuple[int, Mapping[str, object]]] = {}
    for record in _records(table, matcher):
        job.check()
        text = tidy_name((record.cells.get("name") or record.cells.get("id", ""))[:300])
        try:
            if record.fault is not None:
                raise BadInputError(record.fault)
            if table.source == "cells" and rows.is_summary(record):
                continue
            entry = _entry(record.cells, text, table, rows, matcher)
            if entry.ticked and entry.choice:
                place = entry.choice.place
                line, values = earlier.get(place.id, (record.line, {}))
                if any(values.get(key, value) != value for key, value in entry.values.items()):
                    message = tr(
                        "Line {line} already gives “{name}” other values. Keep one of the two."
                    )
                    raise BadInputError(message.format(line=line, name=place.name))
                earlier[place.id] = line, {**values, **entry.values}
        except BadInputError as error:
            entry = Entry(text=text, outcome=Outcome.UNKNOWN, remark=str(error), is_faulty=True)
        note = tidy_name(record.cells.get("note", "")[:300])
        yield replace(entry, where=where.format(number=record.line), part=table.title, note=note)


def _records(table: Table, matcher: Matcher) -> Iterator[Record]:
    for record in table.records:
        if table.source == "text" and set(record.cells) == {"name"}:
            for name in matcher.several(record.cells["name"]):
                yield Record(record.line, {"name": name})
        elif record.fault or set(record.cells) - {"note"} or table.source != "cells":
            yield record


def _entry(
    cells: Mapping[str, str], text: str, table: Table, rows: WeightRows, matcher: Matcher
) -> Entry:
    given_id = cells.get("id", "")
    has_id = given_id.startswith("own/") or matcher.finder.with_id(tidy_id(given_id))
    is_weighed = table.source == "cells" and bool(table.columns & VALUE_COLUMNS)
    is_bare = not cells.keys() & _LOCATING or "lat" in cells
    if has_id or (is_weighed and is_bare) or (is_map_id(given_id) and len(cells) == 1):
        entry = _weighed(cells, text, rows, matcher)
    else:
        entry = matcher.entry(cells, by_spot=table.source in ("map", "features"))
    if entry.choice is None:
        try:
            return replace(entry, values=rows.values(cells, _ANYWHERE))
        except BadInputError as error:
            return replace(entry, remark=f"{entry.remark} {error}", is_faulty=True, others=())
    return replace(entry, values=rows.values(cells, entry.choice.place))


def _weighed(cells: Mapping[str, str], text: str, rows: WeightRows, matcher: Matcher) -> Entry:
    """A row that sets values: scripts rely on it, so a guess is offered but never taken."""
    try:
        sight, note = rows.sight(cells)
    except BadInputError as error:
        guess = matcher.entry(cells) if text else Entry(text="", outcome=Outcome.UNKNOWN)
        others = guess.others or ((guess.choice,) if guess.choice else ())
        outcome = Outcome.ELSEWHERE if guess.outcome is Outcome.ELSEWHERE else Outcome.UNKNOWN
        return Entry(text=text, outcome=outcome, remark=str(error), others=others)
    nearby = matcher.nearby[False]
    if sight.kind == "own" and not note:
        note = nearby.doubt(sight.name, sight.latlon)
    entry = matcher.settled(text, Choice(sight, sight.kind), note)
    return replace(
        entry, others=tuple(map(matcher.choice, nearby.around(text, sight.latlon) if note else ()))
    )


def _unread_numbers(table: Table) -> list[str]:
    """A misspelt "popularity" must not turn a table of weights into a wish list unseen."""
    from rapidfuzz import fuzz

    note = tr("The column “{heading}” is not read. If it means {column}, call it that.")
    return [
        note.format(heading=heading[:60], column=column)
        for heading in table.unused
        for column in sorted(VALUE_COLUMNS - table.columns)
        if fuzz.ratio(heading.lower(), column) >= 75
    ]


def _readings(content: bytes, path: Path, matcher: Matcher, encoding: str | None) -> list[str]:
    if (text := marked_text(content, encoding)) is not None:
        texts = [text]
    else:
        sights = matcher.finder.by_id.values()
        names = chain(*HEADINGS.values(), *((s.name, *s.names.values()) for s in sights))
        texts = likeliest_texts(content, set(names), "".join(sight.name for sight in sights))
    if not texts or "\0" in texts[0].rstrip("\0"):
        message = tr("{path} is not a text file. Save the table as “CSV UTF-8” and import that.")
        raise BadInputError(message.format(path=path))
    return texts


def _unknown_code_page(path: Path, first: str, other: str) -> BadInputError:
    pairs = enumerate(zip(first.split("\n"), other.split("\n"), strict=False), 1)
    line, (one, another) = next(pair for pair in pairs if pair[1][0] != pair[1][1])
    message = tr(
        "{path} does not say which code page it is in: line {line} could be “{one}” or "
        "“{another}”. Save it as “CSV UTF-8” and import it again."
    )
    return BadInputError(
        message.format(path=path, line=line, one=one.strip()[:80], another=another.strip()[:80])
    )
