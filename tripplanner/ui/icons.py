"""The program's icons. They are drawn in a grey that reads on both light and dark."""

import functools

from PySide6.QtGui import QIcon

from tripplanner.paths import resource


@functools.cache
def icon(name: str) -> QIcon:
    return QIcon(str(resource("icons", f"{name}.svg")))
