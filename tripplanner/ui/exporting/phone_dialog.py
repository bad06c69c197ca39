"""Send to phone: the three ways there, each with how to use it."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QAction, QDesktopServices
from PySide6.QtWidgets import QCheckBox, QDialog, QGridLayout, QMenu, QPushButton, QWidget

from tripplanner.text import tr, tr_later
from tripplanner.ui.widgets import Banner, plain_label
from tripplanner.ui.widgets.controls import button, column, row, rule

_WIDTH = 660
# By the key of its export: a way's name, how to use it, and its button.
_WAYS = {
    "html": (
        tr_later("Web page, to walk with"),
        tr_later(
            "Map, now and next, and when to leave, all offline. Send yourself the file and open "
            "it in the phone’s browser. An iPhone’s preview shows only the timetable and a sketch."
        ),
        tr_later("Save the &page…"),
    ),
    "gpx": (
        tr_later("GPX, for Organic Maps and OsmAnd"),
        tr_later(
            "The exact route and its stops, with your position. Send yourself the file, tap it "
            "and choose the app. Download the city’s map in the app before you go."
        ),
        tr_later("Save the &GPX…"),
    ),
    "google-maps": (
        tr_later("QR codes, for Google Maps"),
        tr_later(
            "No file to send: point the phone’s camera at a code, and it opens directions for "
            "that part of the day. The phone must be online."
        ),
        tr_later("Show the &codes"),
    ),
}


class PhoneDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        ways: Mapping[str, QAction],
        all_passed: QAction,
        others: Sequence[QAction],
    ) -> None:
        """`ways` are the exports by their keys; `others` go into a menu."""
        super().__init__(parent)
        self.setWindowTitle(tr("Send to phone"))
        self.buttons = {
            key: button(tr(text), ways[key].trigger, look="primary" if key == "html" else "")
            for key, (_, _, text) in _WAYS.items()
        }
        self.banner = Banner()
        self.all_passed = QCheckBox(all_passed.text())
        self.all_passed.setToolTip(all_passed.toolTip())
        self.all_passed.setChecked(all_passed.isChecked())
        self.all_passed.clicked.connect(lambda: all_passed.trigger())
        self.others = QPushButton(tr("&Other formats"), autoDefault=False)
        menu = QMenu(self)
        menu.setToolTipsVisible(True)
        menu.addActions(others)
        self.others.setMenu(menu)
        last = row(self.all_passed, None, self.others, button(tr("Close"), self.reject))
        self.setLayout(column(self._ways(), self.banner, last, spacing=14, margin=18))
        self.buttons["html"].setDefault(True)
        self.setMinimumWidth(_WIDTH)
        self._fit()

    def show_saving(self, path: str) -> None:
        self.banner.show_note(tr("Saving {name}…").format(name=Path(path).name))
        self._fit()

    def show_saved(self, path: str) -> None:
        message = tr(
            "Saved {name}. Send it to your phone by e-mail, a messenger, AirDrop, Quick Share or "
            "a cable."
        )
        remedy = tr("Show the &folder"), lambda: self._show_folder(Path(path).parent)
        self.banner.show_note(message.format(name=Path(path).name), remedy)
        self._fit()

    def _ways(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setHorizontalSpacing(20)
        grid.setVerticalSpacing(14)
        grid.setColumnStretch(0, 1)
        for at, (key, (name, how, _)) in enumerate(_WAYS.items()):
            title = plain_label(tr(name), role="strong")
            about = plain_label(tr(how), role="muted", wrap=True)
            self.buttons[key].setAccessibleDescription(f"{title.text()}. {about.text()}")
            grid.addLayout(column(title, about, spacing=3), 2 * at, 0)
            grid.addWidget(self.buttons[key], 2 * at, 1, Qt.AlignmentFlag.AlignVCenter)
            grid.addWidget(rule(), 2 * at + 1, 0, 1, 2)
        return grid

    def _fit(self) -> None:
        """Qt does not make a window taller for text that wraps."""
        width = max(self.width(), _WIDTH)
        self.setMinimumHeight(self.heightForWidth(width))
        self.resize(width, self.minimumHeight())

    def _show_folder(self, folder: Path) -> None:
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(folder)):
            self.banner.show_note(tr("The file is in {folder}.").format(folder=folder))
