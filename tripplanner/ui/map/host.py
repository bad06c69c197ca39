"""The web view that holds the map page, and brings it back if its process dies."""

from PySide6.QtCore import Qt, QTimer, QUrl
from PySide6.QtWebChannel import QWebChannel
from PySide6.QtWebEngineWidgets import QWebEngineView
from PySide6.QtWidgets import QWidget

from tripplanner.ui.map import site
from tripplanner.ui.map.bridge import Bridge
from tripplanner.ui.map.gate import Gate
from tripplanner.ui.map.page import MapPage

_FIRST_REVIVAL_MS, _LAST_REVIVAL_MS = 100, 10_000


class Host(QWebEngineView):
    def __init__(self, bridge: Bridge, gate: Gate, parent: QWidget) -> None:
        super().__init__(parent)
        self._bridge = bridge
        self._revival = QTimer(self, singleShot=True, interval=_FIRST_REVIVAL_MS)
        self._revival.timeout.connect(self._revive)
        page = MapPage(gate, self)
        channel = QWebChannel(page)
        channel.registerObject("bridge", bridge)
        page.setWebChannel(channel)
        page.renderProcessTerminated.connect(self._on_process_ended)
        bridge.reported.connect(self._on_report)
        self.setPage(page)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setAcceptDrops(False)
        self.load(QUrl(site.PAGE_URL))

    def _on_report(self, name: str) -> None:
        if name == "drawn":
            self._revival.setInterval(_FIRST_REVIVAL_MS)

    def _on_process_ended(self) -> None:
        self._bridge.connected = False
        self._revival.start()

    def _revive(self) -> None:
        # A process that keeps dying is retried more and more slowly.
        self._revival.setInterval(min(2 * self._revival.interval(), _LAST_REVIVAL_MS))
        self.load(QUrl(site.PAGE_URL))
