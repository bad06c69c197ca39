"""Readers that this project did not write."""

import csv
import io
import shutil
import subprocess

import pytest
import zxingcpp
from PIL import Image


def run_tool(name, *arguments):
    """The program's output; skips the test where it is not installed."""
    if shutil.which(name) is None:
        pytest.skip(f"{name} is not installed")
    done = subprocess.run([name, *map(str, arguments)], capture_output=True, check=True)
    assert b"Error" not in done.stderr
    return done.stdout.decode("utf-8")


def gpsbabel(path, file_type, what):
    """The points of "-w" waypoints, "-t" tracks or "-r" routes, with times in UTC."""
    text = run_tool("gpsbabel", what, "-i", file_type, "-f", path, "-o", "unicsv,utc=0", "-F", "-")
    return list(csv.DictReader(io.StringIO(text)))


def scan(image):
    """The text of each QR code in a PNG, given as a path or as bytes."""
    with Image.open(io.BytesIO(image) if isinstance(image, bytes) else image) as opened:
        return [code.text for code in zxingcpp.read_barcodes(opened.convert("L"))]
