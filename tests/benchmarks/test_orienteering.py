import sys

import pytest

from benchmarks import orienteering
from benchmarks.common import table


def test_without_pyvrp_both_ways_out_are_named(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "pyvrp", None)
    monkeypatch.setattr(sys, "argv", ["orienteering"])
    with pytest.raises(SystemExit):
        orienteering.main()
    assert '".[benchmarks]", or give --no-peer' in capsys.readouterr().err


def test_writing_some_sets_keeps_the_rows_of_the_others():
    def row(key, figure):
        return (orienteering.SETS[key].title, *[figure] * (len(orienteering._HEADER) - 1))

    old = table(orienteering._HEADER, [row("classic", "old"), row("cordeau", "old")])
    page = f"<!-- orienteering -->\n{old}\n<!-- /orienteering -->"
    new = [row("cordeau", "new"), row("oplib", "new")]
    assert orienteering.with_other_rows(new, page) == [row("classic", "old"), *new[::-1]]
    other_columns = page.replace("Its worst", "Median")
    assert orienteering.with_other_rows(new, other_columns) == new[::-1]
