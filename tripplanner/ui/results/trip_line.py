"""The foot of the timetable: the ways to more days and other days, and the trip in figures."""

from functools import partial

from PySide6.QtWidgets import QPushButton, QWidget

from tripplanner.city.fees import amount_text, currency_of, fee_of
from tripplanner.planning.trip import MAX_DAYS, Trip
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.state import day_commands
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets import plain_label
from tripplanner.ui.widgets.controls import button, column, row, rule


class TripLine(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        add = partial(day_commands.add, document)
        self.add = button(tr("Add a day"), add, look="quiet", icon_name="add")
        self.add.setObjectName("add-day")
        self.another = QPushButton(tr("Show me another day"), autoDefault=False)
        self.another.setObjectName("another-day")
        self.another.setProperty("quiet", True)
        self.another.setToolTip(tr("Other good plans for the same hours"))
        self.totals = plain_label(role="caption", wrap=True)
        self.totals.setContentsMargins(17, 4, 14, 0)
        line = row(self.add, None, self.another)
        line.setContentsMargins(10, 2, 10, 2)
        self.setLayout(column(rule(), self.totals, line, spacing=0))
        for signal in (document.loaded, document.itinerary_changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        document, trip = self._document, self._document.planned
        self.add.setEnabled(day_commands.can_add(document))
        most = tr("A trip has at most {count} days. Plan the rest as another trip.")
        self.add.setToolTip(most.format(count=MAX_DAYS) if document.day_count >= MAX_DAYS else "")
        self.totals.setText(self._totals(trip) if trip and len(trip.days) > 1 else "")
        self.totals.setVisible(document.day_count > 1)

    def _totals(self, trip: Trip) -> str:
        sights = [stop.sight for day in trip.itineraries for stop in day.visits]
        text = tr("{days} days: {count} sights, {distance} on foot").format(
            days=len(trip.days),
            count=formatting.number_text(len(sights)),
            distance=formatting.distance_text(sum(day.walk_m for day in trip.itineraries)),
        )
        if trip.money is None:
            return text
        known, earlier = self._document.sights, (day.request.earlier for day in trip.days)
        entered = (key for part in earlier for key in part.visits if key not in part.looks)
        sights += [known[key] for key in entered if key in known]
        fees, currency = (
            [fee_of(sight) for sight in sights],
            currency_of([*known.values(), *sights]),
        )
        form = (
            tr("Fees: at least {total} of {limit}")
            if None in fees
            else tr("Fees: {total} of {limit}")
        )
        if None in fees and not any(fees):
            form = tr("Fees unknown, limit {limit}")
        total, limit = (amount_text(x, currency) for x in (sum(filter(None, fees)), trip.money))
        return f"{text} · {form.format(total=total, limit=limit)}"
