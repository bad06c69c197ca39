import shutil
from pathlib import Path

import pytest

from tests.wikidata_server import serving
from tripplanner.errors import ServiceError, StorageError
from tripplanner.storage import sitelinks


@pytest.fixture
def server():
    with serving() as server:
        yield server


@pytest.fixture
def stored(home):
    (home / "data").mkdir()
    return home / "data" / "sitelinks.json"


def test_refining_rates_again_and_asks_only_once(helsinki, server):
    modest = next(s for s in reversed(helsinki.sights) if s.wikidata and s.kind == "museum")
    server.counts = {modest.wikidata: 80}
    refined = sitelinks.refine(helsinki, endpoint=server.url)
    assert next(s for s in refined.sights if s.id == modest.id).popularity > 2 * modest.popularity
    assert sitelinks.cached() == server.counts
    calls = len(server.queries)
    assert sitelinks.refine(refined, endpoint=server.url).sights == refined.sights
    assert len(server.queries) == calls


def test_what_came_before_a_failure_is_not_asked_for_again(helsinki, server):
    server.scripted = [None, (500, {}, b"")]
    with pytest.raises(ServiceError):
        sitelinks.refine(helsinki, endpoint=server.url)
    sitelinks.refine(helsinki, endpoint=server.url)
    assert server.queries[2] == server.queries[1]


def test_a_version_1_file_is_read(stored):
    shutil.copy(Path(__file__).parent / "version1" / "sitelinks.json", stored)
    assert sitelinks.cached() == {"Q1": 12, "Q2": 0}


@pytest.mark.parametrize("damage", [b"", b"\xff{", b"[]", b'{"version": 1, "counts": 3}'])
def test_a_damaged_file_is_filled_again(helsinki, server, stored, damage):
    stored.write_bytes(damage)
    assert sitelinks.cached() == {}
    server.counts = {helsinki.sights[0].wikidata: 3}
    sitelinks.refine(helsinki, endpoint=server.url)
    assert sitelinks.cached() == server.counts


def test_a_newer_file_is_left_untouched(helsinki, server, stored):
    stored.write_bytes(content := b'{"version": 2, "counts": {"Q1": 1}}')
    assert sitelinks.cached() == {}
    with pytest.raises(StorageError, match="newer"):
        sitelinks.refine(helsinki, endpoint=server.url)
    assert stored.read_bytes() == content
