"""OpenStreetMap's `start_date`, in words. A traveller wants the year, not the day."""

import re

from tripplanner.city.facts.rank import ordinal
from tripplanner.text import tr, tr_later

_QUALIFIERS = {
    **dict.fromkeys(("~", "c.", "ca.", "ca", "circa", "about"), tr_later("about {time}")),
    **dict.fromkeys(("before", "<"), tr_later("before {time}")),
    **dict.fromkeys(("after", ">"), tr_later("after {time}")),
}
_QUALIFIED = re.compile(rf"({'|'.join(map(re.escape, _QUALIFIERS))}) ?(.+)")
_PARTS = {
    "": tr_later("the {period}"),
    "early": tr_later("the early {period}"),
    "mid": tr_later("the mid-{period}"),
    "late": tr_later("the late {period}"),
}
_PERIOD = re.compile(
    r"(?:(?P<part>early|mid|late)[ -])?"
    r"(?:c(?P<century>\d\d?)|(?P<nth>\d\d?)(?:st|nd|rd|th) century|(?P<decade>\d{2,3}0)s)"
)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_YEAR = re.compile(
    r"(?:j:)?(\d{4})(?:[-./]\d\d?){1,2}"
    rf"|(?:(?:\d\d?[-./]){{1,2}}|(?:\d\d? )?{_MONTH} (?:\d\d?, )?)(\d{{4}})"
    r"|(\d{1,4})(?: ad| ce)?"
)
_BEFORE_CHRIST = re.compile(r"(.+?) ?bce?|-(\d{1,4})")
# "1840-09" is a month, but "1913-14" and "1913-1914" are spans.
_SPAN = re.compile(r"(.+?) ?(?:\.\.+|–) ?(.+)|(\d{3,4}) ?- ?(\d{3,4}|1[3-9]|[2-9]\d)")
_LONGEST_QUOTED = 30


def age_text(start_date: str) -> str:
    """Of several dates, such as of rebuildings, the first. What is not understood is quoted."""
    first = start_date.partition(";")[0].strip()
    if time := _qualified(" ".join(first.lower().split())):
        return tr("Dates from {time}").format(time=time)
    if len(first) <= _LONGEST_QUOTED and any(map(str.isdigit, first)):
        return tr("Dated “{text}”").format(text=first)
    return ""


def _qualified(text: str) -> str | None:
    if (found := _QUALIFIED.fullmatch(text)) and (time := _span(found[2])):
        return tr(_QUALIFIERS[found[1]]).format(time=time)
    return _span(text)


def _span(text: str) -> str | None:
    found = _SPAN.fullmatch(text)
    if found is None:
        return _moment(text)
    first, last = found[1] or found[3], found[2] or found[4]
    if first.isdecimal() and last.isdecimal() and len(last) == 2 < len(first):
        last = first[:-2] + last
    begin, end = _moment(first), _moment(last.removeprefix("~"))
    if begin is None or end is None:
        return None
    if begin == end:
        return begin
    plain = begin.isdecimal() and end.isdecimal()
    return f"{begin}–{end}" if plain else tr("{first} to {last}").format(first=begin, last=end)


def _moment(text: str) -> str | None:
    if found := _BEFORE_CHRIST.fullmatch(text):
        time = _period(found[1] or found[2]) or _year(found[1] or found[2])
        return time and tr("{time} BC").format(time=time)
    return _period(text) or _year(text)


def _period(text: str) -> str | None:
    found = _PERIOD.fullmatch(text)
    if found is None:
        return None
    if found["decade"]:
        period = tr("{decade}s").format(decade=found["decade"])
    else:
        period = tr("{nth} century").format(nth=ordinal(int(found["century"] or found["nth"])))
    return tr(_PARTS[found["part"] or ""]).format(period=period)


def _year(text: str) -> str | None:
    found = _YEAR.fullmatch(text)
    year = int(found[1] or found[2] or found[3]) if found else 0
    return str(year) if year else None
