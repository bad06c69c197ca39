"""The web engine's set-up, which all maps in a process share."""

import os

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWebEngineCore import QWebEngineUrlScheme

SCHEME = "tripplanner"

_FLAGS_VARIABLE = "QTWEBENGINE_CHROMIUM_FLAGS"


def prepare() -> None:
    """Call before the QApplication is made."""
    if QWebEngineUrlScheme.schemeByName(SCHEME.encode()).name().isEmpty():
        QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
        QWebEngineUrlScheme.registerScheme(_scheme())
    flags = os.environ.get(_FLAGS_VARIABLE, "")
    # Chromium refuses to start its sandbox as root.
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--no-sandbox" not in flags.split():
        os.environ[_FLAGS_VARIABLE] = f"{flags} --no-sandbox".strip()


def _scheme() -> QWebEngineUrlScheme:
    scheme = QWebEngineUrlScheme(SCHEME.encode())
    scheme.setSyntax(QWebEngineUrlScheme.Syntax.Host)
    return scheme
