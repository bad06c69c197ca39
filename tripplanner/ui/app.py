"""Starting the window, and ending the process after it."""

import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from tripplanner import __version__
from tripplanner.text import tr
from tripplanner.ui import theme, translation, worker
from tripplanner.ui.compiling import compiler
from tripplanner.ui.faults import FaultReporter
from tripplanner.ui.icons import icon
from tripplanner.ui.main_window import MainWindow
from tripplanner.ui.map import engine
from tripplanner.ui.preferences import Preferences

# Qt takes the GIL for every call into Python, and beside a busy thread waits this long each time.
_SWITCH_SECONDS = 0.0002

faults = FaultReporter()


class _Application(QApplication):
    window: MainWindow | None = None

    def event(self, event: QEvent) -> bool:
        # On macOS a double-clicked file comes this way, not as an argument.
        if isinstance(event, QFileOpenEvent) and self.window is not None:
            self.window.open_file(Path(event.file()))
            return True
        return super().event(event)


def run(file: str | None) -> int:
    open_window(Path(file) if file else None)
    return finish(QApplication.exec())


def open_window(file: Path | None = None) -> MainWindow:
    """Make the application, and show its window."""
    engine.prepare()
    sys.setswitchinterval(_SWITCH_SECONDS)
    app = _Application(sys.argv[:1])
    faults.install()
    preferences = Preferences()
    translation.install(preferences.values.language)
    app.setApplicationName("tripplanner")
    app.setApplicationDisplayName(tr("Trip Planner"))
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("tripplanner")
    app.setWindowIcon(icon("tripplanner"))
    theme.apply(preferences.values.theme)
    app.window = window = MainWindow(preferences)
    window.closed.connect(lambda: app.exit(0))
    window.start(file)
    window.show()
    # Python's own handler would not run until Qt next calls Python. All is stored as it goes.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return window


def finish(status: int) -> int:
    """End what still runs once the window has closed. All that must be stored is, by then."""
    compiler.stop()
    if not worker.shutdown(0):
        # A thread is inside a library that cannot be interrupted, and Qt would abort over it.
        os._exit(status)
    return status
