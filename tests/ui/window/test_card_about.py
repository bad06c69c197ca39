"""What a card says of its sight, from the map and from Wikipedia."""

from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog, QDialogButtonBox

from tests.itineraries import AWKWARD_NAME
from tests.ui.window.driver import click, command, planned, until
from tests.wikipedia_server import CREDITS, serving
from tripplanner.api.articles import article_about
from tripplanner.storage.settings import load_settings


def is_whole(window):
    card = window.map.card
    return window.map.rect().contains(card.geometry()) and card.height() >= card.sizeHint().height()


def test_from_the_maps_facts_to_wikipedia_and_back(window, monkeypatch):
    opened, document, card = [], window.document, window.map.card
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.toString()))
    monkeypatch.setattr("tripplanner.sources.online.wikimedia._FILE_GAP_SECONDS", 0)
    about, museum = card.about, next(s for s in document.sights.values() if s.name == "Ateneum")
    stops = [stop.sight for stop in planned(window).visits if stop.sight.wikidata]
    with serving() as server:
        for sight in (museum, *stops):
            server.add(sight.wikidata, "en", sight.name, f"{AWKWARD_NAME} is long. " * 20)
        server.file_info = {"extmetadata": CREDITS | {"Artist": {"value": "&lt;img src=x&gt;"}}}
        window.preferences.update(**server.settings)
        document.select(museum.id)
        assert "Theodor Höijer" in about.facts.text() and "Step-free" in about.facts.text()
        assert f" of {len(document.sights)} · " in card.weights.reason.text()
        click(about.website)
        assert opened == [museum.tags["website"]] and not server.requests

        server.scripted = [(404, {}, b"")]
        click(about.agree)
        until(lambda: "HTTP 404" in about.status.text())
        click(about.retry)
        until(about.photo.isVisible)
        assert load_settings().wikipedia_on and not about.question.isVisible()
        assert about.summary.text().startswith(AWKWARD_NAME) and about.summary.text()[-1] == "…"
        assert "&lt;img src=x&gt;" in about.credit.text() and "CC BY 2.0" in about.credit.text()
        until(lambda: all((found := article_about(sight)) and found.jpeg for sight in stops))

        click(card.choice.choice.buttons["must"])
        until(lambda: card.choice.booked.isVisible() and is_whole(window), 10)
        assert card.weights.popularity.isVisible() and about.summary.isVisible()
        click(about.more)
        until(lambda: about.summary.text() == about.summary.whole and is_whole(window), 10)
        assert "Wheelchair" in about.remarks.text() and not card.hours.isVisible()
        click(about.more)
        assert card.weights.popularity.isVisible()

        command(window, "Preferences").trigger()
        dialog = window.findChild(QDialog)
        click(dialog.wikipedia.box)
        click(dialog.buttons.button(QDialogButtonBox.StandardButton.Ok))
        assert load_settings().wikipedia_on is False and about.photo.isVisible()
        command(window, "Preferences").trigger()
        click(window.findChildren(QDialog)[-1].wikipedia.delete)
        assert not any(part.isVisible() for part in (about.photo, about.question, about.waiting))
        assert about.facts.isVisible()
