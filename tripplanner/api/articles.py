"""Wikipedia's summaries and photos of sights: those that are kept, and fetching the others."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice

from tripplanner.city.facts.article import Subject, subject_of
from tripplanner.city.places import Sight
from tripplanner.job import Job
from tripplanner.sources.online import wikipedia_photos
from tripplanner.sources.online.wikimedia import Wikimedia
from tripplanner.sources.online.wikipedia import BATCH_SIZE, Wikipedia
from tripplanner.storage import articles
from tripplanner.storage.articles import article_about, clear, stored_bytes
from tripplanner.storage.settings import Settings
from tripplanner.text import language

__all__ = ["Fetcher", "article_about", "clear", "is_unasked", "stored_bytes"]

_LOCAL_LANGUAGES = 2


def is_unasked(sight: Sight) -> bool:
    """Whether Wikipedia may have an article about it, and has not said yet."""
    subject = subject_of(sight)
    return subject is not None and articles.load(subject.key) is None


class Fetcher:
    """For one thread at a time. It keeps to Wikimedia's limits from one call to the next."""

    def __init__(self) -> None:
        self._client = Wikimedia()
        self._broken_photos: set[str] = set()

    def fetch_next(
        self, wanted: Sequence[Sight], city: Sequence[Sight], settings: Settings, job: Job
    ) -> bool:
        """Store the first thing that `wanted` lack: a batch of summaries, or one photo.

        False if they lack nothing, or the user has not agreed. A batch is filled up with the
        city's best-known sights, which costs no further calls and spares later ones.
        Raises `ServiceError` and `StorageError`.
        """
        if not settings.wikipedia_on:
            return False
        self._client.contact, reader = settings.wikidata_contact, language() or "en"
        for subject in _subjects(wanted):
            entry = articles.load(subject.key)
            if entry is None or not entry.is_fresh(reader):
                self._fetch_summaries((*wanted, *city), reader, settings, job)
                return True
            photo = entry.article.photo if entry.article else None
            if entry.article and photo and not photo.jpeg and self._may_work(photo.source_url):
                endpoint = settings.wikipedia_url.replace("{language}", entry.article.language)
                if jpeg := wikipedia_photos.fetch(self._client, photo, endpoint, job):
                    articles.save_photo(photo.source_url, jpeg)
                else:
                    self._broken_photos.add(photo.source_url)
                return True
        return False

    def _may_work(self, source_url: str) -> bool:
        return source_url not in self._broken_photos

    def _fetch_summaries(
        self, sights: Sequence[Sight], reader: str, settings: Settings, job: Job
    ) -> None:
        subjects = _subjects(sights)
        lacking = (
            subject
            for subject in subjects
            if not ((entry := articles.load(subject.key)) and entry.is_fresh(reader))
        )
        mapped = Counter(subject.page.language for subject in subjects if subject.page)
        local = (code for code, _ in mapped.most_common(_LOCAL_LANGUAGES))
        wikipedia = Wikipedia(
            client=self._client,
            endpoint=settings.wikipedia_url,
            wikidata_endpoint=settings.wikidata_url,
            job=job,
        )
        found = wikipedia.articles([*islice(lacking, BATCH_SIZE)], (reader, "en", *local))
        articles.save(found, reader)


def _subjects(sights: Iterable[Sight]) -> list[Subject]:
    return list({each.key: each for each in map(subject_of, sights) if each}.values())
