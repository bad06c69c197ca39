import multiprocessing
import os
import time
from functools import partial

import pytest

from tripplanner import text
from tripplanner.errors import CancelledError, TripPlannerError
from tripplanner.job import Job
from tripplanner.storage.cities import CityStore
from tripplanner.ui.cities.child import run_in_child


def deaf(job):
    job.report("started")
    time.sleep(600)


def dies(job):
    os._exit(9)


def buggy(job):
    return {}["missing"]


def test_messages_come_back_translated(monkeypatch, tmp_path):
    monkeypatch.setattr(text, "_translate", lambda source: source.replace("is empty", "是空的"))
    (tmp_path / "map.osm").touch()
    with pytest.raises(TripPlannerError, match=r"map\.osm 是空的"):
        run_in_child(partial(CityStore().add, tmp_path / "map.osm"), Job())


def test_work_that_never_looks_up_is_cancelled_all_the_same():
    job = Job(lambda *_: job.cancel())
    with pytest.raises(CancelledError):
        run_in_child(deaf, job)
    assert not multiprocessing.active_children()


def test_a_death_is_a_message_and_a_bug_keeps_its_traceback():
    with pytest.raises(TripPlannerError, match="lack of memory"):
        run_in_child(dies, Job())
    with pytest.raises(RuntimeError, match=r"(?s)in buggy.*KeyError"):
        run_in_child(buggy, Job())
