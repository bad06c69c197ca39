"""What to assume of each kind of vehicle where the map does not say, erring on the slow side.

`python -m benchmarks.map_lines` holds these figures against real timetables.
"""

from dataclasses import dataclass, replace

from tripplanner.city.transit.ride import VehicleKind


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    kind: VehicleKind
    speed_kmh: float
    stop_s: int
    """What each call adds: braking, the doors and pulling away."""
    every_minutes: int
    hours: str
    reach_m: float
    """How far from the way a stop may be mapped."""
    calls_everywhere: bool = True
    """Whether a stop on its way is surely one of its own."""
    shuttles: bool = False
    """Whether it comes back the way that it went."""


_BUS = Vehicle(
    kind=VehicleKind.BUS,
    speed_kmh=16,
    stop_s=30,
    every_minutes=30,
    hours="Mo-Sa 07:00-20:30; Su 09:00-20:00",
    reach_m=45,
    calls_everywhere=False,
)
_TRAM = Vehicle(
    kind=VehicleKind.TRAM,
    speed_kmh=15,
    stop_s=35,
    every_minutes=12,
    hours="Mo-Sa 06:30-22:30; Su 08:00-22:00",
    reach_m=45,
)
_METRO = Vehicle(
    kind=VehicleKind.METRO,
    speed_kmh=30,
    stop_s=55,
    every_minutes=10,
    hours="Mo-Sa 06:30-23:00; Su 07:30-23:00",
    reach_m=120,
)
_LIGHT_RAIL = replace(_METRO, speed_kmh=27, every_minutes=20)
_TRAIN = Vehicle(
    kind=VehicleKind.RAIL,
    speed_kmh=45,
    stop_s=90,
    every_minutes=60,
    hours="Mo-Sa 06:30-22:00; Su 08:00-22:00",
    reach_m=150,
    calls_everywhere=False,
)
_FERRY = Vehicle(
    kind=VehicleKind.FERRY,
    speed_kmh=12,
    stop_s=180,
    every_minutes=60,
    hours="09:00-17:00",
    reach_m=120,
    shuttles=True,
)
_FUNICULAR = Vehicle(
    kind=VehicleKind.FUNICULAR,
    speed_kmh=7,
    stop_s=60,
    every_minutes=15,
    hours="09:00-19:00",
    reach_m=60,
    shuttles=True,
)

VEHICLES = {
    "bus": _BUS,
    "trolleybus": replace(_BUS, every_minutes=20),
    "share_taxi": _BUS,
    "tram": _TRAM,
    "subway": _METRO,
    "light_rail": _LIGHT_RAIL,
    "monorail": _LIGHT_RAIL,
    "train": _TRAIN,
    "ferry": _FERRY,
    "funicular": _FUNICULAR,
    "aerialway": replace(_FUNICULAR, kind=VehicleKind.CABLE_CAR, speed_kmh=9, hours="10:00-16:30"),
}
"""By the value of `route`."""
