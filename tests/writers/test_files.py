import os
import stat
import subprocess
import sys

import pytest

from reportgen.errors import InputError
from reportgen.writers.files import write_files

posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions, limits or lock files")
not_as_root = pytest.mark.skipif(os.name != "nt" and os.geteuid() == 0, reason="root may write anywhere")


def listing(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*"))


def test_files_are_written_into_new_folders_and_nothing_else_is_left(tmp_path):
    write_files({tmp_path / "a" / "b" / "试验 1.md": b"text", tmp_path / "c.png": b"\r\n\0"})
    assert listing(tmp_path) == ["a", "a/b", "a/b/试验 1.md", "c.png"]
    assert (tmp_path / "c.png").read_bytes() == b"\r\n\0"


def test_a_new_file_has_the_permissions_of_any_other(tmp_path):
    (tmp_path / "other").write_bytes(b"")
    write_files({tmp_path / "ours": b""})
    assert (tmp_path / "ours").stat().st_mode == (tmp_path / "other").stat().st_mode


@posix_only
def test_a_replaced_file_keeps_its_permissions(tmp_path):
    report = tmp_path / "trial.docx"
    report.write_bytes(b"old")
    report.chmod(0o660)
    write_files({report: b"new"})
    assert (report.read_bytes(), stat.S_IMODE(report.stat().st_mode)) == (b"new", 0o660)


def test_a_file_with_the_longest_usual_name_can_be_replaced(tmp_path):
    report = tmp_path / ("n" * (100 if os.name == "nt" else 255))
    write_files({report: b"old"})
    write_files({report: b"new"})
    assert report.read_bytes() == b"new"


def test_a_folder_in_the_place_of_one_file_stops_them_all(tmp_path):
    (tmp_path / "trial.pdf").mkdir()
    with pytest.raises(InputError, match=r"trial\.pdf: a folder has that name"):
        write_files({tmp_path / "trial.md": b"", tmp_path / "trial.pdf": b""})
    assert listing(tmp_path) == ["trial.pdf"]


def test_a_file_in_the_place_of_a_folder_is_named(tmp_path):
    (tmp_path / "out").write_bytes(b"")
    with pytest.raises(InputError, match="out is a file, not a folder"):
        write_files({tmp_path / "out" / "deeper" / "trial.md": b""})


@pytest.mark.parametrize(
    ("name", "lock", "program"),
    [
        ("trial.en.docx", ".~lock.trial.en.docx#", "LibreOffice"),
        pytest.param("trial.en.docx", "~$ial.en.docx", "Word", marks=posix_only),
        pytest.param("abcd.en.docx", "~$bcd.en.docx", "Word", marks=posix_only),
        pytest.param("ci.en.docx", "~$ci.en.docx", "Word", marks=posix_only),
    ],
)
def test_a_file_that_is_open_in_a_word_processor_is_left_alone(tmp_path, name, lock, program):
    (tmp_path / name).write_bytes(b"old")
    (tmp_path / lock).write_bytes(b"")
    with pytest.raises(InputError, match=f"open in {program}. Close it") as refusal:
        write_files({tmp_path / name: b"new"})
    assert lock in str(refusal.value)
    assert (tmp_path / name).read_bytes() == b"old"


def test_a_lock_file_without_its_document_is_no_obstacle(tmp_path):
    (tmp_path / ".~lock.trial.docx#").write_bytes(b"")
    write_files({tmp_path / "trial.docx": b"new"})
    assert (tmp_path / "trial.docx").read_bytes() == b"new"


@not_as_root
def test_a_read_only_file_is_left_alone(tmp_path):
    report = tmp_path / "trial.docx"
    report.write_bytes(b"old")
    report.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write_files({report: b"new"})
    assert report.read_bytes() == b"old"


@posix_only
@not_as_root
def test_an_unwritable_folder_is_explained(tmp_path):
    (tmp_path / "out").mkdir(mode=0o555)
    with pytest.raises(InputError, match="no permission to write in that folder"):
        write_files({tmp_path / "out" / "trial.md": b""})


@posix_only
def test_a_write_that_fails_midway_changes_nothing_and_leaves_nothing(tmp_path):
    (tmp_path / "small").write_bytes(b"old")
    script = """
import resource
from pathlib import Path
from reportgen.writers.files import write_files
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
write_files({Path("small"): b"new", Path("new/folder/large"): bytes(5000)})
"""
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert "InputError: Cannot write new/folder/large" in run.stderr
    assert listing(tmp_path) == ["small"]
    assert (tmp_path / "small").read_bytes() == b"old"
