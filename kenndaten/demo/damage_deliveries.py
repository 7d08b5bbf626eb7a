"""The demo's damage protocols, as files in the folders of twelve synthetic operators."""

from pathlib import Path

import pandas as pd

from kenndaten.demo.damage_fleets import PERIODS
from kenndaten.demo.damage_tables import synthetic_damage_tables
from kenndaten.demo.german_files import german_text, write_german_csv
from kenndaten.demo.operators import operator_name
from kenndaten.schemas import load_code_list, load_input_tables

SEED = 2005
# File names stay ASCII, which every file system and archive keeps as it is.
FILE_NAMES = {"damages": "schaeden", "populations": "mengengeruest", "assets": "lebensdauern"}
# These operators, by rank, send a file for each form, under the form's own headers.
BY_FORM = (0, 4)
HEADERS_OF_FORMS = {
    "cable": {"Konstruktionstyp": "Kabeltyp", "Baujahr": "Verlegejahr"},
    "overhead_line": {"Konstruktionstyp": "Material der Masten", "Baujahr": "Errichtungsjahr"},
}


def write_protocols(inbox: Path) -> None:
    """Write damages, populations and assets for 2001–2011. They are the same bytes each time."""
    tables = synthetic_damage_tables(SEED)
    tables["damages"] = _with_estimates_as_17xx(tables["damages"])
    for rank in range(len(PERIODS)):
        folder = f"synthetisch-{rank + 1:02d}"
        for name, frame in tables.items():
            rows = frame[frame["operator"] == operator_name(rank)]
            for label, text in _files(name, rows, by_form=rank in BY_FORM).items():
                write_german_csv(text, inbox / folder / f"{folder}-{label}.csv")


def _with_estimates_as_17xx(damages: pd.DataFrame) -> pd.DataFrame:
    years = damages["build_year"] - 200 * damages["build_year_estimated"]
    return damages.assign(build_year=years).drop(columns="build_year_estimated")


def _files(name: str, rows: pd.DataFrame, by_form: bool) -> dict[str, pd.DataFrame]:
    table = load_input_tables()[name]
    if name != "damages" or not by_form:
        return {FILE_NAMES[name]: german_text(rows, table)} if len(rows) else {}
    return {
        f"{FILE_NAMES[name]}-{load_code_list('subsystem')[form].label.lower()}": german_text(
            own.drop(columns="subsystem"), table
        ).rename(columns=HEADERS_OF_FORMS.get(form, {}))
        for form, own in rows.groupby("subsystem")
    }
