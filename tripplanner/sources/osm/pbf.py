"""PBF files, handed to osmium a few blocks at a time, for progress and early cancellation."""

import bisect
import itertools
import os
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import IO

from tripplanner.sources.osm.chunks import (
    SCRATCH_PREFIX,
    Chunk,
    Header,
    UnreadableError,
    cut_off,
    damaged,
    scratch_space,
)
from tripplanner.text import tr

_CHUNK_BYTES = 256 << 10
_MAX_BLOCK_HEADER_BYTES, _MAX_BLOCK_BYTES = 64 << 10, 32 << 20  # The format's own limits.
_DATA_SIZE_FIELD = 3
_SAMPLED_BLOCKS = 24
_WRITE_FAILURES = ("Open failed", "Write failed", "Close failed")


def read_header(stream: IO[bytes], header: Header) -> bytes:
    """Fill in `header`, and return the block that holds it."""
    import osmium

    stream.seek(0)
    end = _skip_block(stream)
    stream.seek(0)
    block = stream.read(end)
    try:
        with osmium.io.Reader(osmium.io.FileBuffer(block, "pbf")) as reader:
            found = reader.header()
    except (RuntimeError, ValueError) as error:
        raise damaged() from error
    if found.has_multiple_object_versions:
        raise UnreadableError(
            tr("{name} holds the editing history of a map. Download an ordinary extract instead.")
        )
    header.saw_timestamp(found.get("osmosis_replication_timestamp"))
    if found.box().valid():
        low, high = found.box().bottom_left, found.box().top_right
        header.centre = (low.lat + high.lat) / 2, (low.lon + high.lon) / 2
    return block


def chunks(stream: IO[bytes], header: Header) -> Iterator[Chunk]:
    head = read_header(stream, header)
    # Finding all blocks first is quick, and tells a truncated file at once.
    edges = _chunk_edges(stream, _CHUNK_BYTES)
    if header.data_date is None:
        header.saw_timestamp(_late_edit(stream, head))
    for start, end in itertools.pairwise(edges):
        yield _chunk(partial(_decode, stream, head, start, end))


def estimate_nodes(stream: IO[bytes]) -> float:
    """From blocks spread evenly over the file; 0 where that is no quicker than reading it."""
    head = read_header(stream, Header())
    edges = _chunk_edges(stream, 1)
    if len(edges) < 8 * _SAMPLED_BLOCKS:
        return 0
    share = (edges[-1] - edges[0]) / _SAMPLED_BLOCKS
    count = 0.0
    for sample in range(_SAMPLED_BLOCKS):
        after = bisect.bisect(edges, edges[0] + (sample + 0.5) * share)
        start, end = edges[after - 1], edges[after]
        count += ("\n" + _decode(stream, head, start, end)).count("\nn") * share / (end - start)
    return count


def _late_edit(stream: IO[bytes], head: bytes) -> str:
    """The newest timestamp in the last block, which holds the highest ids."""
    import osmium

    stream.seek(len(head))
    stream.seek(_chunk_edges(stream, 1)[-2:][0])
    items = osmium.FileProcessor(osmium.io.FileBuffer(head + stream.read(), "pbf"))
    try:
        return max(i.timestamp for i in items if isinstance(i, osmium.osm.OSMObject)).isoformat()
    except (RuntimeError, ValueError, IndexError):
        return ""  # Reading the data reports what is wrong.


def _chunk(read: Callable[[], str]) -> Chunk:
    return Chunk(read(), keep=lambda: read)


def _chunk_edges(stream: IO[bytes], least_bytes: int) -> list[int]:
    edges = [position := stream.tell()]
    size = stream.seek(0, os.SEEK_END)
    stream.seek(position)
    while position < size:
        position = _skip_block(stream)
        if position - edges[-1] >= least_bytes or position == size:
            edges.append(position)
    return edges


def _skip_block(stream: IO[bytes]) -> int:
    """A block is a length, a protobuf message that gives the data's size, and the data."""
    length = int.from_bytes(_exactly(stream, 4))
    if length > _MAX_BLOCK_HEADER_BYTES:
        raise damaged()
    fields = iter(_exactly(stream, length))
    while key := _varint(fields):
        value = _varint(fields)
        if key >> 3 == _DATA_SIZE_FIELD and 0 < value <= _MAX_BLOCK_BYTES:
            stream.seek(value - 1, os.SEEK_CUR)
            _exactly(stream, 1)
            return stream.tell()
        if key & 7:  # Not a number, so `value` is a length.
            bytes(itertools.islice(fields, min(value, length)))
    raise damaged()


def _exactly(stream: IO[bytes], size: int) -> bytes:
    content = stream.read(size)
    if len(content) < size:
        raise cut_off()
    return content


def _varint(content: Iterator[int]) -> int:
    value = 0
    for index, byte in enumerate(content):
        value |= (byte & 0x7F) << 7 * index
        if byte < 0x80:
            break
    return value


def _decode(stream: IO[bytes], head: bytes, start: int, end: int) -> str:
    stream.seek(start)
    blocks = head + stream.read(end - start)
    # osmium writes to files only.
    with (
        scratch_space(),
        tempfile.TemporaryDirectory(prefix=SCRATCH_PREFIX, ignore_cleanup_errors=True) as folder,
    ):
        target = Path(folder, "chunk.opl")
        try:
            _convert(blocks, target)
        except (RuntimeError, ValueError, IndexError) as error:
            if str(error).startswith(_WRITE_FAILURES):
                raise OSError(str(error).rpartition(": ")[2]) from error
            raise damaged() from error
        return target.read_bytes().decode(errors="replace")


def _convert(blocks: bytes, target: Path) -> None:
    import ctypes

    import osmium

    writer = osmium.SimpleWriter(osmium.io.File(target, "opl,add_metadata=false"))
    try:
        with osmium.io.Reader(osmium.io.FileBuffer(blocks, "pbf")) as reader:
            osmium.apply(reader, writer)
        writer.close()
    except BaseException:
        try:
            writer.close()
        except RuntimeError:
            # Its destructor would try once more and abort the process, so it must never run.
            ctypes.pythonapi.Py_IncRef(ctypes.py_object(writer))
        raise
