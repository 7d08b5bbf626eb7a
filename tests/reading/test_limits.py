import io
import zipfile

import pytest

from kenndaten.reading.layouts import list_builtin_layouts
from kenndaten.reading.opening import limits
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.schemas.loader import load_input_tables
from tests.reading.files import INVENTORY, amounts
from tests.reading.test_workbooks import HEADER, ROW, saved, workbook

LINE = "Nord;2024;01;cable;5"


@pytest.mark.parametrize(
    ("limit", "what"), [("MOST_FILE_BYTES", "bytes"), ("MOST_ROWS", "rows")], ids=["bytes", "rows"]
)
def test_a_file_past_a_limit_is_refused_with_that_limit(read, monkeypatch, limit, what):
    monkeypatch.setattr(limits, limit, 50)
    assert f"limit of 50 {what}" in read(amounts(*"1" * 60)).refusal


def test_too_many_columns_are_refused(read):
    assert "limit of 1,000 columns" in read([INVENTORY + ";x" * 1000, LINE]).refusal


@pytest.mark.parametrize(
    "cell", ["x" * 100_001, '"' + "x\n" * 70_000 + '"'], ids=["plain", "lines"]
)
def test_a_cell_that_is_too_long_is_refused(read, cell):
    assert "100,000 characters in a cell" in read([f"{INVENTORY};note", f"{LINE};{cell}"]).refusal


def test_a_workbook_that_unpacks_too_far_is_refused_unopened(read, monkeypatch):
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", 1_000_000)
    content = io.BytesIO(saved(workbook(S=[HEADER, ROW])))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/media/filler.bin", bytes(1_000_000))
    assert "when unpacked" in read(content.getvalue(), "a.xlsx").refusal


def test_a_cell_in_the_far_corner_costs_one_refusal_and_the_next_workbook_is_read(tmp_path):
    book = workbook(S=[HEADER, ROW])
    book.save(tmp_path / "good.xlsx")
    book["S"]["XFD1048576"] = "x"
    book.save(tmp_path / "far.xlsx")
    sources = [Source(tmp_path / name, name) for name in ("far.xlsx", "good.xlsx")]
    reading = read_sources(sources, load_input_tables(), list_builtin_layouts())
    (refusal,) = reading.refusals
    assert refusal.file == "far.xlsx"
    assert "far outside the table" in refusal.message()
    assert reading.frames["inventory"]["amount"].tolist() == [5]


@pytest.mark.parametrize("budget", [(1, 100), (10**10, 0)], ids=["memory", "time"])
def test_a_workbook_past_its_budget_is_refused(read, monkeypatch, budget):
    monkeypatch.setattr(limits, "compute_workbook_budget", lambda _: budget)
    book = workbook(S=[HEADER, ROW])
    book["S"]["E1000000"] = 5
    assert "limit on memory or time" in read(saved(book), "a.xlsx").refusal
