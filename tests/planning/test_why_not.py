import pytest

from tests.planning.town import request, sight, town
from tripplanner.city.edits import Edits
from tripplanner.planning.why_not import Reason


@pytest.fixture(scope="module")
def ask():
    planner = town(
        sight("Booked", 100, 1, visit=20),
        sight("Top", 200, 90),
        sight("Lesser", 300, 40),
        sight("Skipped", 400, 99),
        sight("Seen", 400, 99),
        sight("Shut", 500, 99, hours="Mo 10:00-18:00"),
        sight("Opens late", 500, 99, hours="10:50-18:00"),
        sight("Isle", 1000, 99, north=2000),
        sight("Far", 3000, 99),
        sight("Long", 600, 99, visit=50),
        sight("Dull", 700, 0, visit=1),
    )
    asked = request(
        hours=1.1, must={"Booked": None}, skip=frozenset({"Skipped"}), seen=frozenset({"Seen"})
    )
    day = planner.plan(asked)
    return lambda name: planner.why_not(asked, Edits(), day, name)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("Top", Reason.VISITED),
        ("Skipped", Reason.SKIPPED),
        ("Seen", Reason.SEEN),
        ("Shut", Reason.CLOSED),
        ("Opens late", Reason.CLOSED),
        ("Isle", Reason.UNREACHABLE),
        ("Far", Reason.TOO_FAR),
        ("Long", Reason.CONFLICT),
        ("Dull", Reason.NO_POPULARITY),
    ],
)
def test_each_reason(ask, name, reason):
    assert ask(name).reason is reason


def test_it_names_what_would_be_pushed_out(ask):
    answer = ask("Lesser")
    assert (answer.reason, answer.pushed_out) == (Reason.PUSHES_OUT, ("Top",))
    assert "push out Top. The score would go from 91.0 to 41.0." in answer.text
