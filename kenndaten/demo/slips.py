"""A small synthetic round in which five of eight operators have a data error, and one
has a storm.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from kenndaten.workspace.folder import Workspace

YEARS = (2022, 2023, 2024)
# Each made-up operator's kilometres of 20 kV cable.
CABLE_KM = {
    "Ahorn": 1400,
    "Birke": 2600,
    "Buche": 1900,
    "Eiche": 3100,
    "Erle": 1200,
    "Esche": 2200,
    "Linde": 1700,
    "Ulme": 2800,
}
_HEADERS = {
    "netze": "Netzbetreiber;Jahr;Netz;Nennspannung;Sternpunkt;Kunden;installierte Leistung",
    "bestand": "Netzbetreiber;Jahr;Netz;Betriebsmittel;Bauart;Menge",
    "stoerungen": "Netzbetreiber;Netz;Störungsnummer;Störungsbeginn;Störungsanlass;Ausfallart;"
    "Fehlerort;Bauart;Aus-Dauer [h]",
    "unterbrechungen": "Netzbetreiber;Netz;Störungsnummer;Beginn;Dauer [min];geplant;Ursache;"
    "Spannungsebene;Kunden;Leistung",
}
_FAULTS_PER_KM_A = {"Kabel": 0.012, "Freileitung": 0.03}
_SEED = 2024

Rows = list[list[object]]


def write_round(workspace: Workspace) -> None:
    """Write the files with data errors to the inbox.

    `mended/` gets the corrected files of two operators.
    """
    if any(workspace.inbox.iterdir()):  # A second demo keeps the user's changes.
        return
    chance = np.random.default_rng(_SEED)
    files = {
        f"{operator}/{name}_{year}.csv": rows
        for operator in CABLE_KM
        for year in YEARS
        for name, rows in _year_of(operator, year, chance)
    }
    for name in ("Birke/bestand_2024.csv", "Erle/stoerungen_2024.csv"):
        _write(workspace.root / "mended" / name, files[name])
    for name, rows in _with_slips(files).items():
        _write(workspace.inbox / name, rows)


def _with_slips(files: dict[str, Rows]) -> dict[str, Rows]:
    files = {name: [list(row) for row in rows] for name, rows in files.items()}
    for row in files["Birke/bestand_2024.csv"]:  # metres for kilometres
        row[-1] = int(str(row[-1])) * 1000
    files["Erle/stoerungen_2024.csv"][4][3] = "31.02.2024 09:15"  # no such day
    files["Eiche/stoerungen_2024.csv"][7][-1] = 9999  # for "not known"
    corrected = [
        [*row[:-2], int(str(row[-2])) + 5, row[-1]]
        for row in files["Esche/unterbrechungen_2024.csv"]
    ]
    files["Esche/unterbrechungen_2024_korrigiert.csv"] = corrected  # beside the old list
    return {
        name: rows
        for name, rows in files.items()
        if not (name.startswith("Linde/") and "2024" in name)
    }


def _year_of(operator: str, year: int, chance: np.random.Generator) -> Iterator[tuple[str, Rows]]:
    cable_km = CABLE_KM[operator] + 20 * (year - YEARS[0])
    km = {"Kabel": cable_km, "Freileitung": CABLE_KM[operator] // 4}
    yield "netze", [[operator, year, "MS", 20, "kompensiert", cable_km * 60, cable_km // 3]]
    yield (
        "bestand",
        [[operator, year, "MS", component, "", length] for component, length in km.items()],
    )
    faults = [
        (datetime(year, 1, 1) + timedelta(minutes=int(minute)), component, cause)
        for component, cause in (("Kabel", "kein erkennbarer Anlass"), ("Freileitung", "Gewitter"))
        for minute in chance.integers(
            0, 364 * 1440, chance.poisson(_FAULTS_PER_KM_A[component] * km[component])
        )
    ]
    if (operator, year) == ("Ulme", YEARS[-1]):  # A storm is not a data error.
        minutes = chance.integers(0, 900, 45)
        faults += [
            (datetime(year, 2, 17, 5) + timedelta(minutes=int(m)), "Freileitung", "Sturm")
            for m in minutes
        ]
    disturbances: Rows = []
    interruptions: Rows = []
    for number, (start, component, cause) in enumerate(sorted(faults), start=1):
        event = [operator, "MS", f"{year}-{number}", f"{start:%d.%m.%Y %H:%M}"]
        disturbances.append(
            [*event, cause, "EAS", component, "", round(chance.lognormal(2, 0.8), 1)]
        )
        customers, minutes_off = int(chance.integers(150, 1500)), int(chance.integers(15, 110))
        interruptions.append(
            [*event, minutes_off, "nein", cause, "MS", customers, round(customers / 180, 2)]
        )
    yield "stoerungen", disturbances
    yield "unterbrechungen", interruptions


def _write(path: Path, rows: Sequence[Sequence[object]]) -> None:
    """Write a file as German Excel saves it."""
    lines = [
        ";".join(str(c).replace(".", ",") if isinstance(c, float) else str(c) for c in row)
        for row in rows
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    header = _HEADERS[path.name.partition("_")[0]]
    path.write_bytes("\r\n".join([header, *lines, ""]).encode("cp1252"))
