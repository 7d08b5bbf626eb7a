"""How near the table `planning` comes to planted truths, on synthetic histories.

    python -m benchmarks.planning [--histories 240] [--seed 1] [CASE ...]

The rows go into a warehouse, and through the SQL and the fits of a refresh. The estimators were
tuned on seed 0.
"""

import argparse
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd

from kenndaten.statistics.fit import fit_parameters
from kenndaten.warehouse.sums import query_parameter_sums
from tests.warehouses import METHOD, refilled

YEARS = np.arange(2017, 2025)
RATES_PER_A = {"paper": 0.012, "pe": 0.02, "xlpe": 0.004}
CAUSES = ["no_apparent_cause", "excavation", "operator"]
MEAN_H = 20
# Each level and component has trends of its own, so one fit holds twelve independent histories.
PLACES = list(product([20, 110, 380], ["cable", "overhead_line", "transformer", "station_bay"]))


@dataclass(frozen=True)
class Planted:
    """One class of equipment with three subtypes, over eight years."""

    about: str  # which figures are printed: rates, times or networks
    events: float = 2000  # about so many in the window
    operators: int = 20
    spread: float = 0.5  # the cv of the operators' true rates
    is_lognormal: bool = False  # and not gamma, as the fit assumes
    pe_slope_per_a: float = 0
    unnamed: float = 0  # the share of events that name no subtype
    untyped_stock: float = 0  # as a share of the stock with a subtype
    untyped_rate: float = 1  # as a multiple of the rate of the other stock
    giant_share: float = 0  # of all km; that operator has three times the usual rate
    leaver_h: float = 0  # the mean outage time of a large operator that left four years ago
    yearly_cv: float = 0  # of a factor on each year's outage times
    time_slope_per_a: float = 0
    log_sd: float = 1.2  # of single outage times
    mean_h: float = MEAN_H
    is_cut_at_year_end: bool = False  # outages that last into the next year have no time
    untimed: float = 0  # the share of events that lack their time by chance


_LONG_REPAIRS = {"mean_h": 500, "log_sd": 1.6}
CASES = {
    "no trend": Planted("rates"),
    "no trend, 200 events": Planted("rates", events=200),
    "PE improves by 15 % a year": Planted("rates", pe_slope_per_a=-0.15),
    "PE improves, 400 events": Planted("rates", events=400, pe_slope_per_a=-0.15),
    "30 % unnamed, 0.5 % untyped": Planted("rates", events=200, unnamed=0.3, untyped_stock=0.005),
    "30 % unnamed, 3 % untyped": Planted("rates", events=200, unnamed=0.3, untyped_stock=0.03),
    "all named, 20 % untyped and bad": Planted("rates", untyped_stock=0.2, untyped_rate=3),
    "steady repairs": Planted("times"),
    "steady repairs, 60 events": Planted("times", events=60),
    "a slow operator left": Planted("times", leaver_h=60),
    "years differ by 30 %": Planted("times", yearly_cv=0.3),
    "years differ, 200 events": Planted("times", events=200, yearly_cv=0.3),
    "repairs speed up by 8 % a year": Planted("times", time_slope_per_a=-0.08),
    "long outages open": Planted("times", is_cut_at_year_end=True, **_LONG_REPAIRS),
    "long outages open, 200 events": Planted(
        "times", events=200, is_cut_at_year_end=True, **_LONG_REPAIRS
    ),
    "10 % untimed by chance": Planted("times", untimed=0.1),
    "one operator has 60 % of the km": Planted("networks", giant_share=0.6),
    "operators spread by 0.2": Planted("networks", spread=0.2),
    "operators spread by 1.5": Planted("networks", spread=1.5),
    "lognormal, spread 0.8": Planted("networks", spread=0.8, is_lognormal=True),
    "5 operators": Planted("networks", operators=5),
    "20 operators, 30 events": Planted("networks", events=30),
}


@dataclass(frozen=True)
class Drawn:
    inventory: pd.DataFrame
    disturbances: pd.DataFrame
    rates_per_a: dict[str, float]  # the truth of the last three years, by subtype and for `all`
    duration_h: float
    network_rates_per_a: np.ndarray  # each operator's true rate of XLPE


