"""Summarises how often the backtest's prediction intervals contained the observed count."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from kenndaten.report.kit.charts import Chart, make_linear_axis, make_log_axis
from kenndaten.report.kit.columns import FEW_EVENTS, Columns
from kenndaten.report.kit.language import Language
from kenndaten.schemas import load_release_tables

METHODS = ("corrected", "plain")
# Counts are whole numbers, so the intervals of rare classes contain them more often than 90 %. The
# share over all classes would hide the result for the large ones.
_SIZE_BORDERS = (1, 10, 100)


@dataclass(frozen=True)
class BacktestSummary:
    years: str
    overall: dict[str, float]  # predictions, and the share that held by method
    large: dict[str, float] | None  # the same where 100 events or more were predicted
    by_size: pd.DataFrame  # the same for each `group`
    by_year: pd.DataFrame
    charts: list[Chart]
    missed: pd.DataFrame


def summarise_backtest(backtest: pd.DataFrame, columns: Columns) -> BacktestSummary:
    language = columns.language
    key = [name for name in load_release_tables()["backtest"].key if name != "method"]
    rows = backtest.assign(held=backtest["held"].astype(float))
    pairs = rows.set_index([*key, "method"])[["held", "predicted"]].unstack("method")
    held = pairs["held"].reindex(columns=METHODS)
    size = np.digitize(pairs["predicted"].mean(axis=1), _SIZE_BORDERS)
    years = held.index.get_level_values("year")
    is_large = size == len(_SIZE_BORDERS)
    is_missed = (rows["method"] == "corrected") & (rows["held"] == 0)
    return BacktestSummary(
        "–".join(dict.fromkeys([str(years.min()), str(years.max())])),
        _compute_shares(held),
        _compute_shares(held[is_large]) if is_large.any() else None,
        _summarise_groups(held, np.array(_name_sizes(language))[size], _name_sizes(language)),
        _summarise_groups(held, years.astype(str), years.unique().sort_values().astype(str)),
        _draw_charts(rows[rows["predicted"] >= FEW_EVENTS], columns),
        backtest[is_missed],
    )


def _compute_shares(held: pd.DataFrame) -> dict[str, float]:
    return {"predictions": len(held), **held.mean().to_dict()}


def _summarise_groups(held: pd.DataFrame, groups: np.ndarray, order: Iterable[str]) -> pd.DataFrame:
    names = (name for name in order if name in groups)
    return pd.DataFrame({"group": name, **_compute_shares(held[groups == name])} for name in names)


def _name_sizes(language: Language) -> list[str]:
    sizes = [language.translate("under %(high)s", high=_SIZE_BORDERS[0])]
    for low, high in pairwise(_SIZE_BORDERS):
        sizes.append(language.translate("%(low)s to under %(high)s", low=low, high=high))
    return [*sizes, language.translate("%(low)s or more", low=_SIZE_BORDERS[-1])]


def _draw_charts(rows: pd.DataFrame, columns: Columns) -> list[Chart]:
    """Draw a chart for each method, with the same axes."""
    language, _ = columns.language, columns.language.gettext
    rows = rows.assign(ratio=rows["observed"] / rows["predicted"])
    x_axis = make_log_axis(rows["predicted"].tolist(), _("events predicted"), language)
    y_axis = make_linear_axis([1, *rows["ratio"]], _("observed ÷ predicted"), language)
    charts = []
    for method in METHODS:
        own = rows[rows["method"] == method]
        if len(own):
            counts = {"held": int(own["held"].sum()), "all": len(own)}
            caption = language.translate(
                "%(held)s of these %(all)s intervals contained the count", **counts
            )
            chart = Chart(columns.label("method", method), x_axis, y_axis, caption)
            chart.draw_line([x_axis.low, x_axis.high], [1, 1], "grey dashed")
            for held, style in ((1, "blue hollow"), (0, "orange")):
                dots = own[own["held"] == held]
                chart.draw_dots(dots["predicted"], dots["ratio"], style)
            charts.append(chart)
    return charts
