"""How well `Release.damage_rate` forecasts synthetic cable fleets whose true rates are known.

    python -m benchmarks.ageing_forecasts [--histories 100] [--seed 1000] [--case WORD]

Each history is an equipment list with its damages. It goes through the warehouse and the fit into
a release, which is then asked for the rate of each build year ten years on. Errors and bounds are
averaged over the kilometres in service. The priors were tried out on seeds below 1000.
"""

import argparse
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.releases.damage_rates import ItemRates
from kenndaten.releases.reader import Release
from kenndaten.statistics.ageing.fit import fit_damages
from kenndaten.warehouse.damages import query_damage_sums
from tests.report.made_up import release_of
from tests.warehouses import warehouse_of

LAST_YEAR, AHEAD_A, SECTIONS = 2010, 10, 3000
AT_ONCE = 25  # histories in one warehouse, each as a subsystem of its own
MOST_ERROR, HOLDS, MOST_LOST = 0.15, (0.90, 0.99), 0.02
Hazard = Callable[[np.ndarray, np.ndarray], np.ndarray]  # of age and build year, up to a factor


def exponential(b_per_a: float) -> Hazard:
    return lambda age, built: np.exp(b_per_a * age)


def bathtub(age: np.ndarray, built: np.ndarray) -> np.ndarray:
    return 4 * np.exp(-age / 3) + np.exp(0.04 * age)


def vintage(factor: float, first: int, last: int, b_per_a: float = 0) -> Hazard:
    def hazard(age: np.ndarray, built: np.ndarray) -> np.ndarray:
        return np.exp(b_per_a * age) * np.where((first <= built) & (built <= last), factor, 1)

    return hazard


@dataclass(frozen=True)
class Case:
    name: str
    hazard: Hazard = exponential(0.04)  # noqa: RUF009
    damages: int = 600  # expected in all years
    operators: int = 12
    years: int = 8
    first_built: int = 1951
    weather_sd: float = 0  # of the logarithm of each year's factor
    undated_share: float = 0  # of the damages
    replaced_per_a: float = 0  # the yearly chance that a section over 40 is replaced
    renews_worst: bool = False  # sections differ, and those that failed are renewed
    is_exponential: bool = False


CASES = (
    Case("exponential, b = 0.04", is_exponential=True),
    Case("Weibull, shape 2", lambda age, built: age + 0.5),
    Case("bathtub", bathtub),
    Case("1970-78 fails 8 times as often, no ageing", vintage(8, 1970, 1978)),
    Case(
        "old stock replaced, b = 0.02", exponential(0.02), replaced_per_a=0.1, is_exponential=True
    ),
    Case(
        "one utility, 40 faults a year, b = 0.035", exponential(0.035), 320, 1, is_exponential=True
    ),
    Case("worst sections renewed, b = 0.03", exponential(0.03), renews_worst=True),
    # The plan names none of the following.
    Case("no ageing", exponential(0), is_exponential=True),
    Case("1983-88 fails 3 times as often, b = 0.03", vintage(3, 1983, 1988, 0.03)),
    Case("newer cable is better, no ageing", lambda age, built: np.exp(-0.03 * (built - 1980))),
    Case("flat, then wear-out from age 35", lambda age, built: np.exp(0.08 * (age - 35).clip(0))),
    Case("30 times the rate in the first year", lambda age, built: 1 + 29 * (age == 0)),
    Case("years scatter by 25 %", weather_sd=0.25, is_exponential=True),
    Case("40 % of damages undated", undated_share=0.4, is_exponential=True),
    Case("steep, b = 0.12, 100 damages", exponential(0.12), 100, is_exponential=True),
    Case("young fleet", first_built=1991, is_exponential=True),
    Case("40 damages", damages=40, is_exponential=True),
    Case("6,000 damages, bathtub", bathtub, 6000),
)


@dataclass(frozen=True)
class History:
    equipment: pd.DataFrame
    damages: pd.DataFrame
    km: pd.Series  # in service at the end, by build year
    true_rate_per_a: np.ndarray  # of these build years, ten years on


