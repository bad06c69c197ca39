"""What the headings of a user's table mean, in the languages that people keep lists in."""

import re

from tripplanner.city.lookup.folding import fold
from tripplanner.errors import BadInputError
from tripplanner.text import tr

# The first heading of each column is its own, and wins over the others.
HEADINGS = {
    "id": ("id", "osm id", "sight id", "place id", "编号"),
    "name": (
        *("name", "sight", "place", "title", "attraction", "poi", "sight name", "place name"),
        *("nom", "nombre", "nome", "naam", "navn", "nimi", "название", "名称", "景点"),
        *("titel", "titre", "título", "titolo", "tytuł", "název", "otsikko", "tittel", "başlık"),
        *("nazwa", "namn", "név", "sehenswürdigkeit", "lieu", "lugar", "luogo", "заголовок"),
        *("назва", "标题", "標題", "名稱", "地点", "タイトル", "名前", "제목", "이름"),
        *("names", "sights", "places", "attractions", "business name", "location name"),
    ),
    "popularity": (
        *("popularity", "weight", "score", "rating", "popularité", "popularidad"),
        *("beliebtheit", "gewicht", "популярность", "热度", "人气", "权重"),
    ),
    "visit_minutes": (
        *("visit minutes", "visit", "visit length", "visit time", "visit duration", "duration"),
        *("time needed", "time spent", "stay", "length of stay", "how long", "dauer"),
        *("besuchsdauer", "durée", "duración", "duração", "durata", "duur", "kesto", "varighet"),
        *("длительность", "游览时间", "游览时长", "时长", "停留时间"),
    ),
    "opening_hours": (
        *("opening hours", "opening times", "hours", "open", "öffnungszeiten", "horaires"),
        *("часы работы", "开放时间"),
    ),
    "lat": ("lat", "latitude", "breitengrad", "latitud", "широта", "纬度"),
    "lon": ("lon", "lng", "long", "longitude", "längengrad", "longitud", "долгота", "经度"),
    "wkt": ("wkt", "geometry", "geom", "the geom"),
    "position": (
        *("coordinates", "coords", "position", "gps", "lat lon", "lat lng", "lat long"),
        *("plus code", "koordinaten", "coordonnées", "coordenadas", "координаты", "坐标"),
    ),
    "link": (
        *("google maps url", "google maps link", "google maps", "maps link", "map link", "map"),
        *("url", "link", "item content url", "lien", "enlace", "ссылка", "网址", "網址", "链接"),
    ),
    "address": (
        *("address", "street address", "full address", "location", "where", "adresse", "adres"),
        *("dirección", "endereço", "morada", "indirizzo", "osoite", "адрес", "地址", "住所"),
    ),
    "note": (
        *("note", "notes", "description", "comment", "comments", "notiz", "beschreibung", "nota"),
        *("notas", "descripción", "descrição", "descrizione", "заметка", "备注", "筆記", "メモ"),
    ),
}
VALUE_COLUMNS = frozenset(("popularity", "visit_minutes", "opening_hours"))
# Of several such columns, the one with the earliest heading above is read.
_HINTS = frozenset(("wkt", "position", "link", "address", "note"))
# Names that yield to any other, as "Titel" does beside "Sight".
_LESSER_NAMES = HEADINGS["name"][HEADINGS["name"].index("titel") :]
# The units that a heading of visit lengths may name, in minutes.
_UNITS = {
    fold(word): minutes
    for minutes, words in (
        (1.0, "m min mins minute minutes minuten minutos minuti мин минуты минут 分钟 分"),
        (60.0, "h hr hrs hour hours std stunden heures horas ore uur timer ч час часы часов 小时"),
        (1 / 60, "s sec secs seconds sekunden 秒"),
    )
    for word in words.split()
}
_HEADING_WORD = re.compile(r"分钟|小时|[^\W_]+?(?=分钟|小时|[\W_]|$)")


def key_of(heading: str) -> str:
    return "".join(char for char in fold(heading[:100]) if char.isalnum())


_COLUMN_OF = {key_of(heading): column for column in HEADINGS for heading in HEADINGS[column]}


def unit_in(heading: str) -> tuple[float | None, str]:
    """The unit of time that a heading names, and the key of the rest of it."""
    words = _HEADING_WORD.findall(fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading[:100])))
    unit = next((_UNITS[word] for word in words if word in _UNITS), None)
    return unit, "".join(word for word in words if word not in _UNITS and word not in ("in", "en"))


def column_of(heading: str) -> str | None:
    key = key_of(heading)
    if key in _COLUMN_OF:
        return _COLUMN_OF[key]
    unit, rest = unit_in(heading)
    # A lone "m" or "h" could head anything.
    is_length = _COLUMN_OF.get(rest) == "visit_minutes" or rest == "time" or (not rest and key[2:])
    return "visit_minutes" if unit and is_length else None


def columns_of(header: list[str]) -> dict[str, int]:
    """Where each column is. `is_header` tells whether they make a header."""
    keys = [key_of(heading) for heading in header[:1000]]
    meanings = [column_of(heading) for heading in header[:1000]]
    columns = {}
    for column in sorted(set(filter(None, meanings))):
        columns[column] = min(
            (i for i, meaning in enumerate(meanings) if meaning == column),
            key=lambda i: _RANK.get(keys[i], len(_RANK)),
        )
    if {"x", "y"} <= set(keys) and not {"lat", "lon"} & set(columns):
        columns |= {"lon": keys.index("x"), "lat": keys.index("y")}
    # Google's exports keep their order of columns in every language.
    if "name" not in columns and len(keys) > 1 and columns.get("wkt") == 0 and not meanings[1]:
        columns["name"] = 1
    if "name" not in columns and len(keys) > 2 and "url" in keys[2] and not meanings[0]:
        columns |= {"name": 0, "link": 2}
    return columns


def is_header(columns: dict[str, int]) -> bool:
    """Beyond doubt: a lone "Places" may as well be the title above one."""
    found, naming = set(columns), {"id", "name"}
    placing = found >= {"lat", "lon"} or "wkt" in found
    return bool(found & naming and found - naming) or placing


def check_once_each(header: list[str], columns: dict[str, int]) -> None:
    for column, index in columns.items():
        own = key_of(header[index]) == key_of(column)
        rivals = [
            heading.strip()
            for heading in header[:1000]
            if column_of(heading) == column
            and (key_of(heading) == key_of(column) or not own)
            and key_of(heading) not in map(key_of, _LESSER_NAMES)
        ]
        if len(rivals) > 1 and column not in _HINTS:
            message = tr("The columns “{first}” and “{second}” both mean {column}. Rename one.")
            raise BadInputError(message.format(first=rivals[0], second=rivals[1], column=column))


_RANK = {key: rank for rank, key in enumerate(_COLUMN_OF)}
