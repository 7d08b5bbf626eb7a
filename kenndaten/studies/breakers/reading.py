"""Reads and checks the folder of a breaker study."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from kenndaten.errors import KenndatenError, format_list
from kenndaten.messages import Message
from kenndaten.reading.ignored import TABLE_SUFFIXES, is_ignored
from kenndaten.reading.single import describe_fault, find_table_file, read_table
from kenndaten.reading.spelling import join_names
from kenndaten.schemas import Table, load_tables
from kenndaten.studies.breakers import rules
from kenndaten.studies.breakers.age_curves import AGES, OLDEST_AGE
from kenndaten.studies.breakers.fleet import UNITS, Fleet
from kenndaten.studies.breakers.settings import BreakerSettings
from kenndaten.yaml_input import read_yaml

_YAML_SUFFIXES = (".yaml", ".yml")
_NEEDED = ("breakers", "overhauls", "repairs")
# A blank means all four units, so a column that was not recognised must not count as blank.
_HEADED = {"overhauls": ["units"]}
_ROW_RULES = {
    "overhauls": rules.overhaul_faults,
    "repairs": rules.repair_faults,
    "findings": rules.finding_faults,
}
_TYPES = {"integer": int, "number": float, "text": str, "code": str}


@dataclass(frozen=True)
class Input:
    fleet: Fleet
    settings: BreakerSettings
    given_curves: pd.DataFrame | None
    settings_path: Path
    paths: list[Path]
    notices: list[str]  # what was skipped or left out


def read_input(folder: Path, year: int) -> Input:
    """Read the folder.

    Raise KenndatenError with the errors of all files, so that they can be fixed at once.
    """
    tables = load_tables("studies/breakers/input")
    paths = _table_files(folder, tables)
    frames, notices, refusals = {}, [], []
    for name, path in paths.items():
        try:
            frame, remarks = read_table(path, tables[name], _HEADED.get(name, ()))
        except KenndatenError as error:
            refusals.append(str(error))
        else:
            frames[name] = _typed(frame, tables[name])
            notices += remarks
            refusals += _refusals(name, path, frames, year)
    settings, used = BreakerSettings(), list(paths.values())
    if settings_path := find_table_file(folder, "study", _YAML_SUFFIXES):
        used.append(settings_path)
        try:
            settings = read_yaml(settings_path, BreakerSettings)
        except KenndatenError as error:
            refusals.append(str(error))
    if refusals:
        raise KenndatenError("\n".join(refusals))

    notices += _unused_files(folder, used, tables)
    for name, frame in frames.items():
        years = frame.get("year", frame.get("commissioned_year"))
        if years is not None and (late := int((years >= year).sum())):
            notices.append(
                Message(
                    "%(file)s: the rows from %(year)s on are left out (%(n)s in all).",
                    file=paths[name].name,
                    year=str(year),
                    n=late,
                )
            )
    curves, settings_path = frames.get("age_curves"), settings_path or folder / "study.yaml"
    return Input(_fleet(frames, tables), settings, curves, settings_path, used, notices)


def _table_files(folder: Path, names: Iterable[str]) -> dict[str, Path]:
    if not folder.is_dir():
        raise KenndatenError(f"{folder} is not a folder. Name the one that holds breakers.csv.")
    paths = {name: path for name in names if (path := find_table_file(folder, name))}
    if missing := [f"{name}.csv" for name in _NEEDED if name not in paths]:
        raise KenndatenError(
            f"{folder} lacks {join_names(missing)}. Add each as CSV or as a workbook. Where there "
            "were no overhauls or no repairs, give the header alone."
        )
    return paths


def _typed(frame: pd.DataFrame, table: Table) -> pd.DataFrame:
    return frame.astype({name: _TYPES[column.type] for name, column in table.columns.items()})


def _refusals(name: str, path: Path, frames: dict[str, pd.DataFrame], year: int) -> list[str]:
    frame = frames[name]
    if name == "breakers":
        lines = _lack_of_breakers(frame, path, year)
    elif name == "age_curves":
        lines = _gaps_in_curves(frame)
    else:
        faults = list(_ROW_RULES[name](frame))
        if "breakers" in frames:
            faults += rules.history_faults(frame, frames["breakers"])
        lines = [describe_fault(path.name, *fault) for fault in sorted(faults)]
    return [f"{path.name} has errors:\n{format_list(lines)}"] if lines else []


def _lack_of_breakers(breakers: pd.DataFrame, path: Path, year: int) -> list[str]:
    if breakers.empty:
        return ["It has no rows. Add the breakers."]
    row, first_year = breakers.loc[
        breakers["commissioned_year"].idxmin(), ["row", "commissioned_year"]
    ]
    reason = f"even the oldest breaker was not in service before {year}. Give a later --year"
    fault = rules.CellFault(row, "commissioned_year", str(first_year), reason)
    return [describe_fault(path.name, *fault)] if first_year >= year else []


def _gaps_in_curves(curves: pd.DataFrame) -> list[str]:
    ages = {unit: set(curves["age_years"][curves["unit"] == unit]) for unit in UNITS}
    return [
        f"unit '{unit}' lacks age_years {join_names(missing)}. Give every age from 0 to "
        f"{OLDEST_AGE}, or remove the file to have the curves fitted."
        for unit in UNITS
        if (missing := [str(age) for age in AGES if age not in ages[unit]])
    ]


def _unused_files(folder: Path, used: list[Path], tables: Iterable[str]) -> list[str]:
    """Report files that are not read.

    A misnamed optional file would otherwise change the results unnoticed.
    """
    known = ["study.yaml", *(f"{name}.csv" for name in tables)]
    return [
        Message(
            "%(file)s is not read. The study reads only these files: %(known)s.",
            file=path.name,
            known=", ".join(known),
        )
        for path in sorted(folder.iterdir())
        if path.suffix.lower() in (*TABLE_SUFFIXES, *_YAML_SUFFIXES)
        and not is_ignored(path.name)
        and path not in used
    ]


def _fleet(frames: dict[str, pd.DataFrame], tables: dict[str, Table]) -> Fleet:
    overhauls = frames["overhauls"]
    names = {text: rules.named_units(text) for text in set(overhauls["units"])}
    no_findings = _typed(pd.DataFrame(columns=list(tables["findings"].columns)), tables["findings"])
    return Fleet(
        frames["breakers"],
        overhauls.assign(units=overhauls["units"].map(names)),
        frames["repairs"],
        frames.get("findings", no_findings),
    )
