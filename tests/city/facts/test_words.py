from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tripplanner import text
from tripplanner.city.facts import Ranking, facts_of, web_address
from tripplanner.city.facts.age import age_text
from tripplanner.city.facts.article import subject_of
from tripplanner.city.facts.rank import ordinal
from tripplanner.city.places import Sight
from tripplanner.city.sights.description import kept_tags


def sight(kind="museum", tags=None, **fields):
    fields = {"popularity": 1.0, "visit_minutes": 5.0, "tags": kept_tags(tags or {})} | fields
    return Sight(id="node/1", name="It", kind=kind, lat=0, lon=0, **fields)


@pytest.mark.parametrize(
    ("mapped", "words"),
    [
        # Each form that the sights of the reference maps have.
        *[(date, "1963") for date in ("1963", "1963-09", "1963-07-02", "08/1963", "1963-10-1")],
        *[(date, "1963") for date in ("September 1963", "13.11.1963", "1.11.1963", "1963.05.23")],
        *[(span, "1984–1985") for span in ("1984..85", "1984-1985", "1984..1985", "1984-85")],
        ("before 1939", "before 1939"),
        ("before 1905..1908", "before 1905–1908"),
        ("C18", "the 18th century"),
        ("1865;1930s", "1865"),
        ("early C18;1868;1910..1911", "the early 18th century"),
        # The others that OpenStreetMap defines.
        ("~1855", "about 1855"),
        ("late 1920s", "the late 1920s"),
        ("~C13", "about the 13th century"),
        ("mid C14", "the mid-14th century"),
        ("480 BC", "480 BC"),
        ("C2 BC", "the 2nd century BC"),
        ("0796", "796"),
        ("after 1823", "after 1823"),
        ("j:1918-01-31", "1918"),
        ("2008-08-08..2008-08-24", "2008"),
        ("C12..late C13", "the 12th century to the late 13th century"),
    ],
)
def test_ages(mapped, words):
    assert age_text(mapped) == f"Dates from {words}"


def test_an_age_that_is_not_understood_is_quoted_not_guessed():
    assert age_text("um 1750") == "Dated “um 1750”"
    assert age_text("unknown") == age_text("") == ""


@settings(max_examples=60)
@given(st.text("0129-.~;Ccs bB²٣:/#[@%\\w", max_size=14))
def test_any_value_gives_text_and_only_web_links(value):
    keys = ("start_date", "website", "wikipedia", "wikipedia:de", "architect")
    facts = facts_of(sight(tags=dict.fromkeys(keys, value)))
    for url in filter(None, (facts.website_url, facts.wikipedia_url)):
        assert url.startswith("https://")


@pytest.mark.parametrize(
    ("mapped", "opened"),
    [
        ("ateneum.fi", "https://ateneum.fi"),
        ("http://a.fi/;https://b.fi/", "http://a.fi/"),
        ("www.a.nl/db.cgi?p=detail;r=13", "https://www.a.nl/db.cgi?p=detail;r=13"),
        ("музей.рф/a b", "https://музей.рф/a%20b"),
        *[(bad, "") for bad in ("javascript:alert(1)", "file:///etc/hosts", "data:text/html,x")],
        *[(bad, "") for bad in ("mailto:a@b.fi", "https://a.fi@b.fi", "https://", "see the door")],
    ],
)
def test_only_web_addresses_are_links(mapped, opened):
    assert web_address(mapped) == opened


@pytest.mark.parametrize(
    ("tags", "link", "has_article"),
    [
        ({"wikipedia": "de:Aachener Dom"}, "de.wikipedia.org/wiki/Aachener_Dom", True),
        ({"wikipedia": "de:Abtei#Das Tor"}, "de.wikipedia.org/wiki/Abtei#Das_Tor", False),
        ({"wikipedia": "https://fi.m.wikipedia.org/wiki/A%3F"}, "fi.wikipedia.org/wiki/A%3F", True),
        ({"wikipedia": "pt:Sé", "wikipedia:en": "See"}, "en.wikipedia.org/wiki/See", True),
        ({"wikipedia": "de:Street", "bridge:wikipedia": "de:B"}, "de.wikipedia.org/wiki/B", True),
        ({"wikipedia": "other.example/x:Title"}, "", False),
        ({"subject:wikipedia": "en:Somebody"}, "", False),
    ],
)
def test_articles_named_by_the_map(tags, link, has_article):
    found = sight(tags=tags)
    assert facts_of(found).wikipedia_url.removeprefix("https://") == link
    assert (subject_of(found) is not None) == has_article


def test_the_facts_are_in_the_readers_language(monkeypatch):
    tags = {"description": "Talo", "description:de": "Haus", "architect": "A;B", "museum": "art"}
    tags |= {"building:architecture": "gothic;odd;baroque;", "year_of_construction": "1911-1913"}
    museum = sight(tags=tags, fee=7.5, currency="EUR", wheelchair="limited")
    facts = facts_of(museum)
    assert (facts.kind, facts.description) == ("Art museum", "Talo")
    assert facts.history == "Dates from 1911–1913 · Gothic, Baroque · Architect: A, B"
    assert facts.visiting == "Entry 7.50 EUR · Partly step-free"
    monkeypatch.setattr(text, "_language", "de")
    assert facts_of(museum).description == "Haus"


def test_what_the_map_does_not_say_is_not_said():
    facts = facts_of(sight("square", {"description": "it", "museum": "art"}))
    assert (facts.kind, facts.description, facts.history, facts.visiting) == ("Square", "", "", "")


def test_a_real_sight(helsinki):
    facts = facts_of(next(each for each in helsinki.sights if each.name == "Ateneum"))
    assert facts.history == "Dates from 1887 · Architect: Theodor Höijer"
    assert facts.website_url and facts.wikipedia_url.endswith("_taidemuseo")


def test_ranks():
    sights = [replace(sight(), popularity=value) for value in (9.0, 5.0, 5.0, 1.0)]
    ranking = Ranking(sights)
    assert [ranking.text(each)[:3] for each in sights] == ["1st", "2nd", "2nd", "4th"]
    assert (ranking.text(sights[0], 2), ranking.text(sights[3], 10)) == ("3rd of 4", "1st of 4")
    assert [*map(ordinal, (11, 21, 112, 123))] == ["11th", "21st", "112th", "123rd"]
