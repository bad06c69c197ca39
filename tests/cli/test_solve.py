import json

import pytest

from benchmarks.instances.readers import read
from benchmarks.judge import judged_score, judged_total
from tests.reference import reference


@pytest.fixture
def instance(tmp_path):
    def write(name, budget, **more):
        fields = {"name": name, "budget": budget, "start": 0, "end": 1, "metric": "euclid"}
        fields |= {"coords": [[0, 0], [4, 0], [1, 0], [3, 0]], "score": [0, 0, 2, 3]}
        path = tmp_path / f"{name}.json"
        path.write_text(json.dumps(fields | {"visit": [0, 0, 1, 1], "best": "never read"} | more))
        return path

    return write


def test_a_line_of_json_for_each_file(command, instance):
    result = command("solve", "--seconds", 0.05, instance("ample", 6), instance("tight", 5))
    ample, tight = map(json.loads, result.out.splitlines())
    assert ample.pop("seconds") >= 0
    assert ample == {"name": "ample", "route": [0, 2, 3, 1], "score": 5, "upper_bound": None}
    assert (result.status, tight["route"]) == (0, [0, 3, 1])


def test_several_routes_share_the_places(command, instance):
    answer = command("solve", "--iterations", 100, "--bound", instance("team", 5, routes=2)).json
    assert (sorted(answer["routes"]), answer["score"]) == ([[0, 2, 1], [0, 3, 1]], 5)
    assert "route" not in answer
    assert answer["upper_bound"] == 5
    assert command("solve", instance("one", 6, routes=1)).json["routes"] == [[0, 2, 3, 1]]
    for wrong in (0, 1.5, "two", [2], 1e9):
        result = command("solve", instance("wrong", 5, routes=wrong))
        assert (result.status, "“routes” must be a whole number" in result.err) == (2, True)


@pytest.mark.parametrize("name", ["top_chao/p4.3.g", "toptw_cordeau/pr01_m2"])
def test_routes_for_a_public_instance_keep_its_rules_and_have_their_score(command, name):
    path = reference("orienteering", f"{name}.json")
    answer = command("solve", "--iterations", 500, path).json
    assert judged_total(read(path), answer["routes"]) == answer["score"] > 0


def test_the_bound_is_given_on_request(command, instance):
    words = ("--algorithm", "psscaling", "--bound", "--bound-seconds", 60)
    assert command("solve", *words, instance("tight", 5)).json["upper_bound"] == 3


def test_no_route_and_bad_input_have_their_own_status(command, instance):
    short = command("solve", instance("short", 3))
    assert (short.status, short.out) == (1, "")
    assert "short.json: The direct way" in short.err
    assert command("solve", "--epsilon", 2, instance("ample", 6)).status == 2
    assert command("solve", "absent.json").status == 2


@pytest.mark.parametrize(
    "name", ["chao66/chao66_060", "oplib_gen2/att48-gen2-50", "optw_solomon100/r105"]
)
def test_a_route_for_a_public_instance_keeps_its_rules_and_has_its_score(command, name):
    path = reference("orienteering", f"{name}.json")
    answer = command("solve", "--iterations", 500, path).json
    assert judged_score(read(path), answer["route"]) == answer["score"] > 0
