import json

import pytest

from tripplanner.errors import BadInputError
from tripplanner.sources import instances
from tripplanner.sources.instances import read_instance

FIELDS = {
    "name": "Süd",
    "budget": 10,
    "start": 0,
    "end": 1,
    "metric": "euclid",
    "coords": [[0, 0], [2, 3], [1, 1]],
    "score": [0, 0, 5],
    "visit": [0, 0, 1],
    "windows": None,
}


@pytest.fixture
def read(tmp_path):
    def write_and_read(content=None, encoding="utf-8", **changes):
        fields = {key: value for key, value in (FIELDS | changes).items() if value is not ...}
        path = tmp_path / "tiny.json"
        text = json.dumps(fields, ensure_ascii=False)
        path.write_bytes(text.encode(encoding) if content is None else content)
        return read_instance(path)

    return write_and_read


@pytest.mark.parametrize(
    ("metric", "cost"),
    [
        ("euclid", 13**0.5),
        ("euclid_round", 4),
        ("euclid_floor", 3),
        ("euclid_round2", 3.61),
        ("euclid_floor2", 3.6),
    ],
)
def test_metrics(read, metric, cost):
    assert read(metric=metric).problem.travel[0, 1] == cost


def test_a_matrix_may_be_asymmetric_and_needs_no_metric(read):
    travel = [[0, 1, 2], [3, 0, 4], [5, 6, 0]]
    assert read(metric=..., coords=..., travel=travel).problem.travel.tolist() == travel


def test_the_ends_window_and_visit_shorten_the_budget(read):
    problem = read(windows=[[0, 10], [0, 7], [2, 3]]).problem
    assert (problem.budget, problem.windows[2]) == (7, [(2, 3)])
    assert read(visit=[5, 2, 1]).problem.budget == 8


def test_name_visits_and_windows_may_be_left_out(read):
    instance = read(name=..., visit=..., windows=...)
    assert (instance.name, instance.problem.visit.tolist()) == ("tiny", [0, 0, 0])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_unicode_as_windows_saves_it(read, encoding):
    assert read(encoding=encoding).name == "Süd"


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"content": b""}, "not valid JSON at line 1"),
        ({"content": b"[1]"}, "one JSON object"),
        ({"content": b"[" * 100_000}, "one JSON object"),
        ({"encoding": "cp1252"}, "Save it as UTF-8"),
        ({"budget": ...}, "“budget” is missing"),
        ({"budget": None}, "“budget” must be a number"),
        ({"budget": -1}, "zero or more"),
        ({"score": [0, "x", 1]}, "“score” must be"),
        ({"score": [0] * 10_001}, "At most 10000"),
        ({"visit": [0, 0]}, "“visit” must be"),
        ({"start": 3}, "from 0 to 2"),
        ({"end": 0.5}, "from 0 to 2"),
        ({"coords": [[0, 0], [1], [2, 2]]}, "“coords” must be"),
        ({"metric": "geo"}, "“metric” must be"),
        ({"windows": [[0, 1]]}, "“windows” must be"),
        ({"windows": [[0, 9], [11, 12], [0, 9]]}, "end's own window"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(read, changes, complaint):
    with pytest.raises(BadInputError, match=f"tiny.json: .*{complaint}"):
        read(**changes)


def test_a_missing_or_huge_file_is_refused(read, tmp_path, monkeypatch):
    with pytest.raises(BadInputError, match="cannot be read"):
        read_instance(tmp_path / "absent.json")
    monkeypatch.setattr(instances, "MAX_BYTES", 10)
    with pytest.raises(BadInputError, match="is over"):
        read()
