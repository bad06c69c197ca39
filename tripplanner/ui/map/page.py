"""A web page that shows the map and can do nothing else."""

import logging
import re

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWebEngineCore import (
    QWebEngineNewWindowRequest,
    QWebEnginePage,
    QWebEngineSettings,
    QWebEngineUrlRequestInfo,
    QWebEngineUrlRequestInterceptor,
)

from tripplanner.ui.map import site
from tripplanner.ui.map.engine import SCHEME

# OSM's servers refuse requests without one. The reserved domain names the program and no site.
_REFERER = b"http://tripplanner.localhost/"
_PLACEHOLDERS = dict.fromkeys(("{z}", "{x}", "{y}", "{-y}"), r"\d+") | {
    "{s}": "[abc]",
    "{r}": "(@2x)?",
}

_log = logging.getLogger(__name__)


class MapPage(QWebEnginePage):
    def __init__(self, parent: QObject) -> None:
        super().__init__(site.profile(), parent)
        self._gate = _Gate(self)
        self.setUrlRequestInterceptor(self._gate)
        self.newWindowRequested.connect(self._open_window_outside)
        attribute = QWebEngineSettings.WebAttribute
        for name, allowed in (
            (attribute.LocalContentCanAccessRemoteUrls, True),
            (attribute.NavigateOnDropEnabled, False),
            (attribute.ErrorPageEnabled, False),
            (attribute.WebGLEnabled, False),
        ):
            self.settings().setAttribute(name, allowed)

    def allow_tiles(self, template: str | None) -> bool:
        """Let requests for these tiles through, and no others. False if it is no tile address."""
        self._gate.tiles = _tile_pattern(template) if template else None
        return self._gate.tiles is not None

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


class _Gate(QWebEngineUrlRequestInterceptor):
    tiles: re.Pattern[str] | None = None

    def interceptRequest(self, info: QWebEngineUrlRequestInfo) -> None:
        url = info.requestUrl()
        if self.tiles is not None and self.tiles.fullmatch(_comparable(url.toString())):
            info.setHttpHeader(b"Referer", _REFERER)
        elif url.scheme() not in (SCHEME, "blob", "data"):
            info.block(True)


def _tile_pattern(template: str) -> re.Pattern[str] | None:
    pieces = re.split(r"(\{[^}]*\})", _comparable(template))
    holes = set(pieces[1::2])
    if not pieces[0].startswith(("http://", "https://")) or not {"{z}", "{x}"} <= holes <= set(
        _PLACEHOLDERS
    ):
        return None
    return re.compile("".join(_PLACEHOLDERS.get(piece, re.escape(piece)) for piece in pieces))


def _comparable(address: str) -> str:
    """Without the differences that the engine irons out: case, escapes and a default port."""
    plain = QUrl.fromPercentEncoding(address.strip().encode()).lower()
    return re.sub(r"^(http://[^/]+):80/|^(https://[^/]+):443/", r"\1\2/", plain)


def _open_outside(url: QUrl) -> None:
    if url.scheme() in ("http", "https"):
        QDesktopServices.openUrl(url)
