"""Summaries of sights, and the credits of their photos, many to a call.

Wikidata tells the titles in each language. Wikipedia's own summary service takes one title a call,
which would use up a minute's allowance on a third of a day's stops.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tripplanner.city.facts.article import Article, Photo, Subject
from tripplanner.city.facts.links import Page
from tripplanner.city.sights.tags import wikidata_ids
from tripplanner.errors import ServiceError
from tripplanner.job import Job
from tripplanner.plain import one_line
from tripplanner.sources.online import wikipedia_photos
from tripplanner.sources.online.wikimedia import Wikimedia, foreign_reply
from tripplanner.sources.online.wikipedia_text import summary_of
from tripplanner.text import tr

BATCH_SIZE = 20
"""The most introductions that one call returns."""

_MOST_CONTINUATIONS = 10
_WIKI_OF = {"nb": "no", "fil": "tl", "yue": "zh-yue", "gsw": "als"}
_ITEM = {"prop": "pageprops", "ppprop": "wikibase_item"}
_INTRODUCTION = {
    "prop": "extracts|pageimages|pageprops",
    "ppprop": "disambiguation",
    "exintro": "1",
    "explaintext": "1",
    "exlimit": "max",
    "piprop": "name",
    "pilicense": "free",
    "pilimit": "max",
}

_Json = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class Wikipedia:
    client: Wikimedia
    endpoint: str
    """With {language} where the Wikipedias differ."""
    wikidata_endpoint: str
    job: Job

    def articles(
        self, subjects: Sequence[Subject], languages: Sequence[str]
    ) -> dict[str, Article | None]:
        """By the subjects' keys, each in the first of the languages that has it, else the map's.

        At most `BATCH_SIZE` subjects. Their photos are yet to be fetched. Raises `ServiceError`.
        """
        wikis = [_WIKI_OF.get(code, code) for code in languages]
        try:
            return self._articles(subjects, self._best_pages(subjects, wikis))
        except (AttributeError, LookupError, TypeError) as error:  # JSON of another shape.
            raise foreign_reply() from error

    def _articles(
        self, subjects: Sequence[Subject], pages: Mapping[str, Page]
    ) -> dict[str, Article | None]:
        found = {
            page: answer
            for page, answer in self._ask(pages.values(), _INTRODUCTION).items()
            if summary_of(answer.get("extract", ""))
            and "disambiguation" not in answer.get("pageprops", {})
        }
        written = {each: pages[each.key] for each in subjects if pages.get(each.key) in found}
        files = {
            subject: Page(page.language, file)
            for subject, page in written.items()
            if (file := wikipedia_photos.best_file(found[page].get("pageimage", ""), subject.file))
        }
        described = self._ask(files.values(), wikipedia_photos.QUERY)

        def photo(subject: Subject) -> Photo | None:
            if (file := files.get(subject)) is None or file not in described:
                return None
            return wikipedia_photos.photo_of(described[file], self._url(file.language))

        return dict.fromkeys(subject.key for subject in subjects) | {
            subject.key: Article(
                language=page.language,
                title=one_line(found[page]["title"]),
                summary=summary_of(found[page]["extract"]),
                photo=photo(subject),
            )
            for subject, page in written.items()
        }

    def _best_pages(self, subjects: Sequence[Subject], wikis: Sequence[str]) -> dict[str, Page]:
        pages = {each.key: each.page for each in subjects if each.page}
        items = {each.key: each.item for each in subjects if each.item}
        foreign = {k: p for k, p in pages.items() if k not in items and p.language != wikis[0]}
        answers = self._ask(foreign.values(), _ITEM)
        for key, page in foreign.items():
            item = answers.get(page, {}).get("pageprops", {}).get("wikibase_item", "")
            items |= dict.fromkeys([key], item) if wikidata_ids(item) == [item] else {}
        mapped = [page.language for page in pages.values()]
        titles = self._titles([*dict.fromkeys(items.values())], {*wikis, *mapped})
        for key, item in items.items():
            known, own = titles.get(item, {}), [pages[key].language] if key in pages else []
            if wiki := next((code for code in (*wikis, *own) if code in known), None):
                pages[key] = Page(wiki, known[wiki])
        return pages

    def _titles(self, items: list[str], wikis: set[str]) -> dict[str, dict[str, str]]:
        """By item and language."""
        sites = {f"{wiki.replace('-', '_')}wiki": wiki for wiki in wikis}
        while items:
            query = {"action": "wbgetentities", "props": "sitelinks", "ids": "|".join(items)}
            answer = self.client.call(self.wikidata_endpoint, query, self.job)
            if (rejected := answer.get("error", {}).get("id")) in items:
                items.remove(rejected)  # It fails the call for all the others.
                continue
            titles: dict[str, dict[str, str]] = {}
            for item, entity in _accepted(answer)["entities"].items():
                links = entity.get("sitelinks") or {}
                known = {sites[site]: links[site]["title"] for site in links if site in sites}
                titles |= dict.fromkeys((item, *entity.get("redirects", {}).values()), known)
            return titles
        return {}

    def _ask(self, pages: Iterable[Page], query: Mapping[str, str]) -> dict[Page, _Json]:
        titles: dict[str, list[str]] = defaultdict(list)
        for page in dict.fromkeys(pages):
            titles[page.language].append(page.title)
        return {
            Page(language, title): answer
            for language in titles
            for title, answer in self._ask_one(language, titles[language], query).items()
        }

    def _ask_one(
        self, language: str, titles: Sequence[str], query: Mapping[str, str]
    ) -> dict[str, _Json]:
        """By the title that was asked for, whatever it is corrected or redirected to."""
        query = {"action": "query", "redirects": "1", "titles": "|".join(titles), **query}
        if language == "zh":  # Its articles mix both scripts until one is asked for.
            query |= {"variant": "zh-cn", "converttitles": "1"}
        pages: dict[str, _Json] = defaultdict(dict)
        moves: dict[str, dict[str, str]] = {"normalized": {}, "converted": {}, "redirects": {}}
        more: Mapping[str, str] = {}
        for _ in range(_MOST_CONTINUATIONS):
            answer = _accepted(self.client.call(self._url(language), {**query, **more}, self.job))
            for page in answer["query"].get("pages", ()):
                pages[page["title"]] |= page
            for kind, moved in moves.items():
                for move in answer["query"].get(kind, ()):
                    # A redirect to a section leads to the article of some larger thing.
                    moved[move["from"]] = "" if "tofragment" in move else move["to"]
            more = answer.get("continue", {})
            if not more or "iistart" in more:  # That leads on to a file's former versions.
                break
        found = {}
        for asked in titles:
            title = asked
            for moved in moves.values():
                title = moved.get(title, title)
            if title in pages:
                found[asked] = pages[title]
        return found

    def _url(self, language: str) -> str:
        return self.endpoint.replace("{language}", language)


def _accepted(answer: _Json) -> _Json:
    if error := answer.get("error"):
        reason = one_line(str(error.get("info") or error.get("code")))[:200].rstrip(".")
        message = tr("Wikipedia refused the request: {reason}. Try again later.")
        raise ServiceError(message.format(reason=reason))
    return answer
