"""A sight's kind as exactly as its tags tell it: a mural, not just an artwork."""

from collections.abc import Mapping

from tripplanner.city.kinds import kind_label
from tripplanner.text import tr, tr_later

_FIGURES = {
    "statue": tr_later("Statue"),
    "sculpture": tr_later("Sculpture"),
    "bust": tr_later("Bust"),
    "obelisk": tr_later("Obelisk"),
    "relief": tr_later("Relief"),
}
_ARTWORKS = _FIGURES | {
    "mural": tr_later("Mural"),
    "graffiti": tr_later("Street art"),
    "mosaic": tr_later("Mosaic"),
    "installation": tr_later("Art installation"),
}
_MEMORIALS = _FIGURES | {
    "war_memorial": tr_later("War memorial"),
    "stone": tr_later("Memorial stone"),
    "stolperstein": tr_later("Stone in the pavement for a victim of the Nazis"),
}
_MUSEUMS = {
    "art": tr_later("Art museum"),
    "history": tr_later("History museum"),
    "local": tr_later("Local history museum"),
    "science": tr_later("Science museum"),
    "maritime": tr_later("Maritime museum"),
    **dict.fromkeys(("nature", "natural_history"), tr_later("Natural history museum")),
    **dict.fromkeys(("open_air", "living_history"), tr_later("Open-air museum")),
    **dict.fromkeys(("transport", "railway"), tr_later("Transport museum")),
    **dict.fromkeys(("military", "war"), tr_later("Military museum")),
}
_CHURCHES = {
    **dict.fromkeys(("catholic", "roman_catholic"), tr_later("Catholic church")),
    **dict.fromkeys(
        ("orthodox", "russian_orthodox", "greek_orthodox"), tr_later("Orthodox church")
    ),
    "lutheran": tr_later("Lutheran church"),
    "protestant": tr_later("Protestant church"),
    "anglican": tr_later("Anglican church"),
}
_TEMPLES = {
    "buddhist": tr_later("Buddhist temple"),
    "hindu": tr_later("Hindu temple"),
    "taoist": tr_later("Taoist temple"),
    "shinto": tr_later("Shinto shrine"),
}
_FORTS = dict.fromkeys(("fort", "fortress", "citadel"), tr_later("Fortress"))
_REMAINS = {
    "archaeological_site": tr_later("Archaeological site"),
    "ruins": tr_later("Ruins"),
    "citywalls": tr_later("City wall"),
    "tomb": tr_later("Tomb"),
    "manor": tr_later("Manor house"),
    "bunker": tr_later("Bunker"),
    "ship": tr_later("Historic ship"),
    "wayside_shrine": tr_later("Wayside shrine"),
    "wayside_cross": tr_later("Wayside cross"),
    "boundary_stone": tr_later("Boundary stone"),
    "milestone": tr_later("Milestone"),
}
_STRUCTURES = {
    "lighthouse": tr_later("Lighthouse"),
    "windmill": tr_later("Windmill"),
    "watermill": tr_later("Watermill"),
    "pier": tr_later("Pier"),
    "obelisk": tr_later("Obelisk"),
}
_USES = {
    "parliament": tr_later("Parliament"),
    "courthouse": tr_later("Courthouse"),
    "university": tr_later("University building"),
    "concert_hall": tr_later("Concert hall"),
    "planetarium": tr_later("Planetarium"),
}
_BUILDINGS = {
    "train_station": tr_later("Railway station"),
    "university": tr_later("University building"),
    "office": tr_later("Office building"),
    **dict.fromkeys(("apartments", "residential", "house"), tr_later("Residential building")),
}
_NATURE = {
    "peak": tr_later("Summit"),
    "cave_entrance": tr_later("Cave"),
    "tree": tr_later("Notable tree"),
    "spring": tr_later("Natural spring"),
}
_BUILT = ("building", "landmark", "historic", "attraction", "tower", "monument")
# The kinds that a key refines, the key, and the words for its values. The first match decides.
_RULES: tuple[tuple[tuple[str, ...], str, Mapping[str, str]], ...] = (
    (("artwork", "memorial"), "artwork_type", _ARTWORKS),
    (("artwork", "memorial", "monument", "plaque"), "memorial", _MEMORIALS),
    (("museum",), "museum", _MUSEUMS),
    (("church",), "denomination", _CHURCHES),
    (("cathedral",), "building", {"basilica": tr_later("Basilica")}),
    (("temple",), "religion", _TEMPLES),
    (("castle",), "castle_type", _FORTS),
    (("castle", *_BUILT), "historic", _FORTS),
    (("garden", "park"), "garden:type", {"botanical": tr_later("Botanical garden")}),
    (("theatre",), "theatre:genre", {"opera": tr_later("Opera house")}),
    (("ruins", "memorial", "plaque", *_BUILT), "historic", _REMAINS),
    (_BUILT, "man_made", _STRUCTURES),
    (("theatre", "museum", *_BUILT), "amenity", _USES),
    (("attraction",), "shop", {"books": tr_later("Bookshop")}),
    (("attraction",), "amenity", {"cafe": tr_later("Café")}),
    (("building", "landmark"), "building", _BUILDINGS),
    (("nature",), "natural", _NATURE),
    (("nature",), "waterway", {"waterfall": tr_later("Waterfall")}),
    (("nature",), "leisure", {"nature_reserve": tr_later("Nature reserve")}),
)
_STYLES = {
    "romanesque": tr_later("Romanesque"),
    "gothic": tr_later("Gothic"),
    "renaissance": tr_later("Renaissance"),
    "baroque": tr_later("Baroque"),
    "rococo": tr_later("Rococo"),
    **dict.fromkeys(("neoclassicism", "classicism", "empire"), tr_later("Neoclassical")),
    **dict.fromkeys(("neo-gothic", "gothic_revival"), tr_later("Gothic Revival")),
    "art_nouveau": tr_later("Art Nouveau"),
    "art_deco": tr_later("Art Deco"),
    **dict.fromkeys(("modern", "functionalism", "constructivism"), tr_later("Modernist")),
}

TELLING_TAGS = frozenset((key, value) for _, key, words in _RULES for value in words)


def kind_text(kind: str, tags: Mapping[str, str]) -> str:
    for kinds, key, words in _RULES:
        if kind in kinds and (word := words.get(tags.get(key, ""))):
            outside = kind == "landmark"
            return tr("{kind}, seen from outside").format(kind=tr(word)) if outside else tr(word)
    return kind_label(kind)


def style_text(value: str) -> str:
    """Of `building:architecture`, which may list several."""
    known = (_STYLES.get(part.strip().lower()) for part in value.split(";"))
    return tr(", ").join(map(tr, dict.fromkeys(filter(None, known))))
