"""The command of the renewal study."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kenndaten.cli.options import RELEASE_NAMES, WorkspaceOption, out_option
from kenndaten.cli.output import say, say_progress, say_table, show_progress
from kenndaten.errors import KenndatenError

if TYPE_CHECKING:
    from kenndaten.studies.renewal.study import RenewalStudy

_OPTIONAL_FILES = ("best_ages.csv", "rejected.csv")


def renewal(
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="DIR",
            help=(
                "A folder with study.yaml, equipment.csv, and optionally damages.csv and "
                "layouts/. Without the two tables, the study uses those of the workspace."
            ),
        ),
    ],
    *,
    out: Annotated[Path, out_option("OUT", "The folder for the results.")],
    release: Annotated[
        str | None,
        typer.Option(
            metavar="R",
            help=(
                "The release for the curves and costs that study.yaml does not state. "
                f"{RELEASE_NAMES}"
            ),
        ),
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Plan renewal: how many km a year, at what cost and risk, and which sections first."""
    settings_path = folder / "study.yaml"
    if not settings_path.is_file():
        raise KenndatenError(
            f"{folder} has no study.yaml. Name the study's folder, or add that file with the keys "
            "first_year, years, interest and assets."
        )
    with show_progress():
        say_progress("Reading the assets and damages")
        from kenndaten.csv_output import format_csv
        from kenndaten.intake.consistency import require_current_warehouse
        from kenndaten.studies.release_choice import (
            advise_to_keep,
            choose_release,
            credit_copied_table,
        )
        from kenndaten.studies.renewal.inputs.records import fetch_records
        from kenndaten.studies.renewal.inputs.settings import RenewalSettings
        from kenndaten.studies.renewal.report.page import render_report
        from kenndaten.studies.renewal.study import study_renewal
        from kenndaten.studies.results import write_results
        from kenndaten.yaml_input import read_yaml

        settings = read_yaml(settings_path, RenewalSettings)
        chosen = choose_release(settings.release, settings_path, release, workspace)
        records = fetch_records(folder, settings, workspace, require_current_warehouse)
        study = study_renewal(records, settings, chosen.release if chosen else None, say_progress)
        say_progress("Writing the results")
        notices = study.notices
        if chosen:
            notices = [*chosen.notices, *credit_copied_table(chosen.release, "ageing"), *notices]
        files = {f"{name}.csv": format_csv(frame) for name, frame in study.tables.items()}
        files["report.html"] = render_report(study, folder.resolve().name, notices)
        write_results(out, files, [settings_path, *records.paths], _OPTIONAL_FILES)
    _summarise(study, notices)
    uses_release = study.tables["kinds"][["curve", "fault_eur_from"]].eq("release").any(axis=None)
    if chosen and release and uses_release and not settings.release:
        say(advise_to_keep(chosen.release, release, settings_path))
    say(f"Report: {out / 'report.html'}")


def _summarise(study: "RenewalStudy", notices: list[str]) -> None:
    from kenndaten.report.kit.language import Language, is_blank
    from kenndaten.studies.release_choice import describe_release
    from kenndaten.studies.renewal.report.answers import answer_questions, list_open_slopes
    from kenndaten.studies.results import SYNTHETIC

    if study.synthetic:
        say(SYNTHETIC)
    if study.release:
        say(describe_release(study.release))
    for notice in notices:
        say(f"Note: {notice}")
    for answer in answer_questions(study):
        say(f"{answer.question} {answer.figure}{' (*)' * answer.rests_on_open_slope}.")
    if names := list_open_slopes(study):
        say(
            "(*) This depends on a slope of ageing that the data do not determine: "
            f"{', '.join(names)}."
        )
    for row in study.tables["best_ages"].itertuples() if "best_ages" in study.tables else ():
        age = (
            "none; wait for the failure"
            if is_blank(row.best_age_a)
            else f"{row.best_age_a:.2f} years"
        )
        say(f"Best age of renewal for {row.kind}: {age}.")
    number = Language("en").format_number
    say_table(
        ["Strategy", "Budget (EUR/a)", "km/a", "Faults in the last year", "Present value (EUR)"],
        [
            [
                row.strategy,
                number(row.budget_eur_per_a, 0),
                number(row.renewed_km_per_a, 1),
                number(row.faults_last_year, 1),
                number(row.present_value_eur, 0),
            ]
            for row in study.tables["summary"].itertuples()
        ],
    )
