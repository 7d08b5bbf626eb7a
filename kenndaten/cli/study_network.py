"""The command of the network study."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kenndaten.cli.options import WorkspaceOption
from kenndaten.cli.output import say, say_table

if TYPE_CHECKING:
    from kenndaten.releases.reader import Release
    from kenndaten.studies.network.study import Study


def network(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="DIR",
            help="Holds branches.csv, loads.csv and study.yaml. With --from-pandapower they are "
            "written there, or by default to OUT/input.",
        ),
    ] = None,
    *,
    out: Annotated[Path, typer.Option("--out", metavar="OUT", help="The folder for the results.")],
    release: Annotated[
        str, typer.Option(metavar="R", help="A version, a release's folder or a built-in name.")
    ] = "fnn-2004-2011",
    plain_rate: Annotated[
        bool, typer.Option("--plain-rate", help="Take the rates without their trend correction.")
    ] = False,
    from_pandapower: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Convert this JSON file, and study it.")
    ] = None,
    neutral: Annotated[
        str | None,
        typer.Option(
            metavar="N", help="Of the converted network: isolated, compensated or low_impedance."
        ),
    ] = None,
    types: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="For converting: a table of type, component, subtype."),
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Work out a radial network's reliability, where remote control pays, and what ageing costs."""
    if from_pandapower is None and folder is None:
        raise typer.BadParameter("Name the study's folder, or a file with --from-pandapower.")
    if from_pandapower is None and (neutral or types):
        raise typer.BadParameter("--neutral and --types go only with --from-pandapower.")

    from kenndaten.releases.reader import load
    from kenndaten.studies.network.model.inputs import forecast_release, noting, read_inputs
    from kenndaten.studies.network.output import OPTIONAL_FILES, result_files
    from kenndaten.studies.network.study import study_network
    from kenndaten.studies.results import write_results

    opened = load(release, workspace=workspace)
    folder = folder or out / "input"
    if from_pandapower:
        _convert(from_pandapower, folder, opened, neutral, types)
    given = read_inputs(folder)
    for_forecast = forecast_release(given.network.settings, folder, workspace)
    with noting(given.notices):
        study = study_network(given.network, opened, for_forecast, plain_rate=plain_rate)
    notices = given.notices + study.notices
    name = from_pandapower.stem if from_pandapower else folder.resolve().name
    write_results(out, result_files(study, name, notices), given.paths, OPTIONAL_FILES)
    _summarise(study, notices)
    say(f"Report: {out / 'report.html'}")


def _convert(
    path: Path, folder: Path, release: "Release", neutral: str | None, types: Path | None
) -> None:
    from kenndaten.exports.designations import read_types
    from kenndaten.exports.pandapower_files import load_network
    from kenndaten.studies.network.conversion.files import convert
    from kenndaten.studies.network.output import write_converted
    from kenndaten.studies.setting_types import neutral_code

    try:
        code = neutral_code(neutral)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--neutral") from None
    own_types, notices = read_types(types) if types else ({}, [])
    has_rates = "parameters" in release.table_names
    classes_kv = set(release.table("parameters")["voltage_kv"]) if has_rates else set()
    write_converted(folder, convert(load_network(path), code, own_types, classes_kv))
    for notice in notices:
        say(f"Note: {notice}")
    say(f"Converted to {folder}. To refine it, edit the files there and study that folder.")


def _summarise(study: "Study", notices: list[str]) -> None:
    from kenndaten.studies.network.report.labels import INDEX_LABELS, index_text
    from kenndaten.studies.results import SYNTHETIC

    if study.synthetic:
        say(SYNTHETIC)
    for assumption in study.network.settings.assumptions:
        say(f"Assumed: {assumption}")
    for notice in notices:
        say(f"Note: {notice}")
    frames = {"Today": study.tables["indices"]}
    if (placement := study.tables.get("placement")) is not None:
        say(f"Best for remote control ({placement['method'].iat[0]}): {placement['nodes'].iat[0]}")
        frames["With the best set"] = placement
    rows = [
        [
            label.name,
            *(index_text(name, frame[name].iat[0]) for frame in frames.values()),
            label.unit,
        ]
        for name, label in INDEX_LABELS.items()
    ]
    say_table(["", *frames, ""], rows)
