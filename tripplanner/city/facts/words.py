"""What the map says of a sight, in the reader's language."""

from collections.abc import Mapping
from dataclasses import dataclass

from tripplanner.city import fees
from tripplanner.city.facts.age import age_text
from tripplanner.city.facts.kind_words import kind_text, style_text
from tripplanner.city.facts.links import page_of, web_address
from tripplanner.city.places import Sight
from tripplanner.plain import one_line
from tripplanner.text import language, tr, tr_later

_ACCESS = {
    "yes": tr_later("Step-free"),
    "limited": tr_later("Partly step-free"),
    "no": tr_later("Not step-free"),
}


@dataclass(frozen=True, kw_only=True)
class Facts:
    """Plain text and web addresses. Each is empty where the map does not say."""

    kind: str
    description: str
    history: str
    """Its age, style, and architect or artist."""
    visiting: str
    """Its price, and whether it is step-free."""
    remarks: tuple[str, ...]
    """For who wants more: its inscription, and how to get in on wheels."""
    website_url: str
    wikipedia_url: str


def facts_of(sight: Sight) -> Facts:
    tags, page = sight.tags, page_of(sight.tags, language() or "en")
    description = _in_language(tags, "description")
    is_new = description.casefold() not in (sight.name.casefold(), sight.label.casefold())
    return Facts(
        kind=kind_text(sight.kind, tags),
        description=description if is_new else "",
        history=_joined(
            age_text(one_line(tags.get("start_date", ""))),
            style_text(tags.get("building:architecture", "")),
            _said(tr("Architect: {text}"), _names(tags, "architect")),
            _said(tr("Artist: {text}"), _names(tags, "artist_name")),
        ),
        visiting=_joined(_price(sight), _access(sight)),
        remarks=tuple(
            _said(label, text)
            for label, key in (
                (tr("Inscription: {text}"), "inscription"),
                (tr("Access: {text}"), "wheelchair:description"),
            )
            if (text := _in_language(tags, key))
        ),
        website_url=web_address(tags.get("website", "")),
        wikipedia_url=page.url if page else "",
    )


def _price(sight: Sight) -> str:
    """Only what the map or the traveller has said: a guess is no fact."""
    if sight.fee is None:
        return tr("Charges admission") if sight.charges_fee else ""
    if not sight.fee:
        return tr("Free entry")
    return tr("Entry {amount}").format(amount=fees.amount_text(sight.fee, sight.currency))


def _access(sight: Sight) -> str:
    return tr(_ACCESS[sight.wheelchair]) if sight.wheelchair in _ACCESS else ""


def _in_language(tags: Mapping[str, str], key: str) -> str:
    keys = (f"{key}:{language()}", f"{key}:en", key)
    return one_line(next(filter(None, map(tags.get, keys)), ""))


def _names(tags: Mapping[str, str], key: str) -> str:
    return tr(", ").join(filter(None, map(str.strip, _in_language(tags, key).split(";"))))


def _said(label: str, text: str) -> str:
    return text and label.format(text=text)


def _joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))
