"""How much a day may hold."""

from tripplanner.city.fees import MAX_FEE, currency_of
from tripplanner.planning.request import PlanRequest
from tripplanner.planning.style import Allowance, Style
from tripplanner.text import tr, tr_later
from tripplanner.ui.appearance import formatting
from tripplanner.ui.form.options import labelled
from tripplanner.ui.form.part import FormPart
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import Segments, column
from tripplanner.ui.widgets.optional_box import OptionalBox

_MOST_WALK = 250
_STYLE_LABELS = {
    Style.RELAXED: tr_later("Relaxed"),
    Style.BALANCED: tr_later("Balanced"),
    Style.PACKED: tr_later("Packed"),
}


class StyleOptions(FormPart):
    shows = ("style",)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        name = tr("Style of the day")
        self.choice = Segments(name, {style: tr(text) for style, text in _STYLE_LABELS.items()})
        self.meaning = plain_label(role="caption", wrap=True)
        self.setLayout(column(self.choice, self.meaning, self.banner, spacing=3))
        self.choice.chosen.connect(lambda style: self.commit(name, lambda: {"style": style}))

    def show_request(self, request: PlanRequest) -> None:
        self.choice.show_value(request.style)
        text = _meaning(request.allowance)
        if self.document.day_count > 1 and request.allowance is not None:
            day = formatting.day_text(request.start.date())
            text = tr("{day}: {text}").format(day=day, text=text)
        self.meaning.setText(text)


def _meaning(allowed: Allowance | None) -> str:
    if allowed is None:
        return tr("As much as fits, with no rests.")
    text = (
        tr("At most {stops} stops, {alike} of a kind, with time to rest.")
        if allowed.rests
        else tr("At most {stops} stops, {alike} of a kind.")
    )
    return text.format(stops=allowed.stops, alike=min(allowed.of_a_kind, allowed.stops))


class LimitOptions(FormPart):
    shows = ("max_walk_km", "money")

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        miles = formatting.uses_miles()
        self._km_per_unit = formatting.METRES_PER_MILE / 1000 if miles else 1.0
        unit = tr("mi") if miles else tr("km")
        self.walk = OptionalBox(tr("Limit on walking"), tr("No limit"), _MOST_WALK, 1, unit)
        self.money = OptionalBox(tr("Limit on entrance fees"), tr("No limit"), MAX_FEE, 5)
        self.money.setToolTip(
            tr("0 gives a free day. Fees that the map does not know are not counted.")
        )
        self.watch(self.walk, self.money)
        self._labels = plain_label(), plain_label()
        fields = map(labelled, (self.walk, self.money), self._labels)
        self.setLayout(column(*fields, self.banner))
        self.walk.valueChanged.connect(
            lambda most: self._change("max_walk_km", most and most * self._km_per_unit)
        )
        self.money.valueChanged.connect(lambda amount: self._change("money", amount))

    def show_request(self, request: PlanRequest) -> None:
        names = tr("Limit on walking"), tr("Limit on entrance fees")
        if self.document.day_count > 1:
            names = tr("Limit on walking, each day"), tr("Limit on fees, whole trip")
        for field, label, name in zip((self.walk, self.money), self._labels, names, strict=True):
            field.setAccessibleName(name)
            label.setText(name)
        self.walk.show_value(request.max_walk_km and request.max_walk_km / self._km_per_unit)
        self.money.unit = currency_of(list(self.document.sights.values())) or ""
        self.money.show_value(request.money)

    def _change(self, field: str, value: float | None) -> None:
        self.commit(tr("Change a limit"), lambda: {field: value}, merge=False)
