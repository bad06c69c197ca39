"""The day as Google Maps links: one to scan, open or copy for each part of it."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QGuiApplication, QPixmap
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from tripplanner.city.travel import Mode
from tripplanner.export.days import Days, each_day
from tripplanner.export.google_maps import Link, links, qr_png
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.widgets import Banner, plain_label

_CODE_PX = 280


class GoogleMapsDialog(QDialog):
    def __init__(self, itinerary: Days, parent: QWidget | None = None, day: int = 0) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Google Maps links"))
        self._days = each_day(itinerary)
        self.day = QComboBox()
        self.day.setAccessibleName(tr("On which day"))
        self.day.addItems([formatting.day_text(each.depart.date()) for each in self._days])
        self.day.setCurrentIndex(day)
        self._links: list[Link] = []
        self.device = QComboBox()
        self.device.setAccessibleName(tr("Where the links will be opened"))
        self.device.addItems([tr("For a phone"), tr("For a computer (fewer, longer parts)")])
        self.parts = QListWidget()
        self.parts.setAccessibleName(tr("Parts of the day"))
        self.parts.setWordWrap(True)
        self.parts.setSpacing(3)
        self.parts.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.code = QLabel()
        self.code.setFixedSize(_CODE_PX, _CODE_PX)
        self.code.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.code.setAccessibleName(tr("QR code of the selected link"))
        self._caption = plain_label(role="muted")
        self.banner = Banner()
        self.open_button = QPushButton(tr("&Open in browser"))
        self.copy_button = QPushButton(tr("&Copy link"))
        self.copy_all_button = QPushButton(tr("Copy &all"))
        self._lay_out()
        self.day.currentIndexChanged.connect(self._list_parts)
        self.device.currentIndexChanged.connect(self._list_parts)
        self.parts.currentRowChanged.connect(self._show_code)
        self.open_button.clicked.connect(self._open)
        self.copy_button.clicked.connect(lambda: self._copy(self._selected.url))
        self.copy_all_button.clicked.connect(self._copy_all)
        self._list_parts()
        self.parts.setFocus()

    @property
    def _selected(self) -> Link:
        return self._links[self.parts.currentRow()]

    def _lay_out(self) -> None:
        about = tr(
            "A link holds only a few stops, so the day comes in parts. Google Maps may choose "
            "other streets between the stops, and learns of them when you open a link."
        )
        if self._days[0].mode is Mode.TRANSIT:
            about = tr(
                "There is one link for each leg. Google Maps shows what runs when you open it, "
                "which may differ from your plan. Opening a link tells Google where that leg goes."
            )
            self.device.hide()
        choice, code = QVBoxLayout(), QVBoxLayout()
        if len(self._days) > 1:
            choice.addWidget(self.day)
        choice.addWidget(self.device)
        choice.addWidget(self.parts)
        code.addWidget(self.code)
        code.addWidget(self._caption, alignment=Qt.AlignmentFlag.AlignHCenter)
        code.addStretch()
        middle = QHBoxLayout()
        middle.addLayout(choice, 1)
        middle.addLayout(code)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(18, 16, 18, 16)
        layout.setSpacing(12)
        layout.addWidget(plain_label(about, role="muted", wrap=True))
        layout.addLayout(middle, 1)
        layout.addWidget(self.banner)
        layout.addLayout(self._buttons())
        self.resize(700, 460)

    def _buttons(self) -> QHBoxLayout:
        close = QPushButton(tr("Close"))
        close.clicked.connect(self.reject)
        self.open_button.setProperty("primary", True)
        self.open_button.setDefault(True)
        row = QHBoxLayout()
        for button in (self.open_button, self.copy_button, self.copy_all_button):
            row.addWidget(button)
        row.addStretch()
        row.addWidget(close)
        return row

    def _list_parts(self) -> None:
        self.parts.clear()
        self._links = links(
            self._days[self.day.currentIndex()], phone=self.device.currentIndex() == 0
        )
        self.parts.addItems([self._title(index) for index in range(len(self._links))])
        self.parts.setCurrentRow(0)
        for button in (self.open_button, self.copy_button):
            button.setEnabled(bool(self._links))
        self.copy_all_button.setEnabled(len(self._links) > 1)
        if not self._links:
            self.banner.show_note(tr("This day has no stops to give directions to."))

    def _title(self, index: int) -> str:
        part = tr("Part {number} of {count}").format(number=index + 1, count=len(self._links))
        link = self._links[index]
        return f"{' · '.join(filter(None, (part, link.means)))}\n{link.label}"

    def _show_code(self, row: int) -> None:
        if row < 0:
            return
        self.banner.clear()
        squares = QPixmap()
        squares.loadFromData(qr_png(self._selected.url, scale=1))
        # A whole number of device pixels for each square keeps the edges sharp for the camera.
        ratio = self.devicePixelRatioF()
        code = squares.scaledToWidth(int(_CODE_PX * ratio / squares.width()) * squares.width())
        code.setDevicePixelRatio(ratio)
        self.code.setPixmap(code)
        self._caption.setText(tr("Scan part {number} with your phone").format(number=row + 1))

    def _open(self) -> None:
        if not QDesktopServices.openUrl(QUrl(self._selected.url)):
            self.banner.show_error(tr("No browser could be started. Copy the link instead."))

    def _copy_all(self) -> None:
        parts = (f"{self._title(index)}\n{link.url}" for index, link in enumerate(self._links))
        self._copy("\n\n".join(parts))

    def _copy(self, text: str) -> None:
        QGuiApplication.clipboard().setText(text)
        self._caption.setText(tr("Copied to the clipboard"))
