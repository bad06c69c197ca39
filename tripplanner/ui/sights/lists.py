"""Changing many sights at once: from a user's file, or from Wikidata."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from tripplanner.api.cities import Cities
from tripplanner.api.edits import LIST_SUFFIXES, review_list
from tripplanner.api.exports import export_sights
from tripplanner.city.model import City
from tripplanner.job import Job
from tripplanner.text import tr
from tripplanner.ui.dialogs.prompts import ask_open_path
from tripplanner.ui.exporting.save_dialog import ask_where_to_save
from tripplanner.ui.jobs.activity import Activity
from tripplanner.ui.jobs.worker import run_in_background
from tripplanner.ui.state.document import Document
from tripplanner.ui.state.preferences import Preferences
from tripplanner.ui.widgets.notice import Notice

if TYPE_CHECKING:
    from tripplanner.sources.lists.imported import Imported
    from tripplanner.sources.lists.review import Choice, Review


class SightLists:
    def __init__(
        self,
        window: QWidget,
        document: Document,
        preferences: Preferences,
        activity: Activity,
        notice: Notice,
    ) -> None:
        self._window, self._document, self._preferences = window, document, preferences
        self._activity, self._notice = activity, notice
        # Not the menu's shortcut, which would win over a field that has the keyboard.
        QShortcut(QKeySequence.StandardKey.Paste, window).activated.connect(self.paste)

    def choose_import(self, folder: Path) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in (*LIST_SUFFIXES, ".zip"))
        kinds = {tr("Lists of places"): patterns, tr("All files"): "*"}
        if path := ask_open_path(self._window, tr("Import a list"), folder, kinds):
            self.import_file(path)

    def import_file(self, path: Path) -> None:
        self._review(path, path.name)

    def paste(self) -> None:
        """A copied file, or copied text."""
        data = QGuiApplication.clipboard().mimeData()
        if files := [url for url in (data.urls() if data else ()) if url.isLocalFile()]:
            self.import_file(Path(files[0].toLocalFile()))
        elif data and data.text().strip():
            self._review(data.text(), tr("Pasted list"))
        else:
            self._notice.show_briefly(tr("Copy a list first, with a place on each line."))

    def _review(self, source: Path | str, name: str) -> None:
        city, sights = self._document.city, tuple(self._document.sights.values())
        if city is None:
            self._notice.show_error(tr("Open a city first, then import sights into it."))
            return

        def work(job: Job) -> tuple[Review, Callable[[str, str], list[Choice]]]:
            review, matcher = review_list(source, city, sights, job=job)
            matcher.warm_up()
            return review, matcher.offers

        def show(found: tuple[Review, Callable[[str, str], list[Choice]]]) -> None:
            from tripplanner.ui.sights.list_dialog import ListDialog

            dialog = ListDialog(self._window, name, *found)
            dialog.accepted.connect(lambda: self._take(dialog.imported()))
            self._document.loaded.connect(dialog.reject)
            dialog.open()

        self._activity.run(tr("Reading the list…"), work, show)

    def export(self) -> None:
        sights = tuple(self._document.sights.values())
        stem = tr("Sights of {city}").format(city=self._document.city_name)
        path = ask_where_to_save(self._window, tr("CSV"), stem, ".csv")
        if path is None:
            return

        done = tr("Saved {name}").format(name=path.name)
        run_in_background(
            lambda _: export_sights(path, sights),
            on_result=lambda _: self._notice.show_briefly(done),
            on_error=self._notice.show_error,
            owner=self._window,
            must_finish=True,
        )

    def refine(self) -> None:
        city, values = self._document.city, self._preferences.values
        if city is not None:
            self._activity.run(
                tr("Asking Wikidata…"),
                lambda job: Cities().refine(
                    city, endpoint=values.wikidata_url, contact=values.wikidata_contact, job=job
                ),
                lambda refined: self._take_refined(city, refined),
            )

    def _take(self, found: Imported) -> None:
        document, before = self._document, self._document.edits
        document.change(tr("Import a list"), edits=before.merged(found.edits))
        if document.edits == before:
            self._notice.show_briefly(tr("The list changes nothing: its places are set already."))
            return
        added = sum(place.id not in found.matched for place in found.edits.own)
        summary = tr("List imported. Sights matched: {matched}. Places added: {added}.")
        self._notice.show_briefly(summary.format(matched=len(found.matched), added=added))

    def _take_refined(self, city: City, refined: City) -> None:
        before = {sight.id: sight.popularity for sight in city.sights}
        changed = sum(sight.popularity != before[sight.id] for sight in refined.sights)
        if changed:
            self._document.replace_city(refined)
            message = tr("Sights with a refined popularity: {count}. Your own edits still apply.")
            self._notice.show_briefly(message.format(count=changed))
        else:
            self._notice.show_briefly(tr("Wikidata has nothing new for this city."))
