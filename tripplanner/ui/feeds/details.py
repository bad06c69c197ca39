"""A line under a table about the selected timetable, with the link to its licence."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from tripplanner.text import tr


class Details(QLabel):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "muted")
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setWordWrap(True)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.setOpenExternalLinks(True)

    def show_text(self, text: str, licence_url: str = "") -> None:
        link = f' <a href="{html.escape(licence_url)}">{html.escape(tr("Read its licence"))}</a>'
        on_the_web = licence_url.lower().startswith(("https://", "http://"))
        self.setText(html.escape(text) + (link if on_the_web else ""))
        self.setVisible(bool(text))
