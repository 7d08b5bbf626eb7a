"""Converts the bytes of a text file to UTF-8."""

import codecs
import re

from kenndaten.findings import Finding
from kenndaten.reading.opening.limits import FileRefusal

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's three kinds of CSV use these code pages. The first is the usual one.
_CODE_PAGES = {"cp1252": "Windows", "cp850": "MS-DOS", "mac_roman": "Macintosh"}
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]")
_FOREIGN = re.compile(rb"[\x80-\xff]{4}")  # no German word has four such letters in a row
_SAMPLE_BYTES = 2_000
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", errors="replace") for b in range(128, 256)}


def convert_to_utf8(content: bytes, encoding: str | None) -> tuple[bytes, list[Finding]]:
    """Return the text and any notes. `encoding` is used if the file does not show its own."""
    marked = next((name for mark, name in _MARKED if content.startswith(mark)), None)
    notes: list[Finding] = []
    if wide := marked or _detect_utf16(content):
        content = _recode(content, wide)
    elif not _is_utf8(content):
        content = content.removeprefix(codecs.BOM_UTF8)
        content, notes = (
            (_recode(content, encoding), []) if encoding else _guess_and_recode(content)
        )
    content = content.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")  # MS-DOS's end of file
    if b"\0" in content:
        raise FileRefusal("file_not_text")
    return content, notes


def _is_utf8(content: bytes) -> bool:
    try:
        return content.isascii() or bool(content.decode("utf-8"))
    except UnicodeDecodeError:
        return False


def _detect_utf16(content: bytes) -> str | None:
    head = content[:400]
    for name, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return name
    return None


def _guess_and_recode(content: bytes) -> tuple[bytes, list[Finding]]:
    if b"\xc3" in content and _UTF8_LETTER.search(content):
        text = content.decode("utf-8", errors="surrogateescape").translate(_STRAY_BYTES)
        return text.encode(), [Finding("encoding_mixed")]
    if _FOREIGN.search(content, 0, _SAMPLE_BYTES):
        return _recode(content, "cp1252"), [Finding("encoding_guessed", {"system": ""})]
    if any(letter in content for letter in "äöü".encode("cp1252")):
        return _recode(content, "cp1252"), []
    best = max(_CODE_PAGES, key=lambda name: _count_umlauts_within_words(content, name))
    note = Finding("encoding_guessed", {"system": _CODE_PAGES[best], "encoding": best})
    return _recode(content, best), [] if best == "cp1252" else [note]


def _count_umlauts_within_words(content: bytes, encoding: str) -> int:
    umlaut = b"[" + "äöü".encode(encoding) + b"]"
    return len(re.findall(umlaut + b"(?<=[A-Za-z].)[A-Za-z]", content))


def _recode(content: bytes, encoding: str) -> bytes:
    try:
        return content.decode(encoding).encode()
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise FileRefusal("encoding_wrong", line=line, encoding=encoding) from None
