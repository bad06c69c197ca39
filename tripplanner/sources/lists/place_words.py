"""What the words of a place's name say: which sort of place it is, and which one of that sort."""

import re
from dataclasses import dataclass
from functools import lru_cache

from tripplanner.city.lookup.folding import fold


def word_set(text: str) -> frozenset[str]:
    return frozenset(fold(text).split())


# Each sort: the kinds of sight that belong to it, and what guidebooks call it.
_SORTS = {
    "museum": (
        "museum gallery arts_centre",
        "museum museums museet musée museo museu muzeum múzeum müzesi музей gallery galerie "
        "galleria galeria galleri галерея kunsthalle 博物馆 博物院 美术馆 博物館 美術館",
    ),
    "worship": (
        "cathedral church chapel monastery mosque synagogue temple place_of_worship",
        "church cathedral chapel basilica abbey monastery mosque synagogue temple église "
        "cathédrale chapelle basilique kirche dom kapelle kloster kathedrale iglesia catedral "
        "igreja sé capela mosteiro chiesa duomo cattedrale kerk kirke kyrka kirkko katedraali "
        "kościół церковь собор храм костёл монастырь 教堂 寺",
    ),
    "palace": (
        "castle palace",
        "castle palace fortress fort citadel château palais citadelle forteresse schloss burg "
        "festung palast castillo palacio castelo paço fortaleza castello palazzo slott slottet "
        "festning linna дворец замок крепость 宫 城堡",
    ),
    "park": (
        "park garden",
        "park garden gardens parc jardin garten parque jardim parco giardino parken hage puisto "
        "парк сад 公园",
    ),
    "square": ("square", "square platz plaza praça piazza plein plass torg tori площадь 广场"),
    "bridge": ("bridge", "bridge pont brücke puente ponte brug bro silta мост 桥"),
    "tower": ("tower", "tower tour turm torre toren tårn torni башня 塔"),
    "monument": (
        "monument memorial artwork plaque",
        "monument memorial statue sculpture denkmal monumento estatua patsas muistomerkki "
        "памятник 纪念碑",
    ),
    "fountain": ("fountain", "fountain fontaine brunnen fuente fonte fontana фонтан 喷泉"),
    "theatre": ("theatre", "theatre theater teatro teater teatteri театр 剧院"),
    "market": ("market", "market marché markt mercado mercato kauppahalli рынок 市场"),
    "library": (
        "library",
        "library bibliothèque bibliothek biblioteca bibliotek kirjasto библиотека 图书馆",
    ),
}
_SORT_OF_KIND = {kind: sort for sort, (kinds, _) in _SORTS.items() for kind in kinds.split()}
_SORT_OF_WORD = {word: sort for sort, (_, words) in _SORTS.items() for word in word_set(words)}
# What a city has one great one of, so that people leave its name out.
_UNIQUE = {
    "cathedral": "cathedral,cathédrale,kathedrale,dom,catedral,sé,sé catedral,duomo,cattedrale,"
    "domkirke,domkyrka,tuomiokirkko,kathedraal,katedra,кафедральный собор,大教堂",
    "town_hall": "town hall,city hall,hôtel ville,mairie,rathaus,ayuntamiento,câmara municipal,"
    "municipio,stadhuis,rådhus,ratusz,ратуша,市政厅",
    "zoo": "zoo,tierpark,зоопарк,动物园",
    "aquarium": "aquarium,acuario,aquário,acquario,океанариум,水族馆",
}
_KIND_OF_WORDS = {word_set(n): kind for kind, names in _UNIQUE.items() for n in names.split(",")}
# What stands beside a sight and is often named after it.
_SERVICES = word_set(
    "café caffè cafeteria coffee kaffee kafé kahvila кафе 咖啡 restaurant restaurante ristorante "
    "ravintola ресторан 餐厅 bistro brasserie trattoria pizzeria grill bar baari бар pub bakery "
    "lunch dinner breakfast shop store boutique bookshop kauppa loja tienda магазин 商店 kiosk "
    "hotel hotelli hostel apartment apartments отель гостиница 酒店 parking garage parkplatz "
    "parkhaus parcheggio парковка 停车场 stop station metro tram bus taxi haltestelle pysäkki "
    "остановка метро toilet toilets wc atm pharmacy playground"
)
_FILLERS = word_set(
    "the of and at in on for a de du des la le les l d et der die das und von am im für del el "
    "los las y da do dos e di della dei og i och ja на в и st saint sankt san santa santo são "
    "visit see entrance main здание здания bâtiment gebäude edificio"
)
_ELISION = re.compile(r"\b([dl])['’]", re.IGNORECASE)
# Such as "3.", "Day 2:", "Stop 4 -" and "10:30".
_PLACE_IN_LIST = re.compile(r"^(?:\s*(?:(?:\w+ |#)\d{1,3} ?[:.)–-]|#?\d{1,3}(?::\d\d)?[.):]?)\s)+")
_LEAST_ENDING, _LEAST_STEM = 5, 3


@dataclass(frozen=True)
class Words:
    proper: frozenset[str]
    """Those that tell it from others of its sort."""
    sorts: frozenset[str]
    services: frozenset[str]


def sorts_of_kind(kind: str) -> frozenset[str]:
    return frozenset([_SORT_OF_KIND[kind]] if kind in _SORT_OF_KIND else [])


def kinds_named(name: str, town: frozenset[str] = frozenset()) -> frozenset[str]:
    """The kind of sight, if the name says no more than that and the town: "Cathédrale de Porto"."""
    words = word_set(_ELISION.sub(r"\1 ", name[:200])) - _FILLERS - town
    return frozenset([_KIND_OF_WORDS[words]] if words in _KIND_OF_WORDS else [])


@lru_cache(maxsize=65536)
def words_of(name: str) -> Words:
    text = fold(_ELISION.sub(r"\1 ", _PLACE_IN_LIST.sub("", name[:200])))
    words = {part for word in text.split() for part in _parts(word)} - _FILLERS
    return Words(
        proper=frozenset(words - _SORT_OF_WORD.keys() - _SERVICES),
        sorts=frozenset(_SORT_OF_WORD[word] for word in words if word in _SORT_OF_WORD),
        services=frozenset(words & _SERVICES),
    )


def _parts(word: str) -> tuple[str, ...]:
    """A compound such as "Ibsenmuseet" or "故宫博物院" as its two words."""
    unspaced = word[-1] >= "\u3400"
    least_stem, least_ending = (1, 1) if unspaced else (_LEAST_STEM, _LEAST_ENDING)
    for cut in (0, *range(least_stem, len(word) - least_ending + 1)):
        if word[cut:] in _SORT_OF_WORD or word[cut:] in _SERVICES:
            return (word[:cut], word[cut:]) if cut else (word,)
    return (word,)
