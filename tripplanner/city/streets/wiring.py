"""From links and their tags to the graph of each mode."""

from collections.abc import Sequence

import numpy as np

from tripplanner.city.osm import OsmData, OsmWay
from tripplanner.city.streets import access, barriers, hazards, rules
from tripplanner.city.streets.arrays import Floats, Mask
from tripplanner.city.streets.contraction import contract
from tripplanner.city.streets.gates import with_thresholds
from tripplanner.city.streets.graphs import components, link_ticks, with_timed_arcs
from tripplanner.city.streets.junctions import turn_restrictions, with_turns, without_shortcuts
from tripplanner.city.streets.links import cut, number_junctions
from tripplanner.city.streets.network import CLOSED, Graph
from tripplanner.city.streets.passages import Passage
from tripplanner.city.travel import STREET_MODES, Mode
from tripplanner.job import Job


class Wiring:
    """The streets cut into links. Those with hours are stored as open as they ever are."""

    def __init__(
        self, data: OsmData, ways: Sequence[OsmWay], of_square: Mask, also_at: Sequence[int]
    ) -> None:
        self._ways, self._of_square = ways, of_square
        southern = data.bounds.centre[0] < 0
        on_street = np.zeros(len(data.latlon) + 1, dtype=bool)  # The last is for MISSING.
        for way in ways:
            on_street[way.rows] = True
        nodes = [node for node in data.nodes.values() if on_street[node.row]]
        gates = {
            node.row: passage
            for node in nodes
            if barriers.is_passage(node.tags)
            and (passage := Passage.of(node.tags, is_gate=True, southern=southern))
        }
        timed_ways = {
            index: passage
            for index, way in enumerate(ways)
            if (passage := Passage.of(way.tags, is_gate=False, southern=southern))
        }
        self._blocked = {
            mode: [n.row for n in nodes if n.row not in gates and barriers.blocks(n.tags, mode)]
            for mode in STREET_MODES
        }
        self._fords = {
            m: [n.row for n in nodes if hazards.is_ford(n.tags, m)] for m in STREET_MODES
        }
        self._turns = list(turn_restrictions(data, {way.id: way.rows for way in ways}))
        special = [row for rows in (*self._blocked.values(), *self._fords.values()) for row in rows]
        special += [turn.via_row for turn in self._turns]
        links = cut(data, ways, [*also_at, *special, *gates])
        self.links, self.timed = with_thresholds(links, timed_ways, gates, special, of_square)
        self.is_threshold = np.arange(len(self.links.way)) >= len(links.way)
        # Far fewer sets of tags than ways: the rules are applied to each once.
        sets: dict[tuple[tuple[str, str], ...], int] = {}
        numbers = [sets.setdefault(rules.essentials(way.tags), len(sets)) for way in ways]
        self._tag_sets = [dict(each) for each in sets]
        self._tag_set = np.array(numbers, dtype=np.intp)[self.links.way]
        self._ticks, self._varies = self._link_ticks()

    def has_streets(self) -> bool:
        return bool((self._ticks[:, 0] < CLOSED).any())

    def last_resort(self, mode: Mode) -> Mask:
        """By link."""
        tagged = [
            hazards.last_resort(tags, rules.street_kind(tags) or "", mode)
            for tags in self._tag_sets
        ]
        fords = np.isin(self.links.end_rows, self._fords[mode]).any(axis=1)
        marked: Mask = np.array(tagged)[self._tag_set] | fords
        return marked

    def graph(self, mode: Mode, last_resort: Mask, job: Job) -> Graph:
        links, index = self.links, STREET_MODES.index(mode)
        ticks, timed = self._ticks[:, index].copy(), self.timed.link[self._varies[:, index]]
        is_open, varies = ticks < CLOSED, np.isin(np.arange(len(ticks)), timed)
        ends = number_junctions(links.end_rows, self._blocked[mode], self._of_square[links.way])
        local = np.array([access.bars_through_traffic(tags, mode) for tags in self._tag_sets])
        no_shortcut = last_resort | local[self._tag_set]
        ends = without_shortcuts(ends, is_open, no_shortcut, links.lines.length_m)
        always = is_open & ~(varies & self.is_threshold)[:, None]
        if mode == Mode.WALK and len(timed):
            # With a one-way exit, a gate that is opened for a sight would give a short cut.
            near, far = (
                components(ends, np.where(varies[:, None], each | each[:, ::-1], each))[ends]
                for each in (always, is_open)
            )
            leaks = (near[:, 0] != near[:, 1]) & (far[:, 0] == far[:, 1]) & ~varies
            ticks[leaks], always[leaks] = CLOSED, False
        part = components(ends, always | always[:, ::-1])[ends]
        way_ids = np.array([way.id for way in self._ways])[links.way]
        rules_here = self._turns if mode == Mode.DRIVE else []
        ends, exits, turns = with_turns(ends, links.end_rows, way_ids, is_open, rules_here)
        hierarchy = contract(ends, ticks, job, exits=exits, turns=turns, timed=timed)
        graph = Graph(ends, ticks, hierarchy, exits, turns, timed, part)
        return with_timed_arcs(graph, ticks[timed])

    def _link_ticks(self) -> tuple[Floats, Mask]:
        """Ticks by link, mode and direction; by timed link and mode, whether time matters."""
        timed = self.timed
        speeds = [rules.speeds_kmh(tags) for tags in self._tag_sets]
        kmh = np.array(speeds).reshape(-1, len(STREET_MODES), 2)[self._tag_set]
        variants = [Passage.from_text(text).variants() for text in timed.passages.tolist()]
        most, least = (
            np.array([pick(each, axis=0) for each in variants]).reshape(-1, len(STREET_MODES), 2)
            for pick in (np.max, np.min)
        )
        kmh[timed.link] = most[timed.passage]
        kmh[self.is_threshold] = kmh[self.is_threshold].max(axis=2, keepdims=True)
        varies = (most != least).any(axis=2)[timed.passage]
        return link_ticks(self.links.lines.length_m[:, None, None], kmh), varies
