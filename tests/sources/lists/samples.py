"""One list of three places, as each program writes it."""

import io
import json
import zipfile
from xml.sax.saxutils import escape

from tripplanner.api.edits import review_list

PLACES = (
    ("Ateneum", 60.17006, 24.94412),
    ("Helsinki Cathedral", 60.17042, 24.95218),
    ("Mia’s flat & garden", 60.16731, 24.94212),
)
PLACE_LINK = "https://www.google.com/maps/place/{}/data=!4m2!3m1!1s{}:0x80bafdaf2781439f"
IN_HELSINKI, IN_PARIS = "0x46920a3167360cb1", "0x47e671d877937b0f"


def zipped(members, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def takeout_csv(header="Title,Note,URL,Tags,Comment"):
    rows = [f"{n},,{PLACE_LINK.format(n.replace(' ', '+'), IN_HELSINKI)},," for n, *_ in PLACES[:2]]
    name, lat, lon = PLACES[2]
    rows.append(f'{name},"ring, twice","https://www.google.com/maps/search/{lat},{lon}",,')
    return "\n".join([header, ",,,,", *rows, ""])


def collection(features, **more):
    return json.dumps({"type": "FeatureCollection", "features": features, **more}, indent=1)


def feature(lat, lon, **properties):
    geometry = {"type": "Point", "coordinates": [lon, lat]}
    return {"geometry": geometry, "properties": properties, "type": "Feature"}


def old_takeout():
    def properties(name, lat, lon):
        at = {"Latitude": str(lat), "Longitude": str(lon)}
        location = {"Business Name": name, "Country Code": "FI", "Geo Coordinates": at}
        return {
            "Google Maps URL": "http://maps.google.com/?cid=1",
            "Location": location,
            "Title": name,
        }

    return collection([feature(0, 0, **properties(*place)) for place in PLACES])


def new_takeout():
    lost = feature(
        0,
        0,
        google_maps_url=f"http://maps.google.com/?q=Ateneum,+Helsinki&ftid={IN_HELSINKI}:0x1",
        Comment="No location information is available for this saved place",
    )
    url = "http://maps.google.com/?cid=2"
    rest = [feature(*at, google_maps_url=url, location={"name": n}) for n, *at in PLACES[1:]]
    return collection([lost, *rest])


def placemark(name, lat, lon):
    point = f"<Point><coordinates>\n  {lon},{lat},0\n</coordinates></Point>"
    return f"<Placemark><name><![CDATA[{name}]]></name>{point}</Placemark>\n"


def kml(body=None):
    marks = "".join(placemark(*place) for place in PLACES)
    body = f"<Folder><name>Day out</name>{marks}</Folder>" if body is None else body
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">'
        f"<Document><name>Trip</name>\n{body}</Document></kml>\n"
    )


def wkt_csv(header="WKT,name,description"):
    return "\n".join([header, *(f'"POINT ({x} {y})",{n},go, early' for n, y, x in PLACES)])


def xlsx(rows=(("Name", "Latitude", "Longitude"), *PLACES), extra=""):
    def cell(at, value):
        if isinstance(value, str):
            return f'<c r="{at}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return f'<c r="{at}"><v>{value}</v></c>'

    body = "".join(
        f'<row r="{n}">{"".join(cell(f"{chr(66 + i)}{n}", v) for i, v in enumerate(row))}</row>'
        for n, row in enumerate(rows, 3)
    )
    relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    related = '<Relationships><Relationship Id="a" Type="{}/{}" Target="{}"/></Relationships>'
    return zipped(
        {
            "_rels/.rels": related.format(relations, "officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml": f'<workbook xmlns:r="{relations}"><sheets>'
            '<sheet name="Wishes" sheetId="1" r:id="a"/></sheets></workbook>',
            "xl/_rels/workbook.xml.rels": related.format(
                relations, "worksheet", "worksheets/a.xml"
            ),
            "xl/worksheets/a.xml": f"<worksheet><sheetData>{body}{extra}</sheetData></worksheet>",
        }
    )


def ods(repeats=1):
    def cell(value):
        if isinstance(value, str):
            text = f"<text:p>{escape(value)}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    empty = '<table:table-cell table:number-columns-repeated="1021"/>'
    row = '<table:table-row table:number-rows-repeated="{}">{}</table:table-row>'
    rows = [
        row.format(repeats, "".join(map(cell, r)) + empty)
        for r in (("name", "lat", "lon"), *PLACES)
    ]
    sheet = f'<table:table table:name="A">{"".join(rows)}{row.format(1048000, empty)}</table:table>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:document-content>{sheet}</office:document-content>",
        }
    )


def reviewed(city, folder, name, content):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return review_list(folder / name, city, city.sights)[0]
