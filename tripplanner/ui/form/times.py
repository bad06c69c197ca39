"""The date, the leaving time, and the hours left until the train: all on the city's clock."""

from datetime import date, datetime
from typing import Any

from PySide6.QtCore import QDate, QSize, Qt
from PySide6.QtGui import QMouseEvent, QTextCharFormat
from PySide6.QtWidgets import QDateEdit, QGridLayout

from tripplanner.planning.clock import hours_until, localize, minutes_between
from tripplanner.planning.request import MAX_HOURS, PlanRequest
from tripplanner.text import tr
from tripplanner.ui import formatting
from tripplanner.ui.document import Document
from tripplanner.ui.form.ends import returns
from tripplanner.ui.form.part import FormPart
from tripplanner.ui.widgets import plain_label, plain_tooltip
from tripplanner.ui.widgets.controls import NumberBox, TimeBox, column


def leaving_at(request: PlanRequest, start: datetime) -> dict[str, Any]:
    """The request's fields for another leaving time.

    The train does not wait, so the hours give way, unless that would leave no day to plan.
    """
    hours = minutes_between(start, request.deadline) / 60
    return {"start": start, "hours": hours if 0 < hours <= MAX_HOURS else request.hours}


def leaving_now(request: PlanRequest, now: datetime) -> dict[str, Any]:
    """On the day itself the train stays as it is; from another day, the hours do."""
    start = now.astimezone(request.start.tzinfo).replace(second=0, microsecond=0)
    if start.date() in (request.start.date(), request.deadline.date()):
        return leaving_at(request, start)
    return {"start": start, "seen": frozenset()}


class _DateBox(QDateEdit):
    def __init__(self) -> None:
        super().__init__(QDate.currentDate())
        self.setAccessibleName(tr("Date"))
        self.setCalendarPopup(True)
        self.setDisplayFormat(formatting.date_format())
        self.setKeyboardTracking(False)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # Not sooner, since making the calendar would slow every start.
        calendar = self.calendarWidget()
        calendar.setMinimumSize(270, 220)
        for day in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
            calendar.setWeekdayTextFormat(day, QTextCharFormat())  # Qt's red is harsh on dark.
        super().mousePressEvent(event)

    def sizeHint(self) -> QSize:
        widest = self.fontMetrics().horizontalAdvance(formatting.date_text(date(2028, 11, 28)))
        return QSize(widest + 34, super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()


class Times(FormPart):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.date = _DateBox()
        self.leave = TimeBox(tr("Leaving time"))
        # Wider than what is allowed, so that a wrong number is explained rather than ignored.
        self.hours = NumberBox(tr("Hours left"), 0, 99, 0.5, decimals=2)
        self.hours.setMinimumWidth(58)
        self.train = TimeBox(tr("Time of the train"))
        texts = (tr("Date"), tr("Leave"), tr("Hours"), tr("Train"))
        self._captions = [plain_label(text, role="caption") for text in texts]
        grid = QGridLayout()
        grid.setHorizontalSpacing(6)
        grid.setVerticalSpacing(2)
        for index, field in enumerate((self.date, self.leave, self.hours, self.train)):
            self._captions[index].setIndent(3)
            grid.addWidget(self._captions[index], 0, index)
            grid.addWidget(field, 1, index)
        self.setLayout(column(grid, self.banner))
        self.date.dateChanged.connect(lambda: self.commit(tr("Change the date"), self._read_date))
        self.leave.timeChanged.connect(
            lambda: self.commit(tr("Change the leaving time"), self._read_leave)
        )
        self.hours.valueChanged.connect(
            lambda hours: self.commit(tr("Change the hours"), lambda: {"hours": hours})
        )
        self.train.timeChanged.connect(
            lambda: self.commit(tr("Change the hours"), self._read_train)
        )

    def show_request(self, request: PlanRequest) -> None:
        start, deadline = request.start, request.deadline
        day = QDate(start.year, start.month, start.day)
        if day != self.date.date():
            self.date.blockSignals(True)
            self.date.setDate(day)
            self.date.blockSignals(False)
        self.leave.show_value(start.time())
        self.hours.show_value(request.hours)
        self.train.show_value(deadline.time())
        # The day of the week decides what is open.
        self._captions[0].setText(self.locale().standaloneDayName(day.dayOfWeek()))
        self._captions[3].setText(_deadline_caption(request))
        zone_hint = tr("Local time in the city ({zone})").format(zone=start.tzinfo)
        for field in (self.leave, self.train):
            field.setToolTip(plain_tooltip(zone_hint))

    @property
    def _request(self) -> PlanRequest:
        assert self.document.request is not None, "the form is disabled without a request"
        return self.document.request

    def _start(self) -> datetime:
        day, zone = self.date.date(), self._request.start.tzinfo
        assert zone is not None
        naive = datetime.combine(date(day.year(), day.month(), day.day()), self.leave.value())
        return localize(naive, zone)

    def _read_date(self) -> dict[str, Any]:
        start = self._start()
        hours = hours_until(start, self._request.deadline.time())
        hours = hours if 0 < hours <= MAX_HOURS else self._request.hours
        return {"start": start, "hours": hours, "seen": frozenset()}

    def _read_leave(self) -> dict[str, Any]:
        return leaving_at(self._request, self._start())

    def _read_train(self) -> dict[str, Any]:
        return {"hours": hours_until(self._request.start, self.train.value())}


def _deadline_caption(request: PlanRequest) -> str:
    if request.deadline.date() > request.start.date():
        return tr("Next day")
    if request.destination is None:
        return tr("End by")
    return tr("Back by") if returns(request) else tr("Train")
