"""Theme, language, and the addresses of the online services."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from tripplanner.api.settings import Settings
from tripplanner.text import tr, tr_later
from tripplanner.ui.appearance import translation
from tripplanner.ui.dialogs.wikipedia_choice import WikipediaChoice
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.widgets import Banner, plain_label
from tripplanner.ui.widgets.controls import Segments, column

THEMES = {"system": tr_later("System"), "light": tr_later("Light"), "dark": tr_later("Dark")}
_ADDRESSES = {
    "tiles_url": tr_later("Map tiles"),
    "overpass_url": tr_later("City downloads"),
    "slice_url": tr_later("SliceOSM"),
    "nominatim_url": tr_later("Place look-up"),
    "mobility_url": tr_later("Timetable catalogue"),
    "wikidata_url": tr_later("Wikidata"),
    "wikipedia_url": tr_later("Wikipedia"),
}


class PreferencesDialog(QDialog):
    def __init__(self, preferences: Preferences, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Preferences"))
        self.setMinimumWidth(540)
        self._preferences = preferences
        self.theme = Segments(tr("Theme"), {key: tr(label) for key, label in THEMES.items()})
        self.language = QComboBox()
        for name, label in ({"": tr("Same as the system")} | translation.available()).items():
            self.language.addItem(label, name)
        self.addresses = {field: QLineEdit() for field in _ADDRESSES}
        self.contact = QLineEdit()
        self.contact.setPlaceholderText(tr("Optional e-mail or web address, for Wikimedia only"))
        self.wikipedia = WikipediaChoice(preferences)
        self.banner = Banner()
        standard = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel | standard.RestoreDefaults)
        self.buttons.button(standard.Ok).setProperty("primary", True)
        self.buttons.button(standard.RestoreDefaults).clicked.connect(
            lambda: self._show(Settings())
        )
        self.buttons.accepted.connect(self._apply)
        self.buttons.rejected.connect(self.reject)
        self.setLayout(column(self._form(), self.banner, None, self.buttons, spacing=12, margin=20))
        self._show(preferences.values)

    def _form(self) -> QFormLayout:
        form = QFormLayout()
        form.setHorizontalSpacing(16)
        form.setVerticalSpacing(8)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

        def add(label: str, field: QWidget) -> None:
            field.setAccessibleName(label)
            form.addRow(label, field)

        form.addRow(plain_label(tr("Appearance"), role="heading"))
        add(tr("Theme"), self.theme)
        add(tr("Language"), self.language)
        form.addRow(
            "", plain_label(tr("A new language applies at the next start."), role="caption")
        )
        form.addRow(plain_label(tr("Online services"), role="heading"))
        form.addRow(plain_label(tr("They are contacted only when you ask for it."), role="muted"))
        form.addRow(self.wikipedia)
        for field, label in _ADDRESSES.items():
            add(tr(label), self.addresses[field])
        add(tr("Your contact"), self.contact)
        return form

    def _show(self, values: Settings) -> None:
        self.theme.show_value(values.theme)
        self.language.setCurrentIndex(max(self.language.findData(values.language), 0))
        for field, box in self.addresses.items():
            box.setText(getattr(values, field))
        self.contact.setText(values.wikidata_contact)
        self.wikipedia.show_value(values.wikipedia_on)

    def _apply(self) -> None:
        addresses = {}
        for field, box in self.addresses.items():
            addresses[field] = box.text().strip() or getattr(Settings(), field)
            if problem := _problem(field, addresses[field]):
                self.banner.show_error(problem)
                box.setFocus()
                return
        self._preferences.update(
            theme=self.theme.value(),
            language=self.language.currentData(),
            wikidata_contact=self.contact.text().strip(),
            wikipedia_on=self.wikipedia.value,
            **addresses,
        )
        self.accept()


def _problem(field: str, address: str) -> str | None:
    url = QUrl(address.replace("{s}", "a").replace("{language}", "en"))
    if url.scheme() not in ("http", "https") or not url.host():
        message = tr("“{address}” is not a web address. Begin it with https://, or leave it empty.")
        return message.format(address=address)
    if field == "tiles_url" and not all(part in address for part in ("{z}", "{x}", "{y}")):
        return tr("The address of map tiles must contain {parts}.").format(parts="{z}, {x}, {y}")
    return None
