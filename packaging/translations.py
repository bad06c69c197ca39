"""Brings the translations up to date with the source: python packaging/translations.py.

Each resources/translations/*.ts gains the new strings and loses the unused ones, and is compiled
to the .qm file that the window loads. Qt Linguist edits the .ts files. Qt's own lupdate would file
strings by class, whereas `tripplanner.text.tr` looks them all up in one context.
"""

import ast
import subprocess
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
_CONTEXT = "tripplanner"


def source_strings() -> list[str]:
    """In order of appearance, so that related strings stand together."""
    found: dict[str, None] = {}
    for path in sorted((ROOT / "tripplanner").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(ast.Name("tr" | "tr_later"), [ast.Constant(str(text))]):
                    found[text] = None
    return list(found)


def translated(catalogue: Path) -> dict[str, str]:
    messages = ElementTree.parse(catalogue).iter("message")
    return {m.findtext("source", ""): m.findtext("translation", "") for m in messages}


def write_catalogue(catalogue: Path, known: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=catalogue.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = _CONTEXT
    for source in source_strings():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        state = {} if known.get(source) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(source)
    ElementTree.indent(root)
    catalogue.write_bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n")


def main() -> None:
    lrelease = Path(sysconfig.get_path("scripts"), "pyside6-lrelease")
    for catalogue in (ROOT / "resources" / "translations").glob("*.ts"):
        write_catalogue(catalogue, translated(catalogue))
        subprocess.run([lrelease, catalogue], check=True)


if __name__ == "__main__":
    main()
