"""The streams and sizes that a release's tables give for one operator."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError, suggest_nearest
from kenndaten.messages import Message
from kenndaten.statistics.scatter.causes import CAUSES, REFERENCES
from kenndaten.statistics.scatter.excavation import PUBLISHED_FACTORS
from kenndaten.studies.scatter.fitted_tables import FittedTables
from kenndaten.studies.scatter.model import NO_INTERRUPTIONS, EventStream, Size
from kenndaten.studies.scatter.scenario import CUSTOMERS, Scenario, Weather

OWN_SIZES_ADVICE = (
    "take the sizes from your own list: `sizes: {all: {probability: 0.6, events_file: "
    "interruptions.csv}}`, with the share of your disturbances that interrupt supply."
)


class FittedModel:
    """The release's model.

    Sizes are calculated on request, so missing data matter only if a stream needs them.
    """

    def __init__(self, tables: FittedTables, scenario: Scenario) -> None:
        self._tables, self._scenario = tables, scenario
        self._amounts = scenario.amounts
        self.warnings = list(tables.notices)
        causes = tables.causes.sort_values("cause").itertuples()
        self.streams = {row.cause: self._stream(row) for row in causes}

    def _stream(self, row: Any) -> EventStream:
        scenario, cause = self._scenario, row.cause
        within_cv = row.within_cv if scenario.within_operators and row.within_cv >= 0 else None
        if not _has_shapes(cause):
            return EventStream(cause, self._rates(cause), cause, within_cv=within_cv)
        lines = self._tables.weather[self._tables.weather["cause"] == cause]
        rate_per_km_a, days_sd = row.rate_per_km_a, lines["days_sd"].max()
        if cause == "storm" and scenario.wind_zone:
            rate_per_km_a, days_sd = self._wind_zone(scenario.wind_zone)
        if cause == "excavation" and scenario.excavation_by_voltage:
            rate_per_km_a *= self._excavation_factor()
        parts = [part for part in REFERENCES[row.reference] if part in self._amounts]
        rates = dict.fromkeys(parts, rate_per_km_a)
        if scenario.within_operators:
            return EventStream(cause, rates, cause, within_cv=within_cv)
        shape = self._shape(cause, sum(self._amounts[part] for part in parts))
        weather = None
        if shape and len(lines) and rate_per_km_a > 0:
            change_per_day = lines["slope_per_km_day"].item() / rate_per_km_a
            weather = Weather.model_construct(days_sd=days_sd, change_per_day=change_per_day)
        return EventStream(cause, rates, cause, shape, weather)

    def _wind_zone(self, name: str) -> tuple[float, float]:
        """Return the zone's rate of storm faults per km, and the standard deviation of its storm
        days.
        """
        zones, origin = self._tables.wind_zones.set_index("wind_zone"), self._tables.origin
        if name not in zones.index:
            hint = (
                suggest_nearest(name, list(zones.index))
                or f" Use one of: {', '.join(zones.index)}."
            )
            hint = hint if len(zones) else " Its steward can add the setting wind_zones."
            raise KenndatenError(f"wind_zone: {origin} has no zone '{name}'.{hint}")
        zone = zones.loc[name]
        if zone[["rate_per_km_a", "days_sd"]].isna().any():
            raise KenndatenError(
                f"wind_zone: {origin} has no rate for '{name}'. A rate needs 6 years of storm "
                "days and a row for storm in scatter_weather. Remove wind_zone."
            )
        return zone["rate_per_km_a"], zone["days_sd"]

    def _excavation_factor(self) -> float:
        voltage_kv, origin = self._scenario.voltage_kv or 0, self._tables.origin
        factors = self._tables.excavation.set_index("voltage_kv")["factor"].dropna().to_dict()
        if voltage_kv in factors:
            return float(factors[voltage_kv])
        if voltage_kv not in PUBLISHED_FACTORS:
            raise KenndatenError(
                f"excavation_by_voltage: neither {origin} nor FGH (2011) has a factor for "
                f"{voltage_kv:g} kV. Remove the key."
            )
        self.warnings.append(
            Message(
                "scatter_excavation has no factor for %(kv)s kV. The factor of FGH (2011) is "
                "used: %(factor)s.",
                kv=voltage_kv,
                factor=PUBLISHED_FACTORS[voltage_kv],
            )
        )
        return PUBLISHED_FACTORS[voltage_kv]

    def _rates(self, cause: str) -> dict[str, float]:
        rows = self._tables.rates.sort_values("component")
        rows = rows[(rows["cause"] == cause) & rows["component"].isin(list(self._amounts))]
        return dict(zip(rows["component"], rows["rate_per_a"], strict=True))

    def _shape(self, cause: str, length_km: float) -> float | None:
        rows = self._tables.shapes[self._tables.shapes["cause"] == cause].sort_values("from_km")
        holding = rows["shape"][(rows["from_km"] <= length_km) & ~(rows["to_km"] <= length_km)]
        return None if holding.empty or pd.isna(holding.iloc[-1]) else float(holding.iloc[-1])

    def _expected(self, cause: str) -> dict[str, float]:
        """Return the disturbances per year, for the components that have any."""
        expected = {name: rate * self._amounts[name] for name, rate in self._rates(cause).items()}
        return {name: count for name, count in expected.items() if count > 0}

    def size(self, cause: str, *, is_drawn: bool) -> Size:
        """Mix the components' pools, each by its share of the interruptions (FGH 2011, 3.3.1)."""
        expected = self._expected(cause)
        if not expected and is_drawn:
            raise KenndatenError(
                f"sizes.{cause}: {self._tables.origin} has no disturbances by {cause} on any of "
                "the amounts, and so no sizes for them. Give this size model in the scenario."
            )
        interrupting, events = 0.0, []
        for component, count in expected.items() if is_drawn else ():
            group = self._group(component)
            if group.probability > 0:
                rows = self._pool(group)
                interrupting += count * group.probability
                weights = np.full(len(rows), count * group.probability / len(rows))
                events.append(np.column_stack([rows, weights]))
        if not events:
            return NO_INTERRUPTIONS
        return Size.weighted(min(interrupting / sum(expected.values()), 1), np.vstack(events))

    def _group(self, component: str) -> Any:
        """Return the component's row of `scatter_pools` for the scenario's class, or else its
        largest row.
        """
        pools = self._tables.pools
        voltage_kv, neutral = self._scenario.voltage_kv, self._scenario.neutral
        rows = list(pools[pools["component"] == component].itertuples())
        if not rows:
            raise KenndatenError(
                f"amounts.{component}: {self._tables.origin} has no row for it in scatter_pools. "
                "A release needs interruptions with mva and disturbance_id for that. If your "
                "records count customers and not MVA, give `customers` in place of "
                f"installed_mva, and {OWN_SIZES_ADVICE}"
            )
        for row in rows:
            if (row.voltage_kv, row.neutral) == (voltage_kv, neutral):
                return row
        largest = min(rows, key=lambda row: (-row.n, row.voltage_kv, row.neutral))
        self.warnings.append(
            Message(
                "scatter_pools has no %(component)s at %(wanted)s. The interruptions of "
                "%(used)s are used instead.",
                component=component,
                wanted=f"{voltage_kv:g} kV, {neutral}",
                used=f"{largest.voltage_kv:g} kV, {largest.neutral}",
            )
        )
        return largest

    def _pool(self, group: Any) -> np.ndarray:
        sizes = self._tables.sizes
        rows = sizes.loc[sizes["pool"] == group.pool, ["mva", "minutes"]]
        if rows.empty:
            pool = "" if pd.isna(group.pool) else group.pool
            raise KenndatenError(
                f"scatter_pools of {self._tables.origin} gives {group.component} the pool "
                f"'{pool}', which has no rows in scatter_sizes. Add them, or correct the name."
            )
        return rows.sort_values(["mva", "minutes"]).to_numpy(float)

    def gaps(self, streams: Collection[EventStream], own_scatter: Collection[str]) -> Iterator[str]:
        """Warn about everything that the tables do not cover for this operator."""
        origin, rated = self._tables.origin, set(self._tables.rates["component"])
        # Low voltage has no stations or switchgear of its own.
        due = rated & set(REFERENCES["circuit"]) if self._scenario.level == "lv" else rated
        for component in sorted(due - set(self._amounts)):
            yield Message(
                "amounts gives no %(name)s, so it counts as 0. Write 0 if that is right.",
                name=component,
            )
        for component, amount in self._amounts.items():
            if amount > 0 and component not in rated | {CUSTOMERS}:
                yield _say_missing("scatter_rates", origin, component)
        expected = {stream.name: stream.expected_per_a(self._amounts) for stream in streams}
        for name, cause in CAUSES.items():
            has_length = any(self._amounts.get(part) for part in REFERENCES[cause.reference])
            if name not in expected and (has_length or self._expected(name)):
                yield _say_missing("scatter_causes", origin, name)
            elif not has_length and not expected.get(name) and self._expected(name):
                yield Message(
                    "The rate of %(cause)s refers to the length of %(reference)s, which is 0. So "
                    "its %(n)s disturbances a year on other components are missing.",
                    cause=name,
                    reference=cause.reference,
                    n=float(f"{sum(self._expected(name).values()):.2g}"),
                )
        for name, stream in self.streams.items():
            if not expected[name] or name in own_scatter:
                continue
            if self._scenario.within_operators:
                if stream.within_cv is None:
                    yield say_no_within_cv("scatter_causes", name)
            elif _has_shapes(name) and not stream.shape:
                yield Message(
                    "scatter_shapes has no shape for %(cause)s in a network of this size. Poisson "
                    "counts are used, so the scatter is too small.",
                    cause=name,
                )


def say_no_within_cv(table: str, cause: str) -> Message:
    return Message(
        "%(table)s has no within_cv for %(cause)s. Poisson counts are used, so the scatter may be "
        "too small.",
        table=table,
        cause=cause,
    )


def _say_missing(table: str, origin: str, name: str) -> Message:
    return Message(
        "%(table)s of %(origin)s has no %(name)s, so its disturbances are missing.",
        table=table,
        origin=origin,
        name=name,
    )


def _has_shapes(cause: str) -> bool:
    return cause in CAUSES and bool(CAUSES[cause].classes_from_km)
