"""The search box on the map."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QSizePolicy

from tripplanner.city.lookup.not_found import NotFoundError
from tripplanner.city.places import Place
from tripplanner.errors import BadInputError
from tripplanner.text import tr
from tripplanner.ui.appearance.icons import icon
from tripplanner.ui.form.place_box import PlaceBox, Suggestion
from tripplanner.ui.form.places import Places
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import Banner, plain_label
from tripplanner.ui.widgets.controls import button, column, group, row
from tripplanner.ui.window.map_pane import MapPane

_RESTING_WIDTH, _OPEN_WIDTH = 160, 320
_HOUSE_ZOOM, _AREA_ZOOM = 16.5, 15.0


class _Box(PlaceBox):
    enters_on_leaving = False
    left = Signal()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.left.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and not self.popup.isVisible():
            event.ignore()
            return
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Down):
            self.setModified(bool(self.text()))  # What stands there can be asked for again.
        super().keyPressEvent(event)


class MapSearch(QFrame):
    """A sight opens its card. Any other place gets a pin, and can become the start or the end."""

    used = Signal(str, object)
    """What for ("origin" or "destination"), and the place."""

    def __init__(self, pane: MapPane, document: Document, places: Places) -> None:
        super().__init__()
        self.setObjectName("map-search")
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Maximum)
        self.setMinimumWidth(1)  # On a narrow map it shrinks, and never widens the window.
        self._pane, self._document, self._places = pane, document, places
        self.found: Place | None = None
        self.box = _Box(tr("Search the map"), places.suggest)
        self.box.setPlaceholderText(tr("Search the map"))
        self._close = self.box.addAction(icon("close"), QLineEdit.ActionPosition.TrailingPosition)
        self._close.setText(tr("Dismiss"))
        self._close.triggered.connect(self._leave)
        symbol = self.box.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        symbol.setText(tr("Search"))
        symbol.triggered.connect(self.focus)
        self.setFocusProxy(self.box)
        self.banner, self.detail = Banner(), plain_label(role="muted", wrap=True)
        self.start = button(tr("Start here"), lambda: self._use("origin"), icon_name="hotel")
        self.end = button(tr("End here"), lambda: self._use("destination"), icon_name="station")
        self._choices = group(column(self.detail, row(self.start, self.end), spacing=8, margin=8))
        self.setLayout(column(self.box, self.banner, self._choices, spacing=2, margin=1))
        self.box.focused.connect(places.prepare)
        self.box.focused.connect(self._fit)
        self.box.left.connect(self._fit)
        self.box.textEdited.connect(self._forget)
        self.box.picked.connect(self._show)
        self.box.entered.connect(self._entered)
        document.loaded.connect(self.clear)
        document.selection_changed.connect(self._give_way)
        pane.add_search(self)
        self.clear()

    def focus(self) -> None:
        self.box.setFocus(Qt.FocusReason.ShortcutFocusReason)
        self.box.selectAll()

    def clear(self) -> None:
        self.box.clear()
        self.setVisible(self._document.city is not None)
        self._forget()

    def hasHeightForWidth(self) -> bool:
        return False  # A layout would ask about its own width, and cut a long message short.

    def sizeHint(self) -> QSize:
        width = self.maximumWidth()
        height = self.heightForWidth(width)
        return QSize(width, height if height > 0 else super().sizeHint().height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            super().keyPressEvent(event)

    def _entered(self, text: str) -> None:
        if not text:
            return
        try:
            self._show(self._places.resolve(text))
        except BadInputError as error:
            self._forget()
            reason, remedy = self._places.explain(error, can_pick=False)
            if remedy or not isinstance(error, NotFoundError) or not self.box.ask_which():
                self.banner.show_error(reason, remedy)

    def _show(self, found: Suggestion) -> None:
        place, view = found.place, self._pane.view
        assert place is not None, "only To offers to end nowhere"
        zoom = self._pane.last_view[2] if self._pane.last_view else 0.0
        if place.id in self._document.sights:
            self._leave()
            view.set_view(*place.latlon, max(zoom, _AREA_ZOOM))
            self._document.select(place.id)
            return
        self._document.select(None)
        self._forget()
        self.found = place
        self.box.show_text(found.title)
        self.detail.setText(found.guess or found.detail)
        self._choices.show()
        self._fit()
        view.set_found(place)
        view.set_view(*place.latlon, _AREA_ZOOM if found.is_area else max(zoom, _HOUSE_ZOOM))

    def _use(self, end: str) -> None:
        place = self.found
        self._leave()
        self._pane.fit_next_route()
        self.used.emit(end, place)

    def _give_way(self) -> None:
        if self._document.selected in self._document.sights:
            self.clear()

    def _leave(self) -> None:
        self._pane.view.setFocus()
        self.clear()

    def _forget(self) -> None:
        if self.found is not None:
            self.found = None
            self._pane.view.set_found(None)
        self.banner.clear()
        self._choices.hide()
        self._fit()

    def _fit(self) -> None:
        """It is small until it is used."""
        in_use = self.box.hasFocus() or self.box.popup.isVisible() or bool(self.box.text())
        self._close.setVisible(in_use)
        self.setMaximumWidth(_OPEN_WIDTH if in_use else _RESTING_WIDTH)
