"""The study as one self-contained page."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from markupsafe import Markup

from kenndaten.messages import Message, join_messages
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import render_page
from kenndaten.statistics.intervals import garwood_interval
from kenndaten.studies.breakers import figures
from kenndaten.studies.breakers.cautions import cautions, count_breakers, waiting
from kenndaten.studies.breakers.explanation import breaker_details, drivers
from kenndaten.studies.breakers.fleet import unit_columns
from kenndaten.studies.breakers.study import BreakerStudy
from kenndaten.studies.breakers.verification import bands, summary
from kenndaten.studies.breakers.words import say_codes

_FOLDER = Path(__file__).parent


def report_page(study: BreakerStudy, notices: Sequence[str], release_note: str = "") -> bytes:
    language = Language(study.settings.language, _FOLDER)
    ranking, rates = _ranking(study), _rates(study, language)
    fleet = Message(
        "%(breakers)s at the start of %(year)s",
        breakers=count_breakers(len(ranking)),
        year=str(study.year),
    )
    return render_page(
        _FOLDER / "report.html",
        title=Message("Breaker condition and overhaul plan"),
        subtitle=join_messages([*filter(None, [fleet, release_note])], " · "),
        language=language.code,
        synthetic=study.settings.synthetic,
        study=study,
        settings=study.settings,
        cautions=cautions(study),
        notices=notices,
        ranking=ranking,
        rates=rates,
        ratio=summary(study.verification)["rate_ratio"],
        fleet_plot=figures.fleet_plot(ranking, study, language),
        workload_plot=figures.workload_plot(study, language),
        verification_plot=figures.verification_plot(rates, language),
        curve_charts=figures.curve_charts(study, language),
        details=breaker_details(study, language),
        breaker_view=Markup((_FOLDER / "breaker_view.js").read_text(encoding="utf-8")),
        words=partial(say_codes, language=language),
    )


def _ranking(study: BreakerStudy) -> pd.DataFrame:
    ranking = study.ranking
    next_year = study.plan.groupby("position")["year"].min().reindex(ranking.index)
    statuses = {
        "planned": next_year == study.year,
        "deferred": ranking["reason"] != "",
        "waiting": ranking.index.isin(waiting(study).index),
    }
    return ranking.assign(
        importance=study.fleet.breakers["importance"],
        age=study.year - study.fleet.breakers["commissioned_year"],
        driver=drivers(study.pieces)[ranking.index, unit_columns(ranking["worst_unit"])],
        status=np.select(list(statuses.values()), list(statuses), "not due"),
        next_year=next_year,
    )


def _rates(study: BreakerStudy, language: Language) -> pd.DataFrame:
    _ = language.gettext
    rates = bands(study.verification)
    unit_years = rates["unit_years"].where(rates["unit_years"] > 0)
    fewest, most = garwood_interval(rates["repairs"].to_numpy())
    return rates.assign(
        band=[_("below 30"), _("30 to below 60"), _("from 60")],
        rate_from=fewest / unit_years,
        rate_to=most / unit_years,
    )
