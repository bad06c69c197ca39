"""A list as it is jotted down or copied from a chat: a place on each line."""

import re
import unicodedata

from tripplanner.sources.lists import limits
from tripplanner.sources.lists.csv_table import no_header
from tripplanner.sources.lists.headings import column_of
from tripplanner.sources.lists.tables import Record, Table, table_of

_LONGEST_LINE, _LONGEST_NAME = 2000, 300
_DAY = (
    r"(?:(?:day|tag|jour|día|dia|giorno|dag|день|stop) ?\d{1,2}|第.{1,2}天|"
    r"(?:mon|tues|wednes|thurs|fri|satur|sun)day|morning|afternoon|evening)"
)
_TIME = r"\d{1,2}(?:[:.]\d\d ?(?:[ap]m)?| ?[ap]m)"
_LEAD = re.compile(
    r"(?:[-–—*+•·‣◦▪●○>]+|\[[ xX]?\]|[(#]?\d{1,3}(?:[.):](?!\d)|[、）]| [-–—](?= ))|#\d{1,3} "
    rf"|[a-z]\) |\d{{1,3}}\t|{_TIME}(?: ?[-–] ?{_TIME})?:? |{_DAY} ?[:：–—-]|\s+)*",
    re.IGNORECASE,
)
_HEADING = re.compile(rf"#+ .*|.*[:：]|{_DAY}|```.*|sep=.", re.IGNORECASE)
_MARKDOWN_LINK = re.compile(r"\[([^\[\]]+)\]\((?=http|geo:)(\S+)\)")
_LINK = re.compile(r"(?:https?://|geo:|maps\.app\.goo\.gl/)\S+")
_POSITION = re.compile(r"(?<![\d.])(-?\d{1,2}\.\d{3,})[,;\s]+(-?\d{1,3}\.\d{3,})")
_WEIGHED = re.compile(r"[^,;\t]+(?:[,;\t] ?[\d.]*)+(?<=[\d,;\t])")


def read_names(text: str) -> Table:
    """Remarks stay in the name: only the city's own names tell where one begins."""
    lines = enumerate(text.rstrip("\x1a\0").splitlines(), 1)
    filled = [(number, line.strip()[:_LONGEST_LINE]) for number, line in lines if line.strip()]
    if len(filled) > limits.MAX_ROWS:
        raise limits.too_many_rows()
    if 2 * sum(_has_weights(line) for _, line in filled) > len(filled):
        raise no_header()
    records: list[Record] = []
    for number, line in filled:
        cells = _cells(line)
        if not records and column_of(cells.get("name", "")) in ("name", "link", "address"):
            continue
        # A phone shares a place as its name, and its link on the next line.
        last = records[-1] if records else Record(-1, {})
        if set(cells) == {"link"} and set(last.cells) == {"name"} and last.line == number - 1:
            records[-1] = Record(last.line, {**last.cells, **cells})
        elif cells:
            records.append(Record(number, cells))
    return table_of(records, "text")


def _has_weights(line: str) -> bool:
    """Such as "Ateneum,80": to read it as a name would drop the number unseen."""
    is_address = re.fullmatch(r"[^,;\t]+, \d+", line)
    has_number = _WEIGHED.fullmatch(line[:200]) and line.rstrip(",;\t")[-1].isdigit()
    return bool(has_number and not is_address and not _POSITION.search(line))


def _cells(line: str) -> dict[str, str]:
    cells = {}
    line = _MARKDOWN_LINK.sub(r"\1 \2", line)
    if link := _LINK.search(line):
        cells["link"], line = link[0], line.replace(link[0], " ")
    elif position := _POSITION.search(line):
        cells["lat"], cells["lon"] = position.groups()
        line = line.replace(position[0], " ").replace("( )", "")
    line = "".join(filter(_is_text, re.sub(r"\*\*|__|\d\ufe0f?\u20e3", "", line[:_LONGEST_NAME])))
    if not cells and _HEADING.fullmatch(line.strip()):
        return {}
    name = _LEAD.sub("", line, count=1).strip(" \t,;:|*_-–—")
    if name[:1] == name[-1:] == '"':
        name = name[1:-1].replace('""', '"')
    if any(map(str.isalnum, name)) and (cells or not _HEADING.fullmatch(name)):
        cells["name"] = name.replace("\t", " – ")
    return cells


def _is_text(char: str) -> bool:
    """Not an emoji, a tick box or the private bullet of a word processor."""
    return char in "°№" or not (unicodedata.category(char) in ("So", "Co") or char == "\ufe0f")
