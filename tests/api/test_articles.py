"""Fetching and keeping Wikipedia's articles, against a loopback server."""

import io
import json
import os
from dataclasses import replace

import pytest
from PIL import Image

from tests.reference import reference
from tests.wikipedia_server import CREDITS, picture, serving
from tripplanner import text
from tripplanner.api.articles import Fetcher, article_about, is_unasked
from tripplanner.city.places import Sight
from tripplanner.errors import ServiceError
from tripplanner.job import Job
from tripplanner.sources.online import wikipedia_photos
from tripplanner.sources.online.wikipedia_text import summary_of, text_in
from tripplanner.storage import articles
from tripplanner.storage.settings import Settings


class Hurried(Job):
    """Notes its waits in place of waiting."""

    def __init__(self):
        super().__init__()
        self.waits = []

    def sleep(self, seconds):
        self.waits.append(round(seconds))


def sight(number, *, item=True, **tags):
    place = {"id": f"node/{number}", "name": "It", "kind": "museum", "lat": 0, "lon": 0}
    wikidata = f"Q{number}" if item else None
    return Sight(**place, popularity=1, visit_minutes=5, wikidata=wikidata, tags=tags)


@pytest.fixture
def server():
    with serving() as server:
        server.add("Q1", "en", "Tower", "A tower.")
        yield server


@pytest.fixture
def fetch(server):
    fetcher = Fetcher()

    def fetch(*wanted, city=(), **settings):
        settings, job = Settings(**{"wikipedia_on": True} | server.settings | settings), Hurried()
        while fetcher.fetch_next(wanted, city, settings, job):
            pass
        return job.waits

    return fetch


@pytest.mark.parametrize("answer", [None, False])
def test_nothing_is_sent_without_agreement(server, fetch, answer):
    fetch(sight(1), wikipedia_on=answer)
    assert not server.requests and is_unasked(sight(1))


def test_a_day_takes_three_calls_and_is_asked_for_once(server, fetch):
    city = [sight(number) for number in range(1, 31)]
    for each in city:
        server.add(each.wikidata, "en", f"Page {each.id}", f"About {each.id}.")
    fetch(*city[-2:], city=city, wikidata_contact="me@example.org")
    fetch(*city[-2:], city=city)
    assert [site for site, _ in server.requests] == ["wikidata", "en", "en", "photos", "photos"]
    assert all("TripPlanner/" in agent and "me@example.org" in agent for agent in server.agents)
    assert article_about(city[-1]).summary == "About node/30." and article_about(city[-1]).jpeg
    assert sum(article_about(each) is not None for each in city) == 20
    assert [credit.source for credit in article_about(city[0]).credits()] == ["Excerpt: Wikipedia"]


def test_the_readers_language_then_english_then_the_local_one(server, fetch, monkeypatch):
    monkeypatch.setattr(text, "_language", "nb")
    for item, languages in {"Q2": "no en fi", "Q3": "en fi", "Q4": "ceb fi", "Q5": "fi no"}.items():
        for language in languages.split():
            server.add(item, language, f"{item} {language}", "Text.")
    sights = [sight(2), sight(3), sight(4), sight(5, item=False, wikipedia="fi:Q5 fi")]
    fetch(*sights)
    assert [article_about(each).title for each in sights] == ["Q2 no", "Q3 en", "Q4 fi", "Q5 no"]
    monkeypatch.setattr(text, "_language", "en")
    assert article_about(sights[0]).language == "no"
    fetch(sights[0])
    assert article_about(sights[0]).url == "https://en.wikipedia.org/wiki/Q2_en"


def test_redirects_continuations_and_what_is_no_article(server, fetch):
    server.extracts_a_call, server.rejected = 2, {"Q6"}
    server.redirects = {"Old": {"to": "Tower"}, "Gate": {"to": "Tower", "tofragment": "Gate"}}
    server.add("Q9", "en", "Mill", "Mill may mean:", pageprops={"disambiguation": ""})
    titles = ("Gate", "Mill", "Gone", "Old")
    sights = [sight(n, item=False, wikipedia=f"en:{t}") for n, t in enumerate(titles, 2)]
    fetch(*sights, sight(6), sight(1))
    found = [article_about(each) for each in (*sights, sight(6), sight(1))]
    assert [each and each.title for each in found] == [None, None, None, "Tower", None, "Tower"]
    assert not is_unasked(sight(6))


def test_the_recorded_replies(server, fetch):
    summary, image = (
        json.loads(reference("data", "http", f"{name}.json").read_bytes())
        for name in ("wikipedia-summary", "commons-imageinfo")
    )
    server.add(summary["wikibase_item"], summary["lang"], summary["title"], summary["extract"])
    server.file_info = image["query"]["pages"][0]["imageinfo"][0]
    fetch(sight(649))
    article = article_about(sight(649))
    assert summary["extract"].startswith(article.summary) and article.summary.endswith("mi).")
    assert article.url == summary["content_urls"]["desktop"]["page"]
    credit = article.credits()[1]
    assert credit.source == "Photo: DerHexer, Wikimedia Commons, CC-by-sa 4.0"
    assert credit[2:] == ("CC BY-SA 4.0", "http://creativecommons.org/licenses/by-sa/4.0")
    real = {"imageinfo": [server.file_info | {"thumburl": summary["thumbnail"]["source"]}]}
    assert wikipedia_photos.photo_of(real, "https://en.wikipedia.org/w/api.php")


