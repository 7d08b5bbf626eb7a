"""Charts of the scatter model: how years differ by an operator's size, and interruption sizes."""

from functools import partial

import numpy as np
import pandas as pd

from kenndaten.report.kit.charts import Axis, Chart, make_linear_axis, make_log_axis
from kenndaten.report.kit.columns import Columns, describe_release_columns, group_records
from kenndaten.report.kit.language import is_blank
from kenndaten.report.kit.tables import Field

POOL_STYLES = ("blue", "orange", "green", "purple", "grey")
_SHARES = np.linspace(0.99, 0.01, 50)


def draw_shape_charts(shapes: pd.DataFrame, columns: Columns) -> list[Chart]:
    """Draw the coefficient of variation of each size class, with a chart for each cause."""
    language, _ = columns.language, columns.language.gettext
    y_axis = make_linear_axis(shapes["cv"].tolist(), _("standard deviation ÷ mean"), language)
    charts = []
    for (cause,), rows in group_records(shapes, "cause").items():
        heights = [0 if is_blank(row["cv"]) else row["cv"] for row in rows]
        if any(heights):
            ticks = [
                (place + 0.5, f"≥ {language.format_plain(r['from_km'])}")
                for place, r in enumerate(rows)
            ]
            x_axis = Axis(0, len(rows), ticks, _("operator's length of line or cable in km"))
            charts.append(Chart(columns.label("cause", cause), x_axis, y_axis))
            charts[-1].draw_bars(range(len(rows) + 1), heights)
    return charts


def summarise_sizes(sizes: pd.DataFrame) -> pd.DataFrame:
    """Return each pool's count, and the median and 95th percentile of its MVA and minutes."""
    pools = sizes.groupby("pool")
    quantiles = {
        f"{name}_p{percent}": pools[name].quantile(percent / 100)
        for name in ("mva", "minutes")
        for percent in (50, 95)
    }
    return pd.DataFrame({"n": pools.size(), **quantiles}).reset_index()


def make_size_fields(columns: Columns) -> list[Field]:
    """Return the fields for the columns of `summarise_sizes`."""
    _ = columns.language.gettext
    return [
        columns.make_field("pool"),
        Field("n", _("Interruptions")),
        Field("mva_p50", _("Power, median"), "MVA"),
        Field("mva_p95", _("Power, 95th percentile"), "MVA"),
        Field("minutes_p50", _("Duration, median"), "min"),
        Field("minutes_p95", _("Duration, 95th percentile"), "min"),
    ]


def draw_size_charts(sizes: pd.DataFrame, columns: Columns) -> list[tuple[Chart, dict[str, str]]]:
    """Return a chart and its key for each component.

    It shows the share of each pool's interruptions that exceed a size.
    """
    language, _ = columns.language, columns.language.gettext
    curves: dict[str, dict[str, np.ndarray]] = {}
    for pool, size in (sizes["mva"] * sizes["minutes"]).groupby(sizes["pool"]):
        curves.setdefault(pool.rpartition("_")[0], {})[pool] = np.quantile(size, 1 - _SHARES)
    every_size = [x for pools in curves.values() for xs in pools.values() for x in xs.tolist()]
    x_axis = make_log_axis(every_size, _("size in MVA × min"), language)
    ticks = [(share, language.format_percent(share)) for share in (0, 0.25, 0.5, 0.75, 1)]
    y_axis = Axis(0, 1, ticks, _("interruptions that are larger"))
    styles = [*POOL_STYLES, *(f"{style} dashed" for style in POOL_STYLES)]
    label = partial(describe_release_columns("parameters", language).label, "component")
    charts = []
    for component, pools in curves.items():
        chart, key = Chart(label(component), x_axis, y_axis), {}
        for (pool, xs), style in zip(pools.items(), styles, strict=False):
            chart.draw_line(xs, _SHARES, style)
            key[f"line {style}"] = columns.label("pool", pool)
        charts.append((chart, key))
    return charts
