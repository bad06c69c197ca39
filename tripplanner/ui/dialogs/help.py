"""About, and the guide with the keyboard's shortcuts."""

import html
import re
from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from tripplanner import __version__
from tripplanner.text import tr
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.dialogs.sheet import Sheet
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import column, row, rule


def about(parent: QWidget) -> Sheet:
    logo = QLabel()
    logo.setPixmap(icon("tripplanner").pixmap(64, 64))
    version = tr("Version {version}, under the MIT licence").format(version=__version__)
    purpose = tr("The most popular sights that fit between your hotel and your train.")
    heading = row(logo, column(plain_label(purpose, wrap=True), plain_label(version, role="muted")))
    heading.setStretch(1, 1)
    heading.setSpacing(14)
    credits = (
        (tr("Map data © OpenStreetMap contributors (ODbL)"), "www.openstreetmap.org/copyright"),
        (tr("City names from GeoNames (CC BY 4.0)"), "www.geonames.org"),
        (tr("Optional popularity data from Wikidata (CC0)"), "www.wikidata.org"),
        (tr("Map drawn with Leaflet (BSD)"), "leafletjs.com"),
        (tr("Window built with Qt for Python (LGPL 3)"), "doc.qt.io/qtforpython-6"),
    )
    caution = tr(
        "Popularity is an estimate, and opening hours may be out of date. "
        "Check what matters before you go."
    )
    links = column(*(_link(text, f"https://{address}") for text, address in credits), spacing=4)
    caveat = plain_label(caution, role="muted", wrap=True)
    return Sheet(parent, tr("About Trip Planner"), heading, rule(), links, caveat)


def guide(parent: QWidget, actions: Iterable[QAction]) -> Sheet:
    tips = (
        tr("Search for your hotel and your station, click them on the map, or drag their icons."),
        tr("Numbered pins are visits. Rings are sights you pass; dots are all the others."),
        tr("Click a sight to make it a must-see, skip it, or change its popularity."),
        tr("Right-click the map to start or end there, or to add a place of your own."),
        tr("Drag a stop in the timetable to move it. Right-click it to hold or drop it."),
        tr("Every change is planned at once, and can be undone."),
    )
    grid = QGridLayout()
    grid.setHorizontalSpacing(18)
    grid.setVerticalSpacing(3)
    bound = [action for action in actions if not action.shortcut().isEmpty()]
    lines = (len(bound) + 1) // 2
    for index, action in enumerate(bound):
        side, line = divmod(index, lines)
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        grid.addWidget(plain_label(_bare_name(action)), line, 2 * side)
        grid.addWidget(plain_label(keys, role="muted"), line, 2 * side + 1)
    return Sheet(
        parent,
        tr("Tips and shortcuts"),
        column(*(plain_label(tip) for tip in tips), spacing=4),
        rule(),
        grid,
    )


def _bare_name(action: QAction) -> str:
    """Without "…", and without the "(O)" that stands for an underlined letter in Chinese."""
    return re.sub(r"(\([A-Z]\))?…?$", "", action.iconText())


def _link(text: str, url: str) -> QLabel:
    label = QLabel(f'<a href="{url}">{html.escape(text)}</a>')
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
    label.setOpenExternalLinks(True)
    label.setAccessibleName(text)
    return label
