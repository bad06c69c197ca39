import runpy
from string import Formatter

import pytest
from PySide6.QtCore import QTranslator

from tests.reference import ROOT

TOOL = runpy.run_path(str(ROOT / "packaging" / "translations.py"))
CATALOGUES = sorted((ROOT / "resources" / "translations").glob("*.ts"))


def placeholders(text):
    return {tuple(field) for _, *field in Formatter().parse(text) if field[0] is not None}


@pytest.mark.parametrize("catalogue", CATALOGUES, ids=lambda path: path.stem)
def test_every_string_is_translated_and_compiled_with_its_placeholders(catalogue):
    translated, compiled = TOOL["translated"](catalogue), QTranslator()
    assert compiled.load(str(catalogue.with_suffix(".qm")))
    sources = TOOL["source_strings"]()
    assert [source for source in sources if not translated.get(source)] == []
    for source in sources:
        assert compiled.translate("tripplanner", source) == translated[source]
        assert placeholders(translated[source]) == placeholders(source), source
