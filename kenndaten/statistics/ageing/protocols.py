"""The rates and curves of one item, from its damages and its stock (AiF study 2005, §4.3, §4.4)."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.curve import INTERVAL_A, Curve, Experience
from kenndaten.statistics.ageing.evidence import Evidence, Intervals, Row, curve_rows, curves_of
from kenndaten.statistics.ageing.matching import BY_AGE, MEAN_ONLY, NO_BUILD_YEAR
from kenndaten.statistics.ageing.stock import Stock, cohort_of
from kenndaten.statistics.ageing.streams import FAILURE_MODELS, THIRD_PARTY, WITH, WITHOUT

UNMAINTAINED_FROM_AGE = 5
_NOTHING_TO_DIVIDE_BY = "not fitted: no disturbances to divide by"


class ItemStatistics:
    def __init__(self, damages: pd.DataFrame, stock_rows: pd.DataFrame, is_cable: bool) -> None:
        self._damages = {name: cells.to_numpy() for name, cells in damages.items()}
        stream, model = self._damages["stream"], self._damages["failure_model"]
        self._stock = stock = Stock(stock_rows)
        self._streams = {WITH: self._evidence(stream == WITH, stock)}
        for name in (*FAILURE_MODELS, *([THIRD_PARTY] if is_cable else [])):
            self._streams[name] = self._evidence(model == name, stock)
        fully_recorded = stock_rows[stock_rows["records"] == "all"]
        if len(fully_recorded):
            self._streams[WITHOUT] = self._evidence(stream == WITHOUT, Stock(fully_recorded))

    def rate_rows(self) -> Iterator[Row]:
        for stream, evidence in self._streams.items():
            yield from (row | {"stream": stream} for row in evidence.intervals.rows())

    def ageing_rows(self) -> Iterator[Row]:
        maintained = {
            stream: curve_rows(curves_of([own]), own.figures(), can_age=stream != THIRD_PARTY)
            for stream, own in self._streams.items()
        }
        unmaintained = maintained
        if WITHOUT in self._streams and self._streams[WITHOUT].n:
            unmaintained = maintained | self._unmaintained()
            del unmaintained[WITHOUT]  # they have all become disturbances
        for scenario, streams in {"maintained": maintained, "unmaintained": unmaintained}.items():
            for stream, rows in streams.items():
                yield from (row | {"stream": stream, "scenario": scenario} for row in rows)

    def _unmaintained(self) -> dict[str, list[Row]]:
        """§4.4.3, but with each main stream on its own exposure: few operators record both."""
        rows = {WITH: curve_rows(*self._with_the_undisturbing(self._streams[WITH]))}
        # Third parties keep their own stream, so the three models must not share theirs out too.
        in_a_model = np.isin(self._damages["failure_model"], FAILURE_MODELS)
        models = self._evidence(in_a_model, self._stock)
        curves, figures = self._with_the_undisturbing(models)
        for name in FAILURE_MODELS:
            own = self._streams[name]
            share = own.n / models.n if models.n else np.nan
            mean_rate = share * figures["mean_rate_per_a"]
            rows[name] = curve_rows(
                _shares_of(curves, share),
                figures | {"mean_rate_per_a": mean_rate, "duration_h": own.duration_h},
            )
        return rows

    def _with_the_undisturbing(self, disturbing: Evidence) -> tuple[dict[str, Curve], Row]:
        both = [disturbing, self._streams[WITHOUT]]
        summed = ("n", "n_undated", "mean_rate_per_a")
        figures = {name: sum(getattr(stream, name) for stream in both) for name in summed}
        # Less the maintained row, this one gives away the figures of those that record all.
        figures["operators"] = self._streams[WITHOUT].operators
        return curves_of(both, UNMAINTAINED_FROM_AGE), disturbing.figures() | figures

    def _evidence(self, chosen: np.ndarray, stock: Stock) -> Evidence:
        standing = self._damages["standing"]
        dated = chosen & (standing == BY_AGE)
        counted = dated | (chosen & (standing == MEAN_ONLY))
        built = self._damages["build_year"][dated].astype(np.int64)
        damage_ages = self._damages["year"][dated] - built
        ages = np.flatnonzero(stock.age_exposure)
        outages_h = self._damages["outage_h"][counted]
        outages_h = outages_h[~np.isnan(outages_h)]
        return Evidence(
            Experience(ages, stock.age_exposure[ages], damage_ages),
            _intervals(damage_ages, built, stock),
            n=int(counted.sum()),
            n_undated=int((chosen & (standing == NO_BUILD_YEAR)).sum()),
            mean_rate_per_a=counted.sum() / stock.exposure,
            oldest_age=ages[-1] if len(ages) else np.nan,
            duration_h=outages_h.mean() if len(outages_h) else np.nan,
            operators=stock.operators,
        )


def _intervals(ages: np.ndarray, build_years: np.ndarray, stock: Stock) -> Intervals:
    """An interval's rate is the sum of 1 / M_R of each of its damages' cohorts (eq. 5)."""
    exposure = np.bincount(np.arange(len(stock.age_exposure)) // INTERVAL_A, stock.age_exposure)
    single_rates = 1 / stock.cohort_exposure[cohort_of(build_years)]
    return Intervals(
        np.bincount(ages // INTERVAL_A, minlength=len(exposure)),
        np.bincount(ages // INTERVAL_A, single_rates, minlength=len(exposure)),
        exposure,
        stock.interval_operators,
    )


def _shares_of(curves: Mapping[str, Curve], share: float) -> dict[str, Curve]:
    if np.isnan(share):
        return dict.fromkeys(curves, Curve(_NOTHING_TO_DIVIDE_BY))
    return {name: replace(curve, a_per_a=share * curve.a_per_a) for name, curve in curves.items()}
