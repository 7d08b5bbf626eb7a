"""Renders the renewal study's report."""

from functools import cache
from pathlib import Path

from kenndaten.messages import Message, join_messages
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import render_page
from kenndaten.studies.release_choice import describe_release
from kenndaten.studies.renewal.report.answers import answer_questions, list_open_slopes
from kenndaten.studies.renewal.report.labels import word_kind
from kenndaten.studies.renewal.report.plots import ReportPlots
from kenndaten.studies.renewal.study import RenewalStudy

_TEMPLATE = Path(__file__).with_name("report.html")
_MOST_RANKED = 50


def render_report(study: RenewalStudy, name: str, notices: list[str]) -> bytes:
    settings = study.settings
    language = Language(settings.language, _TEMPLATE.parent)
    last_year = settings.first_year + settings.years - 1
    about = [name, f"{settings.first_year}–{last_year}"]
    about += [describe_release(study.release)] if study.release else []
    return render_page(
        _TEMPLATE,
        title=Message("Renewal study"),
        subtitle=join_messages(about, " · "),
        synthetic=study.synthetic,
        language=settings.language,
        settings=settings,
        tables=study.tables,
        history=study.history,
        answers=answer_questions(study),
        open_slopes=list_open_slopes(study),
        word_kind=cache(lambda kind: language.say(word_kind(kind)) if kind else ""),
        ranking=study.tables["ranking"].head(_MOST_RANKED),
        plots=ReportPlots(study, language),
        notices=notices,
    )
