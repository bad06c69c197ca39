"""The Mobility Database's feeds that cover the city."""

from collections.abc import Sequence
from urllib.parse import urlsplit

from PySide6.QtCore import Signal

from tripplanner.api.feeds import ListedFeed
from tripplanner.text import tr
from tripplanner.ui.appearance.formatting import METRES_PER_MILE, number_text, uses_miles
from tripplanner.ui.cities.import_dialog import Page
from tripplanner.ui.cities.table import RowTable
from tripplanner.ui.feeds.details import Details
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import button, column, group, row


class FindPage(Page):
    download_wanted = Signal()
    back_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._found: Sequence[ListedFeed] = ()
        headings = tr("Operator"), tr("Network"), tr("Status"), tr("Across")
        self.table = self.first_field = RowTable(tr("Timetables online"), headings)
        self.details = Details()
        self.main_button = button(tr("&Download"), self.download_wanted.emit, look="primary")
        self.footer = group(row(button(tr("&Back"), self.back_wanted.emit), None, self.main_button))
        intro = tr(
            "From the Mobility Database. The smallest networks come first, "
            "and are usually the city’s own."
        )
        title = plain_label(tr("Find a timetable"), role="title")
        intro_label = plain_label(intro, role="muted", wrap=True)
        self.setLayout(column(title, intro_label, self.table, self.details, spacing=10))
        self.table.itemSelectionChanged.connect(self._selected)
        self.table.doubleClicked.connect(self.main_button.click)

    def selected(self) -> ListedFeed | None:
        line = self.table.selected_row()
        return None if line is None else self._found[line]

    def show_found(self, found: Sequence[ListedFeed], stored: set[str]) -> None:
        """`stored` holds the sources of those that the city has."""
        self.table.clearSelection()
        self._found = found
        note = tr("None is listed for this city. Look for “GTFS” on the operator’s website.")
        self.table.show_rows([_texts(feed, feed.source in stored) for feed in found], note=note)
        self._selected()

    def _selected(self) -> None:
        feed = self.selected()
        self.main_button.setEnabled(feed is not None)
        if feed is None:
            self.details.show_text("")
            return
        text = tr("It is downloaded from {server}.").format(server=urlsplit(feed.url).hostname)
        if not feed.licence_url:
            text += " " + tr("No licence is listed.")
        self.details.show_text(text, feed.licence_url)


def _texts(feed: ListedFeed, is_stored: bool) -> tuple[str, ...]:
    status = tr("Added") if is_stored else "" if feed.is_current else tr("May have run out")
    return feed.provider, "" if feed.name == feed.provider else feed.name, status, _span_text(feed)


def _span_text(feed: ListedFeed) -> str:
    if feed.bounds is None:
        return tr("Unknown")
    if uses_miles():
        return tr("{number} mi").format(number=number_text(feed.span_km * 1000 / METRES_PER_MILE))
    return tr("{number} km").format(number=number_text(feed.span_km))
