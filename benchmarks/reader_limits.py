"""Reads files that pass each limit or are built to be slow, and prints how the reader ends.

Run it under a cap: (ulimit -v 4000000 -t 300; python benchmarks/reader_limits.py)
"""

import io
import os
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from itertools import chain, repeat
from pathlib import Path

from kenndaten.reading.layouts import list_builtin_layouts
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.schemas.loader import load_input_tables

OFFICE = Path(__file__).parent.parent / "tests" / "reading" / "data"
HEADER, ROW = b"operator;year;network;component;amount", b"Nord;2024;01;cable;5"
SHEET = "xl/worksheets/sheet2.xml"
MEGABYTE = 1_000_000


def workbook(suffix: str, member: str, before: bytes, insertion: Iterable[bytes]) -> list[bytes]:
    """The test workbook, with more XML in one of its members."""
    copy = io.BytesIO()
    with (
        zipfile.ZipFile(OFFICE / f"office.{suffix}") as source,
        zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            head, found, tail = source.read(name).partition(before)
            with target.open(name, "w") as file:
                for chunk in chain([head], insertion if name == member else [], [found, tail]):
                    file.write(chunk)
    return [copy.getvalue()]


def far_cell(row: int, column: str) -> list[bytes]:
    cell = f'<row r="{row}"><c r="{column}{row}"><v>1</v></c></row>'.encode()
    return workbook("xlsx", SHEET, b"</sheetData>", [cell])


def repeated_ods_row() -> list[bytes]:
    row = (
        b'<table:table-row table:number-rows-repeated="1000000000"><table:table-cell '
        b'table:number-columns-repeated="900" office:value-type="float" office:value="1"/>'
        b"</table:table-row>"
    )
    return workbook("ods", "content.xml", b"<table:table-row", [row])


def cases() -> Iterator[tuple[str, Iterable[bytes]]]:
    yield "501 MB", repeat(b"x" * MEGABYTE, 501)
    yield "100 MB in one line", repeat(b"x" * MEGABYTE, 100)
    yield "50 million empty rows", [HEADER, *repeat(b"\n" * MEGABYTE, 50)]
    yield "a million columns", [HEADER, b";x" * MEGABYTE, b"\n", ROW]
    yield "a cell of 5 MB", [HEADER, b"\n", ROW, b"5" * 5 * MEGABYTE]
    yield "an open quote before 20 MB", [HEADER, b'\n"', (ROW + b"\n") * MEGABYTE]
    wide = b"".join(b";Netzwerk %d" % number for number in range(900))
    yield "100 near-headers", (b"Jahr;Netz;Betreiber;Menge;%d%b\n" % (n, wide) for n in range(100))
    spaces = repeat(b" " * MEGABYTE, 1001)
    yield ".xlsx that unpacks to 1 GB", workbook("xlsx", SHEET, b"</sheetData>", spaces)
    yield ".xlsx with a value in XFD1048576", far_cell(1_048_576, "XFD")
    yield ".xlsx with a value in CA1000000", far_cell(1_000_000, "CA")
    yield ".ods with a row repeated 10^9 times", repeated_ods_row()
    yield from further_cases()


def zip_of(names: Iterable[str], chunks: Iterable[bytes]) -> list[bytes]:
    """A zip in which each file has the same content."""
    copy, chunks = io.BytesIO(), list(chunks)
    with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in names:
            with target.open(name, "w") as file:
                file.writelines(chunks)
    return [copy.getvalue()]


def further_cases() -> Iterator[tuple[str, Iterable[bytes]]]:
    table, other = [HEADER, b"\n", ROW, b"\n"], b"network;year;operator;component;amount\n"
    yield ".zip that unpacks to 1 GB", zip_of(["a.csv"], repeat(b" " * MEGABYTE, 1000))
    yield ".zip of 50,000 files", zip_of((f"{number}.csv" for number in range(50_000)), table)
    yield ".zip three levels deep", zip_of(["a.zip"], zip_of(["b.zip"], zip_of(["c.csv"], table)))
    yield "20,000 tables below each other", repeat(b"".join([*table, other, ROW, b"\n"]), 10_000)
    years = b"".join(b";%d" % year for year in range(1850, 2100))
    yield (
        "250 years in 50,000 rows",
        [b"operator;network;component" + years, *repeat(b"\nN;1;cable" + b";1" * 250, 50_000)],
    )
    cells = b'<tr><td colspan="999">a<td>b'
    yield "a web page of 100 million cells", [b"<table>", *repeat(cells, 100_000)]
    yield "a web page of a million open tags", [b"<table><tr>", b"<b>" * MEGABYTE]
    entities = b"".join(b'<!ENTITY e%d "%b">' % (n + 1, b"&e%d;" % n * 10) for n in range(10))
    book = b'<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">&e10;</Workbook>'
    yield "XML that expands to 10 GB", [b'<!DOCTYPE a [<!ENTITY e0 "x">', entities, b"]>", book]


def cpu_s() -> float:
    """Of this process and of those that opened workbooks for it."""
    return sum(os.times()[:4])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name, chunks in cases():
            source = Source(Path(folder) / "case", "case.zip" if ".zip" in name else "case.csv")
            with source.path.open("wb") as file:
                file.writelines(chunks)
            start_s = cpu_s()
            reading = read_sources([source], load_input_tables(), list_builtin_layouts())
            outcome = reading.refusals[0].message()[:80] if reading.refusals else "READ"
            print(f"{name:38}{cpu_s() - start_s:5.1f} s of CPU  {outcome}")


if __name__ == "__main__":
    main()
