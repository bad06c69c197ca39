"""Whether a file is meant as a list of places. Only reading it tells if it is one."""

from pathlib import Path

from tripplanner.errors import BadInputError
from tripplanner.sources.reading import read_start

PACKED_SUFFIXES = (".csv", ".tsv", ".xlsx", ".ods", ".kml", ".kmz", ".geojson", ".json", ".gpx")
"""Those that are looked for in an archive."""
LIST_SUFFIXES = (*PACKED_SUFFIXES, ".txt", ".md", ".xlsm", ".geojsonl")
# Whoever drops one of these means a list, and is told how to save it as one.
_NEAR_MISSES = (".xls", ".xlsb", ".numbers", ".docx", ".rtf")
_TIMETABLE = ("stops.txt", "stop_times.txt", "stops.csv")


def is_list_file(path: Path) -> bool:
    """A ZIP file may also be a timetable, and a JSON file one of this program's own."""
    suffix = path.suffix.lower()
    try:
        if suffix == ".zip":
            from tripplanner.sources.lists.archives import Budget, open_archive

            with open_archive(path, None, Budget()) as archive:
                names = [name.lower() for name in archive.names]
            has_list = any(n.endswith(PACKED_SUFFIXES) or n.startswith("takeout/") for n in names)
            return has_list and not any(name.rpartition("/")[2] in _TIMETABLE for name in names)
        if suffix == ".json":
            return b'"tripplanner-' not in read_start(path, 200, BadInputError)
    except BadInputError:
        return path.name.lower().startswith("takeout")
    return suffix in LIST_SUFFIXES or suffix in _NEAR_MISSES
