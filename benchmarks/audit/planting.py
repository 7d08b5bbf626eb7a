"""The slips that the benchmark plants, each into one operator's year, at sizes drawn by chance."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from benchmarks.audit.rounds import Tables

LISTS = ("disturbances", "interruptions", "damages")
DATED = ("networks", "inventory", *LISTS)
IDS = {"disturbances": "disturbance_id", "damages": "damage_id", "assets": "asset_id"}
MEASURES = {
    "disturbances": ["outage_h"],
    "interruptions": ["minutes", "customers"],
    "damages": ["outage_h", "measure_cost_eur"],
    "assets": ["exit_age"],
}


@dataclass
class Scene:
    """An operator's rows of one year, which a slip changes. `table` is where it does so."""

    rng: np.random.Generator
    table: str
    current: Tables
    neighbour: Tables  # another operator's rows of that year
    replaced: Tables = field(default_factory=dict)
    rejected: pd.DataFrame | None = None

    @property
    def rows(self) -> pd.DataFrame:
        return self.current[self.table]

    @property
    def dates(self) -> pd.Series:
        return self.rows["start" if "start" in self.rows else "date"]

    def put(self, *parts: pd.DataFrame) -> None:
        self.current[self.table] = pd.concat(parts, ignore_index=True)

    def replace_by(self, rows: pd.DataFrame, table: str = "") -> None:
        old = self.replaced[table or self.table] = self.current[table or self.table]
        self.current[table or self.table] = rows.assign(arrived=old["arrived"].max() + 1, version=1)

    def again(self, rows: pd.DataFrame) -> pd.DataFrame:
        """The rows with new numbers, in a file of their own that came later."""
        ids = {IDS[self.table]: "neu " + rows[IDS[self.table]]} if self.table in IDS else {}
        return rows.assign(file=rows["file"] + " neu", arrived=rows["arrived"] + 1, **ids)

    def some(self, least: float, most: float) -> np.ndarray:
        """Chooses a share of the rows between these two, but at least one."""
        count = max(1, round(self.rng.uniform(least, most) * len(self.rows)))
        return self.rng.permutation(len(self.rows)) < count

    def one_part(self) -> pd.Series:
        """Chooses the rows of one network, component or form, the larger ones more often."""
        names = [name for name in ("network", "component", "subsystem") if name in self.rows]
        column = self.rows[self.rng.choice(names)]
        return column == column.iloc[self.rng.integers(len(column))]

    def months(self) -> pd.Series:
        """Chooses two to nine months in a row: the last ones, the first ones or any."""
        count = self.rng.integers(2, 10)
        first = self.rng.choice([13 - count, 13 - count, 1, self.rng.integers(1, 14 - count)])
        return self.dates.dt.month.between(first, first + count - 1)

    def measure(self) -> str:
        return str(self.rng.choice(MEASURES[self.table]))


@dataclass(frozen=True)
class Slip:
    kind: str
    table: str
    plant: Callable[[Scene], None]


SLIPS: list[Slip] = []


def slip(kind: str, *tables: str) -> Callable[[Callable[[Scene], None]], None]:
    return lambda plant: SLIPS.extend(Slip(kind, table, plant) for table in tables)


@slip("counted twice", *LISTS)
def corrected_beside_old(scene: Scene) -> None:
    column = scene.measure()
    copy = scene.again(scene.rows[scene.some(0.4, 1.5)])
    scene.put(scene.rows, copy.assign(**{column: np.ceil(copy[column] * 1.05)}))


@slip("counted twice", *LISTS, "assets")
def renumbered_beside_old(scene: Scene) -> None:
    scene.put(scene.rows, scene.again(scene.rows))


@slip("counted twice", *LISTS)
def shifted_beside_old(scene: Scene) -> None:
    hours = 24 if scene.table == "damages" else scene.rng.choice([1, 2, 24])
    moved = scene.rows.assign(**{str(scene.dates.name): scene.dates + pd.Timedelta(hours=hours)})
    scene.put(scene.rows, scene.again(moved[moved[scene.dates.name].dt.year == moved["year"]]))


