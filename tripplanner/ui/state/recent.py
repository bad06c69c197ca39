"""The menus of recent trip files, and of the days that the window has kept."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu

from tripplanner.api.days import DayHeading, StoredDay, other_days
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting

_DAYS_PER_MENU = 20
_NAME_LENGTH = 30


def fill_files(menu: QMenu, files: tuple[str, ...], open_file: Callable[[Path], None]) -> None:
    menu.clear()
    for path in map(Path, files):
        menu.addAction(_plain(f"{path.name}  ({path.parent})"), partial(open_file, path))
    if menu.isEmpty():
        menu.addAction(tr("No trips yet")).setEnabled(False)


def fill_days(menu: QMenu, shown: StoredDay | None, open_day: Callable[[DayHeading], None]) -> None:
    for older in menu.findChildren(QMenu):
        older.deleteLater()
    menu.clear()
    days = other_days(shown)
    if not days:
        menu.addAction(tr("No other days yet")).setEnabled(False)
    titles = Counter[str]()
    for index, day in enumerate(days):
        if index and index % _DAYS_PER_MENU == 0:
            menu = menu.addMenu(tr("Older"))
        title = _title(day)
        titles[title] += 1
        if titles[title] > 1:
            title += f" ({titles[title]})"
        menu.addAction(_plain(title), partial(open_day, day))


def _title(day: DayHeading) -> str:
    request = day.request
    title = tr("{city}, {date}, {leave}–{end}, from {place}").format(
        city=day.city_name[:_NAME_LENGTH],
        date=formatting.date_text(request.start.date()),
        leave=formatting.time_text(request.start),
        end=formatting.time_text(request.deadline),
        place=request.origin.label[:_NAME_LENGTH],
    )
    if day.later_days:
        title = tr("{city}, {date}, {count} days, from {place}").format(
            city=day.city_name[:_NAME_LENGTH],
            count=len(day.later_days) + 1,
            date=formatting.date_text(request.start.date()),
            place=request.origin.label[:_NAME_LENGTH],
        )
    must = day.must.union(request.must, *(later.request.must for later in day.later_days))
    return tr("{day}; must-sees: {count}").format(day=title, count=len(must)) if must else title


def _plain(text: str) -> str:
    return text.replace("&", "&&")