def draw(case: Planted, random: np.random.Generator) -> Drawn:
    """Arrays are by operator, subtype and year. The last subtype is the stock without one."""
    size, factor = random.lognormal(0, 1, case.operators), _draw_factors(case, random)
    if case.giant_share:
        size[0], factor[0] = size[1:].sum() * case.giant_share / (1 - case.giant_share), 3
    mix = random.dirichlet([6, 6, 12], case.operators)
    km = (size[:, None] * np.c_[mix, np.full(len(mix), case.untyped_stock)])[..., None]
    km = km * np.ones(len(YEARS))
    rate = np.array([*RATES_PER_A.values(), 0.01 * case.untyped_rate])[:, None] * np.exp(
        np.outer([0, case.pe_slope_per_a, 0, 0], YEARS - YEARS[0])
    )
    rate = factor[:, None, None] * rate
    if case.leaver_h:
        km[0] *= (km[1:] * rate[1:]).sum() / (km[0] * rate[0]).sum() * (YEARS[-4] > YEARS)
    km *= case.events / (km * rate).sum()
    subtypes = np.array([*RATES_PER_A, None])

    counts = random.poisson(km * rate)
    operator, subtype, year = (
        np.repeat(x, counts.ravel()) for x in np.indices(km.shape).reshape(3, -1)
    )
    n = len(year)
    by_year_h = case.mean_h * np.exp(case.time_slope_per_a * (YEARS - YEARS[-2]))
    yearly_log_sd = np.sqrt(np.log1p(case.yearly_cv**2))
    mean_h = (by_year_h * _draw_lognormal(yearly_log_sd, len(YEARS), random))[year]
    if case.leaver_h:
        mean_h[operator == 0] = case.leaver_h
    hours, start_h = mean_h * _draw_lognormal(case.log_sd, n, random), random.uniform(0, 8760, n)
    is_blank = (random.random(n) < case.untimed) | case.is_cut_at_year_end & (
        start_h + hours > 8760
    )
    new_year = (YEARS[year] - 1970).astype("datetime64[Y]")
    disturbances = {
        "operator": operator.astype(str),
        "year": YEARS[year],
        "subtype": np.where(random.random(n) < case.unnamed, None, subtypes[subtype]),
        "cause": random.choice(CAUSES, n),
        "start": new_year + (start_h * 3600).astype("timedelta64[s]"),
        "outage_h": np.where(is_blank, np.nan, hours),
    }
    at = np.nonzero(km)
    stock = {"operator": at[0].astype(str), "subtype": subtypes[at[1]], "year": YEARS[at[2]]}
    events, todays_km = ((x[..., -3:]).sum(axis=(0, 2)) for x in (km * rate, km))
    truth = dict(zip(RATES_PER_A, events[:3] / todays_km[:3], strict=True))
    return Drawn(
        pd.DataFrame(stock | {"amount": km[at]}),
        pd.DataFrame(disturbances),
        truth | {"all": events.sum() / todays_km.sum()},
        by_year_h[-3:].mean(),
        rate[:, 2, -1],
    )


def _draw_factors(case: Planted, random: np.random.Generator) -> np.ndarray:
    if case.is_lognormal:
        return _draw_lognormal(np.sqrt(np.log1p(case.spread**2)), case.operators, random)
    return random.gamma(case.spread**-2, case.spread**2, case.operators)


def _draw_lognormal(log_sd: float, n: int, random: np.random.Generator) -> np.ndarray:
    """Factors with the mean 1."""
    return random.lognormal(-(log_sd**2) / 2, log_sd, n)


def fit_planning(histories: list[Drawn]) -> pd.DataFrame:
    """Return the UNE rows of `planning`, with each history in one of PLACES."""
    inventory, disturbances = (
        pd.concat(
            getattr(history, table).assign(voltage_kv=kv, network=str(kv), component=component)
            for history, (kv, component) in zip(histories, PLACES, strict=False)
        ).reset_index(drop=True)
        for table in ("inventory", "disturbances")
    )
    networks = inventory[["operator", "year", "network", "voltage_kv"]].drop_duplicates()
    connection = refilled(
        networks=networks.assign(no_disturbances=True),
        inventory=inventory,
        disturbances=disturbances,
    )
    fitted = fit_parameters(query_parameter_sums(connection, METHOD.window(int(YEARS[-1]))), METHOD)
    return fitted.tables["planning"].query("failure_model == 'UNE'")


def judge(case: Planted, history: Drawn, rows: pd.DataFrame) -> Iterator[tuple[str, float]]:
    """Yield figures whose means over all histories are printed."""
    if case.about == "rates":
        for subtype, truth in history.rates_per_a.items():
            row = rows.loc[subtype]
            yield f"{subtype} bias", row.rate_per_a / truth - 1
            yield "error", abs(row.rate_per_a / truth - 1)
            yield "held", row.rate_low_per_a <= truth <= row.rate_high_per_a
    elif case.about == "times":
        row, truth = rows.loc["all"], history.duration_h
        yield "bias", row.duration_h / truth - 1
        yield "held", row.duration_low_h <= truth <= row.duration_high_h
        yield "width", (row.duration_high_h - row.duration_low_h) / truth
        yield "outages_open", "outages_open" in str(row.caveat)
    elif pd.notna((row := rows.loc["xlpe"]).operator_spread):
        rates = history.network_rates_per_a
        yield "held", np.mean((row.network_low_per_a <= rates) & (rates <= row.network_high_per_a))
        yield "spread", row.operator_spread
        yield "planted spread", rates.std(ddof=1) / rates.mean()


def measure(case: Planted, histories: int, seed: int) -> pd.Series:
    random, figures = np.random.default_rng([seed, *repr(case).encode()]), []
    for first in range(0, histories, len(PLACES)):
        drawn = [draw(case, random) for _ in range(min(len(PLACES), histories - first))]
        rows = fit_planning(drawn).set_index(["voltage_kv", "component", "subtype"]).sort_index()
        for history, place in zip(drawn, PLACES, strict=False):
            figures += judge(case, history, rows.loc[place])
    values = pd.DataFrame(figures, columns=["figure", "value"]).astype({"value": float})
    return values.groupby("figure", sort=False)["value"].mean()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", help="only the cases whose names hold one of these")
    parser.add_argument("--histories", type=int, default=240, help="for each case")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    print(f"{options.histories} synthetic histories for each case. All figures are in %.")
    for about in ("rates", "times", "networks"):
        results = {
            name: measure(case, options.histories, options.seed)
            for name, case in CASES.items()
            if case.about == about
            and any(part in f"{about} {name}" for part in options.cases or [""])
        }
        if results:
            print(f"\n{(100 * pd.DataFrame(results).T).round(1).to_string()}", flush=True)


if __name__ == "__main__":
    main()
