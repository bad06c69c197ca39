"""What a visited sight is, folded away under its name in the exported page."""

from base64 import b64encode
from html import escape

from tripplanner.city.facts import Article, facts_of, web_address
from tripplanner.city.places import Sight
from tripplanner.plain import one_line
from tripplanner.storage.articles import article_about
from tripplanner.text import tr


def about(sight: Sight) -> str:
    """Empty where nothing is known but its kind. The article is the stored one, if any."""
    facts, article = facts_of(sight), article_about(sight)
    told = (facts.description, facts.history, facts.visiting, *facts.remarks)
    addresses = {
        tr("Website"): facts.website_url,
        tr("Wikipedia"): article.url if article else facts.wikipedia_url,
    }
    links = " ".join(_link(label, url) for label, url in addresses.items() if url)
    parts = (
        _article(article) if article else "",
        *(f'<p dir="auto">{_text(line)}</p>' for line in told if line),
        links and f'<p class="links">{links}</p>',
    )
    content = "".join(parts)
    heading = _text(tr("{kind}: read about it").format(kind=facts.kind))
    return content and f'<details class="about"><summary>{heading}</summary>{content}</details>'


def _article(article: Article) -> str:
    photo = article.jpeg and (
        f'<img alt="{_text(article.title)}" '
        f'src="data:image/jpeg;base64,{b64encode(article.jpeg).decode()}">'
    )
    credits = "".join(
        f"<small>{_link(each.source, each.source_url)} · "
        f"{_link(each.licence, each.licence_url)}</small>"
        for each in article.credits()
    )
    summary = f'<p dir="auto" lang="{_text(article.language)}">{_text(article.summary)}</p>'
    return f"{photo or ''}{summary}{credits}"


def _link(label: str, url: str) -> str:
    if not (address := web_address(url)):
        return _text(label)
    return f'<a target="_blank" rel="noreferrer" href="{escape(address)}">{_text(label)}</a>'


def _text(words: str) -> str:
    return escape(one_line(words))
