"""Keeps programs working that import a module by the name it had in an earlier release."""

import importlib
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

MODULES = {
    "city.basemap.labels": "city.basemap.names",
    "city.coordinates": "city.lookup.coordinates",
    "city.folding": "city.lookup.folding",
    "city.holidays": "city.hours.holidays",
    "city.name_table": "city.lookup.name_table",
    "city.popularity": "city.sights.popularity",
    "city.search": "city.lookup.place_index",
    "city.streets.search": "city.streets.many_to_many",
    "cli.report": "api.day_report",
    "core.bound.ledger": "core.bound.incumbent",
    "core.search.chance": "core.search.random_numbers",
    "core.search.market": "core.search.candidates",
    "library": "api.walks",
    "planning.obstacles": "planning.reach planning.must_sees",
    "sources.csv_cells": "sources.lists.csv_cells",
    "sources.csv_table": "sources.lists.csv_table",
    "sources.decoding": "sources.lists.decoding",
    "sources.gazetteer": "sources.towns.gazetteer",
    "sources.http": "sources.online.http",
    "sources.imported": "sources.lists.imported",
    "sources.lists.weight_rows": "sources.lists.weights",
    "sources.naming": "sources.towns.naming",
    "sources.osm_file": "sources.osm.file",
    "sources.overpass": "sources.online.overpass",
    "sources.waypoints": "sources.lists.waypoints",
    "sources.weights": "sources.lists.weights",
    "sources.wikidata": "sources.online.wikidata",
    "storage._document": "storage._file_format",
    "storage.cities.archive": "storage.archive",
    "storage.cities.shelf": "storage.cities.folders",
    "ui.activity": "ui.jobs.activity",
    "ui.app": "ui.startup.app",
    "ui.autosave": "ui.controllers.autosave",
    "ui.cities.activity": "ui.cities.import_footer",
    "ui.cities_menu": "ui.window.cities_menu",
    "ui.compiling": "api.compiling",
    "ui.document": "ui.state.document",
    "ui.faults": "ui.dialogs.faults",
    "ui.field_keys": "ui.window.field_keys",
    "ui.formatting": "ui.appearance.formatting",
    "ui.garbage": "ui.startup.garbage",
    "ui.icons": "ui.appearance.icons",
    "ui.main_window": "ui.window.main_window",
    "ui.map.errands": "ui.map.handlers",
    "ui.map_pane": "ui.window.map_pane",
    "ui.menus": "ui.window.menus",
    "ui.opening": "ui.controllers.opening",
    "ui.panel": "ui.window.panel",
    "ui.picking": "ui.window.picking",
    "ui.planning": "ui.controllers.planning",
    "ui.preferences": "ui.state.preferences",
    "ui.saving": "ui.controllers.saving",
    "ui.selfcheck": "ui.startup.selfcheck",
    "ui.solver": "api.solver",
    "ui.theme": "ui.appearance.theme",
    "ui.translation": "ui.appearance.translation",
    "ui.widgets.labels": "ui.widgets.plain_text",
    "ui.worker": "ui.jobs.worker",
}
"""Below `tripplanner`: each former module, and the modules that now hold its contents."""

NAMES = {
    "Activity": "ImportFooter",
    "Dice": "RandomState",
    "Ledger": "Incumbent",
    "Market": "Candidates",
    "Opening": "Opener",
    "Search": "ManyToMany",
    "Shelf": "CityFolders",
    "new_dice": "new_random_state",
    "new_market": "new_candidates",
    "open_market": "begin_step",
}
"""What was renamed as it moved."""


class FormerModules:
    """An import hook. It comes last, so it is asked only about modules that do not exist."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, former = name.partition(".")
        if package != "tripplanner" or former not in MODULES:
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for successor in MODULES[module.__name__.partition(".")[2]].split():
            found = vars(importlib.import_module(f"tripplanner.{successor}"))
            vars(module).update({k: v for k, v in found.items() if not k.startswith("__")})
            vars(module).update({old: found[new] for old, new in NAMES.items() if new in found})
