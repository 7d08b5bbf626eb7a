"""Histograms of simulated values, with their quantiles marked."""

import math
from collections.abc import Mapping

import numpy as np

from kenndaten.report.kit.charts import Axis, Chart, make_linear_axis
from kenndaten.report.kit.language import Language

_BARS_PER_TICK = 5
# A few extreme years would squeeze all others into one bar.
_SHOWN = (0.002, 0.998)
MEAN, QUANTILE, CAP = "blue", "blue dashed", "orange dashed"


def histogram(
    values: np.ndarray,
    heading: str,
    unit: str,
    of: str,
    language: Language,
    marks: Mapping[float, str] | None = None,
) -> Chart:
    """Draw a histogram.

    `of` names what was simulated, in the plural. `marks` are further lines and their styles.
    """
    low, high = np.quantile(values, _SHOWN)
    axis = _round_axis(
        min(low, 0), max(high, values.mean(), 0), unit, values.dtype.kind == "i", language
    )
    tick = axis.ticks[1][0] - axis.ticks[0][0]
    bars = _BARS_PER_TICK * (2 if len(axis.ticks) <= 5 else 1)
    if values.dtype.kind == "i":
        # If bars covered unequal numbers of whole values, their heights would alternate
        # misleadingly.
        bars = math.gcd(round(tick), bars) if tick % bars else bars
        bars = round(tick) if bars == 1 else bars
    edges = np.linspace(axis.low, axis.high, bars * (len(axis.ticks) - 1) + 1)
    percents = 100 * np.histogram(values, edges)[0] / len(values)
    y_axis = make_linear_axis(
        percents.tolist(), language.translate("%% of %(things)s", things=of), language
    )
    outside = np.mean((values < axis.low) | (values > axis.high))
    caption = language.translate(
        "%(percent)s %% of the %(things)s lie beyond the axis.",
        percent=language.format_number(100 * outside, digits=1),
        things=of,
    )
    chart = Chart(heading, axis, y_axis, caption if outside else "")
    chart.draw_bars(edges.tolist(), percents.tolist())
    quantiles = dict.fromkeys(np.quantile(values, [0.05, 0.95]).tolist(), QUANTILE)
    for value, style in {**quantiles, values.mean(): MEAN, **(marks or {})}.items():
        if axis.low <= value <= axis.high:
            chart.draw_line([value, value], [0, y_axis.high], style)
    return chart


def _round_axis(low: float, high: float, label: str, is_whole: bool, language: Language) -> Axis:
    span = max(high - low, 5) if is_whole else (high - low) or 1.0
    power = 10.0 ** math.floor(math.log10(span / 6))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if 6 * power * factor >= span)
    places = range(math.floor(low / step), math.floor((low + span) / step) + 2)
    ticks = [(place * step, language.format_plain(place * step)) for place in places]
    return Axis(ticks[0][0], ticks[-1][0], ticks, label)
