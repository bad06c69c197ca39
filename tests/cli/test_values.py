"""Options as people type them, and as scripts have always written them."""

from datetime import UTC, datetime, time
from zoneinfo import ZoneInfo

import pytest

from tripplanner.cli import values
from tripplanner.cli.main import _parse

DAY = ("plan", "--from", "a", "--return")
AUCKLAND = ZoneInfo("Pacific/Auckland")


@pytest.mark.parametrize("text", ["17:30", "1730", "17.30", "5:30pm", "5:30 P.M."])
def test_every_option_for_a_time_reads_it_alike(text):
    args = _parse([*DAY, "--until", text, "--start", text, "--meal-between", f"noon-{text}"])
    rest = _parse(["replan", "day.trip", "--from", "a", "--at", text])
    assert {args.until, args.start, args.meal_between[1], rest.at} == {time(17, 30)}


@pytest.mark.parametrize(
    ("words", "name", "value"),
    [
        ((*DAY, "--hours", "6h30"), "hours", 6.5),
        ((*DAY, "--hours", "6,5"), "hours", 6.5),
        ((*DAY, "--hours", "1e1"), "hours", 10),
        ((*DAY, "--hours", "6", "--buffer", "1h"), "buffer", 60),
        ((*DAY, "--hours", "6", "--meal", "1:15"), "meal", 75),
        ((*DAY, "--hours", "6", "--pace", "3 mph"), "pace", 4.828032),
        ((*DAY, "--hours", "6", "--seconds", "2 min"), "seconds", 120),
        (("edit", "Dom", "--visit-minutes", "1.5 h"), "visit_minutes", 90),
        (("cities", "add", "map.osm", "--radius", "2500 m"), "radius", 2.5),
    ],
)
def test_amounts_may_have_units(words, name, value, capsys):
    assert getattr(_parse(words), name) == pytest.approx(value)
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("12-2", (12, 14)),
        ("7pm-9", (19, 21)),
        ("1-2pm", (13, 14)),
        ("13:00-2:00", (13, 2)),
        ("11pm-1", (23, 1)),
        ("12:00-02:00", (12, 2)),
    ],
)
def test_the_ends_of_a_range_tell_each_others_half_of_the_day(text, hours):
    assert values.clock_range(text) == tuple(map(time, hours))


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("9:30", "2026-06-04T09:30"),
        ("24:00", "2026-06-05T00:00"),
        ("tomorrow 5 pm", "2026-06-05T17:00"),
        ("2026-07-01 17.30", "2026-07-01T17:30"),
        ("20260701T0400", "2026-07-01T04:00"),
        ("2026-07-01T00:00Z", "2026-07-01T12:00"),
    ],
)
def test_today_is_the_citys(text, start, capsys):
    moment = values.in_zone(values.moment(text), AUCKLAND, datetime(2026, 6, 3, 20, tzinfo=UTC))
    assert moment == datetime.fromisoformat(start).replace(tzinfo=AUCKLAND)
    assert not capsys.readouterr().err


def test_an_iso_start_is_a_datetime():
    assert values.moment("2026-06-03T09:00") == datetime.fromisoformat("2026-06-03T09:00")


@pytest.mark.parametrize(
    ("words", "warning"),
    [
        (["--hours", "6.30"], "taken as 6 h 18 min"),
        (["--start", "3 June 2026 5:30"], "taken as 05:30"),
        (["--start", "2026-06-03 09:00-11:00"], "2026-06-03 22:00 in the city"),
        (["--start", "2027-03-28 02:30"], "skip 02:30"),
        (["--meal-between", "22:00-14:00"], "runs overnight"),
    ],
)
def test_a_doubtful_value_is_taken_with_a_warning(plan, words, warning):
    assert warning in plan(*words).err


def test_a_train_on_the_next_day_is_pointed_out(command, village_map):
    day = ("--from", "hotel adler", "--return", "--start", "2026-06-03T10:00", "--iterations", 50)
    result = command("plan", "--map", village_map, *day, "--until", "5:30")
    assert result.status == 0 and "05:30 is on the next day" in result.err


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["--hours", "6,30"], "6 h 30 min or 6 h 18 min"),
        (["--start", "3/7/2026 9:00"], "2026-03-07T09:00 or 2026-07-03T09:00"),
        (["--ticket", "Dom", "13:75"], "up to 59"),
        (["--ticket", "Dom", "2:30"], "02:30"),
        (["--from", "Adlerstraße 200"], "has no house numbers"),
    ],
)
def test_what_cannot_be_told_is_refused(plan, words, reason):
    result = plan(*words)
    assert result.status and not result.out and reason in result.err
