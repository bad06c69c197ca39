import pytest

from tripplanner.errors import StorageError
from tripplanner.files import atomic_writer, write_atomic


def test_a_write_that_fails_midway_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "day.gpx"
    path.write_bytes(b"old")
    with pytest.raises(StorageError, match="No space left"), atomic_writer(path) as stream:
        stream.write(b"half")
        raise OSError(28, "No space left on device")
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("day.gpx", b"old")]


def test_a_folder_is_not_replaced(tmp_path):
    with pytest.raises(StorageError, match="folder"):
        write_atomic(tmp_path, b"")


def test_a_link_is_written_through(tmp_path):
    (tmp_path / "real").write_bytes(b"old")
    (tmp_path / "link").symlink_to("real")
    write_atomic(tmp_path / "link", b"new")
    assert (tmp_path / "real").read_bytes() == b"new"
