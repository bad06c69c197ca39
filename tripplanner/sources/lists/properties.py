"""The cells of a record, from the free-form properties of a GeoJSON feature or a placemark."""

from collections.abc import Mapping
from functools import lru_cache

from tripplanner.sources.lists.headings import VALUE_COLUMNS, column_of, key_of

_LONGEST = 2000
_OWN_KEYS = {key_of(column): column for column in ("name", "popularity", "visit_minutes")}


def cells_of(properties: Mapping[str, object], levels: int = 3) -> dict[str, str]:
    """Nested ones count too, and win: Takeout has the place's name and address under "location"."""
    cells: dict[str, str] = {}
    for key, value in sorted(properties.items(), key=lambda item: item[0].lower() != "name"):
        plain = isinstance(value, str | int | float) and not isinstance(value, bool)
        if plain and (column := _column(key)) and (text := str(value)[:_LONGEST].strip()):
            cells.setdefault(column, text)
    for key, value in properties.items():
        if isinstance(value, dict) and levels and key_of(key) in _NESTS:
            cells |= cells_of(value, levels - 1)
    return cells


_NESTS = ("location", "geocoordinates", "tags", "properties")


@lru_cache(maxsize=1024)
def _column(key: str) -> str | None:
    """Another program's "rating" or "hours" is on its own scale, and not the user's wish."""
    column = column_of(key)
    return _OWN_KEYS.get(key_of(key)) if column in VALUE_COLUMNS else column