@slip("counted twice", *LISTS)
def pasted_twice(scene: Scene) -> None:
    copy = scene.rows[scene.months()]
    scene.put(scene.rows, scene.again(copy).assign(file=copy["file"], arrived=copy["arrived"]))


@slip("counted twice", "disturbances", "weather")
def under_a_second_name(scene: Scene) -> None:
    for table, rows in scene.current.items():
        name = "Neu " + rows["operator"]
        copy = rows.assign(operator=name, reported_as=name, file="Neu " + rows["file"])
        scene.current[table] = pd.concat([rows, copy.assign(arrived=rows["arrived"] + 1)])


@slip("counted twice", *LISTS)
def under_a_second_year(scene: Scene) -> None:
    dates = {str(scene.dates.name): scene.dates + pd.DateOffset(years=1)}
    scene.put(scene.rows, scene.again(scene.rows.assign(year=scene.rows["year"] + 1, **dates)))


@slip("counted twice", "inventory", "populations")
def total_above_parts(scene: Scene) -> None:
    blank, by = ("subtype", "network") if scene.table == "inventory" else ("built_from", "location")
    cables = scene.rows[scene.rows.get("component", scene.rows.get("subsystem")) == "cable"]
    totals = cables.assign(amount=cables.groupby(by)["amount"].transform("sum").round())
    scene.put(totals.drop_duplicates(by).drop(columns=blank), scene.rows)


@slip("counted twice", "networks")
def customers_in_two_rows(scene: Scene) -> None:
    upper = scene.rows.head(1).assign(network="HS", voltage_kv=np.nan, installed_mva=np.nan)
    scene.put(scene.rows, upper.assign(customers=scene.rows["customers"].sum()))


@slip("lost", *LISTS, "weather")
def some_months_replace_all(scene: Scene) -> None:
    scene.replace_by(scene.rows[~scene.months()])


@slip("lost", *LISTS)
def second_half_replaces_first(scene: Scene) -> None:
    rows, is_second = scene.rows, scene.dates.dt.month > 6
    scene.put(rows[~is_second])
    scene.replace_by(rows[is_second])


@slip("lost", *LISTS, "inventory", "populations")
def replacement_drops_a_part(scene: Scene) -> None:
    scene.replace_by(scene.rows[~scene.one_part()])


@slip("lost", *LISTS, "inventory", "assets")
def replacement_drops_rows(scene: Scene) -> None:
    scene.replace_by(scene.rows[~scene.some(0.1, 0.7)])


@slip("lost", *LISTS, "inventory")
def one_row_replaces_all(scene: Scene) -> None:
    scene.replace_by(scene.again(scene.rows.head(1)))


@slip("lost", *LISTS)
def old_file_returns(scene: Scene) -> None:
    rows, old = scene.rows, scene.rows[~scene.some(0.05, 0.45)]
    scene.replace_by(old)
    scene.current[scene.table] = scene.rows.assign(version=-2)
    # The first version has left only its line in `sources`.
    first = old.assign(version=-2, arrived=old["arrived"] - 2, operator=None)
    scene.replaced[scene.table] = pd.concat([rows, first])


@slip("incomplete", "disturbances")
def operator_sends_nothing(scene: Scene) -> None:
    scene.current.update({table: scene.current[table].head(0) for table in DATED})


@slip("incomplete", *LISTS, "weather")
def table_missing(scene: Scene) -> None:
    scene.put(scene.rows.head(0))


@slip("incomplete", *LISTS, "weather")
def months_missing(scene: Scene) -> None:
    scene.put(scene.rows[~scene.months()])


@slip("incomplete", *LISTS)
def part_missing(scene: Scene) -> None:
    scene.put(scene.rows[~scene.one_part()])


@slip("incomplete", *LISTS)
def rows_missing_at_random(scene: Scene) -> None:
    scene.put(scene.rows[~scene.some(0.2, 0.9)])


@slip("incomplete", *LISTS)
def stray_row_for_a_year(scene: Scene) -> None:
    scene.put(scene.rows.head(1))


