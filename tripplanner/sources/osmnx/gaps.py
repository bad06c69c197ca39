"""What a graph leaves out for each mode of travel. osmnx does not record its network_type."""

from collections.abc import Sequence

from tripplanner.city.travel import STREET_MODES, Mode, StreetGap
from tripplanner.errors import BadInputError
from tripplanner.sources.osmnx.edges import Street
from tripplanner.text import tr, tr_later

NETWORK_TYPES = ("all", "all_public", "bike", "drive", "drive_service", "walk")

_FOOTWAYS = frozenset({"footway", "steps", "corridor"})
_PATHS = frozenset({"cycleway", "path", "pedestrian", "track", "bridleway"})
_BAN_KEYS = {
    Mode.WALK: {"foot"},
    Mode.BIKE: {"bicycle"},
    Mode.DRIVE: {"motor_vehicle", "motorcar"},
}
_NO_DIRECTIONS = tr_later(
    "This graph does not show which way one-way streets run, as with osmnx's walk network, "
    "so only a walk can be planned. To cycle or drive, make the graph with network_type=“all”. "
    "If it was, and the place has no one-way street, pass that network_type here too."
)
_ONE_MODE = tr_later(
    "This graph was exported for the mode “{mode}”, and does not show where the others may go. "
    "Plan in that mode, or in the city that it came from."
)
_NO_FOOTWAYS = tr_later(
    "The graph has no footways, as with osmnx's drive and bike networks: walks keep to its roads, "
    "and may be longer than they need be or use a road without a pavement."
)
_NO_PATHS = tr_later(
    "The graph has no cycle paths, as with osmnx's drive network: rides keep to its roads."
)
_NO_BANS = tr_later(
    "The graph lacks the tag “{tag}”, so the route may use a street that is closed to you. "
    "Add the tag to osmnx.settings.useful_tags_way before making the graph."
)
_NO_TURNS = tr_later("The graph holds no turn restrictions, so watch for signs at junctions.")


def gaps_of(streets: Sequence[Street], network_type: str | None) -> tuple[StreetGap, ...]:
    if network_type not in (None, *NETWORK_TYPES):
        message = tr("network_type must be one of {types}, not {value!r}.")
        raise BadInputError(message.format(types=", ".join(NETWORK_TYPES), value=network_type))
    kinds = {kind for street in streets for kind in street.values["highway"]}
    keys = {key for street in streets for key in street.values}
    network_type = network_type or _likely_type(streets, kinds)
    gaps = []
    if network_type == "walk" or not all(street.direction_known for street in streets):
        gaps += [StreetGap(mode, tr(_NO_DIRECTIONS), bars=True) for mode in (Mode.BIKE, Mode.DRIVE)]
    if network_type in ("bike", "drive", "drive_service"):
        # A drive, too, ends with a walk to the door.
        gaps += [StreetGap(mode, tr(_NO_FOOTWAYS)) for mode in (Mode.WALK, Mode.DRIVE)]
    if network_type.startswith("drive"):
        gaps.append(StreetGap(Mode.BIKE, tr(_NO_PATHS)))
    for mode, ban_keys in _BAN_KEYS.items():
        # osmnx has left out of a mode's own network what is closed to that mode.
        if not network_type.startswith(mode) and keys.isdisjoint(ban_keys):
            gaps.append(StreetGap(mode, tr(_NO_BANS).format(tag=min(ban_keys))))
    return (*gaps, StreetGap(Mode.DRIVE, tr(_NO_TURNS)))


def gaps_of_exported(mode: Mode) -> tuple[StreetGap, ...]:
    """Of a graph that `to_graph` wrote."""
    text = tr(_ONE_MODE).format(mode=mode.value)
    gaps = tuple(StreetGap(other, text, bars=True) for other in STREET_MODES if other is not mode)
    return (*gaps, StreetGap(mode, tr(_NO_FOOTWAYS))) if mode is Mode.DRIVE else gaps


def _likely_type(streets: Sequence[Street], kinds: set[str]) -> str:
    if not any(street.one_way for street in streets):
        return "walk"
    if kinds & _FOOTWAYS:
        return "all"
    return "bike" if kinds & _PATHS else "drive"
