"""The card of the selected sight. It floats over the map."""

import shiboken6
from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtWidgets import QFrame, QLineEdit, QScrollArea, QSizePolicy, QWidget

from tripplanner.city.facts import facts_of
from tripplanner.city.places import Sight
from tripplanner.plain import one_line
from tripplanner.text import tr
from tripplanner.ui.appearance.translation import local_name
from tripplanner.ui.controllers.articles import Articles
from tripplanner.ui.controllers.planning import Planning
from tripplanner.ui.sights import editing
from tripplanner.ui.sights.card_about import About, Extent
from tripplanner.ui.sights.card_fee import FeeField
from tripplanner.ui.sights.card_fields import ChoiceFields, WeightFields
from tripplanner.ui.sights.card_fit import Fit, forget_sizes, tighter_than
from tripplanner.ui.sights.card_form import FormField
from tripplanner.ui.sights.card_hours import HoursField
from tripplanner.ui.sights.card_route import ReplanFields, RouteStatus
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import button, column, group, icon_button, row, rule

_WIDTH_IN_LINES = 18.5
_CORNER = 8
"""What scrolls keeps clear of the round corners."""
_MARGIN = 14


class SightCard(QFrame):
    def __init__(self, document: Document, planning: Planning, articles: Articles) -> None:
        super().__init__()
        self.setObjectName("floating")
        self.setAccessibleName(tr("Selected sight"))
        self.setFixedWidth(max(324, round(self.fontMetrics().height() * _WIDTH_IN_LINES)))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Maximum)
        self._document = document
        self._sight_id = ""
        self._reading = self._unfolded = False
        self._came_from: QWidget | None = None
        self.title = plain_label(role="heading", wrap=True)
        self.title.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.name = QLineEdit()
        self.name.setAccessibleName(tr("Name of the place"))
        self.name.editingFinished.connect(self._rename)
        self.subtitle = plain_label(role="muted", wrap=True)
        self.note = plain_label(wrap=True)
        self.about = About(articles, self.width() - 2 * _MARGIN - 2)
        self.about.more_wanted.connect(lambda: self._set_reading(not self._reading))
        self.about.changed.connect(self._fit_anew)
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
        self.reset = button("", lambda: editing.reset(document, self._sight_id), look="link")
        self._details = group(column(self.weights, self.form, self.fee, spacing=6))
        self.more = button(
            tr("Popularity, length and fee"), self._unfold, look="quiet", icon_name="right"
        )
        self.rank = plain_label(role="caption")
        self._more = group(row(self.more, None, self.rank))
        self._more.hide()
        self._room = 0
        self._fit: Fit | None = None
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
        document.selection_changed.connect(self._fit_another_sight)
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
            self.about.show_sight(sight)
            self.rank.setText(self.weights.rank_text(sight))
            self._kept.setVisible(editing.is_kept(document, sight.id))
            for part in self._parts:
                part.sight_id = sight.id
                part.show_sight(sight, request)
        self.setVisible(sight is not None)

    def set_room(self, height: int) -> None:
        """Where it would not fit, it tells less; above the table, its figures fold away too."""
        self._room = height
        self._fit_anew()

    def sizeHint(self) -> QSize:
        """As tall as its content; where the map is less tall even so, it scrolls."""
        edge = self.size() - self.contentsRect().size()
        height = self._content.heightForWidth(self.width() - edge.width())
        return QSize(self.width(), height + edge.height() + 2 * _CORNER)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            # It never loosens here, so that fields stay put while they are edited.
            if self.isVisible() and not self._reading and self.sizeHint().height() > self._room:
                self._take_first_that_fits(tighter_than(self._fit, may_fold=self._may_fold()))
            self.updateGeometry()
        return False

    def _fit_another_sight(self) -> None:
        self._unfolded = False
        self._set_reading(False)

    def _fit_anew(self) -> None:
        if self._reading:
            self.about.shrink_photo(self._excess())
        else:
            self._take_first_that_fits(tighter_than(None, may_fold=self._may_fold()))

    def _may_fold(self) -> bool:
        return not self._unfolded and not self._details.isAncestorOf(self.window().focusWidget())

    def _take_first_that_fits(self, fits: list[Fit]) -> None:
        """Or else the last, and scroll."""
        for fit in fits:
            self._fit = fit
            self.about.set_extent(fit.extent)
            self.weights.set_brief(fit.brief_reason)
            self._details.setVisible(not fit.folded)
            self._more.setVisible(fit.folded)
            if self._excess() <= 0:
                break

    def _excess(self) -> int:
        forget_sizes(self._content)
        return self.sizeHint().height() - self._room

    def _unfold(self) -> None:
        had_focus, self._unfolded = self.more.hasFocus(), True
        self._set_reading(False)
        if had_focus:
            self.weights.popularity.setFocus(Qt.FocusReason.TabFocusReason)

    def _set_reading(self, reading: bool) -> None:
        """All that is known of the sight then takes the place of the fields."""
        self._reading = reading
        if reading:
            self.about.set_extent(Extent.WHOLE)
            self.about.more.setFocus()
        self._fields.setVisible(not reading)
        self._fit_anew()

    def _lay_out(self) -> None:
        close = icon_button("close", tr("Close the card"), lambda: self._document.select(None))
        heading = row(column(self.title, self.name, self.subtitle, spacing=2))
        heading.setStretch(0, 1)
        heading.addWidget(close, 0, Qt.AlignmentFlag.AlignTop)
        self._fields = group(
            column(
                *(self.route, self.choice, self._details, self._more, self._kept, rule()),
                *(self.hours, self.replan, self.reset),
                spacing=6,
            )
        )
        self._content = group(column(heading, self.note, self.about, self._fields, spacing=6))
        self._content.setContentsMargins(_MARGIN, 12 - _CORNER, _MARGIN, 14 - _CORNER)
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
        words = (facts_of(sight).kind, local_name(sight))
        self.subtitle.setText(" · ".join(filter(None, words)))
        self.note.setText(tr("Your note: {note}").format(note=one_line(sight.note or "")))
        self.note.setVisible(bool(sight.note))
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
