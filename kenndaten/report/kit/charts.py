"""Small charts written straight to SVG, styled by page.css.

A release's report has over a hundred of them and each operator's page several. Matplotlib takes
50 ms for one and a second to load; these take a fraction of a millisecond.

    english = Language("en")
    y_axis = make_linear_axis(frequencies, "1/a", english)
    chart = Chart("Frequency", make_year_axis(years), y_axis)
    chart.draw_line(years, frequencies, "blue")
    chart.draw_dots(years, frequencies, "blue hollow")

In the template: `kit.key({"line blue": "observed"})` and `kit.charts([chart])`.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from markupsafe import Markup

from kenndaten.report.kit.language import Language, is_blank

_WIDTH, _HEIGHT = 350, 200
_TOP, _RIGHT, _BOTTOM = 24, 20, 36
_DIGIT_WIDTH = 6.2
_MOST_TICKS = 8


@dataclass(frozen=True)
class Axis:
    """An axis with its span, and each tick's value and text.

    The functions below make the usual ones.
    """

    low: float
    high: float
    ticks: Sequence[tuple[float, str]]
    label: str = ""
    log: bool = False

    def locate(self, value: float) -> float:
        """Return the value's position from 0 to 1. A value beyond the axis is placed at its end."""
        if value <= self.low:
            return 0
        if value >= self.high:
            return 1
        if self.log:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


def make_linear_axis(values: Iterable[float], label: str, language: Language) -> Axis:
    """Return an axis from 0 to a round number that covers the values, in at most five steps."""
    highest = max(_keep_positive(values), default=1.0)
    power = 10.0 ** math.floor(math.log10(highest / 5))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if 5 * power * factor >= highest)
    ticks = [index * step for index in range(math.ceil(highest / step - 1e-9) + 1)]
    return Axis(0, ticks[-1], [(tick, language.format_plain(tick)) for tick in ticks], label)


def make_log_axis(values: Iterable[float], label: str, language: Language) -> Axis:
    """Return an axis of whole decades that covers the values above 0."""
    positive = _keep_positive(values) or [1.0]
    first = math.floor(math.log10(min(positive)))
    last = max(first + 1, math.ceil(math.log10(max(positive))))
    ticks = [10.0**exponent for exponent in range(first, last + 1)]
    return Axis(
        ticks[0], ticks[-1], [(t, language.format_plain(t)) for t in ticks], label, log=True
    )


def make_year_axis(years: Sequence[int]) -> Axis:
    first, last = min(years), max(years)
    step = math.ceil((last - first + 1) / _MOST_TICKS)
    return Axis(first - 0.5, last + 0.5, [(y, str(y)) for y in range(last, first - 1, -step)])


def _keep_positive(values: Iterable[float]) -> list[float]:
    return [value for value in values if not is_blank(value) and 0 < value < math.inf]


