"""What there is to say about a day that has just been opened, each with its way out."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from PySide6.QtCore import QObject, Signal

from tripplanner.planning.carrying import not_under_way, with_request
from tripplanner.planning.clock import hours_until, next_time
from tripplanner.planning.request import MAX_HOURS
from tripplanner.text import tr
from tripplanner.ui.appearance import formatting
from tripplanner.ui.state.document import Document
from tripplanner.ui.widgets.banner import Remedy
from tripplanner.ui.widgets.notice import Notice


class DayNotes(QObject):
    """A note goes once the day changes, as it may no longer be true."""

    plan_wanted = Signal()
    cities_wanted = Signal()

    def __init__(self, document: Document, notice: Notice, clock: Callable[[], datetime]) -> None:
        super().__init__(document)
        self._document, self._notice, self._clock = document, notice, clock
        self._text = ""
        document.outdated.connect(self._withdraw)

    def welcome(self) -> None:
        if not self._notice.text() and (request := self._document.request):
            text = tr("A first day from {place}. Set your own hotel and times, or click any sight.")
            self._say(text.format(place=request.origin.label))
            self._document.selection_changed.connect(self._withdraw_welcome)

    def mention_missing_map(self) -> None:
        message = tr(
            "The map of {city} is not on this computer. "
            "You can read and export this trip; to change it, add the city."
        )
        text = message.format(city=self._document.city_name)
        self._say(text, (tr("Cities…"), self.cities_wanted.emit))

    def mention_other_map(self, text: str) -> None:
        self._say(text, (tr("Plan again"), self.plan_wanted.emit))

    def mention_newer_map(self) -> None:
        text = tr("This route was planned before the map was updated.")
        self._say(text, (tr("Plan again"), self.plan_wanted.emit))

    def mention_later_edits(self) -> None:
        text = tr("This route is shown as saved, without your later edits to sights.")
        self._say(text, (tr("Plan again"), self.plan_wanted.emit))

    def mention_past(self) -> None:
        """A day that is over stays as it is until the traveller moves it."""
        trip, now = self._document.on_screen, self._clock()
        if trip is None or self._document.city is None or trip.days[-1].request.deadline > now:
            return
        request = trip.request
        if self._notice.text() in ("", self._text):
            now = now.astimezone(request.start.tzinfo)
            today = next_time(now, request.start.time()).date() == now.date()
            text = tr("This day, {date}, is over.")
            if len(trip.days) > 1:
                text = tr("This trip, which began on {date}, is over.")
            remedy = tr("Move it to today") if today else tr("Move it to tomorrow")
            date = formatting.date_text(request.start.date())
            self._say(text.format(date=date), (remedy, self._move_day))

    def _move_day(self) -> None:
        if self._document.on_screen is not None:
            trip = not_under_way(self._document.on_screen)
            request = trip.request
            start = next_time(self._clock().astimezone(request.start.tzinfo), request.start.time())
            hours = hours_until(start, request.deadline.time())
            moved = replace(
                request, start=start, hours=hours if 0 < hours <= MAX_HOURS else request.hours
            )
            self._document.change_trip(tr("Change the date"), with_request(trip, 0, moved), day=0)

    def _say(self, text: str, remedy: Remedy | None = None) -> None:
        self._text = text
        self._notice.show_note(text, remedy)

    def _withdraw(self) -> None:
        if self._notice.text() == self._text:
            self._notice.clear()

    def _withdraw_welcome(self) -> None:
        self._document.selection_changed.disconnect(self._withdraw_welcome)
        self._withdraw()
