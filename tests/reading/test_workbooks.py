import io
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pytest
import xlsxwriter
import xlwt

from tests.paths import ROOT
from tests.reading.files import INTERRUPTIONS, INVENTORY, read_path

OFFICE = ROOT / "tests" / "reading" / "data"
HEADER = INVENTORY.split(";")
ROW = ["Nord", 2024, "01", "cable", 5]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


@pytest.fixture(scope="module", params=["xlsx", "xls", "ods"])
def office(request):
    """See data/README.md."""
    return read_path(OFFICE / f"office.{request.param}").reading


def test_each_sheet_with_a_table_is_read_and_the_others_are_named(office):
    assert [(block.sheet, block.table) for block in office.blocks] == [
        ("Bestand", "inventory"),
        ("Unterbrechungen", "interruptions"),
    ]
    notices = " ".join(map(str, office.findings))
    assert "sheet Deckblatt: The sheet was skipped" in notices
    assert (
        "sheet Alt: This sheet was skipped because it is hidden, but it contains records" in notices
    )


def test_cells_are_read_as_the_user_sees_them(office):
    inventory = office.frames["inventory"]
    assert inventory["row"].tolist() == [4, 5, 6]
    assert inventory["operator"].tolist() == ["Süd"] * 3  # merged
    assert inventory["network"].tolist() == ["01", "01", "7"]  # 1 in the format 00, text, number
    assert inventory["amount"].tolist() == [1.234, 2.5, 6]  # number, text with a comment, formula


def test_dates_and_durations_come_from_typed_cells(office):
    stops = office.frames["interruptions"]
    assert stops["start"].tolist() == [datetime(2024, 3, 4, 10, 15)] * 4
    assert stops["minutes"].tolist()[:2] == [90, 30 * 60]
    assert stops["planned"].tolist() == [True, False, False, False]


def test_errors_and_numbers_turned_into_dates_are_never_blanks(office):
    error, date = office.unread["interruptions"].itertuples()
    assert (error.position, error.column, error.text) == (2, "mva", "#DIV/0!")
    assert (date.position, date.column) == (3, "mva")
    assert "turned this into a date" in date.reason.message()


def test_a_formula_that_was_never_calculated_is_unread(read):
    content = saved(workbook(S=[HEADER, [*ROW[:4], "=2+3"]]))
    assert "formula without a result" in read(content, "a.xlsx").unread[0][3]


def test_a_programs_placeholder_for_a_formula_is_not_read_as_zero(read):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([HEADER, [*ROW[:4], "=2+3"], [*ROW[:4], 0], ROW]):
            sheet.write_row(number, 0, row)
        sheet.write_formula(3, 4, "=2+3", value=5)
    assert read(content.getvalue(), "a.xlsx")["amount"] == [None, 0, 5]


def test_a_number_merged_over_rows_is_not_counted_twice(read):
    book = workbook(S=[HEADER, ROW, ["Nord", None, "02", "cable"]])
    book["S"].merge_cells("B2:B3")
    book["S"].merge_cells("E2:E3")
    found = read(saved(book), "a.xlsx")
    assert (found["year"], found["amount"]) == ([2024, 2024], [5, None])


def test_a_record_merged_over_two_rows_is_one_record(read):
    book = workbook(S=[HEADER, ROW])
    for letter in "ABCDE":
        book["S"].merge_cells(f"{letter}2:{letter}3")
    assert read(saved(book), "a.xlsx").clean("amount") == [5]


@pytest.mark.slow
@pytest.mark.parametrize("clock", [time(10, 15), 10.25 / 24, timedelta(hours=10.25), "10:15"])
def test_a_time_of_day_may_be_a_fraction_of_the_day(read, clock):
    header = INTERRUPTIONS.replace("start", "Datum;Uhrzeit").split(";")
    row = ["Nord", datetime(2024, 3, 4), clock, 5, False, "storm", "mv", 1]
    found = read(saved(workbook(S=[header, row])), "a.xlsx")
    assert found.clean("start") == [datetime(2024, 3, 4, 10, 15)]


def test_an_identifier_turned_into_a_date_is_unread(read):
    content = saved(workbook(S=[HEADER, ["Nord", 2024, datetime(2024, 2, 1), "cable", 5]]))
    assert read(content, "a.xlsx").unread[0][1] == "network"


def test_a_sheet_with_a_broken_header_refuses_the_whole_workbook(read):
    content = saved(workbook(Gut=[HEADER, ROW], Kaputt=[[*HEADER[:4], "Mnge"], ROW]))
    assert "sheet Kaputt" in read(content, "a.xlsx").refusal


def test_an_unused_sheet_of_a_template_is_skipped(read):
    found = read(saved(workbook(A=[HEADER, ROW], B=[INTERRUPTIONS.split(";")], C=[])), "a.xlsx")
    assert found.clean("amount") == [5]
    assert "but no rows" in found.notices


def test_the_content_decides_and_not_the_suffix(read):
    assert read(saved(workbook(S=[HEADER, ROW])), "a.csv").clean("amount") == [5]
    assert read([INVENTORY, "Nord;2024;01;cable;5"], "a.xls").clean("amount") == [5]


def test_an_old_workbook_with_the_macintosh_calendar_keeps_its_dates(read):
    book = xlwt.Workbook()
    book.dates_1904 = True
    sheet = book.add_sheet("S")
    for at, cells in enumerate([("station", "A"), ("date", datetime(2024, 3, 4)), ("storm", 1)]):
        sheet.write(0, at, cells[0])
        sheet.write(1, at, cells[1], xlwt.easyxf(num_format_str="DD.MM.YYYY" if at == 1 else "0"))
    assert read(saved(book), "a.xls").clean("date") == [datetime(2024, 3, 4)]


def test_a_zip_that_is_no_workbook_is_refused(read):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    assert "not a workbook" in read(content.getvalue(), "a.xlsx").refusal