class Chart:
    """A chart with two axes, which must cover the values. Later marks are drawn on top.

    A `style` is a colour (blue, orange, green, purple, grey, pale). A line may add `dashed`, and
    dots may add `hollow`.
    """

    def __init__(self, heading: str, x: Axis, y: Axis, caption: str = "") -> None:
        self.heading, self.caption = heading, caption
        self._x_axis, self._y_axis = x, y
        self._left = 10 + _DIGIT_WIDTH * max(len(text) for _, text in y.ticks)
        self._floor = _HEIGHT - (_BOTTOM if x.label else _BOTTOM - 14)
        self._marks: list[str] = []

    def draw_line(self, xs: Iterable[float], ys: Iterable[Any], style: str) -> None:
        """Draw a line. A blank value leaves a gap."""
        path, pen = [], "M"
        for x, y in zip(xs, ys, strict=True):
            if is_blank(y):
                pen = "M"
            else:
                path.append(f"{pen}{self._scale_x(x):.1f} {self._scale_y(y):.1f}")
                pen = "L"
        self._marks.append(f'<path class="line {style}" d="{"".join(path)}"/>')

    def draw_dots(self, xs: Iterable[float], ys: Iterable[Any], style: str) -> None:
        circles = "".join(
            f'<circle cx="{self._scale_x(x):.1f}" cy="{self._scale_y(y):.1f}" r="3"/>'
            for x, y in zip(xs, ys, strict=True)
            if not is_blank(y)
        )
        self._marks.append(f'<g class="dot {style}">{circles}</g>')

    def draw_arrows(self, xs: Iterable[float], style: str) -> None:
        """Draw arrows at the top, for values above the axis."""
        path = "".join(f"M{self._scale_x(x):.1f} {_TOP - 4}l4 7h-8z" for x in xs)
        self._marks.append(f'<path class="area {style}" d="{path}"/>')

    def draw_intervals(
        self, xs: Iterable[float], lows: Iterable[float], highs: Iterable[float]
    ) -> None:
        """Draw each interval as a pale vertical bar."""
        path = "".join(
            f"M{self._scale_x(x):.1f} {self._scale_y(low):.1f}V{self._scale_y(high):.1f}"
            for x, low, high in zip(xs, lows, highs, strict=True)
        )
        self._marks.append(f'<path class="interval pale" d="{path}"/>')

    def draw_bars(self, edges: Sequence[float], heights: Iterable[float]) -> None:
        """Draw a histogram. There is one more edge than there are heights."""
        path = "".join(
            f"M{self._scale_x(left) + 1:.1f} {self._floor}V{self._scale_y(height):.1f}"
            f"H{self._scale_x(right) - 1:.1f}V{self._floor}"
            for left, right, height in zip(edges[:-1], edges[1:], heights, strict=True)
        )
        self._marks.append(f'<path class="area pale" d="{path}"/>')

    def __html__(self) -> Markup:
        return Markup(
            f'<svg class="chart" viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" '
            f'aria-label="{escape(self.heading)}">{self._draw_axes()}{"".join(self._marks)}</svg>'
        )

    def _draw_axes(self) -> str:
        right = _WIDTH - _RIGHT
        y_ticks = [(self._scale_y(value), escape(text)) for value, text in self._y_axis.ticks]
        x_ticks = [(self._scale_x(value), escape(text)) for value, text in self._x_axis.ticks]
        widest = _DIGIT_WIDTH * max((len(text) + 1 for _, text in x_ticks), default=0)
        x_ticks = x_ticks[:: max(1, math.ceil(widest * (len(x_ticks) - 1) / (right - self._left)))]
        grid = "".join(f"M{self._left:.1f} {y:.1f}H{right}" for y, _ in y_ticks)
        notches = "".join(f"M{x:.1f} {self._floor}v4" for x, _ in x_ticks)
        beside = "".join(
            f'<text x="{self._left - 6:.1f}" y="{y + 4:.1f}">{text}</text>' for y, text in y_ticks
        )
        below = "".join(
            f'<text x="{x:.1f}" y="{self._floor + 16}">{text}</text>' for x, text in x_ticks
        )
        return (
            f'<path class="grid" d="{grid}"/>'
            f'<path class="axis" d="M{self._left:.1f} {self._floor}H{right}{notches}"/>'
            f'<text y="11">{escape(self._y_axis.label)}</text><g text-anchor="end">{beside}</g>'
            f'<g text-anchor="middle">{below}<text x="{(self._left + right) / 2:.1f}" '
            f'y="{_HEIGHT - 4}">{escape(self._x_axis.label)}</text></g>'
        )

    def _scale_x(self, value: float) -> float:
        return self._left + self._x_axis.locate(value) * (_WIDTH - _RIGHT - self._left)

    def _scale_y(self, value: float) -> float:
        return self._floor - self._y_axis.locate(value) * (self._floor - _TOP)


@dataclass(frozen=True)
class Panel:
    """Charts that belong together. A page shows one panel of a group at a time."""

    name: str
    charts: Sequence[Chart]
    events: float = 0  # The panel with the most events is shown first.
