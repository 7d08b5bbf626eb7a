"""The functional units of a breaker, and a fleet with its records."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.schemas import load_code_list

UNITS = tuple(load_code_list("breaker_unit"))
DRIVE, CONTACTS, INSULATION, CONTROL, OIL = range(len(UNITS))
MAIN_UNITS = UNITS[:OIL]
# The classes that count, with their units (FGH 2001, section 5.3.4).
UNITS_BY_REPAIR_CLASS = {
    "1A": UNITS[:CONTROL],
    "1B": UNITS[:CONTROL],
    "2": (UNITS[CONTROL],),
    "3": (UNITS[OIL],),
}


@dataclass(frozen=True)
class Fleet:
    """Valid input tables, with whole numbers for years and our own names in `units`."""

    breakers: pd.DataFrame
    overhauls: pd.DataFrame
    repairs: pd.DataFrame
    findings: pd.DataFrame

    def before(self, year: int) -> "Fleet":
        """Return the fleet as it was known at the start of `year`.

        Breakers are sorted by the code points of their ids, so that a stable sort breaks ties.
        Records get their breaker's position in that order, as `position`.
        """
        in_service = self.breakers[self.breakers["commissioned_year"] < year]
        ids = pd.Index(sorted(in_service["breaker_id"]), name="breaker_id")
        records = (
            frame.assign(position=ids.get_indexer(frame["breaker_id"]))[frame["year"] < year]
            for frame in (self.overhauls, self.repairs, self.findings)
        )
        return Fleet(in_service.set_index("breaker_id").loc[ids].reset_index(), *records)

    @property
    def commissioned_year(self) -> np.ndarray:
        return self.breakers["commissioned_year"].to_numpy()

    @property
    def counted_repairs(self) -> pd.DataFrame:
        return self.repairs[self.repairs["repair_class"].isin(list(UNITS_BY_REPAIR_CLASS))]


def unit_columns(names: Iterable[str]) -> np.ndarray:
    return np.array([UNITS.index(name) for name in names], dtype=int)


def joined_units(names: Collection[str]) -> str:
    return ";".join(unit for unit in MAIN_UNITS if unit in names)


def overhauled_units(texts: Iterable[str]) -> np.ndarray:
    """Return which main units each text of joined units names. A blank text names all."""
    flags = [[not text or unit in text.split(";") for unit in MAIN_UNITS] for text in texts]
    return np.array(flags, dtype=bool).reshape(-1, len(MAIN_UNITS))
