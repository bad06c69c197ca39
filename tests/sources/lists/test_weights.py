import contextlib
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.itineraries import SIGHTS, sight
from tripplanner.city.edits import Edits, SightEdit, own_place
from tripplanner.city.geo import Bounds
from tripplanner.errors import BadInputError
from tripplanner.sources.lists.csv_table import MAX_ROWS
from tripplanner.sources.lists.weights import MAX_BYTES, read_weights

BOUNDS = Bounds(50.8, 4.3, 50.9, 4.4)
CITY = (
    *SIGHTS,
    sight("node/20", "Эрмитаж"),
    sight("node/21", "故宫博物院", names={"zh-Hant": "故宮博物院"}),
    sight("node/22", "Łazienki Królewskie", merged_ids=("way/220",)),
    sight("node/23", "Fountain", lat=50.81),
    sight("node/24", "Fountain", lat=50.89),
)
PLAIN = "name,popularity,visit_minutes\nMusée Magritte,12.5,45\nGrand-Place,99,\n"
EXPECTED = Edits(
    {"way/11": SightEdit(popularity=12.5, visit_minutes=45), "way/10": SightEdit(popularity=99)}
)


@pytest.fixture
def read(tmp_path):
    def read(content, sights=CITY, **options):
        path = tmp_path / "weights.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_weights(path, sights, BOUNDS, **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252")),
        *(PLAIN.encode(name) for name in ("utf-16-le", "utf-16-be", "mac_roman", "cp850")),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", ";").replace("12.5", "12,5"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.replace("12.5", '"12,5"'),
        PLAIN.replace(",", " , "),
        "sep=:\n" + PLAIN.replace(",", ":"),
        'My "best weights, Brussels\n,,\n\n' + PLAIN.replace("\nG", "\n,,\n\nG") + ",,\n\x1a",
        PLAIN.replace("name,popularity,visit_minutes", ' NAME,Popularity ,"Visit\nMinutes"'),
        PLAIN.replace("name,popularity,visit_minutes", "Sight,Weight,Duration (min)"),
        PLAIN.replace("name,popularity,visit_minutes", "名称,热度,游览时间").encode("gbk"),
        PLAIN.replace("Musée", "MUSEE").replace("Grand-Place", "大广场"),
        PLAIN + PLAIN,
        'notes,id,popularity,minutes\n"two\nlines",way/11,12.5,0:45\n,Way 10,99\n',
        "id,name,popularity,visit_minutes\n1,Musée Magritte,12.5,45\n2,Grand-Place,99,30\n",
    ],
)
def test_files_as_spreadsheets_save_them(read, content):
    result = read(content)
    note = "two lines" if content[:5] == "notes" else None
    assert (result.edits, result.problems) == (EXPECTED.with_change("way/11", note=note), ())
    assert result.matched == ("way/11", "way/10")


@pytest.mark.parametrize(
    ("name", "encoding", "sight_id"),
    [
        ("Эрмитаж", "cp1251", "node/20"),
        ("Эрмитаж", "cp866", "node/20"),
        ("故宫博物院", "gbk", "node/21"),
        ("故宮博物院", "big5", "node/21"),
        ("故宮博物院", "shift_jis", "node/21"),
        ("Łazienki Królewskie", "cp1250", "node/22"),
    ],
)
def test_the_citys_names_settle_the_code_page(read, name, encoding, sight_id):
    assert read(f"name;popularity\n{name};7\n".encode(encoding)).matched == (sight_id,)


def test_a_known_name_settles_the_code_page_of_a_new_one(read):
    content = "name,popularity,lat,lon\n故宫博物院,7,,\n烤鸭店,9,50.82,4.32\n".encode("gbk")
    assert [place.name for place in read(content).edits.own] == ["烤鸭店"]


def test_an_undecidable_code_page_is_refused_unless_it_is_given_or_does_not_matter(read):
    content = "name,lat,lon\nПышечная,50.82,4.32\n".encode("cp1251")
    with pytest.raises(BadInputError, match=r"code page.*line 2.*CSV UTF-8"):
        read(content, SIGHTS)
    assert read(content, SIGHTS, encoding="cp1251").edits.own[0].name == "Пышечная"
    assert read("id,popularity,note\nway/10,1,Пышки\n".encode("cp1251")).matched == ("way/10",)


