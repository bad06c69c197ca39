"""OPL, osmium's text format of one element a line, into which every input is turned.

Text parses in bulk, which is ten times as fast as taking osmium's objects one by one:

    n1 Tname=Old%20%Mill x6.08 y50.77
    w2 Thighway=steps Nn1,n3
    r4 Ttype=multipolygon Mw2@outer
"""

import functools
import itertools
import operator
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.city.osm import OsmMember, Tags

NODE, WAY, RELATION = KINDS = "n", "w", "r"
UNITS_PER_DEGREE = 10_000_000
MEMBER_TYPES = {NODE: "node", WAY: "way", RELATION: "relation"}

Ids = NDArray[np.int64]

_SPECIAL = re.compile(r"[\x00-\x20%,=@\x7f-\xa0\ud800-\udfff]")
_ESCAPED = re.compile(r"%([0-9a-f]+)%")


@dataclass(frozen=True, eq=False)
class Table:
    """Elements of one kind, parsed no further than choosing among them takes."""

    ids: Ids
    tags: NDArray[np.object_]
    """The text of each one's tags."""
    bodies: NDArray[Any]
    """Nodes: lat, lon in `UNITS_PER_DEGREE`. Ways and relations: the text of their parts."""

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, chosen: NDArray[Any]) -> "Table":
        return Table(self.ids[chosen], self.tags[chosen], self.bodies[chosen])


def joined(kind: str, tables: Iterable[Table]) -> Table:
    """One table in order of id.

    Of an element that is listed twice the later one counts, unless only the earlier has tags:
    Overpass's usual "out body; >; out skel" repeats elements bare.
    """
    parts = [_table(kind, []), *tables]
    whole = Table(
        np.concatenate([part.ids for part in parts]),
        np.concatenate([part.tags for part in parts]),
        np.concatenate([part.bodies for part in parts]),
    )
    order = np.lexsort((whole.tags.astype(bool), whole.ids))
    is_last = np.diff(whole.ids[order], append=np.iinfo(np.int64).max) != 0
    return whole[order[is_last]]


def parse(text: str) -> Iterator[tuple[str, Table]]:
    """The table of each kind that the text has, with that kind."""
    kind_of = operator.itemgetter(0)
    for kind, lines in itertools.groupby(sorted(text.split("\n")[:-1], key=kind_of), kind_of):
        if kind in KINDS:
            yield kind, _table(kind, list(lines))


def way_nodes(ways: Table) -> tuple[Ids, Ids]:
    """The node ids of all the ways in one array, and how many belong to each way."""
    bodies = ways.bodies.tolist()
    counts = np.array([body.count(NODE) for body in bodies], np.int64)
    return _numbers(" ".join(bodies).replace(",", ""), NODE, np.int64), counts


def members(body: str) -> list[OsmMember]:
    parts = (member.partition("@") for member in body.split(",") if member)
    return [
        OsmMember(MEMBER_TYPES[ref[0]], int(ref[1:]), _unescape(role)) for ref, _, role in parts
    ]


class TagParser:
    """Parses tags, sharing what is equal: most of a city is a few tags over and over."""

    def __init__(self) -> None:
        self._pair = functools.cache(_pair)
        self._parsed: dict[str, Tags] = {"": {}}

    def __call__(self, text: str) -> Tags:
        if text not in self._parsed:
            self._parsed[text] = dict(map(self._pair, text.split(",")))
        return self._parsed[text]


def tag_text(key: str, value: str) -> str:
    return f"{escape(key)}={escape(value)}"


@functools.lru_cache(maxsize=1 << 14)
def escape(text: str) -> str:
    return _SPECIAL.sub(lambda match: f"%{ord(match[0]):x}%", text)


def _unescape(text: str) -> str:
    return _ESCAPED.sub(_character, text) if "%" in text else text


def _character(match: re.Match[str]) -> str:
    code = int(match[1], 16)
    # Half a surrogate pair could never be written out again.
    return "\ufffd" if 0xD800 <= code <= 0xDFFF or code > 0x10FFFF else chr(code)


def _pair(text: str) -> tuple[str, str]:
    key, _, value = text.partition("=")
    return _unescape(key), _unescape(value)


def _table(kind: str, lines: list[str]) -> Table:
    if kind == NODE:
        lines = [line for line in lines if line[-1] != "y"]  # Without a position it is no use.
    fields = " ".join(lines).split(" ") if lines else []
    width = 4 if kind == NODE else 3
    ids = _numbers("".join(fields[0::width]), kind, np.int64)
    tags = _without_prefix(fields[1::width])
    if kind != NODE:
        return Table(ids, tags, _without_prefix(fields[2::width]))
    lon = _numbers("".join(fields[2::width]), "x", np.float64)
    lat = _numbers("".join(fields[3::width]), "y", np.float64)
    return Table(ids, tags, np.rint(np.stack([lat, lon], 1) * UNITS_PER_DEGREE).astype(np.int32))


def _without_prefix(fields: list[str]) -> NDArray[np.object_]:
    return np.array([field[1:] for field in fields], dtype=object)


def _numbers(text: str, prefix: str, dtype: type[np.generic]) -> NDArray[Any]:
    return np.fromstring(text.replace(prefix, " ").strip(), dtype, sep=" ")
