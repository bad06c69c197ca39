"""A web page that shows the map and can do nothing else."""

import logging

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWebEngineCore import (
    QWebEngineNewWindowRequest,
    QWebEnginePage,
    QWebEngineSettings,
    QWebEngineUrlRequestInterceptor,
)

from tripplanner.ui.map import site

_log = logging.getLogger(__name__)


class MapPage(QWebEnginePage):
    def __init__(self, gate: QWebEngineUrlRequestInterceptor, parent: QObject) -> None:
        super().__init__(site.profile(), parent)
        self.setUrlRequestInterceptor(gate)
        self.newWindowRequested.connect(self._open_window_outside)
        attribute = QWebEngineSettings.WebAttribute
        for name in (attribute.NavigateOnDropEnabled, attribute.ErrorPageEnabled):
            self.settings().setAttribute(name, False)

    def acceptNavigationRequest(
        self, url: QUrl | str, kind: QWebEnginePage.NavigationType, _main_frame: bool
    ) -> bool:
        if kind is QWebEnginePage.NavigationType.NavigationTypeLinkClicked:
            _open_outside(QUrl(url))
        return QUrl(url) == QUrl(site.PAGE_URL)

    def javaScriptConsoleMessage(
        self, _level: QWebEnginePage.JavaScriptConsoleMessageLevel, text: str, line: int, _file: str
    ) -> None:
        _log.warning("Map page, line %d: %s", line, text)

    def _open_window_outside(self, request: QWebEngineNewWindowRequest) -> None:
        if request.isUserInitiated():
            _open_outside(request.requestedUrl())


def _open_outside(url: QUrl) -> None:
    if url.scheme() in ("http", "https"):
        QDesktopServices.openUrl(url)