@pytest.mark.parametrize(
    "info",
    [
        {"extmetadata": CREDITS | {"NonFree": {"value": "true"}}},
        {"extmetadata": CREDITS | {"Artist": {"value": ""}}},
        {"extmetadata": []},
        {"thumburl": "javascript:alert(1)"},
    ],
)
def test_a_photo_that_cannot_be_credited_is_not_fetched(server, fetch, info):
    server.file_info = info
    fetch(sight(1))
    assert article_about(sight(1)).photo is None and len(server.requests) == 3


def test_photos_come_only_from_where_the_articles_do(server, fetch):
    with serving() as other:
        server.file_info = {"thumburl": f"{other.root}/photos/a.jpg"}
        fetch(sight(1))
        assert not other.requests and article_about(sight(1)).photo is None


def test_only_pixels_are_kept_of_a_photo(server, fetch):
    server.add("Q2", "en", "Museum", "A museum.", pageimage="Logo.svg")
    server.photo = b"<svg><script>alert(1)</script></svg>"
    fetch(sight(1))
    assert article_about(sight(1)).summary and not article_about(sight(1)).jpeg
    server.photo = picture((600, 900), "PNG") + b"<script>"
    fetch(sight(2, wikimedia_commons="File:Front.png"))
    photo = article_about(sight(2)).photo
    assert "Front.png" in photo.page_url and b"<script>" not in photo.jpeg
    assert Image.open(io.BytesIO(photo.jpeg), formats=["JPEG"]).size == (333, 500)


def test_it_waits_as_asked_and_keeps_to_the_anonymous_rate(server, fetch):
    server.scripted = [(429, {"Retry-After": "17"}, b"")]
    assert 17 in fetch(sight(1)) and article_about(sight(1))
    waits = [max(fetch(sight(number))) for number in range(2, 9)]
    assert max(waits[:-1]) <= 17 < waits[-1] <= 60  # The eleventh call waits out the minute.


def test_a_long_wait_is_kept_without_asking_again(server, fetch):
    server.scripted = [(429, {"Retry-After": "3600"}, b"")]
    for _ in range(2):
        with pytest.raises(ServiceError, match=r"Try again in 1 h\..*contact"):
            fetch(sight(1))
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        ((200, {}, b"<html>Sign in</html>"), "sign-in page"),
        ((200, {}, {"entities": [1]}), "not from Wikipedia"),
        ((200, {}, {"error": {"code": "x", "info": "No."}}), "refused the request: No."),
        ((403, {}, b""), "contact"),
        ((404, {}, b""), "HTTP 404"),
    ],
)
def test_a_failure_is_named_and_what_is_kept_stays(server, fetch, monkeypatch, reply, said):
    fetch(sight(1))
    monkeypatch.setattr(articles, "_FRESH_SECONDS", 0)
    server.scripted = [reply]
    with pytest.raises(ServiceError, match=said):
        fetch(sight(1))
    assert article_about(sight(1)).jpeg


def test_the_store_is_bounded_and_versioned(fetch, home, monkeypatch):
    fetch(sight(1))
    article, folder = replace(article_about(sight(1)), photo=None), home / "cache" / "wikipedia"
    articles.save({"Q2": article}, "en")
    for file in folder.iterdir():
        os.utime(file, (1, 1))
    article_about(sight(1))
    monkeypatch.setattr(articles, "MAX_BYTES", articles.stored_bytes())
    articles.save({"Q3": article}, "en")
    assert [is_unasked(sight(number)) for number in (1, 2, 3)] == [False, True, False]
    for damage in (lambda s: s.replace('"version": 1', '"version": 2'), lambda s: s[:40]):
        for file in folder.glob("*.json"):
            file.write_text(damage(file.read_text()))
        assert is_unasked(sight(1))
        fetch(sight(1))
        assert article_about(sight(1)).jpeg
    articles.clear()
    assert not [*folder.iterdir()]


def test_summaries_and_credits_are_plain_and_short():
    said = "The Dom (German: Aachener Dom [ˈdoːm] (listen)) is a church (built 796).\nIt is old."
    assert summary_of(said) == "The Dom is a church (built 796). It is old."
    assert summary_of("故宫位于北京。" * 100) == "故宫位于北京。" * 80
    assert summary_of("word " * 200).endswith("word…")
    hidden = '<span style="display: none;">Unknown</span><script>x()</script>'
    assert text_in(f"<b>A &amp; B</b>{hidden}<br>C") == "A & B C"
