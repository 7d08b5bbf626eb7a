"""Small fleets for the tests, in memory and as folders."""

import shutil

import numpy as np
import pandas as pd

from kenndaten.studies.breakers.age_curves import AGES
from kenndaten.studies.breakers.fleet import UNITS, Fleet
from kenndaten.studies.breakers.settings import BreakerSettings
from kenndaten.studies.breakers.study import run_study
from tests.paths import DATA

EXAMPLE = DATA / "breaker-fleet"
EXAMPLE_CURVES = pd.read_csv(EXAMPLE / "age_curves.csv")
_KEYS = {"breaker_id": str, "year": int}
_COLUMNS = (
    {"breaker_id": str, "commissioned_year": int, "importance": float},
    _KEYS | {"kind": str, "units": str},
    _KEYS | {"repair_class": str, "unit": str},
    _KEYS | {"unit": str, "mass_need": float, "mass_no_need": float},
)


def fleet_of(breakers=(("A", 2000, 50),), overhauls=(), repairs=(), findings=()):
    tables = zip((breakers, overhauls, repairs, findings), _COLUMNS, strict=True)
    return Fleet(*(pd.DataFrame(rows, columns=list(types)).astype(types) for rows, types in tables))


def flat_curves(**probability_by_unit):
    rows = [(unit, age, probability_by_unit.get(unit, 0.0)) for unit in UNITS for age in AGES]
    return pd.DataFrame(rows, columns=EXAMPLE_CURVES.columns)


def study_of(fleet, year, curves=None, **settings):
    return run_study(fleet, year, BreakerSettings(**settings), curves)


def condition(study, unit, breaker="A"):
    return study.condition.set_index(["breaker_id", "unit"]).loc[breaker, unit]


def curve(study, unit):
    return np.array(study.age_curves.query("unit == @unit")["repair_probability"])


def copy_example(tmp_path):
    ignore = shutil.ignore_patterns("expected*")
    return shutil.copytree(EXAMPLE, tmp_path / "fleet", ignore=ignore)


def append(path, line):
    with path.open("a", encoding="utf-8") as file:
        file.write(f"{line}\n")
