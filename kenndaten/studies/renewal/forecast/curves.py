"""The rate of damages by build year and calendar year, from a stated curve or from a release."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from kenndaten.errors import KenndatenError, NotInReleaseError
from kenndaten.releases.damage_rates import ItemRates
from kenndaten.releases.reader import Release
from kenndaten.statistics.ageing.unmaintained import FROM_AGE_A

XLPE_GENERATIONS = ("xlpe_old", "xlpe_new")
INTERRUPTING_STREAMS = ("EAS", "UHA", "third_party")
DISTURBING_STREAMS = (*INTERRUPTING_STREAMS, "VHA")  # earth faults are among the deferred outages
IMPLAUSIBLE_PER_A = 1  # for a km or a piece
_IMPOSSIBLE_PER_A = 1e6
_Z_975 = 1.96
_MOST_LOG_SD = 2.0  # beyond this, a lognormal's mean would lie above its 85 % quantile


class ItemKey(NamedTuple):
    """A kind of equipment, as the tables of a release name it."""

    subsystem: str
    location: str
    subtype: str = "all"

    @property
    def is_line(self) -> bool:
        """Whether it is counted in km."""
        return self.subsystem == "overhead_line" or self.location == "cable"


class CurveValues(NamedTuple):
    rate_per_a: np.ndarray  # for a km or a piece
    log_sd: np.ndarray  # the standard error of its logarithm; 0 where the release gives no bounds
    caveats: frozenset[str]  # The release's codes that apply to any of the values.


@dataclass(frozen=True)
class AgeingCurve:
    """The sum of a·exp(b·age) (AiF project 13695 N, eq. 6), a release's streams and a constant."""

    a_per_a: float = 0.0
    b_per_a: float = 0.0
    streams: Sequence[ItemRates] = ()
    constant_per_a: float = 0.0
    # Maintained streams that the scenario without maintenance lacks. They apply to new assets.
    young_streams: Sequence[ItemRates] = ()

    def evaluate(
        self, built: ArrayLike, year: ArrayLike, most_per_a: float = _IMPOSSIBLE_PER_A
    ) -> CurveValues:
        """Return the rates for arrays that broadcast. Before its build year, an asset counts as
        new.

        An unknown build year is NaN. Such an asset takes a release's mean rate over all ages.
        """
        year = np.asarray(year, float)
        built = np.minimum(np.asarray(built, float), year)
        age_a = year - built if self.b_per_a else np.zeros(built.shape)
        rate = self.a_per_a * np.exp(self.b_per_a * age_a) + self.constant_per_a
        error, caveats = np.zeros(rate.shape), set[str]()
        for stream in (*self.streams, *self.young_streams):
            found = stream.evaluate(built, year)
            counts = year - built < FROM_AGE_A if stream in self.young_streams else True
            with np.errstate(divide="ignore", invalid="ignore"):
                log_sd = np.log(found.rate_high_per_a / found.rate_low_per_a) / (2 * _Z_975)
            rate = rate + counts * found.rate_per_a
            error += counts * found.rate_per_a * np.minimum(np.nan_to_num(log_sd), _MOST_LOG_SD)
            caveats |= {code for code, applies in found.caveats.items() if applies.any()}
        if (rate > most_per_a).any():
            raise KenndatenError(
                f"By age {np.nanmax(year - built):g} the curve gives over a million faults a year. "
                "Check b_per_a, or forecast fewer years."
            )
        log_sd = np.divide(error, rate, out=np.zeros(rate.shape), where=rate > 0)
        return CurveValues(rate, log_sd, frozenset(caveats))


def state_curve(a_per_a: float | None, b_per_a: float | None) -> AgeingCurve | None:
    """Return the curve that the settings state, or None if they state none."""
    if a_per_a is None and b_per_a is not None:
        raise KenndatenError("b_per_a is stated without a_per_a. State both.")
    return None if a_per_a is None else AgeingCurve(a_per_a, b_per_a or 0.0)


def look_up_curve(
    release: Release, item: ItemKey, streams: Collection[str], scenario: str = "maintained"
) -> AgeingCurve | None:
    """Add up those of the streams that the release has. Return None if it has none of them."""
    found = {name: _open_stream(release, item, name, scenario) for name in streams}
    lacking = [name for name in streams if not found[name] and scenario != "maintained"]
    young = [_open_stream(release, item, name, "maintained") for name in lacking]
    if not any(found.values()):
        return None
    return AgeingCurve(
        streams=[*filter(None, found.values())], young_streams=[*filter(None, young)]
    )


def _open_stream(release: Release, item: ItemKey, stream: str, scenario: str) -> ItemRates | None:
    try:
        rates = ItemRates(release, *item, stream, scenario)
    except NotInReleaseError:
        return None
    # The rate is blank for stock without any time in service.
    return None if np.isnan(rates.evaluate(2000, 2000 + FROM_AGE_A).rate_per_a) else rates


def look_up_additions(release: Release, item: ItemKey, streams: Collection[str]) -> float:
    """Return the constant rate that an item's curves leave out, such as that of cable joints."""
    rows = select_rows(release, "additions", item, streams)
    if rows.empty:
        rows = select_rows(release, "additions", item._replace(subtype="all"), streams)
    return float(rows["rate_per_a"].sum()) if len(rows) else 0.0


def select_rows(
    release: Release, table: str, item: ItemKey, streams: Collection[str]
) -> pd.DataFrame:
    """Return an item's rows of a table. The result is empty if the release lacks them."""
    try:
        rows = release.table(table, **item._asdict())
    except NotInReleaseError:
        return pd.DataFrame()
    return rows[rows["stream"].isin(streams)]
