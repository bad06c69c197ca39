"""The card of the selected sight. It floats over the map."""

import shiboken6
from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtWidgets import QFrame, QLineEdit, QScrollArea, QSizePolicy, QWidget

from tripplanner.city.kinds import kind_label
from tripplanner.city.places import Sight
from tripplanner.text import tr
from tripplanner.ui.appearance.translation import local_name
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.sights import editing
from tripplanner.ui.sights.card_fee import FeeField
from tripplanner.ui.sights.card_fields import ChoiceFields, HoursField, WeightFields
from tripplanner.ui.sights.card_form import FormField
from tripplanner.ui.sights.card_route import ReplanFields, RouteStatus
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import button, column, group, icon_button, row, rule

_WIDTH_IN_LINES = 18.5
_CORNER = 8
"""What scrolls keeps clear of the round corners."""


class SightCard(QFrame):
    def __init__(self, document: Document, planning: Planning) -> None:
        super().__init__()
        self.setObjectName("floating")
        self.setAccessibleName(tr("Selected sight"))
        self.setFixedWidth(max(324, round(self.fontMetrics().height() * _WIDTH_IN_LINES)))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Maximum)
        self._document = document
        self._sight_id = ""
        self._came_from: QWidget | None = None
        self.title = plain_label(role="heading", wrap=True)
        self.title.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.name = QLineEdit()
        self.name.setAccessibleName(tr("Name of the place"))
        self.name.editingFinished.connect(self._rename)
        self.subtitle = plain_label(role="muted", wrap=True)
        self.route = RouteStatus(document, planning)
        self.choice = ChoiceFields(document)
        self.weights = WeightFields(document)
        self.form = FormField(document)
        self.fee = FeeField(document)
        self.release = button(
            tr("Let it give way"), lambda: editing.release(document, self._sight_id)
        )
        reason = plain_label(tr("Kept in the day, as you changed it."), role="caption", wrap=True)
        self._kept = group(row(reason, self.release))
        self.hours = HoursField(document)
        self.replan = ReplanFields(document)
        self.reset = button("", lambda: editing.reset(document, self._sight_id))
        self._details = group(column(self.weights, self.form, self.fee, spacing=8))
        self.more = button(
            tr("Popularity, length and fee"), self._unfold, look="quiet", icon_name="right"
        )
        self._more = group(row(self.more, None))
        self._more.hide()
        self._room = 0
        self._parts = (
            self.route,
            self.choice,
            self.weights,
            self.form,
            self.fee,
            self.hours,
            self.replan,
        )
        self._lay_out()
        document.selection_changed.connect(self._commit_typing)
        changes = (document.outdated, document.route_changed)
        for signal in (document.selection_changed, *changes):
            signal.connect(self.refresh)
        document.selection_changed.connect(self._fold_to_fit)
        self.hide()

    def focus_first_field(self) -> None:
        if not self.isAncestorOf(focused := self.window().focusWidget()):
            self._came_from = focused
        self._unfold()
        own = editing.is_own(self._document, self._sight_id)
        (self.name if own else self.weights.popularity).setFocus(Qt.FocusReason.TabFocusReason)

    def refresh(self) -> None:
        document = self._document
        sight = document.sights.get(document.selected or "")
        if sight is not None and document.on_screen is not None:
            request = document.on_screen.days[editing.day_for(document, sight.id)].request
            self._show_heading(sight)
            self._kept.setVisible(editing.is_kept(document, sight.id))
            for part in self._parts:
                part.sight_id = sight.id
                part.show_sight(sight, request)
        self.setVisible(sight is not None)

    def set_room(self, height: int) -> None:
        """Where it would not fit, as above the table of sights, its figures fold away."""
        self._room = height
        self._fold_to_fit()

    def sizeHint(self) -> QSize:
        """As tall as its content; where the map is less tall even so, it scrolls."""
        edge = self.size() - self.contentsRect().size()
        height = self._content.heightForWidth(self.width() - edge.width())
        return QSize(self.width(), height + edge.height() + 2 * _CORNER)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return False

    def _fold_to_fit(self) -> None:
        if not self._details.isAncestorOf(self.window().focusWidget()):
            self._set_folded(False)
            self._set_folded(self.sizeHint().height() > self._room)

    def _unfold(self) -> None:
        had_focus = self.more.hasFocus()
        self._set_folded(False)
        if had_focus:
            self.weights.popularity.setFocus(Qt.FocusReason.TabFocusReason)

    def _set_folded(self, folded: bool) -> None:
        self._details.setVisible(not folded)
        self._more.setVisible(folded)

    def _lay_out(self) -> None:
        close = icon_button("close", tr("Close the card"), lambda: self._document.select(None))
        heading = row(column(self.title, self.name, self.subtitle, spacing=2))
        heading.setStretch(0, 1)
        heading.addWidget(close, 0, Qt.AlignmentFlag.AlignTop)
        self._content = group(
            column(
                heading,
                self.route,
                self.choice,
                self._details,
                self._more,
                self._kept,
                rule(),
                self.hours,
                self.replan,
                self.reset,
                spacing=8,
            )
        )
        self._content.setContentsMargins(14, 12 - _CORNER, 14, 14 - _CORNER)
        self._content.installEventFilter(self)
        scroller = QScrollArea()
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setWidgetResizable(True)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setWidget(self._content)
        layout = column(scroller)
        layout.setContentsMargins(0, _CORNER, 0, _CORNER)
        self.setLayout(layout)

    def _show_heading(self, sight: Sight) -> None:
        own = editing.is_own(self._document, sight.id)
        self.title.setText(sight.label)
        self.title.setVisible(not own)
        self.name.setVisible(own)
        if sight.id != self._sight_id or not self.name.isModified():
            self._show_name(sight.name)
        self._sight_id = sight.id
        self.subtitle.setText(" · ".join(filter(None, (kind_label(sight.kind), local_name(sight)))))
        self.reset.setText(tr("Remove this place") if own else tr("Reset this sight"))
        self.reset.setVisible(own or editing.is_changed(self._document, sight.id))

    def _show_name(self, name: str) -> None:
        if name != self.name.text():  # Setting it anew would drop the selection.
            self.name.setText(name)

    def _commit_typing(self) -> None:
        """What is half typed belongs to the sight that was shown, not to the next."""
        typing = self.focusWidget()
        if typing is not None and typing.hasFocus() and self._sight_id in self._document.sights:
            typing.clearFocus()
            if self._came_from is not None and shiboken6.isValid(self._came_from):
                self._came_from.setFocus()

    def _rename(self) -> None:
        if self.name.isModified():
            self.name.setModified(False)
            editing.rename(self._document, self._sight_id, self.name.text())
            self.refresh()
