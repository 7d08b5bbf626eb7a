"""Defines the fields of each sheet in the Excel template, and their drop-down lists."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from kenndaten.schemas import Code, Column, load_code_list, load_input_tables
from kenndaten.schemas.loader import load_code_lists
from kenndaten.schemas.model import Selection

_HEADERS_OF_FORMS = {
    ("switchgear", "rated_mva"): "Nennleistung in MVA / kVA",
    ("station", "rated_mva"): "Nennleistung in kVA",
    ("cable", "subtype"): "Kabeltyp / Konstruktionstyp",
    ("cable", "build_year"): "Verlegejahr / Einbaujahr",
    ("overhead_line", "subtype"): "Material der Masten",
    ("overhead_line", "build_year"): "Errichtungsjahr",
}
_UNIT_WORDS = {"EUR": "€", "a": "Jahren"}
# These are not asked: the sheet's name gives the subsystem, and a year written as 17xx is an
# estimate.
_NOT_ASKED = ("subsystem", "refurbished_year_estimated", "switch_build_year_estimated")


@dataclass(frozen=True)
class FormField:
    column: Column
    header: str
    # The columns whose cells choose the drop-down list. Their labels are the keys of `choices`.
    depends_on: tuple[str, ...] = ()
    choices: Mapping[tuple[str, ...], list[str]] = field(default_factory=dict)


def list_sheets() -> dict[str, list[FormField]]:
    """Return a sheet for each damage form, and one for each table of stock."""
    tables = load_input_tables()
    forms = {
        form.label: list(_list_form_fields(form.name))
        for form in load_code_list("subsystem").values()
    }
    stock = ("equipment", "populations", "assets")
    return forms | {tables[name].label: _list_stock_fields(name) for name in stock}


def _list_form_fields(form: str) -> Iterator[FormField]:
    locations = [code for code in load_code_list("damage_location").values() if form in code.under]
    for column in load_input_tables()["damages"].columns.values():
        asked = [at for at in locations if _allows(column.only_for, form, at.name)]
        if column.derived or column.name in _NOT_ASKED or not asked:
            continue
        header = _HEADERS_OF_FORMS.get((form, column.name), _format_header(column))
        lists = {at.label: _list_choices(column, form, at.name) for at in asked}
        if column.codes and not any(lists.values()):
            continue
        if len({tuple(choices) for choices in lists.values()}) == 1:
            yield FormField(column, header, (), {(): lists[asked[0].label]})
        else:
            yield FormField(column, header, ("location",), {(at,): lists[at] for at in lists})


def _list_stock_fields(table: str) -> list[FormField]:
    columns = load_input_tables()[table].columns
    places = [
        (form, location)
        for form in load_code_list("subsystem").values()
        for location in columns["location"].codes.values()
        if location.name == "all" or (form.name in location.under and form.name != "overhead_line")
    ]
    locations: dict[tuple[str, ...], list[str]] = {}
    subtypes: dict[tuple[str, ...], list[str]] = {}
    for form, location in places:
        locations.setdefault((form.label,), []).append(location.label)
        subtypes[form.label, location.label] = _list_choices(
            columns["subtype"], form.name, location.name
        )
        if location.name == "all":  # a blank location means `all`
            subtypes[form.label, ""] = subtypes[form.label, location.label]
    dependent = {
        "location": (("subsystem",), locations),
        "subtype": (("subsystem", "location"), subtypes),
    }
    return [
        FormField(
            column,
            _format_header(column),
            *dependent.get(name, ((), {(): _list_choices(column, "", "")})),
        )
        for name, column in columns.items()
    ]


def _list_choices(column: Column, form: str, location: str) -> list[str]:
    if column.type == "boolean":
        return ["ja", "nein"]
    if column.open_codes:
        owner = form if column.name == "site_manufacturer" else location
        return list(load_code_lists().get(f"{owner}_makers", ()))
    codes = () if column.joined_by else column.codes.values()
    return [code.label for code in codes if _is_offered(code, column, form, location)]


def _is_offered(code: Code, column: Column, form: str, location: str) -> bool:
    if column.name == "subtype" and form == "overhead_line" and code.under:
        return False  # A line's subtype is the material of its poles, whatever the location.
    parent = {"subsystem": form, "location": location}.get(column.belongs_to)
    fits_parent = parent is None or not code.under or parent in code.under
    return fits_parent and _allows(code.only_for, form, location)


def _allows(selection: Selection, form: str, location: str) -> bool:
    row = {"subsystem": form, "location": location}
    return all(row[name] in values for name, values in selection.items())


def _format_header(column: Column) -> str:
    unit = _UNIT_WORDS.get(column.unit, column.unit)
    return f"{column.label} in {unit}" if unit else column.label
