import json
from typing import NamedTuple

import pytest

from tests.osm_data import village
from tripplanner.__main__ import main


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def command(capsys):
    def run(*words):
        status = main([str(word) for word in words])
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def village_map(tmp_path):
    path = tmp_path / "village.osm"
    path.write_bytes(village().xml())
    return path


@pytest.fixture
def plan(command, village_map):
    """Plans a Wednesday in the village; later options replace earlier ones."""
    ends = ("--from", "hotel adler", "--to", "BAHNHOF SUD", "--start", "2026-06-03T10:00")
    return lambda *words: command(
        "plan", "--map", village_map, *ends, "--iterations", 200, "--hours", 6, *words
    )
