"""A blend's report, and its comparison in plain words."""

from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
from markupsafe import Markup

from kenndaten.blend.blending import Blend
from kenndaten.blend.comparison import name_class, select_main_rows
from kenndaten.messages import Message, join_messages
from kenndaten.releases.datapackage import read_terms
from kenndaten.releases.reader import Release
from kenndaten.report.kit.charts import Axis
from kenndaten.report.kit.columns import Columns
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import render_page
from kenndaten.schemas import load_tables
from kenndaten.statistics.rates.credibility import DEFAULT_SPREAD

_RATIO_AXIS = Axis(0.1, 10, [], log=True)
_COLOURS = {"worse": "orange", "better": "green", "unclear": "grey"}
# Smaller effects than these are not worth a sentence.
_NOTABLE_DISPERSION, _NOTABLE_MIX = 1.5, 0.1


def describe_blend(blend: Blend) -> Message:
    return Message(
        "This is one utility's blend of its own faults (%(own)s) with release %(version)s. It is "
        "not the national release, and is valid only for that utility's network.",
        own=blend.own.name,
        version=blend.reference.version,
    )


def explain_verdicts(blend: Blend, verdict: str) -> list[Message]:
    """Return a few sentences for each class with this verdict. Single outages come first."""
    rows = select_main_rows(blend.comparison)
    rows = rows[rows["verdict"] == verdict].sort_values("n", ascending=False, kind="stable")
    in_order = sorted(rows.itertuples(), key=lambda row: row.Index[2] != "UNE")
    return list(map(_explain_class, in_order))


def render_report(
    blend: Blend, release: Release, carried: dict[str, list[str]], language_code: str
) -> bytes:
    language = Language(language_code, Path(__file__).parent)
    columns = Columns(load_tables("blend")["comparison"], language)
    rows = columns.sort_rows(select_main_rows(blend.comparison).reset_index())
    rows = columns.add_network_class(rows).assign(
        equipment=[
            columns.label_equipment(("component", component), ("subtype", subtype))
            for component, subtype in zip(rows["component"], rows["subtype"], strict=True)
        ],
        own_figure=rows["n"] / rows["exposure"],
        figure=rows["rate_per_a"].fillna(rows["probability"]),
        low=rows["rate_low_per_a"].fillna(rows["probability_low"]),
        high=rows["rate_high_per_a"].fillna(rows["probability_high"]),
        picture=pd.Series(map(_draw_ratio, rows.itertuples()), dtype=object),
    )
    years = "–".join(dict.fromkeys(map(str, blend.own.years or ())))
    return render_page(
        Path(__file__).with_name("report.html"),
        title=Message(
            "Your faults compared with release %(version)s", version=blend.reference.version
        ),
        subtitle=join_messages([*filter(None, [blend.own.name, years, release.version])], " · "),
        synthetic=blend.synthetic,
        language=language_code,
        blend=blend,
        description=describe_blend(blend),
        explain=partial(explain_verdicts, blend),
        rows=rows,
        columns=columns,
        sources=blend.classes["source"].value_counts().to_dict(),
        carried=carried,
        terms=read_terms(blend.reference.descriptor),
        models={
            code: columns.table.columns["failure_model"].codes[code]
            for code in rows["failure_model"]
        },
        default_spread=DEFAULT_SPREAD,
    )


def _explain_class(row: Any) -> Message:
    values = {"name": name_class(row.Index), "expected": _round(row.expected_n)}
    if row.n == 0:
        first = Message(
            "%(name)s: you had no fault, where the reference expects %(expected)s. Your true rate "
            "is probably at most %(high)s times the reference's.",
            high=_round(row.ratio_high),
            **values,
        )
    else:
        first = Message(
            "%(name)s: you had %(n)s, where the reference expects %(expected)s. That is %(ratio)s "
            "times as many (between %(low)s and %(high)s).",
            n=Message("1 fault") if row.n == 1 else Message("%(n)s faults", n=round(row.n)),
            ratio=_round(row.ratio),
            low=_round(row.ratio_low),
            high=_round(row.ratio_high),
            **values,
        )
    sentences = [first]
    if abs(row.expected_same_mix_n / row.expected_n - 1) > _NOTABLE_MIX:
        sentences.append(
            Message(
                "With your mix of subtypes, the reference expects %(expected)s.",
                expected=_round(row.expected_same_mix_n),
            )
        )
    if row.dispersion > _NOTABLE_DISPERSION:
        sentences.append(
            Message("Your years scatter more than chance explains, so they get less weight.")
        )
    return join_messages(sentences, " ")


def _round(value: float) -> float:
    """Return three significant digits, but two below 1, and whole numbers in full."""
    return round(value) if value >= 1000 else float(f"{value:.{3 if value >= 1 else 2}g}")


def _draw_ratio(row: Any) -> Markup:
    if row.verdict not in _COLOURS:
        return Markup()
    low, ratio, high = (
        f"{100 * _RATIO_AXIS.locate(value):.1f}%"
        for value in (row.ratio_low, row.ratio, row.ratio_high)
    )
    colour = _COLOURS[row.verdict]
    return Markup(
        '<svg class="ratio" aria-hidden="true"><line class="one" x1="50%" x2="50%" y2="100%"/>'
        f'<line class="line {colour}" x1="{low}" x2="{high}" y1="50%" y2="50%"/>'
        f'<circle class="dot {colour}" cx="{ratio}" cy="50%" r="3.5"/></svg>'
    )
