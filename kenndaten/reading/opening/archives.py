"""Unpacks zips in memory, within the limits on size, number of files and nesting."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

from kenndaten.reading.ignored import has_table_suffix, is_ignored
from kenndaten.reading.opening import limits
from kenndaten.reading.opening.limits import FileRefusal, check_limit
from kenndaten.reading.opening.workbooks import count_unpacked_bytes

# A workbook is a zip too, and has one of these.
_WORKBOOK_MEMBERS = {"[content_types].xml", "content.xml", "xl/workbook.xml", "xl/workbook.bin"}
# Python cannot limit how much the other methods unpack at once.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OverflowError, ValueError)


@dataclass
class _Totals:
    """The totals of a zip, including all zips and workbooks within it."""

    files: int = 0
    bytes: int = 0

    def add_bytes(self, count: int) -> None:
        self.bytes += count
        check_limit(self.bytes, limits.MOST_FILE_BYTES, "unpacked")


def has_zip_suffix(name: str) -> bool:
    return name.lower().endswith(".zip")


def is_archive(content: bytes, name: str) -> bool:
    """Return whether a file is named .zip and really is a zip, but not a workbook."""
    if not has_zip_suffix(name) or not content.startswith(b"PK"):
        return False
    try:
        names = zipfile.ZipFile(io.BytesIO(content)).namelist()
    except _DAMAGE:
        raise FileRefusal("workbook_damaged") from None
    return not _WORKBOOK_MEMBERS & {each.lower() for each in names}


def unpack(content: bytes) -> Iterator[tuple[str, bytes | None]]:
    """Yield each file's name and content. The content is None if its suffix is no table's."""
    totals = _Totals()
    yield from _unpack(content, "", 1, totals)
    if not totals.files:
        raise FileRefusal("file_empty")


def _unpack(
    content: bytes, prefix: str, depth: int, totals: _Totals
) -> Iterator[tuple[str, bytes | None]]:
    check_limit(depth, limits.MOST_ZIP_LEVELS, "levels")
    archive = zipfile.ZipFile(io.BytesIO(content))
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        name = prefix + member.filename.replace("\\", "/").lstrip("/")
        if name.endswith("/") or is_ignored(name):
            continue
        totals.files += 1
        check_limit(totals.files, limits.MOST_ZIPPED_FILES, "files")
        if not (has_table_suffix(name) or has_zip_suffix(name)):
            yield name, None
            continue
        totals.add_bytes(member.file_size)
        inner = _read_member(archive, member, name)
        if is_archive(inner, name):
            yield from _unpack(inner, f"{name}/", depth + 1, totals)
        else:
            totals.add_bytes(max(0, count_unpacked_bytes(inner) - len(inner)))
            yield name, inner


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> bytes:
    if member.flag_bits & 1 or member.compress_type not in _METHODS:
        raise FileRefusal("zip_not_unpacked", name=name, is_encrypted=bool(member.flag_bits & 1))
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)  # reaching the end makes it test the checksum
    except _DAMAGE:
        raise FileRefusal("workbook_damaged") from None
