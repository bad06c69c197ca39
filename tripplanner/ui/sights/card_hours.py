"""The opening hours on a sight's card."""

from tripplanner.city import hours
from tripplanner.city.places import Sight
from tripplanner.planning.request import PlanRequest
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.sights import editing
from tripplanner.ui.sights.card_fields import CardPart
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.checked_line import CheckedLine
from tripplanner.ui.widgets.controls import (
    column,
    group,
    icon_button,
    row,
)


class HoursField(CardPart):
    """The day's hours, and correcting them."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.today = plain_label(wrap=True)
        self.correct = icon_button("edit", tr("Correct the opening hours"), self._fold)
        self.correct.setCheckable(True)
        self.text = CheckedLine(tr("Opening hours"), self._commit)
        self.banner = self.text.banner
        example = tr("Such as {example}. Leave it empty to use the map’s hours.")
        hint = example.format(example="Tu-Fr 10:00-18:00; Sa,Su 11:00-16:00")
        self._editor = group(column(self.text, plain_label(hint, role="caption", wrap=True)))
        self._editor.hide()
        line = row(self.today, self.correct)
        line.setStretch(0, 1)
        self.setLayout(column(line, self._editor, self.banner, spacing=4))
        self._shown: tuple[str, str | None] | None = None

    def show_sight(self, sight: Sight, request: PlanRequest) -> None:
        assert self.document.city is not None
        day = request.start.date()
        weekday = self.locale().standaloneDayName(day.isoweekday())
        described = formatting.with_local_times(hours.describe(sight, day, self.document.city.zone))
        self.today.setText(tr("{weekday}: {hours}").format(weekday=weekday, hours=described))
        if self._shown is not None and self._shown[0] != sight.id:
            self.correct.setChecked(False)
            self._editor.hide()
        if self._shown != (sight.id, sight.opening_hours):
            self._shown = sight.id, sight.opening_hours
            self.text.show_value(sight.opening_hours or "")

    def _fold(self) -> None:
        self._editor.setVisible(self.correct.isChecked())
        if self.correct.isChecked():
            self.text.setFocus()

    def _commit(self, text: str) -> str:
        editing.set_field(self.document, self.sight_id, "opening_hours", text)
        return self.document.sights[self.sight_id].opening_hours or ""
