"""Writes the pages for operators: feedback on their files, and their own figures in a release."""

from collections.abc import Collection
from pathlib import Path

import pandas as pd

from kenndaten.files import remove_folder, stage_folder
from kenndaten.intake.addressing import Feedback
from kenndaten.intake.auditing import Intake
from kenndaten.intake.rejections import merge_cells_by_row
from kenndaten.releases.draft import Draft
from kenndaten.releases.reader import Release
from kenndaten.releases.tables import format_release_csv
from kenndaten.report.feedback_pages import Letter, render_feedback_pages
from kenndaten.report.kit.language import Language
from kenndaten.report.operators.discretion import HIDDEN
from kenndaten.report.operators.operator_pages import write_operator_pages
from kenndaten.schemas import load_tables
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import is_counted


def write_feedback_pages(workspace: Workspace, settings: Settings, intake: Intake) -> None:
    """Write a page for each operator that has feedback, and remove all other pages."""
    letters = {
        name: Letter(own.language, own.findings, own.cited_rows, own.ids, own.shared_files)
        for name, own in intake.feedback.items()
    }
    languages = {own.language for own in intake.feedback.values()}
    rejected = {code: _list_own_rejected(intake, code) for code in languages}
    names = _list_names(settings, intake)
    deliveries = _list_own_deliveries(intake)
    pages = render_feedback_pages(letters, rejected, deliveries, names, settings.synthetic)
    remove_folder(workspace.feedback)
    with stage_folder(workspace.feedback) as folder:
        for name, page in pages:
            (folder / name).write_bytes(page)


def write_own_figures(
    folder: Path, release: Release, settings: Settings, draft: Draft, intake: Intake
) -> None:
    """Fill a release's private folder with the tables and pages that name operators."""
    for name, table in load_tables("private").items():
        frame = draft.private.get(name, pd.DataFrame())
        (folder / f"{name}.csv").write_bytes(format_release_csv(frame, table))
    window = settings.method().window(draft.year)
    deliveries = _list_own_deliveries(intake)
    keys = zip(deliveries["table"], deliveries["year"].astype("Int64").tolist(), strict=True)
    deliveries = deliveries.loc[[is_counted(*key, window) for key in keys]]
    left_out = deliveries[deliveries["is_left_out"] | deliveries["is_missing"]]
    operators = {
        *intake.ledger.list_operators(window),
        *left_out.loc[left_out["is_left_out"], "operator"],
    }
    readers = {name: intake.feedback[name] for name in sorted(operators & intake.feedback.keys())}
    in_doubt = [name for name, own in readers.items() if own.figures_in_doubt]
    (folder / "operators").mkdir()
    for code in {own.language for own in readers.values()}:
        write_operator_pages(
            release,
            draft.private,
            _list_own_rejected(intake, code),
            [name for name, own in readers.items() if own.language == code],
            folder / "operators",
            code,
            _list_names(settings, intake),
            left_out=left_out,
            in_doubt=in_doubt,
            is_alone=len(intake.ledger.list_operators(window)) == 1,
        )


def list_delivery_states(intake: Intake) -> pd.DataFrame:
    """Return each operator's delivery that counts, is left out or is missing."""
    counted, missing = intake.ledger.counted, intake.ledger.missing
    lines = [
        (
            *each,
            counted[each].rows if each in counted else 0,
            each in intake.left_out,
            each in missing,
        )
        for each in {*counted, *missing, *intake.left_out}
        if each.table != "weather"
    ]
    columns = ["table", "operator", "year", "rows", "is_left_out", "is_missing"]
    frame = pd.DataFrame(lines, columns=columns).astype({"year": float})
    return frame.astype({"is_left_out": bool, "is_missing": bool})


def _list_own_deliveries(intake: Intake) -> pd.DataFrame:
    """Return the deliveries that operators may see.

    A year whose rows may belong to another operator is left out, because even its number of rows is
    confidential.
    """
    deliveries = list_delivery_states(intake)
    unsure = {
        (name, year or 0) for name, own in intake.feedback.items() for year in own.unsure_years
    }
    keys = zip(deliveries["operator"], deliveries["year"].fillna(0), strict=True)
    return deliveries.loc[[key not in unsure for key in keys]]


def _list_own_rejected(intake: Intake, language: str) -> pd.DataFrame:
    """Return the rejected rows as in rejected.csv, with the operator that may see each one."""
    readers: dict[int, tuple[str, Feedback]] = {
        index: (name, own)
        for name, own in intake.feedback.items()
        if own.language == language
        for index in own.rejected
    }
    lines, shared = (
        intake.bad_cells.loc[sorted(readers)],
        Language(language).gettext("(a shared file)"),
    )
    shown = [
        (
            name,
            shared if file in own.shared_files else file,
            HIDDEN if n in own.unsure_cells else value,
        )
        for n, file, value in zip(lines.index, lines["file"], lines["value"], strict=True)
        for name, own in [readers[n]]
    ]
    columns = ["operator", "file", "value"]
    lines = lines.assign(**pd.DataFrame(shown, lines.index, columns, dtype=object))
    return merge_cells_by_row(lines, language, for_operator=True)


def _list_names(settings: Settings, intake: Intake) -> Collection[str]:
    """Return the operators' names and aliases.

    An operator's page must not show those of the others.
    """
    return {*intake.feedback, *settings.operator_aliases}
