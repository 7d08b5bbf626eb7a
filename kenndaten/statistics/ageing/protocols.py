"""The rates and curves of one item, from its damages and stock (AiF study 2005, §4.3 and §4.4)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from kenndaten.statistics.ageing.cohorts import FleetHistory, arrange_history, group_into_cohorts
from kenndaten.statistics.ageing.curve import (
    INTERVAL_A,
    ByAge,
    Curve,
    Experience,
    fit_least_squares_curve,
)
from kenndaten.statistics.ageing.evidence import AgeingEvidence
from kenndaten.statistics.ageing.goodness import judge_fit
from kenndaten.statistics.ageing.rows import Columns, Row, build_curve_row, build_interval_rows
from kenndaten.statistics.ageing.unmaintained import FROM_AGE_A, build_unmaintained_curves

WITH, WITHOUT, THIRD_PARTY = "with_disturbance", "without_disturbance", "third_party"
FAILURE_MODELS = ("EAS", "UHA", "VHA")
_NOTHING_TO_DIVIDE_BY = "not fitted: no disturbances to divide by"
_MOST_INTERVALS = 51  # The schemas allow ages up to 250.


class Stream:
    """One stream of an item: its damages, and the stock of the operators that record them."""

    def __init__(self, damages: Columns, stock: Columns, dated_stock: Columns) -> None:
        self._damages, self._stock, self._dated_stock = damages, stock, dated_stock
        self._operators = np.unique(stock["operator"])
        self._is_lived = (stock["age"] >= 0) & (stock["unit_years"] > 0)
        is_dated, is_undated_stock = ~np.isnan(damages["age"]), np.isnan(stock["age"])
        self.evidence = AgeingEvidence(
            Experience(
                self._sum_by_age(stock, "unit_years", self._is_lived),
                self._sum_by_age(damages, "n", is_dated),
            ),
            self._sum_by_operator(damages, "n_undated", ~is_dated),
            self._sum_by_operator(stock, "unit_years", is_undated_stock),
            self._sum_by_operator(damages, "n", ~is_dated),
        )
        # By five-year interval of age, for the study's own estimators.
        intervals = (damages["age"][is_dated] // INTERVAL_A).astype(np.int64)
        self.counts = np.bincount(intervals, damages["n"][is_dated], _MOST_INTERVALS)
        self.rates_per_a = np.bincount(intervals, damages["rate_per_a"][is_dated], _MOST_INTERVALS)
        self.curve = self.evidence.fit_curve()

    @cached_property
    def history(self) -> FleetHistory:
        return arrange_history(self._dated_stock, self._damages)

    @cached_property
    def caveat(self) -> str | None:
        if not self.curve.is_fitted:
            return None
        history, b = self.history, self.curve.b_per_a
        by_age = self.evidence.expect_by_interval(b)
        by_build_year = np.sum([history.damages.sum(axis=0), history.expect_damages(b)], axis=2)
        cohorts = group_into_cohorts(history.build_years)
        observed, expected = cohorts.sum_up(history.build_years, by_build_year, axis=1)
        return judge_fit([(self.counts[: len(by_age)], by_age), (observed, expected)])

    def collect_figures(self) -> Row:
        """Return the columns of `ageing` that both methods share."""
        evidence, damages, stock = self.evidence, self._damages, self._stock
        ages, outages = evidence.dated.exposure.age, damages["outages"].sum()
        return {
            "n": evidence.n,
            "n_undated": evidence.n_undated,
            "mean_rate_per_a": evidence.mean_rate_per_a,
            "mean_rate_aif_per_a": evidence.n / stock["stock_years"].sum(),
            "oldest_age": ages.max() if len(ages) else np.nan,
            "duration_h": damages["outage_h"].sum() / outages if outages else np.nan,
            "operators": len(np.unique(stock["company"][stock["unit_years"] > 0])),
            "caveat": self.caveat,
        }

    def build_rate_rows(self) -> Iterator[Row]:
        companies = self._stock["company"][self._is_lived]
        return build_interval_rows(
            self.evidence, self.curve, companies, self.counts, self.rates_per_a
        )

    def _sum_by_age(self, rows: Columns, amount: str, chosen: np.ndarray) -> ByAge:
        operator = np.searchsorted(self._operators, rows["operator"][chosen])
        return ByAge(len(self._operators), operator, rows["age"][chosen], rows[amount][chosen])

    def _sum_by_operator(self, rows: Columns, amount: str, chosen: np.ndarray) -> np.ndarray:
        sums = self._sum_by_age(rows, amount, chosen)
        return np.bincount(sums.operator, sums.amount, sums.operators)


def build_item_streams(
    damages: Columns, stock: Columns, dated_stock: Columns, *, is_cable: bool
) -> dict[str, Stream]:
    """Split one kind of equipment's damages into those with and without a disturbance.

    The arguments are its rows of `damages_by_age`, `stock_by_age` and `stock_by_build_year`.
    """
    of_stream = {WITH: damages["stream"] != WITHOUT}
    for name in (*FAILURE_MODELS, *([THIRD_PARTY] if is_cable else [])):
        of_stream[name] = damages["stream"] == name
    streams = {
        name: Stream(_select_rows(damages, at), stock, dated_stock)
        for name, at in of_stream.items()
    }
    if stock["records_all"].any():
        undisturbing = _select_rows(damages, damages["stream"] == WITHOUT)
        streams[WITHOUT] = Stream(
            undisturbing,
            *(_select_rows(rows, rows["records_all"]) for rows in (stock, dated_stock)),
        )
    return streams


def build_ageing_rows(streams: Mapping[str, Stream]) -> Iterator[Row]:
    maintained = {
        name: _build_method_rows(
            stream.curve,
            _fit_least_squares([stream]),
            stream.collect_figures(),
            can_age=name != THIRD_PARTY,
        )
        for name, stream in streams.items()
    }
    unmaintained = maintained
    if WITHOUT in streams and _count_damages([streams[WITHOUT]]):
        unmaintained = maintained | dict(_build_unmaintained_rows(streams))
        del unmaintained[WITHOUT]  # Without maintenance, all these damages become disturbances.
    for scenario, rows_of_stream in {
        "maintained": maintained,
        "unmaintained": unmaintained,
    }.items():
        for stream, rows in rows_of_stream.items():
            yield from (row | {"stream": stream, "scenario": scenario} for row in rows)


def _build_unmaintained_rows(streams: Mapping[str, Stream]) -> Iterator[tuple[str, list[Row]]]:
    """Yield each stream's name and its rows for the rate without maintenance.

    The additional disturbances are split between EAS, UHA and VHA by their counts. Damages by third
    parties get none.
    """
    undisturbing = streams[WITHOUT]
    models = [streams[name] for name in FAILURE_MODELS]
    yield WITH, _add_undisturbing(streams[WITH], [streams[WITH]], undisturbing)
    for name in FAILURE_MODELS:
        yield name, _add_undisturbing(streams[name], models, undisturbing)


def _add_undisturbing(own: Stream, sharers: list[Stream], undisturbing: Stream) -> list[Row]:
    share = study_share = 1.0
    if len(sharers) > 1:
        share = _share(_count_damages([own]), _count_damages(sharers))
        study_share = _share(own.evidence.n, sum(stream.evidence.n for stream in sharers))
    figures, added = own.collect_figures(), undisturbing.collect_figures()
    figures["mean_rate_per_a"] += share * added["mean_rate_per_a"]
    figures["mean_rate_aif_per_a"] += study_share * added["mean_rate_aif_per_a"]
    everyone = [*sharers, undisturbing]
    figures["n"] = sum(stream.evidence.n for stream in everyone)
    figures["n_undated"] = sum(stream.evidence.n_undated for stream in everyone)
    # This row minus the maintained row reveals the figures of the operators that record all
    # damages.
    figures["operators"] = added["operators"]
    figures["caveat"] = own.caveat or undisturbing.caveat

    whole = first = second = squares = Curve(_NOTHING_TO_DIVIDE_BY)
    if not np.isnan(share):
        whole, first, second = build_unmaintained_curves(own.evidence, undisturbing.evidence, share)
    if not np.isnan(study_share):
        squares = _fit_least_squares(everyone, FROM_AGE_A)
        squares = replace(squares, a_per_a=study_share * squares.a_per_a)
    likelihood_row, squares_row = _build_method_rows(whole, squares, figures)
    for name, term in {"disturbing": first, "undisturbing": second}.items():
        likelihood_row |= {f"a_{name}_per_a": term.a_per_a, f"b_{name}_per_a": term.b_per_a}
    return [likelihood_row, squares_row]


def _build_method_rows(
    likelihood: Curve, squares: Curve, figures: Row, *, can_age: bool = True
) -> list[Row]:
    rises = can_age and likelihood.rises
    as_the_study = figures | {"mean_rate_per_a": figures["mean_rate_aif_per_a"]}
    return [
        figures | build_curve_row("likelihood", likelihood, rises=rises),
        as_the_study | build_curve_row("least_squares", squares, rises=rises),
    ]


def _fit_least_squares(streams: Sequence[Stream], from_age: int = 0) -> Curve:
    """Fit a curve to the sum of these streams' rates."""
    counts = np.sum([stream.counts for stream in streams], axis=0)
    counts[: from_age // INTERVAL_A] = 0
    return fit_least_squares_curve(
        np.sum([stream.rates_per_a for stream in streams], axis=0), counts
    )


def _count_damages(streams: Sequence[Stream]) -> float:
    return sum(stream.evidence.n + stream.evidence.n_undated for stream in streams)


def _share(part: float, whole: float) -> float:
    return part / whole if whole else np.nan


def _select_rows(columns: Columns, chosen: np.ndarray) -> Columns:
    return {name: cells[chosen] for name, cells in columns.items()}
