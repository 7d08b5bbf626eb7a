"""Matplotlib plots as inline SVG, in the look of the page kit. `page.py` shows their use."""

import io
import re
import warnings
from contextlib import ExitStack
from typing import Any, Self

from markupsafe import Markup, escape
from matplotlib import rc_context, rcParamsDefault
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, LogFormatter, NullFormatter, ScalarFormatter

from kenndaten.report.kit.language import Language

# These are the colours of page.css. Readers with common colour blindness can distinguish them.
BLUE, ORANGE, GREEN, PURPLE, RED, GREY = COLOURS = (
    "#1f5f99",
    "#d9771c",
    "#2a8c74",
    "#8a5fa8",
    "#b3372f",
    "#6b7682",
)
LIGHT_BLUE = "#b9d2e8"
_INK, _RULE = "#1c2733", "#dde3e9"
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "kenndaten",
    "text.parse_math": False,
    "text.color": _INK,
    "font.size": 10,
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.edgecolor": GREY,
    "axes.labelcolor": _INK,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.spines.left": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "grid.color": _RULE,
    "xtick.color": GREY,
    "xtick.labelcolor": _INK,
    "ytick.labelcolor": _INK,
    "ytick.left": False,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "lines.linewidth": 1.8,
    "lines.markersize": 4.5,
}
_WIDTH_IN, _WIDE_IN = 5.2, 10.4
_MARGINS_IN = {"left": 0.85, "right": 0.2, "bottom": 0.55, "top": 0.15}


class Plot:
    """A plot to draw on `axes` inside a `with` block. Afterwards, pass it to `kit.figure`.

    `description` is the text for screen readers. Two plots share a row unless they are `wide`. The
    margins are fixed, with room for an axis label and six-digit ticks. With `fit_labels` they are
    measured instead. That takes twice as long, but suits names on an axis or a legend outside.
    `language` decides how the numbers on the ticks are written.

    Text is never read as mathematics. Matplotlib leaves labels that start with `_` out of a legend,
    unless you call `legend(handles, labels)`.
    """

    def __init__(
        self,
        description: str,
        *,
        wide: bool = False,
        height_in: float = 3.2,
        fit_labels: bool = False,
        language: Language | None = None,
    ) -> None:
        self._language = language or Language("en")
        self.description = description
        self.wide = wide
        self._size_in = (_WIDE_IN if wide else _WIDTH_IN, height_in)
        self._fit_labels = fit_labels
        self._svg = Markup()

    def __enter__(self) -> Self:
        self._settings = ExitStack()
        # The defaults come first, so that a user's matplotlibrc cannot change a report.
        defaults = {key: rcParamsDefault[key] for key in rcParamsDefault if key != "backend"}
        self._settings.enter_context(rc_context(defaults | _STYLE))
        self._settings.enter_context(warnings.catch_warnings())
        # The browser draws the text, with fonts that Matplotlib does not know of.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        self.figure = Figure(self._size_in, layout="constrained" if self._fit_labels else None)
        if not self._fit_labels:
            width_in, height_in = self._size_in
            self.figure.subplots_adjust(
                left=_MARGINS_IN["left"] / width_in,
                right=1 - _MARGINS_IN["right"] / width_in,
                bottom=_MARGINS_IN["bottom"] / height_in,
                top=1 - _MARGINS_IN["top"] / height_in,
            )
        self.axes = self.figure.add_subplot()
        return self

    def __exit__(self, error_type: type[BaseException] | None, *_: object) -> None:
        with self._settings:
            if error_type is None:
                self._svg = self._render()

    def __html__(self) -> Markup:
        return self._svg

    def _render(self) -> Markup:
        for axes in self.figure.axes:
            _write_ticks_in_full(axes.xaxis, self._language)
            _write_ticks_in_full(axes.yaxis, self._language)
        text = io.StringIO()
        self.figure.savefig(text, format="svg", transparent=True)
        return _inline(text.getvalue(), self.description)


def _write_ticks_in_full(axis: Axis, language: Language) -> None:
    """Write plain numbers, because Matplotlib's formats use powers, or an offset that is easy to
    miss.
    """
    in_full = FuncFormatter(lambda value, _position: _format_tick(value, language))
    if isinstance(axis.get_major_formatter(), ScalarFormatter | LogFormatter):
        axis.set_major_formatter(in_full)
    if isinstance(axis.get_minor_formatter(), LogFormatter):
        low, high = sorted(axis.get_view_interval())
        is_narrow = high < 10 * low
        axis.set_minor_formatter(in_full if is_narrow else NullFormatter())


def _format_tick(value: float, language: Language) -> str:
    return (
        language.format_number(value, 0) if abs(value) >= 10_000 else language.format_plain(value)
    )


def _inline(document: str, description: str) -> Markup:
    """Return the SVG without the parts that would clash in a page: prologue, metadata, style and
    group ids.
    """
    view_box = re.findall(r'viewBox="([^"]+)"', document)[0]
    drawing = document.partition("</style>")[2].partition("</defs>")[2]
    drawing = re.sub(r'<g id="[^"]*"', "<g", drawing)
    drawing = re.sub(r">\s+<", "><", drawing)
    label = escape(description)
    return Markup(
        f'<svg class="plot" viewBox="{view_box}" role="img" aria-label="{label}">{drawing}'
    )
