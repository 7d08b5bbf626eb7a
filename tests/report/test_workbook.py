import openpyxl
import pytest

from kenndaten.report.workbook import workbook
from kenndaten.report.workbook.workbook import write_workbook
from tests.report.made_up import INDEX, XLPE, release_of


def book_of(folder, language="en", **tables):
    write_workbook(release_of(folder, **tables), folder / "parameters.xlsx", language)
    return openpyxl.load_workbook(folder / "parameters.xlsx")


def values_of(cells):
    return [cell.value for cell in cells]


def test_a_class_has_a_sheet_with_real_numbers_beside_the_published_ones(tmp_path):
    sheet = book_of(tmp_path, parameters=[XLPE | {"rate_per_a": 0.005123456789}])[
        "20 kV compensated"
    ]
    assert values_of(sheet[4])[5:10] == ["N", "H\n[1/a]", "H corrected\n[1/a]", "p", "T\n[h]"]
    row = values_of(sheet[5])
    assert row[:10] == ["UNE", "all", "cable", "XLPE", "km", 50, 0.005123456789, 0.0045, None, 12.5]
    assert (sheet["K3"].value, row[11]) == ("Published for 2004–2011", 0.00293)
    assert (sheet["O3"].value, row[14:16]) == ("Wide interval", [0.00301, 0.00702])
    assert sheet.freeze_panes == "E5"


def test_the_first_sheet_has_the_planning_figures_and_the_program_sheets_take_them(tmp_path):
    planned = XLPE | {"rate_per_a": 0.0045, "duration_h": 9.5, "caveat": "outages_open"}
    book = book_of(tmp_path, parameters=[XLPE], planning=[planned])
    assert (book.active.title, book.sheetnames[1]) == ("Planning", "Origin")
    assert values_of(book.active[5])[4:11] == ["XLPE", 0.0045, 9.5, None, "km", 50, "outages open"]
    assert "outages open" in values_of(book["Origin"]["A"])
    assert values_of(book["PowerFactory StoTyplne"][5])[-2:] == [0.0045, 9.5]


def test_rows_come_in_the_order_of_the_published_table(tmp_path):
    rows = [XLPE | {"failure_model": "EAS"}, XLPE, XLPE | {"subtype": "paper"}]
    sheet = book_of(tmp_path, parameters=rows)["20 kV compensated"]
    order = [(row[0], row[3]) for row in sheet.iter_rows(min_row=5, values_only=True)]
    assert order == [("UNE", "paper"), ("UNE", "XLPE"), ("EAS", "XLPE")]


def test_rows_are_tinted_where_the_cell_of_their_count_is_under_ten(tmp_path):
    sheet = book_of(tmp_path, indices=[INDEX, INDEX | {"year": 2010}])["Indices"]
    [marking] = sheet.conditional_formatting
    assert (sheet["E4"].value, str(marking.sqref)) == ("n", "A5:H6")
    assert [rule.formula for rule in marking.rules] == [["AND(ISNUMBER($E5),$E5<10)"]]


def test_a_german_workbook_has_german_sheets_and_codes(tmp_path):
    book = book_of(tmp_path, "de", parameters=[XLPE], indices=[INDEX])
    assert book.sheetnames[:3] == ["Herkunft", "20 kV kompensiert", "Kenngrößen"]
    assert values_of(book["Kenngrößen"][5]) == [2011, "EnWG", "Kunden", "gesamt", 40, 0.3, 18, 60]


def test_classes_of_nearly_the_same_voltage_get_a_sheet_each(tmp_path):
    rows = [XLPE | {"voltage_kv": kv} for kv in (20.0, 20.0001)]
    assert len(book_of(tmp_path, parameters=rows).sheetnames) == 5  # with SINCAL and PowerFactory


def test_text_never_becomes_a_formula(tmp_path):
    rows = [{"table": "=1+1", "year": 2011, "measure": "read", "count": 1}]
    book = book_of(tmp_path, quality=rows, settings={"language": "=2+2"})
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {c.value[-4:]: c.data_type for c in cells if "=" in str(c.value)} == {
        "=1+1": "s",
        "=2+2": "s",
    }


@pytest.mark.parametrize("language", ["en", "de"])
def test_a_release_without_rows_still_says_where_it_came_from(tmp_path, language):
    [sheet] = book_of(tmp_path, language).worksheets
    assert {"2011.1", "2004–2011"} <= set(values_of(sheet["B"]))


def test_a_table_that_is_too_long_is_named_and_not_cut(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 1)
    sheet = book_of(tmp_path, indices=[INDEX, INDEX | {"year": 2010}])["Indices"]
    assert "see indices.csv" in sheet["A2"].value
    assert sheet.max_row == 4


@pytest.mark.slow
def test_the_demos_workbook_has_every_table_and_says_synthetic_on_every_sheet(tmp_path, demo):
    release = demo[0]
    write_workbook(release, tmp_path / "parameters.xlsx")
    book = openpyxl.load_workbook(tmp_path / "parameters.xlsx", read_only=True)
    sources = {row[1] for row in book["Origin"].values}
    assert {f"{name}.csv" for name in release.table_names if len(release.table(name))} <= sources
    assert all("synthetic data" in sheet["A1"].value for sheet in book)
    classes = [sheet for sheet in book if " kV " in sheet.title]
    assert len(classes) == 10
    assert sum(sheet.max_row - 4 for sheet in classes) == len(release.table("parameters"))
    book.close()


def test_the_same_release_gives_the_same_bytes(tmp_path):
    release = release_of(tmp_path, parameters=[XLPE])
    for name in ("a.xlsx", "b.xlsx"):
        write_workbook(release, tmp_path / name)
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()
    assert openpyxl.load_workbook(tmp_path / "a.xlsx").properties.modified.year == 2000


def test_sincal_and_powerfactory_get_a_row_for_each_type_and_a_warning(tmp_path):
    plain = XLPE | {"rate_corrected_per_a": None}
    protection = {"component": "protection", "subtype": "all", "rate_per_a": None}
    rows = [
        XLPE,
        plain | {"part": "short", "rate_per_a": 0.002, "duration_h": 1.5},
        plain
        | {"failure_model": "MEM", "rate_per_a": None, "probability": 0.0009, "duration_h": 38},
        plain | {"failure_model": "E1P", "n": 0, "rate_per_a": 0},
        plain | protection | {"failure_model": "SVS", "probability": 0.0015},
        plain
        | {"component": "transformer", "subtype": "pole", "rate_per_a": 0.007, "duration_h": 2},
    ]
    book = book_of(tmp_path, parameters=rows)

    def figures(name):
        sheet = book[name]
        assert "not tested in this program, and it is not an import format" in sheet["A2"].value
        assert sheet.max_row == 5
        cells = list(zip(values_of(sheet[4]), values_of(sheet[5]), strict=True))[5:]
        return {header.replace("\n", " "): value for header, value in cells if value is not None}

    assert figures("SINCAL RelLineType") == {
        "H_U [1/(km·a)]": 0.0045,
        "T_U [h]": 12.5,
        "H_Uk [1/(km·a)]": 0.002,
        "T_Uk [h]": 1.5,
        "p_ME [1/km]": 0.0009,
        "T_ME [h]": 38,
        "p_SV [1]": 0.0015,
    }
    assert figures("PowerFactory StoTyplne") == {"DnFr [1/(km·a)]": 0.0045, "RepMu [h]": 12.5}
    assert figures("PowerFactory StoTyptrf") == {"DnFr [1/a]": 0.007, "RepMu [h]": 2}
