"""The command of the breaker study."""

from pathlib import Path
from typing import Annotated

import typer

from kenndaten.cli.options import WorkspaceOption, out_option
from kenndaten.cli.output import say
from kenndaten.errors import KenndatenError, format_count
from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR


def breakers(
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="DIR",
            help=(
                "A folder with breakers.csv, overhauls.csv and repairs.csv for one type of "
                "breaker. It may also have findings.csv, age_curves.csv and study.yaml."
            ),
        ),
    ],
    year: Annotated[
        int,
        typer.Option(
            "--year",
            min=FIRST_YEAR,
            max=LAST_YEAR,
            metavar="YEAR",
            help="The plan's first year. Records of this year and later are left out.",
        ),
    ],
    out: Annotated[Path, out_option("DIR", "The folder for the results.")],
    workspace: WorkspaceOption = None,
) -> None:
    """Assess the condition of a fleet of circuit breakers, and plan their overhauls."""
    from kenndaten.messages import Message
    from kenndaten.studies.breakers.cautions import cautions
    from kenndaten.studies.breakers.output import result_files
    from kenndaten.studies.breakers.reading import read_input
    from kenndaten.studies.breakers.report import report_page
    from kenndaten.studies.breakers.study import run_study
    from kenndaten.studies.release_choice import choose_release, describe_release
    from kenndaten.studies.results import SYNTHETIC, write_results

    if out.exists() and folder.exists() and out.samefile(folder):
        raise KenndatenError(
            f"The results include age_curves.csv. In {folder}, the next run would read it as "
            "input. Give --out another folder."
        )
    given = read_input(folder, year)
    notices, release_note = given.notices, ""
    if chosen := choose_release(given.settings.release, given.settings_path, None, workspace):
        notices = [*chosen.notices, *notices]
        release_note = Message(
            "%(release)s (no figure was taken from it)", release=describe_release(chosen.release)
        )
    study = run_study(given.fleet, year, given.settings, given.given_curves)
    files = result_files(study) | {"report.html": report_page(study, notices, release_note)}
    write_results(out, files, given.paths)

    if study.settings.synthetic:
        say(SYNTHETIC)
    if release_note:
        say(release_note)
    for text in [*notices, *cautions(study)]:
        say(f"Note: {text}")
    _, due, planned, deferred = study.workload.iloc[0]
    say(
        f"{format_count(len(study.ranking), 'breaker')} in {year}: {due:,} due, "
        f"{planned:,} planned, {deferred:,} deferred. "
        f"{format_count(len(study.plan), 'overhaul')} to the end of "
        f"{study.workload['year'].max()}."
    )
    say(f"Report: {out / 'report.html'}")