@pytest.mark.parametrize(
    ("rows", "popularity"),
    [
        ("id,popularity\nway/10,1.234", 1.234),
        ("id;popularity\nway/10;1.234\nway/11;2,5", 1234),
        ("id;popularity\nway/10;1,234\nway/11;2,5", 1.234),
        ('id,popularity\nway/10,"1,234"\nway/11,2.5', 1234),
    ],
)
def test_the_rest_of_the_file_settles_a_decimal_mark(read, rows, popularity):
    assert read(rows).edits.changes["way/10"].popularity == popularity


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (";Grand-Place;1.234", "Write 1.2340 or 1234"),
        (";Fountain;5", "node/23 (50.8100, 4.3500), node/24"),
        (";Grand Plase;5", "Did you mean “Grand-Place”?"),
        (";Manneken Pis statue, Brussels;5", "Did you mean “Manneken Pis”?"),
        (";\x1b[1mAtomium;5", "No sight is called “[1mAtomium”"),
        (";Atomium;5", "No sight is called “Atomium”"),
        ("way/404;Grand-Place;5", "No sight has the id “way/404”"),
        (";;5", "no id, name or position"),
        ("way/10;;lots", "“lots” is not a number"),
        ("way/10;;-1", "from 0 to 1000000"),
        ("way/10;;1e999", "from 0 to 1000000"),
        ("way/10;;5;2000", "from 0 to 1440"),
        ("way/10;;5;;mornings", "cannot be read as opening hours"),
        (";Far;5;;;48.85;2.35", "outside the map"),
        (";Swapped;5;;;4.35;50.85", "Swap latitude and longitude"),
        ("7;;5;;;50.85;4.35", "needs a name"),
        (";Total;5;;;50.85;4.35", "seems to sum up"),
        (";Half;5;;;50.85", "both lat and lon"),
        ("way/10;;5;;;;;9", "more cells than headings"),
        ('way/10;"Grand;5', "quote is not closed"),
        ("way/11;;2", "Line 3 already gives “Musée Magritte” other values"),
    ],
)
def test_a_bad_row_is_reported_by_its_line_and_the_others_are_kept(read, row, problem):
    header = "Title\nid;name;popularity;visit_minutes;opening_hours;lat;lon"
    result = read(f'{header}\nway/11;"two\nlines";1\n\n{row}\nnode/13;"x";3\n')
    (reported,) = result.problems
    assert reported.startswith("Line 6: ")
    assert problem in reported
    assert result.edits == Edits(
        {"way/11": SightEdit(popularity=1), "node/13": SightEdit(popularity=3)}
    )


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *(("duration", cell) for cell in ("90", "1.5 h", "1:30", "90 min")),
        *(
            (heading, "1.5")
            for heading in ("Duration (h)", "visit_hours", "durationHours", "Hours")
        ),
        *((heading, "1.5") for heading in ("Dauer in Std.", "Time [hrs]", "游览时间（小时）")),
        ("Duration (h)", "90 min"),
        ("duration_s", "5400"),
        ("Time needed (minutes)", "90"),
    ],
)
def test_a_length_is_in_the_unit_of_its_cell_or_its_heading(read, heading, cell):
    result = read(f"name,{heading}\nMusée Magritte,{cell}\n")
    assert (result.edits.changes, result.problems) == ({"way/11": SightEdit(visit_minutes=90)}, ())


@pytest.mark.parametrize(
    ("heading", "museum", "statue", "taken"),
    [
        ("duration", "2", "", {}),
        ("Dauer", "2", "1", {}),
        ("visit time", "1.5", "0.25", {}),
        ("duration", "5", "10", {"node/13": 10}),
        ("duration", "2", "45", {"node/13": 45}),
        ("duration", "10", "45", {"way/11": 10, "node/13": 45}),
        ("duration", "90", "3", {"way/11": 90, "node/13": 3}),
        ("visit_minutes", "2", "10:00", {"way/11": 2}),
        ("duration (h)", "1.30", "20", {}),
        ("duration", "1.30 h", "0.25 h", {"node/13": 15}),
    ],
)
def test_hours_or_minutes_are_never_guessed(read, heading, museum, statue, taken):
    result = read(f"name,{heading}\nMusée Magritte,{museum}\nManneken Pis,{statue}\n")
    assert {key: edit.visit_minutes for key, edit in result.edits.changes.items()} == taken
    assert len(result.problems) == 1 + bool(statue) - len(taken)
    assert all("could be" in problem for problem in result.problems)