@slip("incomplete", "inventory")
def inventory_row_rejected(scene: Scene) -> None:
    is_lost = scene.rows["amount"] == scene.rows.query("component == 'cable'")["amount"].max()
    scene.rejected = scene.rows[is_lost].assign(table="inventory", amount=np.nan)
    scene.put(scene.rows[~is_lost])


@slip("incomplete", "inventory")
def subtype_not_in_inventory(scene: Scene) -> None:
    scene.put(scene.rows[scene.rows["subtype"] != scene.rng.choice(["xlpe", "paper"])])


@slip("wrong scale", "inventory", "populations", "networks")
def amounts_in_another_unit(scene: Scene) -> None:
    column, factors = ("amount", [1000, 1000, 3, 10, 0.1])
    is_hit = scene.rows.get("component", scene.rows.get("subsystem"))
    if scene.table == "networks":
        column, factors = "customers", [0.001, 0.001, 0.1, 10]
    is_hit = scene.rows["year"] > 0 if is_hit is None else is_hit.isin(["cable", "overhead_line"])
    if scene.table != "populations" and scene.rng.random() < 0.3:
        is_hit &= scene.rows["network"] == scene.rows["network"].iloc[0]
    values = scene.rows[column].mask(
        is_hit, np.ceil(scene.rows[column] * scene.rng.choice(factors))
    )
    scene.put(scene.rows.assign(**{column: values}))


@slip("wrong scale", *LISTS, "assets")
def values_in_another_unit(scene: Scene) -> None:
    column = scene.measure()
    factors = {
        "outage_h": [60, 60, 1 / 24, 10, 100],
        "minutes": [60, 1 / 60, 10],
        "customers": [1000, 10],
        "measure_cost_eur": [100, 0.001, 10],
        "exit_age": [12],
    }[column]
    is_hit = scene.one_part() | (scene.rng.random() < 0.7)
    values = scene.rows[column].mask(is_hit, scene.rows[column] * scene.rng.choice(factors))
    scene.put(scene.rows.assign(**{column: values}))


@slip("wrong scale", *LISTS)
def placeholders(scene: Scene) -> None:
    column = scene.measure()
    choices = [99_999, 999_999] if column == "measure_cost_eur" else [999, 9999, 9999, 99_999]
    is_hit = scene.some(0, scene.rng.choice([0, 0.1]))
    scene.put(
        scene.rows.assign(**{column: scene.rows[column].mask(is_hit, scene.rng.choice(choices))})
    )


@slip("wrong scale", *LISTS)
def one_value_too_large(scene: Scene) -> None:
    column = scene.measure()
    values = scene.rows[column] * np.where(scene.some(0, 0), scene.rng.choice([60, 100, 1000]), 1)
    scene.put(scene.rows.assign(**{column: values}))


def _signed_as_own(scene: Scene, table: str) -> pd.DataFrame:
    own = scene.current["networks"]["operator"].iloc[0]
    return scene.neighbour[table].assign(operator=own, reported_as=own)


@slip("wrong owner", "disturbances")
def name_left_in_template(scene: Scene) -> None:
    """The neighbour's files name this operator, and replace its year."""
    for table in DATED[:4]:
        if len(scene.current[table]) and len(scene.neighbour[table]):
            scene.replace_by(_signed_as_own(scene, table), table)
        scene.neighbour[table] = scene.neighbour[table].head(0)


@slip("wrong owner", "disturbances")
def alias_joins_two(scene: Scene) -> None:
    for table in DATED[:4]:
        if len(scene.current[table]) and len(scene.neighbour[table]):
            rows = _signed_as_own(scene, table).assign(
                reported_as=scene.neighbour[table]["operator"]
            )
            scene.replace_by(rows, table)
        scene.neighbour[table] = scene.neighbour[table].head(0)


@slip("wrong owner", "interruptions", "damages")
def list_under_an_unknown_name(scene: Scene) -> None:
    name = "Neu " + scene.rows["operator"]
    scene.put(scene.rows.assign(operator=name, reported_as=name))
