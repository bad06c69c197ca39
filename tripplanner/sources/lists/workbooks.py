"""The sheets of an .xlsx or .ods workbook, each as the text of a CSV file."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from datetime import time, timedelta
from pathlib import Path

from tripplanner.errors import BadInputError
from tripplanner.sources.lists import limits
from tripplanner.sources.lists.archives import Archive
from tripplanner.sources.lists.xml_reading import Walker
from tripplanner.text import tr

_REFERENCE = re.compile(r"([A-Za-z]{1,3})(\d{1,9})")
# A text is copied into each cell that refers to it.
_MAX_COPIED_CHARACTERS = 500_000_000


def is_workbook(archive: Archive) -> bool:
    return "xl/workbook.xml" in archive.names or {"mimetype", "content.xml"} <= set(archive.names)


def read_sheets(archive: Archive) -> Iterator[tuple[str, list[list[str]]]]:
    """The visible ones: each one's name, and its rows from the first."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    checked = _checked(archive)
    try:
        book = CalamineWorkbook.from_filelike(checked)
        sheets = [
            (sheet.name, book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False))
            for sheet in book.sheets_metadata[: limits.MAX_LISTS]
            if sheet.visible == SheetVisibleEnum.Visible
        ]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in Rust is no `Exception`.
        message = tr(
            "{path} is a workbook that cannot be read. In the spreadsheet program, "
            "choose Save As and the type “CSV UTF-8”, then import that file."
        )
        raise BadInputError(message.format(path=archive.path)) from error
    for name, rows in sheets:
        yield name, [[_text(cell) for cell in row] if any(row) else [] for row in rows]


def as_csv(rows: list[list[str]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def _text(cell: object) -> str:
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second)
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, float):
        digits = f"{cell:.12g}"
        # In a CSV file, 1.234 could be thousands.
        return digits + "0" if digits[-4:-3] == "." and "e" not in digits else digits
    return " ".join(str(cell).split())


def _checked(archive: Archive) -> io.BytesIO:
    """A copy with only the parts that were measured.

    calamine lays each sheet out in full, so one cell in the far corner would take all memory.
    """
    copy, extent = io.BytesIO(), _Extent(archive.path)
    with zipfile.ZipFile(copy, "w") as parts:
        for name in archive.names:
            if name == "mimetype" or name.endswith((".xml", ".rels")):
                content = archive.read(name)
                if name != "mimetype" and content:
                    extent.walker.walk(content, extent.start, extent.characters, extent.end)
                parts.writestr(name, content)
    copy.seek(0)
    return copy


class _Extent:
    def __init__(self, path: Path) -> None:
        self.walker = Walker(path)
        self._row = self._column = self._rows = self._columns = self._height = 0
        self._earlier_cells = self._filled = self._length = self._longest = self._width = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        get = {key.rpartition(":")[2]: value for key, value in attributes.items()}.get
        if tag in ("sheetdata", "table"):
            self._earlier_cells += self._rows * self._columns
            self._row = self._rows = self._columns = 0
        elif tag in ("row", "table-row"):
            self._height, self._column = _count(get("number-rows-repeated")), 0
            self._row = _count(get("r")) if get("r") else self._row + self._height
        elif tag in ("c", "table-cell", "covered-table-cell"):
            self._width, self._length = _count(get("number-columns-repeated")), 0
            self._column += self._width
            if reference := _REFERENCE.fullmatch(get("r", "")):
                letters = reversed(reference[1].upper())
                self._column = sum((ord(c) - 64) * 26**i for i, c in enumerate(letters))
                self._row = int(reference[2])
            elif get("r"):
                self._column = limits.MAX_CELLS
            if any("value" in key or "formula" in key for key in attributes):
                self.characters(get("string-value", ""))
                self._fill()
        elif tag in ("v", "is", "f", "p"):
            self._fill()
        elif tag == "s":
            self._length += _count(get("c"))
        elif tag == "si":
            self._length = 0
        elif tag == "sst" and _count(get("uniqueCount")) > limits.MAX_CELLS:
            raise limits.too_many_parts(self.walker.path)

    def characters(self, text: str) -> None:
        self._length += len(text)

    def end(self, tag: str) -> None:
        if tag in ("si", "table-cell", "covered-table-cell"):
            self._longest = max(self._longest, self._length)
        if (
            self._earlier_cells + self._rows * self._columns > limits.MAX_CELLS
            or self._filled * self._longest > _MAX_COPIED_CHARACTERS
        ):
            message = tr(
                "{path} spreads over more than {limit} cells, or has very long texts. "
                "Copy the list into a new workbook."
            )
            raise BadInputError(message.format(path=self.walker.path, limit=limits.MAX_CELLS))

    def _fill(self) -> None:
        self._rows, self._columns = max(self._rows, self._row), max(self._columns, self._column)
        self._filled += self._width * self._height
        self._width = 0


def _count(text: str | None) -> int:
    if text is None:
        return 1
    return int(text) if text.isdecimal() and len(text) < 12 else 10**12
