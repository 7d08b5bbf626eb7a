"""The study's page."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.errors import counted
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import render_page
from kenndaten.studies.scatter.histograms import CAP, MEAN, QUANTILE, histogram
from kenndaten.studies.scatter.model import Model, Stream
from kenndaten.studies.scatter.outcomes import period_means, uncapped_eur
from kenndaten.studies.scatter.scenario import QualityElement
from kenndaten.studies.scatter.study import Study

QUANTITIES = {
    "unavailability_min": ("Unavailability Q_u", "min/a"),
    "frequency": ("Frequency H_u", "1/a"),
    "duration_min": ("Duration T_u", "min"),
    "disturbances": ("Disturbances", "1/a"),
    "interruptions": ("Interruptions", "1/a"),
}
_COMPARED_PERIODS = (1, 2, 3, 5, 8)


def render_report(study: Study) -> bytes:
    scenario, years = study.model.scenario, study.tables["years"]
    parts = [study.scenario_name, study.origin, counted(scenario.years, "simulated year")]
    element = scenario.quality_element
    return render_page(
        Path(__file__).with_name("report.html"),
        title="Scatter of the supply indices",
        subtitle=" · ".join(filter(None, parts)),
        synthetic=study.synthetic,
        warnings=study.warnings,
        euros=euros,
        scenario=scenario,
        origin=study.origin,
        overview=overview(study),
        charts=[
            histogram(years[name].dropna().to_numpy(), label, unit, "years")
            for name, (label, unit) in QUANTITIES.items()
            if years[name].notna().any()
        ],
        key={f"line {MEAN}": "mean", f"line {QUANTILE}": "5 % and 95 % quantiles"},
        contributions=_contributions(study),
        quality=_quality(study, element) if element else None,
        **_model_values(study.model),
    )


def euros(simulated_eur: float) -> str:
    """To three digits: further ones would depend on the seed."""
    return Language("en").number(float(f"{simulated_eur:.3g}"), 0)


def overview(study: Study) -> pd.DataFrame:
    """The summary's rows on the whole network, with labels and the simulation's own error."""
    rows = study.tables["summary"].set_index("quantity").loc[list(QUANTITIES)]
    return rows.assign(
        label=[label for label, _ in QUANTITIES.values()],
        unit=[unit for _, unit in QUANTITIES.values()],
        cv=rows["sd"] / rows["mean"],
        standard_error=rows["sd"] / np.sqrt(study.tables["years"][list(QUANTITIES)].count()),
    )


def _contributions(study: Study) -> pd.DataFrame:
    """Streams are independent, so their means and variances add up."""
    counts = study.tables["summary"].set_index("quantity").loc[[f"n_{n}" for n in study.draws]]
    variances = pd.Series([one.unavailability_min.var() for one in study.draws.values()])
    rows = counts.reset_index().assign(
        stream=list(study.draws),
        unavailability_min=[one.unavailability_min.mean() for one in study.draws.values()],
        variance_share=variances / variances.sum(),
    )
    return rows.sort_values("variance_share", ascending=False, kind="stable")


def _quality(study: Study, element: QualityElement) -> dict[str, Any]:
    unavailability_min = study.tables["years"]["unavailability_min"].to_numpy()
    means = period_means(unavailability_min, element.period_years)
    uncapped = uncapped_eur(means, element)
    scale, unit = (1e6, "million EUR/a") if np.abs(uncapped).mean() > 2e5 else (1e3, "1,000 EUR/a")
    caps = [] if element.cap_eur is None else [-element.cap_eur / scale, element.cap_eur / scale]
    bands = [
        (length, *np.quantile(period_means(unavailability_min, length), [0.05, 0.95]))
        for length in sorted({*_COMPARED_PERIODS, element.period_years})
        if length <= len(unavailability_min)
    ]
    periods = pd.DataFrame(bands, columns=["years", "p05_min", "p95_min"])
    reference = {element.reference_min: "green"}
    return {
        "element": element,
        "row": study.tables["quality_element"].to_dict("records")[0],
        "standard_error_eur": pd.Series(uncapped).sem(),
        "charts": [
            histogram(means, "Mean Q_u of a period", "min/a", "periods", reference),
            histogram(
                uncapped / scale,
                "Malus (−) or bonus (+) before the cap",
                unit,
                "periods",
                dict.fromkeys(caps, CAP),
            ),
        ],
        "key": {"line green": "reference value"} | ({f"line {CAP}": "cap"} if caps else {}),
        "periods": periods.assign(
            band_eur=element.eur_per_min * (periods["p95_min"] - periods["p05_min"])
        ),
    }


def _law_of_counts(stream: Stream) -> str:
    return "Weibull" if stream.shape else "negative binomial" if stream.within_cv else "Poisson"


def _model_values(model: Model) -> dict[str, pd.DataFrame]:
    scenario = model.scenario
    streams = [
        {
            "stream": stream.name,
            "expected": float(stream.expected_per_a(scenario.amounts)),
            "counts": _law_of_counts(stream),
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
