"""Dataclasses to JSON values and back, by their annotations. Each field's name is its key.

cattrs does the mapping. Left to itself it would read "no" as True and "ab" as ("a", "b"), so the
hooks here refuse whatever is not of the annotated type.
"""

import dataclasses
import math
from collections.abc import Callable, Mapping, Set
from datetime import date, datetime, time
from enum import Enum, IntEnum, StrEnum
from functools import cache
from itertools import repeat
from typing import Any, TypeVar, get_args, get_origin

from cattrs import ClassValidationError, Converter, override
from cattrs.gen import make_dict_structure_fn, make_dict_unstructure_fn

from tripplanner.city.geo import LatLon
from tripplanner.city.places import Place, Sight
from tripplanner.storage import _moments
from tripplanner.storage._checks import REFUSALS, FieldError, check
from tripplanner.text import tr

T = TypeVar("T")
Hook = Callable[[Any, Any], Any]


def unstructure(value: object) -> dict[str, Any]:
    data: dict[str, Any] = _converter(quick=True).unstructure(value)
    return data


def structure(data: object, kind: type[T]) -> tuple[T, bool]:
    """The value, and whether it leaves keys of `data` unread. Raises `FieldError`."""
    try:
        return _converter(quick=True).structure(data, kind), False
    except Exception:  # Whatever it was, the second reading names it or gets past it.
        return _converter(quick=False).structure(data, kind), True


@cache
def _converter(*, quick: bool) -> Converter:
    """The quick one generates less code. It stops at an unknown key, and cannot name a fault."""
    converter = Converter(
        detailed_validation=not quick,
        forbid_extra_keys=quick,
        unstruct_collection_overrides={Set: sorted, frozenset: sorted},
    )

    def reader(kind: Any) -> Hook:
        return _dataclass_reader(kind, converter)

    def writer(kind: Any) -> Callable[[Any], Any]:
        return make_dict_unstructure_fn(kind, converter, **_unstored(kind), **_rare(kind))

    converter.register_structure_hook_factory(dataclasses.is_dataclass, reader)
    converter.register_unstructure_hook_factory(dataclasses.is_dataclass, writer)
    converter.register_structure_hook_factory(_is(tuple, list, frozenset), _list_reader)
    converter.register_structure_hook_factory(_is(Mapping, dict), _mapping_reader)
    converter.register_structure_hook_func(lambda kind: kind == tuple[LatLon, ...], _points)
    converter.register_unstructure_hook_func(lambda kind: kind == tuple[LatLon, ...], list)
    for scalar in (str, bool, int):
        converter.register_structure_hook(scalar, _exactly)
    converter.register_structure_hook(float, _number)
    for enumeration in (Enum, IntEnum, StrEnum):
        converter.register_structure_hook(enumeration, _member)
    for kind, read, write in (
        (datetime, _moments.read_moment, _moments.write_moment),
        (time, _moments.read_time_of_day, time.isoformat),
        (date, date.fromisoformat, date.isoformat),
    ):
        converter.register_structure_hook(kind, _text_reader(read))
        converter.register_unstructure_hook(kind, write)

    # A day may start or end at a sight, which then stays one.
    readers, writers = cache(reader), cache(writer)
    converter.register_structure_hook_func(
        lambda kind: kind is Place,
        lambda data, _: readers(Sight if "popularity" in data else Place)(data, None),
    )
    converter.register_unstructure_hook_func(
        lambda kind: kind is Place,
        lambda place: writers(Sight if isinstance(place, Sight) else Place)(place),
    )
    return converter


def _is(*origins: type) -> Callable[[Any], bool]:
    return lambda kind: get_origin(kind) in origins


def _unstored(kind: Any) -> dict[str, Any]:
    fields = dataclasses.fields(kind)
    return {f.name: override(omit=True) for f in fields if not f.metadata.get("stored", True)}


def _rare(kind: Any) -> dict[str, Any]:
    fields = dataclasses.fields(kind)
    return {f.name: override(omit_if_default=True) for f in fields if f.metadata.get("rare")}


def _dataclass_reader(kind: Any, converter: Converter) -> Hook:
    generated = make_dict_structure_fn(kind, converter, **_unstored(kind))
    # Where a file from before a field existed meant something other than its default.
    older = {
        each.name: each.metadata["if_not_stored"]
        for each in dataclasses.fields(kind)
        if "if_not_stored" in each.metadata
    }

    def read(data: Any, _: Any) -> Any:
        try:
            value = generated(older | _exactly(data, dict), kind)
        except ClassValidationError as group:
            by_field, of_the_whole = group.group_exceptions()
            if by_field:
                error, note = by_field[0]
                raise FieldError.of(error, note.name) from None
            raise FieldError.of(of_the_whole[0]) from None
        check(value)
        return value

    return read


def _list_reader(kind: Any, converter: Converter) -> Hook:
    container, parts = get_origin(kind), get_args(kind)
    any_length = container is not tuple or parts[-1] is ...
    hooks = [(converter.get_structure_hook(part), part) for part in parts if part is not ...]

    def read(data: Any, _: Any) -> Any:
        if type(data) not in (list, tuple) or not (any_length or len(data) == len(hooks)):
            raise FieldError()
        items: list[Any] = []
        each = repeat(hooks[0]) if any_length else hooks
        try:
            for item, (hook, part) in zip(data, each, strict=False):
                items.append(hook(item, part))
        except REFUSALS as error:
            raise FieldError.of(error, len(items)) from None
        return container(items)

    return read


def _mapping_reader(kind: Any, converter: Converter) -> Hook:
    key_kind, value_kind = get_args(kind)
    read_key, read_value = map(converter.get_structure_hook, (key_kind, value_kind))

    def read(data: Any, _: Any) -> Any:
        found = {}
        for key, value in _exactly(data, dict).items():
            try:
                # JSON has only text for keys.
                read_as = read_key(int(key) if key_kind is int else key, key_kind)
                found[read_as] = read_value(value, value_kind)
            except REFUSALS as error:
                raise FieldError.of(error, key) from None
        return found

    return read


def _text_reader(parse: Callable[[str], Any]) -> Hook:
    return lambda data, _: parse(_exactly(data, str))


def _exactly(data: Any, kind: type) -> Any:
    if type(data) is not kind:
        raise FieldError()
    return data


def _number(data: Any, _: Any = None) -> float:
    if type(data) is bool or not math.isfinite(data):
        raise FieldError()
    return float(data)


def _member(data: Any, kind: type[Enum]) -> Enum:
    try:
        return kind(data)
    except ValueError:
        reason = tr("This version does not know its value; a newer Trip Planner may.")
        raise FieldError(reason=reason if type(data) is str else "") from None


def _points(data: Any, _: Any) -> tuple[LatLon, ...]:
    """Most of a trip is these, so they are read in one loop."""
    if type(data) is not list:
        raise FieldError()
    points: list[LatLon] = []
    try:
        for lat, lon in data:
            if not (-90 <= lat <= 90 and -180 <= lon <= 180) or bool in (type(lat), type(lon)):
                raise FieldError()
            points.append((float(lat), float(lon)))
    except REFUSALS as error:
        raise FieldError.of(error, len(points)) from None
    return tuple(points)
