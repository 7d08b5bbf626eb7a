import re
from datetime import date
from functools import cache

import duckdb
import openpyxl
import pytest

from kenndaten.schemas import load_code_list, load_input_tables
from kenndaten.workspace.protocol_sheets import list_sheets
from tests.workspaces import new_workspace, rejected_rows, take_in

TYPED = {
    "operator": "Nord",
    "date": date(2003, 5, 6),
    "last_measure_date": date(2001, 2, 3),
    "observed_from": 2000,
    "observed_to": 2004,
    "entry_age": 1,
    "exit_age": 2.5,
    "with_disturbance": "nein",
    "locations_not_recorded": None,
}


@cache
def lists_of(book):
    return {cells[0]: cells for cells in book["Listen"].values}


def offered(book, sheet, row, column):
    """What the cell's drop-down list holds, by the workbook's own formula. None without one."""
    address = sheet.cell(row, column).coordinate
    rules = sheet.data_validations.dataValidation
    formula = next((r.formula1 for r in rules if r.type == "list" and address in r.sqref), None)
    if formula is None:
        return None
    if not formula.startswith("OFFSET"):
        return [cell.value for cell in book["Listen"][formula.partition("!")[2]][0]]
    start, letters = re.search(r'MATCH\("(.*?)"(.*?),', formula).groups()
    parents = [sheet[f"{letter}{row}"].value or "" for letter in re.findall(r"\$(\w+)2", letters)]
    key = "|".join([start, *parents])
    found = lists_of(book)[key]
    return [choice for choice in found[2 : 2 + found[1]] if choice]


def fill_row(book, sheet, fields, row, chosen):
    for at, field in enumerate(fields, start=1):
        column, choices = field.column, offered(book, sheet, row, at)
        if column.name in chosen:
            value = chosen[column.name]
        elif choices is not None:
            value = choices[row % len(choices)] if choices else None
        elif column.type == "text":
            value = f"0{row}"
        else:
            value = 1900 + row if column.minimum == 1850 else 2
        sheet.cell(row, at).value = value


@pytest.fixture
def template(tmp_path):
    workspace = new_workspace(tmp_path)
    return workspace, openpyxl.load_workbook(tmp_path / "templates" / "schadensprotokolle.xlsx")


@pytest.mark.slow
def test_every_field_filled_from_its_list_is_read_back(template):
    workspace, book = template
    fields, columns, expected = list_sheets(), load_input_tables()["damages"].columns.values(), []
    for form in load_code_list("subsystem").values():
        locations = [
            at for at in load_code_list("damage_location").values() if form.name in at.under
        ]
        for row, location in enumerate(locations, start=2):
            elsewhere = {
                column.name: None
                for column in columns
                if location.name not in column.only_for.get("location", [location.name])
            }
            own = {"location": location.label, "damage_id": f"{form.name}{row}"}
            fill_row(book, book[form.label], fields[form.label], row, TYPED | elsewhere | own)
            expected.append((form.name, location.name))
    for name in ("Mengengerüste", "Lebensdauern"):
        for row in range(2, 14):
            fill_row(book, book[name], fields[name], row, TYPED)
    listed = TYPED | {"year": 2003, "removed": None}
    for row in range(2, 14):
        fill_row(book, book["Betriebsmittelliste"], fields["Betriebsmittelliste"], row, listed)
    book.save(workspace.inbox / "zurück.xlsx")
    take_in(workspace)
    assert rejected_rows(workspace).empty
    with duckdb.connect(workspace.warehouse, read_only=True) as connection:
        stored = {
            name: connection.table(name).df()
            for name in ("damages", "populations", "assets", "equipment")
        }
    damages = stored["damages"]
    assert sorted(zip(damages["subsystem"], damages["location"], strict=True)) == sorted(expected)
    never_filled = set(damages.columns[damages.isna().all()])
    assert never_filled == {"refurbished_year_estimated", "switch_build_year_estimated"}
    assert len(stored["populations"]) == len(stored["assets"]) == len(stored["equipment"]) == 12


@pytest.mark.slow
def test_sheets_that_stay_unfilled_are_no_error(template):
    workspace, book = template
    values = ["Nord", "1", date(2003, 5, 6), "Lastschalter", None, None, None]
    book["Netzstation"].append([*values, "Unbekannt", "sofortige Maßnahme", "Diagnose"])
    book.save(workspace.inbox / "zurück.xlsx")
    assert take_in(workspace).default_year == 2003


def test_the_lists_follow_the_form_and_the_location(template):
    _, book = template
    sheet = book["Kabelanlage"]
    locations = {"Ableiter", "Endverschluss", "Kabel", "Muffe", "Steckverbindung"}
    assert set(offered(book, sheet, 2, 4)) == locations
    sheet["D2"], sheet["D3"] = "Kabel", "Muffe"
    assert "VPE Kabel, silikonisiert" in offered(book, sheet, 2, 5)
    assert "VPE Kabel" not in offered(book, sheet, 3, 5)
    assert "Papiermasse-Nass" in offered(book, sheet, 3, 5)
