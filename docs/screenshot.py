"""Takes docs/screenshot.png from the real window: python docs/screenshot.py [--dark] [FILE]."""

import argparse
import os
import sys
import tempfile
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLocale

from tripplanner.storage.settings import update_settings
from tripplanner.ui.controllers.planning import Phase
from tripplanner.ui.startup import app
from tripplanner.ui.startup.selfcheck import wait_until

_SIZE = (1500, 760)
_PAINT_SECONDS = 4


def take(target: Path, theme: str) -> int:
    update_settings(theme=theme, language="en", welcome_dismissed=True)
    QLocale.setDefault(QLocale("en_IE"))
    window = app.open_window()
    document = window.document
    window.resize(*_SIZE)
    wait_until(lambda: window.map.drawn and document.city is not None)
    assert document.city is not None
    # A summer Wednesday, when the museums are open.
    document.change_request("", start=datetime(2027, 6, 2, 10, tzinfo=document.city.zone))
    wait_until(lambda: window.planning.phase is Phase.IDLE)
    assert document.itinerary is not None, window.planning.error
    document.select(max(document.itinerary.visits, key=lambda s: s.sight.popularity).sight.id)
    window.map.view.fit_route()
    wait_until(lambda: False, _PAINT_SECONDS)
    saved = window.grab().save(str(target))
    window.close()
    return app.finish(0 if saved else 1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=Path(__file__).with_suffix(".png"))
    parser.add_argument("--dark", action="store_true")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ["TRIPPLANNER_HOME"] = home
        sys.exit(take(args.file, "dark" if args.dark else "light"))
