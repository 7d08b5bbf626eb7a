"""Which rows count: the files that were last in the inbox for a unit replace all older ones."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np
import pandas as pd

from kenndaten.deliveries.frames import first_positions, group_numbers
from kenndaten.deliveries.origins import Origins
from kenndaten.schemas import Table
from kenndaten.workspace.ledger import Holding, Ledger, Unit


def owner_column(table: Table) -> str:
    """The column that tells whose a unit or a key is."""
    return "reported_as" if table.keys_add_up else table.unit[0]


class Parcels:
    """A table's rows, grouped into what one delivery says about one unit.

    Gives the frame the columns `parcel` and `unit_no`. A parcel is replaced for good only by one
    that spells its operator alike. One that an alias replaces counts again without the alias.
    """

    def __init__(self, table: Table, rows: pd.DataFrame, origins: Origins) -> None:
        self._origins = origins
        spelt = "reported_as" if "reported_as" in rows else table.unit[0]
        numbers = group_numbers(rows, ["delivery", spelt, *table.unit[1:]])
        examples = rows.iloc[first_positions(numbers)]
        self.deliveries: list[int] = examples["delivery"].tolist()
        self.units = _units(table, examples, owner_column(table))
        self._units_as_spelt = _units(table, examples, spelt)
        unit_numbers = {unit: number for number, unit in enumerate(dict.fromkeys(self.units))}
        rows["parcel"] = numbers.astype(np.int32)
        rows["unit_no"] = np.array([unit_numbers[unit] for unit in self.units], np.int32)[numbers]
        self.is_live = np.array(
            [
                unit not in origins.deliveries[delivery].superseded
                for delivery, unit in zip(self.deliveries, self._units_as_spelt, strict=True)
            ],
            dtype=bool,
        )

    def supersede(self, accepted_parcels: np.ndarray) -> tuple[dict[int, set[Unit]], set[int]]:
        """Retire the parcels of each unit for which a later run brought an accepted row.

        Returns the units that each delivery has lost for good, and those that an alias hides.
        """
        runs = [self._origins.deliveries[delivery].last_run for delivery in self.deliveries]
        present = sorted(np.flatnonzero(np.bincount(accepted_parcels)), key=runs.__getitem__)
        latest = {self.units[parcel]: runs[parcel] for parcel in present}
        latest_as_spelt = {self._units_as_spelt[parcel]: runs[parcel] for parcel in present}
        retired, hidden = defaultdict(set), set()
        for parcel in np.flatnonzero(self.is_live):
            if runs[parcel] < latest.get(self.units[parcel], 0):
                self.is_live[parcel] = False
                as_spelt = self._units_as_spelt[parcel]
                if runs[parcel] < latest_as_spelt.get(as_spelt, 0):
                    retired[self.deliveries[parcel]].add(as_spelt)
                else:
                    hidden.add(self.deliveries[parcel])
        return retired, hidden

    def holdings(self, accepted: np.ndarray, counted: np.ndarray) -> dict[Unit, Holding]:
        """From the parcel numbers of the accepted rows, and of those left once repeats are gone."""
        files = defaultdict(list)
        rows: dict[Unit, int] = defaultdict(int)
        counts = np.bincount(counted, minlength=len(self.units)).tolist()
        for parcel in np.flatnonzero(np.bincount(accepted)):
            unit = self.units[parcel]
            files[unit].append(self._origins.deliveries[self.deliveries[parcel]].file)
            rows[unit] += counts[parcel]
        return {
            unit: Holding(rows[unit], tuple(sorted(set(files[unit]))))
            for unit in sorted(files, key=lambda unit: (unit.owner, unit.year or 0))
        }


def shrunken_units(
    table: Table, before: Ledger, after: Mapping[Unit, Holding], aliases: Mapping[str, str]
) -> list[tuple[Unit, Holding, Holding]]:
    """Units that other files than before leave with under half their rows."""
    shrunken = []
    for unit, old in before.holdings.items():
        if unit.table != table.name:
            continue
        owner = aliases.get(unit.owner, unit.owner) if owner_column(table) == "operator" else None
        new = after.get(unit._replace(owner=owner or unit.owner))
        if new and new.rows * 2 < old.rows and new.files != old.files:
            shrunken.append((unit, old, new))
    return shrunken


def _units(table: Table, examples: pd.DataFrame, owner: str) -> list[Unit]:
    years = examples["year"].tolist() if "year" in table.unit else [np.nan] * len(examples)
    return [
        Unit(table.name, name, int(year) if np.isfinite(year) else None)
        for name, year in zip(examples[owner].tolist(), years, strict=True)
    ]