def draw_history(case: Case, random: np.random.Generator) -> History:
    """Operators differ in size, in level and in the years in which they built most."""
    sizes = random.lognormal(0, 0.8, case.operators)
    operator = random.choice(case.operators, SECTIONS, p=sizes / sizes.sum())
    build_years = np.arange(case.first_built, LAST_YEAR + 1)
    busiest = random.uniform(case.first_built + 14, 2000 + 10 * (case.first_built > 1980), 12)
    activity = np.exp(-(((build_years - busiest[operator, None]) / 14) ** 2) / 2).cumsum(axis=1)
    built = build_years[(activity < random.random((SECTIONS, 1)) * activity[:, -1:]).sum(axis=1)]
    km = random.gamma(4, 0.25, SECTIONS).round(3)
    years = np.arange(LAST_YEAR - case.years + 1, LAST_YEAR + 1)
    ages = years - built[:, None]

    frailty = random.gamma(1, 1, SECTIONS) if case.renews_worst else np.ones(SECTIONS)
    if case.renews_worst:  # before the records begin, a bad old section has most likely gone
        is_left = random.random(SECTIONS) < np.exp(
            -0.5 * frailty * np.expm1(0.03 * ages[:, 0].clip(0))
        )
        km *= is_left
    is_removed = (ages > 40) & (random.random(ages.shape) < case.replaced_per_a)
    removed = np.where(is_removed.any(axis=1), years[is_removed.argmax(axis=1)], np.inf)
    lived = np.clip(ages + 0.5, 0, 1) * np.clip(removed[:, None] - years + 0.5, 0, 1)
    pooled = km[:, None] * lived * case.hazard(ages.clip(0), built[:, None])
    own = pooled * random.lognormal(0, 0.5, case.operators)[operator, None]
    level = case.damages / pooled.sum()
    weather = random.lognormal(-(case.weather_sd**2) / 2, case.weather_sd, len(years))
    counts = random.poisson(case.damages * own / own.sum() * frailty[:, None] * weather)

    section, year = np.unravel_index(np.repeat(np.arange(counts.size), counts.ravel()), ages.shape)
    equipment = pd.DataFrame({"operator": operator.astype(str), "amount": km, "built": built})
    equipment["removed"] = np.where(np.isinf(removed), np.nan, removed)
    is_undated = random.random(len(year)) < case.undated_share
    damages = pd.DataFrame({"operator": operator[section].astype(str), "year": years[year]})
    damages["build_year"] = np.where(is_undated, np.nan, built[section])
    left = equipment[np.isinf(removed) & (km > 0)].groupby("built")["amount"].sum()
    later = left.index.to_numpy()
    truth = level * case.hazard(LAST_YEAR + AHEAD_A - later, later)
    return History(equipment[km > 0].assign(observed_from=years[0]), damages, left, truth)


def publish(histories: Sequence[History], folder: Path) -> tuple[Release, Release]:
    """Return the release, and the same without `cohort_rates`, which follows a and b."""
    equipment, damages = (
        pd.concat(
            getattr(history, table).assign(subsystem=str(number), location="cable")
            for number, history in enumerate(histories)
        ).reset_index(drop=True)
        for table in ("equipment", "damages")
    )
    equipment = equipment.assign(
        year=LAST_YEAR, asset_id=equipment.index, subtype="all", records="with_disturbance"
    )
    damages = damages.assign(
        damage_id=damages.index, cause="unknown", effect="immediate", occasion="electrical_fault"
    )
    with warehouse_of(equipment=equipment, damages=damages) as connection:
        tables = fit_damages(query_damage_sums(connection, LAST_YEAR), LAST_YEAR).tables
    older = {name: tables[name] for name in ("ageing", "damage_rates")}
    return (
        release_of(folder / "new", **older, cohort_rates=tables["cohort_rates"]),
        release_of(folder / "older", **older),
    )


def score(histories: Sequence[History]) -> Iterator[dict[str, float]]:
    with tempfile.TemporaryDirectory() as folder:
        releases = publish(histories, Path(folder))
    for number, history in enumerate(histories):
        item = {"subsystem": str(number), "location": "cable"}
        truth, shares = history.true_rate_per_a, history.km.to_numpy() / history.km.sum()
        new, older = (
            ItemRates(release, **item).evaluate(history.km.index, LAST_YEAR + AHEAD_A)
            for release in releases
        )
        yield {
            "error": shares @ abs(new.rate_per_a / truth - 1),
            "error of a and b": shares @ abs(older.rate_per_a / truth - 1),
            "bias": shares @ new.rate_per_a / (shares @ truth) - 1,
            "holds": shares @ ((new.rate_low_per_a <= truth) & (truth <= new.rate_high_per_a)),
            "high / rate": np.median(new.rate_high_per_a / new.rate_per_a),
            "does not fit": older.caveats["curve_does_not_fit"].any(),
            "bad vintage": new.caveats["bad_vintage"].any(),
            "slope open": new.caveats["slope_open"].any(),
        }


def measure(case: Case, count: int, seed: int) -> pd.Series:
    histories = [draw_history(case, np.random.default_rng([seed, at])) for at in range(count)]
    batches = (histories[first : first + AT_ONCE] for first in range(0, count, AT_ONCE))
    figures = pd.DataFrame([row for batch in batches for row in score(batch)]).mean()
    lost = figures["error"] - figures["error of a and b"] if case.is_exponential else 0
    missed = {
        "error": figures["error"] > MOST_ERROR,
        "bounds": not HOLDS[0] <= figures["holds"] <= HOLDS[1],
        "loss": lost > MOST_LOST,
    }
    return pd.Series({**figures, "missed": " ".join(name for name in missed if missed[name])})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--histories", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1000)
    parser.add_argument("--case", default="", help="Only the cases whose name has this word.")
    options = parser.parse_args()
    results = {
        case.name: measure(case, options.histories, options.seed)
        for case in CASES
        if options.case in case.name
    }
    print("Synthetic histories:")
    print(pd.DataFrame(results).T.infer_objects().to_string(float_format="{:.3f}".format))


if __name__ == "__main__":
    main()
