"""Summaries, photos and the map's facts in the web page and the PDF."""

import base64
from dataclasses import replace
from html import escape

import pytest

from tests.export.outside_tools import run_tool
from tests.itineraries import AWKWARD_NAME, sample_itinerary
from tests.wikipedia_server import picture
from tripplanner.city.facts import Article, Photo
from tripplanner.export.described import described
from tripplanner.export.formats import export
from tripplanner.storage import articles
from tripplanner.storage.settings import update_settings

PHOTO = Photo(
    source_url="https://upload.wikimedia.org/a.jpg",
    author="<i>Lens</i>",
    licence="CC BY 2.0",
    licence_url="javascript:alert(1)",
    page_url="https://commons.wikimedia.org/wiki/File:A.jpg",
)


def with_first_visit(day, **fields):
    first = day.visits[0]
    changed = replace(first, sight=replace(first.sight, **fields))
    return replace(day, visits=(changed, *day.visits[1:]))


@pytest.fixture
def day():
    article = Article(language="en", title="Dom", summary=f"It is {AWKWARD_NAME}.", photo=PHOTO)
    articles.save({"Q7": article}, "en")
    articles.save_photo(PHOTO.source_url, picture())
    tags = {"start_date": "C15", "website": "javascript:alert(2)"}
    return with_first_visit(sample_itinerary(), wikidata="Q7", tags=tags)


def test_the_page_holds_the_article_as_text_and_pixels(day, tmp_path):
    export("html", tmp_path / "day.html", day)
    page = (tmp_path / "day.html").read_text()
    assert f"It is {escape(AWKWARD_NAME)}." in page and "Dates from the 15th century" in page
    assert f"data:image/jpeg;base64,{base64.b64encode(picture()).decode()}" in page
    assert "Photo: &lt;i&gt;Lens&lt;/i&gt;</a> · CC BY 2.0" in page and "CC BY-SA 4.0" in page
    assert "javascript:alert" not in page and PHOTO.source_url not in page


def test_the_pdf_holds_the_article_and_spells_out_its_sources(day, tmp_path):
    export("pdf", path := tmp_path / "day.pdf", day)
    text = run_tool("pdftotext", path, "-")
    for expected in (AWKWARD_NAME, "15th century", "en.wikipedia.org/wiki/Dom", "CC BY 2.0"):
        assert expected in text
    assert "500   375" in run_tool("pdfimages", "-list", path)


@pytest.mark.parametrize("key", ["html", "pdf"])
def test_an_export_neither_asks_nor_fails_for_what_is_not_stored(day, tmp_path, key, monkeypatch):
    monkeypatch.setattr("tripplanner.sources.online.http._Transfer", None)
    update_settings(wikipedia_on=True)
    articles.save_photo(PHOTO.source_url, b"\xff\xd8\xff damaged \xff\xd9")
    export(key, tmp_path / "damaged", day)
    articles.clear()
    export(key, tmp_path / "bare", day)
    assert (tmp_path / "bare").stat().st_size < (tmp_path / "damaged").stat().st_size


def test_a_trip_saved_without_tags_takes_the_citys(helsinki):
    best = helsinki.sights[0]
    (day,) = described([with_first_visit(sample_itinerary(), id=best.id)], helsinki)
    assert day.visits[0].sight.tags == best.tags != {}


def test_the_page_has_the_travellers_note_and_calls_a_bookshop_one(tmp_path):
    shop = {"kind": "attraction", "tags": {"shop": "books", "start_date": "1906"}}
    day = with_first_visit(sample_itinerary(), note="Buy <b>online", **shop)
    export("html", tmp_path / "day.html", day)
    page = (tmp_path / "day.html").read_text()
    assert "Your note: Buy &lt;b&gt;online" in page and "Bookshop: read about it" in page
