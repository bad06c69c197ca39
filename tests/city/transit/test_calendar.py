from datetime import date, timedelta

import numpy as np
import pytest

from tripplanner.city.transit.calendar import Calendar

WORKDAYS, WEEKEND, DAILY = "1111100", "0000011", "1111111"
WEEK = [date(2030, 1, 7) + timedelta(days) for days in range(7)]


def calendar(*services, exceptions=()):
    """Each service has its weekdays, first and last date, and trips."""
    ordinal = lambda text: date.fromisoformat(text).toordinal()  # noqa: E731
    rows = [(service, ordinal(day), runs) for service, day, runs in exceptions]
    return Calendar(
        weekdays=np.array([[digit == "1" for digit in service[0]] for service in services]),
        spans=np.array([[*map(ordinal, service[1:3])] for service in services], np.int32),
        exceptions=np.array(rows, np.int32).reshape(-1, 3),
        trips=np.array([service[3] for service in services], np.int32),
    )


SPRING = (WORKDAYS, "2026-03-02", "2026-05-31", 100), (WEEKEND, "2026-03-02", "2026-05-31", 50)
HOLIDAY = (0, "2026-05-25", 0), (1, "2026-05-25", 1)


@pytest.mark.parametrize(
    ("made", "monday"),
    [
        (calendar(*SPRING), "2026-05-25"),
        (calendar(*SPRING, exceptions=HOLIDAY), "2026-05-18"),
        (calendar(*SPRING, (DAILY, "2026-03-02", "2027-12-31", 2)), "2026-05-25"),
        (calendar(*SPRING, (DAILY, "2020-01-01", "2099-01-01", 0)), "2026-05-25"),
        (calendar((DAILY, "2026-03-02", "2026-05-28", 9)), "2026-05-18"),
        (calendar((DAILY, "2024-01-01", "2024-12-31", 9)), "2024-12-16"),
        (calendar((DAILY, "2031-06-02", "9999-12-31", 9)), "2032-05-31"),
    ],
    ids=["plain", "holiday", "thin tail", "unused", "part week", "Christmas", "not begun"],
)
def test_the_last_regular_week_stands_in(made, monday):
    for offset, day in enumerate(WEEK):
        running, stand_in = made.on(day)
        assert stand_in == date.fromisoformat(monday) + timedelta(offset)
        assert (running == made.running(stand_in)).all()


def test_within_its_dates_a_feed_is_followed_to_the_letter():
    made = calendar(*SPRING, exceptions=[*HOLIDAY, (0, "2026-05-01", 0), (1, "2026-08-15", 1)])
    for day, running in ("05-25", [0, 1]), ("05-01", [0, 0]), ("08-15", [0, 1]):
        found = made.on(date.fromisoformat(f"2026-{day}"))
        assert (found.running.tolist(), found.stand_in) == (running, None)
    assert made.on(date(2026, 8, 4)).stand_in == date(2026, 5, 19)


def test_a_short_feed_lends_the_most_alike_day():
    one_day = calendar((DAILY, "2022-02-22", "2022-02-22", 9))
    assert {one_day.on(day).stand_in for day in WEEK} == {date(2022, 2, 22)}
    two_days = calendar((DAILY, "2022-02-25", "2022-02-26", 9))
    assert [two_days.on(day).stand_in.day for day in WEEK] == [25] * 5 + [26] * 2


def test_a_weekly_or_an_empty_calendar_needs_no_stand_in():
    for runs in True, False:
        running, stand_in = Calendar.weekly(np.full((1, 7), runs)).on(WEEK[0])
        assert (running.tolist(), stand_in) == ([runs], None)
