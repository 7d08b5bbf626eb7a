"""The study's page."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.messages import Message, join_messages
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import render_page
from kenndaten.schemas import load_code_list
from kenndaten.studies.scatter.histograms import CAP, MEAN, QUANTILE, histogram
from kenndaten.studies.scatter.model import EventStream, ScatterModel
from kenndaten.studies.scatter.outcomes import period_means, uncapped_eur
from kenndaten.studies.scatter.scenario import QualityElement
from kenndaten.studies.scatter.study import ScatterStudy

QUANTITIES = {
    "unavailability_min": (Message("Unavailability Q_u"), "min/a"),
    "frequency": (Message("Frequency H_u"), "1/a"),
    "duration_min": (Message("Duration T_u"), "min"),
    "disturbances": (Message("Disturbances"), "1/a"),
    "interruptions": (Message("Interruptions"), "1/a"),
}
_COMPARED_PERIODS = (1, 2, 3, 5, 8)


def render_report(study: ScatterStudy) -> bytes:
    scenario, years = study.model.scenario, study.tables["years"]
    language = Language(scenario.language, Path(__file__).parent)
    _, element = language.gettext, scenario.quality_element
    simulated = Message("simulated years: %(n)s", n=scenario.years)
    return render_page(
        Path(__file__).with_name("report.html"),
        title=Message("Scatter of the supply indices"),
        subtitle=join_messages(
            [*filter(None, [study.scenario_name, study.origin]), simulated], " · "
        ),
        synthetic=study.synthetic,
        language=language.code,
        warnings=study.warnings,
        euros=partial(format_euros, language=language),
        label=partial(_label_code, language=language),
        scenario=scenario,
        origin=language.say(study.origin),
        overview=overview(study, language),
        charts=[
            histogram(
                years[name].dropna().to_numpy(), language.say(label), unit, _("years"), language
            )
            for name, (label, unit) in QUANTITIES.items()
            if years[name].notna().any()
        ],
        key={f"line {MEAN}": _("mean"), f"line {QUANTILE}": _("5 % and 95 % quantiles")},
        contributions=_contributions(study),
        quality=_quality(study, element, language) if element else None,
        **_model_values(study.model, language),
    )


def format_euros(simulated_eur: float, language: Language) -> str:
    """Round to three digits, because further digits would depend on the seed."""
    return language.format_number(float(f"{simulated_eur:.3g}"), 0)


def describe_planned(element: QualityElement) -> Message:
    if element.planned_min is None:
        return Message(
            "Planned interruptions are not included. The regulator counts those with the cause "
            "'Sonstiges' at half, so against its reference value this bonus is too high. Give "
            "them as quality_element.planned_min."
        )
    return Message(
        "Planned interruptions of %(planned)s min/a count at half. So there is a bonus where "
        "the unplanned Q_u stays below %(limit)s min/a.",
        planned=element.planned_min,
        limit=element.break_even_min,
    )


def overview(study: ScatterStudy, language: Language) -> pd.DataFrame:
    """Return the summary's rows for the whole network, with labels and the simulation's
    own error.
    """
    rows = study.tables["summary"].set_index("quantity").loc[list(QUANTITIES)]
    return rows.assign(
        label=[str(language.say(label)) for label, _ in QUANTITIES.values()],
        unit=[unit for _, unit in QUANTITIES.values()],
        cv=rows["sd"] / rows["mean"],
        standard_error=rows["sd"] / np.sqrt(study.tables["years"][list(QUANTITIES)].count()),
    )


def _label_code(name: str, language: Language) -> str:
    """Translate a cause or a component. A name that the user chose is kept as it is."""
    codes = load_code_list("cause") | load_code_list("component") | load_code_list("neutral")
    return codes[name].label if language.code == "de" and name in codes else name


def _contributions(study: ScatterStudy) -> pd.DataFrame:
    """Return each stream's contribution.

    Streams are independent, so their means and variances add up.
    """
    counts = study.tables["summary"].set_index("quantity").loc[[f"n_{n}" for n in study.draws]]
    variances = pd.Series([one.unavailability_min.var() for one in study.draws.values()])
    rows = counts.reset_index().assign(
        stream=list(study.draws),
        unavailability_min=[one.unavailability_min.mean() for one in study.draws.values()],
        variance_share=variances / variances.sum(),
    )
    return rows.sort_values("variance_share", ascending=False, kind="stable")


def _quality(study: ScatterStudy, element: QualityElement, language: Language) -> dict[str, Any]:
    _ = language.gettext
    unavailability_min = study.tables["years"]["unavailability_min"].to_numpy()
    means = period_means(unavailability_min, element.period_years)
    uncapped = uncapped_eur(means, element)
    scale, unit = (
        (1e6, _("million EUR/a")) if np.abs(uncapped).mean() > 2e5 else (1e3, _("1,000 EUR/a"))
    )
    caps = [] if element.cap_eur is None else [-element.cap_eur / scale, element.cap_eur / scale]
    bands = [
        (length, *np.quantile(period_means(unavailability_min, length), [0.05, 0.95]))
        for length in sorted({*_COMPARED_PERIODS, element.period_years})
        if length <= len(unavailability_min)
    ]
    periods = pd.DataFrame(bands, columns=["years", "p05_min", "p95_min"])
    reference = {element.break_even_min: "green"}
    return {
        "element": element,
        "planned": describe_planned(element),
        "row": study.tables["quality_element"].to_dict("records")[0],
        "standard_error_eur": pd.Series(uncapped).sem(),
        "charts": [
            histogram(means, _("Mean Q_u of a period"), "min/a", _("periods"), language, reference),
            histogram(
                uncapped / scale,
                _("Malus (−) or bonus (+) before the cap"),
                unit,
                _("periods"),
                language,
                dict.fromkeys(caps, CAP),
            ),
        ],
        "key": {"line green": _("neither bonus nor malus")}
        | ({f"line {CAP}": _("cap")} if caps else {}),
        "periods": periods.assign(
            band_eur=element.eur_per_min * (periods["p95_min"] - periods["p05_min"])
        ),
    }


def _law_of_counts(stream: EventStream, language: Language) -> str:
    if stream.shape:
        return "Weibull"
    return language.gettext("negative binomial") if stream.within_cv else "Poisson"


def _model_values(model: ScatterModel, language: Language) -> dict[str, pd.DataFrame]:
    scenario = model.scenario
    streams = [
        {
            "stream": stream.name,
            "expected": float(stream.expected_per_a(scenario.amounts)),
            "counts": _law_of_counts(stream, language),
            "shape": stream.shape or np.nan,
            "within_cv": np.nan if stream.within_cv is None else stream.within_cv,
            "days_sd": stream.weather.days_sd if stream.weather else np.nan,
            "change_per_day": stream.weather.change_per_day if stream.weather else np.nan,
            "size": stream.size,
        }
        for stream in model.streams
    ]
    rates = [
        (stream.name, name, scenario.amounts[name], rate, rate * scenario.amounts[name])
        for stream in model.streams
        for name, rate in stream.rates_per_a.items()
    ]
    sizes = pd.DataFrame(
        {
            "size": name,
            "probability": size.probability,
            "rows": len(size.shares),
            "mva": size.shares @ size.mva * scenario.mva_factor or np.nan,
            "mva_min": size.shares @ (size.mva * size.minutes) * scenario.mva_factor,
        }
        for name, size in model.sizes.items()
    )
    return {
        "streams": pd.DataFrame(streams),
        "rates": pd.DataFrame(rates, columns=["stream", "name", "amount", "rate", "expected"]),
        "sizes": sizes.assign(minutes=sizes["mva_min"] / sizes["mva"] * scenario.minutes_factor),
    }
