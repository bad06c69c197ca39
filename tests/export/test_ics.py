from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
import vobject

from tests.itineraries import AWKWARD_NAME, day_of, sample_itinerary
from tripplanner.export.ics import render


def events(itinerary):
    return vobject.readOne(render(itinerary).decode(), validate=True).vevent_list


def test_a_second_parser_reads_the_day():
    day = events(sample_itinerary())
    assert [f"{event.dtstart.value:%H:%M%z} {event.summary.value}" for event in day] == [
        "07:00+0000 Leave Hôtel Métropole",
        "07:08+0000 1. Grand-Place",
        "08:00+0000 2. Musée Magritte",
        "10:04+0000 Meal break",
        "11:10+0000 3. Notre-Dame du Sablon",
        "11:35+0000 Go to Bruxelles-Midi",
        "13:00+0000 Train at 15:00 · Bruxelles-Midi",
    ]
    assert day[2].dtend.value == datetime(2026, 8, 12, 10, tzinfo=UTC)
    assert day[2].geo.value == "50.8425;4.3587"
    assert day[2].description.value.splitlines() == [
        "10:00–12:00, local time in Brussels",
        "Open 10:00–17:00",
        "09:38 Walk 14 min",
        "09:43 Pass Manneken Pis",
        "09:52 Wait 8 min to go in",
    ]


def test_only_the_walk_to_the_train_has_a_reminder():
    *others, last, train = events(sample_itinerary())
    assert last.valarm.trigger.value == timedelta(minutes=-10)
    assert not any("valarm" in event.contents for event in (*others, train))


@pytest.mark.parametrize("name", [AWKWARD_NAME, "a, b; c: d", "故宫博物院" * 30])
def test_names_survive_escaping_and_folding(name):
    assert events(day_of([name]))[1].summary.value == f"1. {name}"
    assert max(len(line) for line in render(day_of([name])).split(b"\r\n")) <= 75


def test_a_line_break_in_a_name_starts_no_property():
    assert events(day_of(["A\r\nEND:VEVENT"]))[1].summary.value == "1. A END:VEVENT"


def test_a_revised_plan_keeps_its_ids_and_another_day_has_its_own():
    def ids(day, hour):
        start = datetime(2026, 10, day, hour, tzinfo=ZoneInfo("Europe/Brussels"))
        return {event.uid.value for event in events(sample_itinerary(start))}

    assert len(ids(24, 9)) == 7
    assert ids(24, 9) == ids(24, 10)
    assert not ids(24, 9) & ids(25, 9)


def test_a_revised_event_has_a_higher_sequence_whatever_the_clock_does(home):
    def sequence(hour, now):
        start = datetime(2026, 10, 24, hour, tzinfo=ZoneInfo("Europe/Brussels"))
        calendar = vobject.readOne(render(sample_itinerary(start), now=now).decode())
        (value,) = {int(event.sequence.value) for event in calendar.vevent_list}
        return value

    now = datetime(2026, 10, 1, tzinfo=UTC)
    first, same_second = sequence(9, now), sequence(8, now)
    clock_set_back = sequence(10, now - timedelta(hours=1))
    (home / "cache" / "calendar-revision").write_text("damaged")
    elsewhere = sequence(9, now + timedelta(minutes=1))
    assert 0 < first < same_second < clock_set_back < elsewhere < 2**31


def test_a_visit_keeps_its_length_when_the_clocks_go_back():
    start = datetime(2026, 10, 25, 1, tzinfo=ZoneInfo("Europe/Brussels"))
    museum = events(sample_itinerary(start))[2]
    assert museum.dtend.value - museum.dtstart.value == timedelta(hours=2)
