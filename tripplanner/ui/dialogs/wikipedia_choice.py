"""In the preferences: whether Wikipedia is asked, and deleting what it has sent."""

from PySide6.QtWidgets import QCheckBox, QWidget

from tripplanner.api import articles
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.widgets.controls import button, row


class WikipediaChoice(QWidget):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.value: bool | None = None
        """None leaves the question to the cards."""
        self.box = QCheckBox(tr("Get summaries and photos from Wikipedia"))
        self.box.setToolTip(
            tr("Wikipedia would see your IP address and which sights you open or plan.")
        )
        self.box.clicked.connect(self.show_value)
        self.delete = button("", self._delete, look="link")
        self.setLayout(row(self.box, None, self.delete))
        self._show_stored()

    def show_value(self, value: bool | None) -> None:
        self.value = value
        self.box.setChecked(bool(value))

    def _show_stored(self) -> None:
        stored = articles.stored_bytes()
        size = formatting.number_text(max(stored / 1e6, 0.1), 1)
        self.delete.setText(tr("Delete those stored ({size} MB)").format(size=size))
        self.delete.setVisible(stored > 0)

    def _delete(self) -> None:
        articles.clear()
        self._show_stored()
        self._preferences.changed.emit()
