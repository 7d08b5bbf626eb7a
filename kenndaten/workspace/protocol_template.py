"""The Excel workbook in which an operator fills in damage protocols and stock."""

import io
from datetime import datetime
from functools import cache
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name, xl_range_abs

from kenndaten.schemas import Column
from kenndaten.workspace.protocol_sheets import FormField, list_sheets

TEMPLATE_NAME = "schadensprotokolle.xlsx"
_LISTS = "Listen"
_LAST_ROW = 50_000
_CREATED = datetime(2025, 1, 1)  # With a fixed date, the file has the same bytes each time.
_NOTES = (
    "Schadensprotokolle",
    "Tragen Sie jeden Schaden als eine Zeile in das Blatt seines Teilsystems ein. "
    "Blätter, die Sie nicht brauchen, bleiben leer. Bitte benennen Sie die Blätter nicht um.",
    "Spalten mit dunkler Überschrift sind Pflicht. Wählen Sie zuerst den Schadensort: "
    "Von ihm hängen die weiteren Auswahllisten ab.",
    "Ohne Baujahr sagt ein Schaden nichts über die Alterung aus. Schätzen Sie es lieber, "
    "und setzen Sie „Baujahr geschätzt“ auf ja. Auch 1762 gilt als geschätztes 1962.",
    "Bei den Folgekosten heißt 0: keine. Eine leere Zelle heißt: nicht erfasst. "
    "Die Nennleistung gilt bei MS/NS-Transformatoren in kVA, sonst in MVA.",
    "Betriebsmittelliste: eine Zeile je Kabelabschnitt, Leitung, Transformator oder Schalter, "
    "etwa aus GIS oder SAP, mit Längen in km. Sie ersetzt das Mengengerüst. Nennt ein Schaden die "
    "Betriebsmittelnummer, werden Typ und Baujahr aus der Liste ergänzt.",
    "Mengengerüste: Geben Sie Ihren Bestand nach Baujahren an, Kabel und Freileitungen in km, "
    "alles andere in Stück, dazu das erste und das letzte Jahr Ihrer Schadenserfassung. "
    "Nennen Sie den ganzen Bestand; wo das Baujahr unbekannt ist, lassen Sie es leer. "
    "Der Schadensort „gesamt“ steht für ganze Anlagen, Stationen und Freileitungen. "
    "Kabellängen stehen unter dem Schadensort „Kabel“.",
    "Wählen Sie als Erfassungsumfang „alle Schäden“ nur, wenn Sie auch Schäden ohne Störung "
    "lückenlos erfassen.",
    "Lebensdauern: eine Zeile je Betriebsmittel, auch für die, die nicht ausgefallen sind.",
    "Eine neue Lieferung ersetzt die Schäden der Jahre, die sie enthält, in allen vier Blättern. "
    "Mengengerüste und Lebensdauern ersetzt sie ganz, die Betriebsmittelliste für ihr Jahr.",
)


@cache
def build_template() -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "strings_to_formulas": False}) as book:
        book.set_properties({"title": _NOTES[0], "created": _CREATED})
        _add_notes(book)
        lists: dict[str, list[str]] = {}
        for name, fields in list_sheets().items():
            _add_sheet(book, name, fields, lists)
        sheet = book.add_worksheet(_LISTS)
        for row, (key, choices) in enumerate(lists.items()):
            sheet.write_row(row, 0, [key, max(len(choices), 1), *choices])
        sheet.hide()
    return content.getvalue()


def _add_notes(book: Any) -> None:
    sheet = book.add_worksheet("Hinweise")
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 110, book.add_format({"text_wrap": True, "valign": "top"}))
    sheet.write(0, 0, _NOTES[0], book.add_format({"bold": True, "font_size": 14}))
    for row, note in enumerate(_NOTES[1:], start=2):
        sheet.set_row(row, 15 * (len(note) // 110 + 1) + 8)
        sheet.write(row, 0, note)


def _add_sheet(book: Any, name: str, fields: list[FormField], lists: dict[str, list[str]]) -> None:
    sheet = book.add_worksheet(name)
    sheet.freeze_panes(1, 2)
    sheet.set_row(0, 48)
    letters = {field.column.name: xl_col_to_name(at) for at, field in enumerate(fields)}
    for at, field in enumerate(fields):
        column = field.column
        ground, ink = ("#1F3A5F", "#FFFFFF") if column.required else ("#DCE6F1", "#000000")
        look = {"bold": True, "text_wrap": True, "valign": "top", "border": 1}
        sheet.write(
            0, at, field.header, book.add_format(look | {"bg_color": ground, "font_color": ink})
        )
        entries = [*field.header.split(), *(c for each in field.choices.values() for c in each)]
        # As text, a number such as 0815 or 3-4 stays as it was typed.
        shape = "@" if column.is_text else "dd.mm.yyyy" if column.type == "date" else "General"
        width = min(max(12, len(field.header) // 2, *map(len, entries)), 42) + 3
        sheet.set_column(at, at, width, book.add_format({"num_format": shape}))
        if any(field.choices.values()):
            source = _add_lists(f"{name}|{column.name}", field, letters, lists)
            rule = {"validate": "list", "source": source, "show_error": not column.open_codes}
        else:
            rule = _make_range_rule(column)
        if rule:
            sheet.data_validation(1, at, _LAST_ROW, at, rule)


def _add_lists(
    key: str, field: FormField, letters: dict[str, str], lists: dict[str, list[str]]
) -> str:
    """Add the field's lists to the hidden sheet, and return the formula that selects them."""
    lists |= {"|".join([key, *labels]): choices for labels, choices in field.choices.items()}
    if not field.depends_on:
        row = len(lists) - 1
        return f"={_LISTS}!{xl_range_abs(row, 2, row, len(lists[key]) + 1)}"
    wanted = f'"{key}"' + "".join(f'&"|"&${letters[name]}2' for name in field.depends_on)
    row_number = f"MATCH({wanted},{_LISTS}!$A:$A,0)"
    return f"=OFFSET({_LISTS}!$C$1,{row_number}-1,0,1,INDEX({_LISTS}!$B:$B,{row_number}))"


def _make_range_rule(column: Column) -> dict[str, Any]:
    if column.is_text:
        return {}
    least, most = column.minimum or 0, column.maximum or 0
    if column.type == "date":
        first, last = datetime(int(least) + 1, 1, 1), datetime(int(most), 12, 31)
        return {"validate": "date", "criteria": "between", "minimum": first, "maximum": last}
    if column.name.endswith("_year"):
        least = 1700  # a year written 17xx is an estimate
    kind = "integer" if column.type == "integer" else "decimal"
    return {"validate": kind, "criteria": "between", "minimum": least, "maximum": most}
