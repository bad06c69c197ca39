"""ZIP files of JSON and arrays. Their checksums tell damage, and nothing in them is code."""

import io
import json
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tripplanner.files import atomic_writer

DAMAGE = (
    OSError,
    EOFError,
    zipfile.BadZipFile,
    zlib.error,
    RuntimeError,  # zipfile's word for a member that seems encrypted or oddly packed.
    LookupError,
    TypeError,
    ValueError,
)
"""What reading a missing or damaged archive may raise."""


def write(path: Path, members: Mapping[str, bytes], *, compress: bool) -> None:
    method = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
    with (
        atomic_writer(path, make_folder=True) as stream,
        zipfile.ZipFile(stream, "w", method, compresslevel=1) as archive,
    ):
        for name, content in members.items():
            archive.writestr(name, content)


def json_bytes(value: object) -> bytes:
    return json.dumps(
        value, separators=(",", ":"), check_circular=False, default=lambda number: number.item()
    ).encode()


def array_bytes(array: NDArray[Any]) -> bytes:
    stream = io.BytesIO()
    np.save(stream, array, allow_pickle=False)
    return stream.getvalue()


def read_array(archive: zipfile.ZipFile, name: str) -> NDArray[Any]:
    array: NDArray[Any] = np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
    return array
