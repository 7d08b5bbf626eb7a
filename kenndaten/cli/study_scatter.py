"""The command of the scatter study."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kenndaten.cli.options import WorkspaceOption, out_option
from kenndaten.cli.output import say, say_table
from kenndaten.errors import format_count

if TYPE_CHECKING:
    from kenndaten.studies.scatter.study import ScatterStudy


def scatter(
    scenario: Annotated[
        Path, typer.Argument(metavar="SCENARIO.yaml", help="The operator's network and its rules.")
    ],
    out: Annotated[Path, out_option("DIR", "The folder for the results.")],
    release: Annotated[
        str | None,
        typer.Option(
            "--release",
            metavar="RELEASE",
            help="Take streams and sizes from this release, or a folder of its scatter tables. "
            "Default: `release` in the scenario.",
        ),
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Simulate how much an operator's indices and quality element vary by chance."""
    from kenndaten.studies.release_choice import advise_to_keep
    from kenndaten.studies.results import write_results
    from kenndaten.studies.scatter.report import render_report
    from kenndaten.studies.scatter.study import run_study

    study = run_study(scenario, release, workspace)
    files = study.csv_files() | {"report.html": render_report(study)}
    lists = [size.events_file for size in (study.model.scenario.sizes or {}).values()]
    inputs = [scenario, *(scenario.parent / name for name in lists if name)]
    write_results(out, files, inputs, optional=["quality_element.csv"])
    _summarise(study)
    if release and study.release and not study.model.scenario.release:
        say(advise_to_keep(study.release, release, scenario))
    say(f"Report: {out / 'report.html'}")


def _summarise(study: "ScatterStudy") -> None:
    from kenndaten.report.kit.language import Language
    from kenndaten.studies.results import SYNTHETIC
    from kenndaten.studies.scatter.report import describe_planned, format_euros, overview

    english = Language("en")
    if study.synthetic:
        say(SYNTHETIC)
    say(study.origin or "No release is used: all rates and sizes come from the scenario.")
    say_table(
        [format_count(study.model.scenario.years, "year"), "mean", "5 %", "95 %"],
        [
            [f"{row.label} ({row.unit})", *map(english.format_number, (row.mean, row.p05, row.p95))]
            for row in overview(study, english).itertuples()
        ],
    )
    if element := study.model.scenario.quality_element:
        (row,) = study.tables["quality_element"].itertuples()
        mean, low, high = (
            format_euros(eur, english) for eur in (row.mean_eur, row.p05_eur, row.p95_eur)
        )
        say(f"Quality element: {mean} EUR/a on average, 9 periods in 10 from {low} to {high}.")
        say(describe_planned(element))
    for warning in study.warnings:
        say(f"Warning: {warning}")
