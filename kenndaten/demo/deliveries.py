"""The demo's inbox: a folder of German-style files from each synthetic operator."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from kenndaten.demo.german_files import (
    german_cells,
    german_text,
    write_german_csv,
    write_german_workbook,
)
from kenndaten.demo.tables import synthetic_tables
from kenndaten.schemas import load_input_tables

SEED = 2011
HEADERS = {
    "networks": {
        "operator": "Netzbetreiber",
        "year": "Berichtsjahr",
        "network": "Netz",
        "voltage_kv": "Nennspannung [kV]",
        "neutral": "Sternpunktbehandlung",
        "galvanic_networks": "galvanische Netze",
        "installed_mva": "installierte Leistung [MVA]",
        "customers": "Letztverbraucher",
        "months_observed": "Beobachtungsmonate",
        "no_disturbances": "Fehlanzeige",
    },
    "inventory": {
        "operator": "Netzbetreiber",
        "year": "Berichtsjahr",
        "network": "Netz",
        "component": "Betriebsmittel",
        "subtype": "Bauart",
        "amount": "Menge",
    },
    "disturbances": {
        "operator": "Netzbetreiber",
        "network": "Netz",
        "disturbance_id": "Störungsnummer",
        "location_no": "Fehlerort-Nr.",
        "start": "Störungsbeginn",
        "cause": "Störungsanlass",
        "failure_type": "Ausfallart",
        "component": "Fehlerort",
        "subtype": "Bauart",
        "outage_h": "Aus-Dauer [h]",
        "effect": "Störungsauswirkung",
        "fault_type": "Fehlerart",
    },
    "interruptions": {
        "operator": "Netzbetreiber",
        "network": "Netz",
        "disturbance_id": "Störungsnummer",
        "start": "Beginn",
        "minutes": "Dauer [min]",
        "planned": "geplant",
        "cause": "Störungsanlass",
        "level": "Spannungsebene",
        "customers": "Letztverbraucher",
        "mva": "Leistung [MVA]",
    },
}
# By the number in the operator's name. All others write Windows-1252.
WORKBOOK_OPERATORS = (25, 29)
UTF8_OPERATORS = (3, 7, 12, 21, 34)


@dataclass(frozen=True)
class BadRow:
    """A copy of the row above it, with an error.

    It is an extra row, so its rejection changes no rate.
    """

    operator_no: int
    table: str
    row: int  # as a spreadsheet numbers it
    column: str
    value: str
    other_cells: Mapping[str, str] = field(default_factory=dict)

    @property
    def file(self) -> str:
        """Its path within the inbox."""
        return _csv_path(self.operator_no, self.table)


BAD_ROWS = (
    BadRow(1, "disturbances", 412, "start", "31.02.2004 10:15"),
    BadRow(2, "disturbances", 958, "cause", "Marder?"),
    BadRow(3, "disturbances", 77, "outage_h", "-4,5"),
    BadRow(4, "disturbances", 1203, "network", "Altnetz"),
    BadRow(5, "disturbances", 640, "subtype", "Maststation", {"component": "Kabel"}),
    BadRow(6, "disturbances", 315, "component", "Mehrfachleitung", {"subtype": ""}),
    BadRow(2, "interruptions", 230, "minutes", "ca. 45"),
)


def write_deliveries(inbox: Path, seed: int = SEED) -> None:
    """Write the synthetic input for 2004–2011. The same seed gives the same bytes."""
    tables = synthetic_tables(seed)
    weather = german_text(tables.pop("weather"), load_input_tables()["weather"])
    write_german_csv(weather, inbox / "synthetisch-wetter" / "synthetisch-wetter.csv")
    texts = {
        name: german_text(tables[name], load_input_tables()[name], HEADERS[name]) for name in tables
    }
    places = {name: frame.groupby("operator").indices for name, frame in tables.items()}
    for number, operator in enumerate(tables["networks"]["operator"].unique(), start=1):
        own = {name: rows[operator] for name, rows in places.items() if operator in rows}
        if number in WORKBOOK_OPERATORS:
            _write_workbook(inbox, number, {name: tables[name].take(own[name]) for name in own})
        else:
            _write_csv_files(inbox, number, {name: texts[name].take(own[name]) for name in own})


def _write_workbook(inbox: Path, number: int, delivery: Mapping[str, pd.DataFrame]) -> None:
    sheets = {
        load_input_tables()[name].label: german_cells(
            frame, load_input_tables()[name], HEADERS[name]
        )
        for name, frame in delivery.items()
    }
    write_german_workbook(sheets, inbox / _folder(number) / f"{_folder(number)}.xlsx")


def _write_csv_files(inbox: Path, number: int, delivery: Mapping[str, pd.DataFrame]) -> None:
    encoding = "utf-8-sig" if number in UTF8_OPERATORS else "cp1252"
    for name, text in delivery.items():
        for bad in BAD_ROWS:
            if (bad.operator_no, bad.table) == (number, name):
                text = _with_bad_row(text, bad)
        write_german_csv(text, inbox / _csv_path(number, name), encoding)


def _with_bad_row(text: pd.DataFrame, bad: BadRow) -> pd.DataFrame:
    above = bad.row - 2  # the header is row 1
    cells = {"disturbance_id": f"X{bad.row:05d}", **bad.other_cells, bad.column: bad.value}
    spoilt = text.iloc[[above - 1]].assign(
        **{HEADERS[bad.table][column]: value for column, value in cells.items()}
    )
    return pd.concat([text.iloc[:above], spoilt, text.iloc[above:]])


def _folder(number: int) -> str:
    return f"synthetisch-{number:02d}"


def _csv_path(number: int, table: str) -> str:
    # File names stay ASCII, which every file system and archive keeps as it is.
    label = load_input_tables()[table].label.lower().replace("ö", "oe")
    return f"{_folder(number)}/{_folder(number)}-{label}.csv"