@pytest.mark.parametrize(
    ("rows", "doubts"),
    [
        ("Total,60,50.8233,4.3367", 0),
        ("Gesamt:,60,152.47,13.01\nMittelwert,20,50.82333,4.33667", 0),
        ("Итого (3),60,,", 0),
        ("Grand total,=SUM(B2:B4),,", 0),
        ("合计,60,50.85,4.35", 1),
        ("Jumlah,60,50.82333,4.33667", 1),
    ],
)
def test_a_row_that_sums_up_is_no_place(read, rows, doubts):
    places = "Total Wine,10,50.81,4.31\nSum Yung,20,50.82,4.34\nMia,30,50.84,4.36"
    result = read(f"name,popularity,lat,lon\n{places}\n{rows}\n")
    assert [place.name for place in result.edits.own] == ["Total Wine", "Sum Yung", "Mia"]
    assert len(result.problems) == doubts


def test_a_place_midway_and_a_sight_called_total_are_kept(read):
    rows = "name,lat,lon\nA,50.81,4.31\nB,50.83,4.33\nC,50.82,4.32\nTotal,50.845,4.35\n"
    result = read(rows, (sight("node/9", "Total"),))
    assert (len(result.edits.own), result.matched, result.problems) == (3, ("node/9",), ())


def test_hours_are_corrected_and_a_merged_part_finds_its_whole(read):
    edits = read('id,Opening Hours\nway/220,"Mo,Tu 10:00-12:00; PH off"\n').edits
    assert edits.changes == {"node/22": SightEdit(opening_hours="Mo,Tu 10:00-12:00; PH off")}


def test_a_position_adds_a_place_once_or_picks_among_namesakes(read):
    content = "Name;Latitude;Lng;Popularity\nAunt Mia;50,820;4,320;80\nFountain;50,8901;4,35;7\n"
    edits = read(content).edits
    assert edits.own == (own_place("Aunt Mia", 50.82, 4.32, popularity=80),)
    assert edits.changes == {"node/24": SightEdit(popularity=7)}
    assert read(content, edits.apply(CITY)).edits == Edits()


def test_an_own_place_is_renamed_moved_and_reweighed_by_its_id(read):
    place = own_place("Aunt Mia", 50.82, 4.32)
    mine = Edits().with_place(place).with_change(place.id, popularity=5)
    result = read(f"id,name,lat,lon,popularity\n{place.id},Mia,50.83,4.33,9\n", mine.apply(CITY))
    (now,) = mine.merged(result.edits).apply(())
    assert (now.id, now.name, now.latlon, now.popularity) == (place.id, "Mia", (50.83, 4.33), 9)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("Grand-Place,5\n", "no header row"),
        ("name,popularity\n", "no rows"),
        ("name,weight,score\nGrand-Place,1,2\n", "“weight” and “score” both mean popularity"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "not a text file"),
        (b"\xef\xbb\xbfname,popularity\nMus\xe9e,1\n", "Line 2 of the file is not utf-8"),
        ("name,score\nЭрмитаж,1\n".encode() + b"\xe9,1", "Line 3 of the file is not utf-8"),
        pytest.param(b"x" * (MAX_BYTES + 1), "limit of 5 MB", id="large"),
        pytest.param("id,popularity\n" + "a,1\n" * (MAX_ROWS + 1), "20000 rows", id="long"),
    ],
)
def test_a_file_that_cannot_be_used_says_why(read, content, cause):
    with pytest.raises(BadInputError, match=cause):
        read(content)


def test_a_workbook_and_a_missing_file_are_explained(tmp_path):
    with zipfile.ZipFile(tmp_path / "weights.xlsx", "w") as workbook:
        workbook.writestr("xl/workbook.xml", "<workbook/>")
    with pytest.raises(BadInputError, match=r"is a workbook.*Save As"):
        read_weights(tmp_path / "weights.xlsx", CITY, BOUNDS)
    with pytest.raises(BadInputError, match=r"Could not read.*gone\.csv"):
        read_weights(tmp_path / "gone.csv", CITY, BOUNDS)


@given(st.integers(0, len(PLAIN)), st.binary(max_size=6))
def test_a_damaged_file_gives_a_message_or_edits_to_what_it_names(read, position, damage):
    content = PLAIN.encode()
    with contextlib.suppress(BadInputError):
        result = read(content[:position] + damage + content[position + 1 :])
        assert set(result.edits.changes) <= set(EXPECTED.changes)


def test_a_table_copied_with_its_code_fence_is_read(read):
    result = read("```csv\nname,duration\nManneken Pis,20\nMusée Magritte,a while\n```\n")
    assert result.matched == ("node/13",)
    (problem,) = result.problems
    assert problem.startswith("Line 4: “a while” is not a length of time")
