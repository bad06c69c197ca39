"""Who runs a feed's lines, and by which clock."""

from collections import Counter
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from tripplanner.plain import one_line
from tripplanner.sources.gtfs.tables import Tables

# By language, or by the city that names the time zone. Western Europe's is the default.
_CODE_PAGES = {
    "cp1250": "cs sk pl hu sl hr ro Prague Bratislava Warsaw Budapest Ljubljana Zagreb Bucharest",
    "cp1251": "ru uk be bg mk Moscow Kyiv Kiev Minsk Sofia Skopje",
    "cp1253": "el Athens Nicosia",
    "cp1254": "tr Istanbul",
    "cp1255": "he Jerusalem",
    "cp1256": "ar fa Cairo Dubai Riyadh Tehran",
    "cp1257": "et lv lt Tallinn Riga Vilnius",
    "cp874": "th Bangkok",
    "cp932": "ja Tokyo",
    "cp949": "ko Seoul",
    "cp950": "Taipei Hong_Kong",
    "gb18030": "zh Shanghai",
}
_LONGEST_NAME = 100


@dataclass(frozen=True)
class Agencies:
    names: dict[str, str]
    """By id."""
    publisher: str
    timezone: str | None

    def feed_name(self, trips: Counter[str]) -> str:
        """From the number of trips that each agency has in the city."""
        names = list(dict.fromkeys(self.names.get(key, "") for key, _ in trips.most_common()))
        names = [name for name in names if name] or list(self.names.values())[:1]
        if len(names) > 2:
            names = [self.publisher] if self.publisher else [*names[:2], "…"]
        return one_line(", ".join(names) or self.publisher)[:_LONGEST_NAME]


def read_agencies(tables: Tables) -> Agencies:
    """Also tells `tables` the code page that is usual where the agency is."""
    zones = []
    for line, zone, language in tables.rows("agency", "", "agency_timezone agency_lang"):
        if _is_zone(zone):
            zones.append(zone)
        else:
            tables.tally.add("agency", "zone", line)
        for word in language[:2].lower(), zone.rpartition("/")[2]:
            pages = (page for page, words in _CODE_PAGES.items() if word in words.split())
            tables.code_page = next(pages, tables.code_page)
    names = {key: name for _, key, name in tables.rows("agency", "", "agency_id agency_name")}
    publishers = [name for _, name in tables.rows("feed_info", "", "feed_publisher_name")]
    return Agencies(names, publishers[0] if publishers else "", zones[0] if zones else None)


def _is_zone(name: str) -> bool:
    try:
        ZoneInfo(name)
    except (LookupError, ValueError, OSError):
        return False
    return True
