"""The web engine's set-up, which all maps in a process share."""

import os
import sys

from PySide6.QtCore import SLOT, QCoreApplication, Qt, QTimer
from PySide6.QtWebEngineCore import QWebEngineUrlScheme
from PySide6.QtWebEngineWidgets import QWebEngineView

SCHEME = "tripplanner"

_FLAGS_VARIABLE = "QTWEBENGINE_CHROMIUM_FLAGS"
_GRAPHICS_DEVICES = ("/dev/dri", "/dev/nvidiactl", "/dev/dxg")


def prepare() -> None:
    """Call before the QApplication is made."""
    if QWebEngineUrlScheme.schemeByName(SCHEME.encode()).name().isEmpty():
        QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
        QWebEngineUrlScheme.registerScheme(_scheme())
    if sys.platform == "linux" and not any(map(os.path.exists, _GRAPHICS_DEVICES)):
        # Without a graphics card, emulated OpenGL takes several times as long over each frame.
        os.environ.setdefault("QT_QUICK_BACKEND", "software")
    flags = os.environ.get(_FLAGS_VARIABLE, "")
    # Chromium refuses to start its sandbox as root.
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--no-sandbox" not in flags.split():
        os.environ[_FLAGS_VARIABLE] = f"{flags} --no-sandbox".strip()


def start_soon() -> None:
    """Have the event loop start the engine. Started from Python, it would hold the GIL."""
    view = QWebEngineView()
    # Qt calls this slot with no Python in between, and the view makes a page in order to stop it.
    QTimer.singleShot(0, view, SLOT("stop()"))  # type: ignore[call-overload]
    QTimer.singleShot(0, lambda: view.deleteLater())


def _scheme() -> QWebEngineUrlScheme:
    scheme = QWebEngineUrlScheme(SCHEME.encode())
    scheme.setSyntax(QWebEngineUrlScheme.Syntax.Host)
    return scheme
