"""The command of the network study."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kenndaten.cli.options import RELEASE_NAMES, WorkspaceOption, out_option
from kenndaten.cli.output import say, say_table

if TYPE_CHECKING:
    from kenndaten.studies.network.conversion.files import Choices
    from kenndaten.studies.network.study import NetworkStudy

DEFAULT_RELEASE = "fnn-2004-2011"


def network(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="DIR",
            help=(
                "A folder with branches.csv, loads.csv and study.yaml. With --from-pandapower "
                "these files are written there, by default to OUT/input."
            ),
        ),
    ] = None,
    *,
    out: Annotated[Path, out_option("OUT", "The folder for the results.")],
    release: Annotated[
        str | None,
        typer.Option(
            metavar="R",
            help=f"{RELEASE_NAMES} Default: `release` in study.yaml, then {DEFAULT_RELEASE}.",
        ),
    ] = None,
    plain_rate: Annotated[
        bool,
        typer.Option(
            "--plain-rate", help="Use the plain rates and outage times of the whole window."
        ),
    ] = False,
    from_pandapower: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Convert this JSON file, and study it.")
    ] = None,
    neutral: Annotated[
        str | None,
        typer.Option(
            metavar="N",
            help="For converting: the neutral treatment, isolated, compensated or low_impedance.",
        ),
    ] = None,
    types: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="For converting: a table of type, component, subtype."),
    ] = None,
    failure_models: Annotated[
        str | None,
        typer.Option(
            metavar="LIST",
            help="For converting: the failure models to use, either all or a list such as UNE,MEM.",
        ),
    ] = None,
    stations: Annotated[
        str | None,
        typer.Option(
            metavar="KIND",
            help=(
                "For converting: include station failures. KIND is building, compact, indoor, "
                "pole or other."
            ),
        ),
    ] = None,
    back_feed_limits: Annotated[
        bool,
        typer.Option(
            "--back-feed-limits",
            help="For converting: use the lines' ratings as limits for back-feeding.",
        ),
    ] = False,
    line_switches: Annotated[
        bool,
        typer.Option(
            "--line-switches", help="For converting: assume a switch at each end of a line."
        ),
    ] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Calculate a network's reliability, where remote control pays off, and what ageing costs."""
    if from_pandapower is None and folder is None:
        raise typer.BadParameter("Name the study's folder, or a file with --from-pandapower.")
    for_converting = {
        "--neutral": neutral,
        "--types": types,
        "--failure-models": failure_models,
        "--stations": stations,
        "--back-feed-limits": back_feed_limits,
        "--line-switches": line_switches,
    }
    for option, value in for_converting.items():
        if value and from_pandapower is None:
            raise typer.BadParameter(
                f"{option} works only with --from-pandapower. To change a study's folder, edit "
                "its files."
            )

    from kenndaten.studies.network.model.inputs import (
        SETTINGS_FILE,
        forecast_release,
        noting,
        read_inputs,
    )
    from kenndaten.studies.network.output import OPTIONAL_FILES, result_files
    from kenndaten.studies.network.study import study_network
    from kenndaten.studies.release_choice import advise_to_keep, choose_release
    from kenndaten.studies.results import write_results

    folder = folder or out / "input"
    if from_pandapower:
        choices = _choices(neutral, types, failure_models, stations)
        choices = replace(choices, back_feed_limits=back_feed_limits, line_switches=line_switches)
        _convert(from_pandapower, folder, release or DEFAULT_RELEASE, workspace, choices)
    given = read_inputs(folder)
    settings, settings_path = given.network.settings, folder / SETTINGS_FILE
    chosen = choose_release(settings.release, settings_path, release, workspace, DEFAULT_RELEASE)
    assert chosen is not None
    for_forecast = forecast_release(settings, folder, workspace)
    with noting(given.notices):
        study = study_network(given.network, chosen.release, for_forecast, plain_rate=plain_rate)
    notices = list(dict.fromkeys([*chosen.notices, *given.notices, *study.notices]))
    name = from_pandapower.stem if from_pandapower else folder.resolve().name
    write_results(out, result_files(study, name, notices), given.paths, OPTIONAL_FILES)
    _summarise(study, notices)
    if release not in (None, DEFAULT_RELEASE) and not settings.release and len(study.taken):
        say(advise_to_keep(chosen.release, str(release), settings_path))
    say(f"Report: {out / 'report.html'}")


def _choices(
    neutral: str | None, types: Path | None, failure_models: str | None, stations: str | None
) -> "Choices":
    from kenndaten.exports.designations import read_types
    from kenndaten.studies.network.conversion.files import Choices
    from kenndaten.studies.network.settings import failure_model_codes, station_subtype
    from kenndaten.studies.setting_types import neutral_code

    with _option("--neutral"):
        code = neutral_code(neutral)
    with _option("--failure-models"):
        models = failure_model_codes((failure_models or "").replace(",", " ").split())
    with _option("--stations"):
        subtype = station_subtype(stations) if stations else None
    own_types, notices = read_types(types) if types else ({}, [])
    for notice in notices:
        say(f"Note: {notice}")
    return Choices(code, own_types, models, subtype)


@contextmanager
def _option(name: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint=name) from None


def _convert(
    path: Path, folder: Path, release_name: str, workspace: Path | None, choices: "Choices"
) -> None:
    from kenndaten.exports.pandapower_files import load_network
    from kenndaten.releases.reader import open_checked_release
    from kenndaten.studies.network.conversion.files import convert
    from kenndaten.studies.network.output import write_converted
    from kenndaten.studies.release_choice import format_release_key

    release = open_checked_release(release_name, workspace)
    has_rates = "parameters" in release.table_names
    classes_kv = set(release.table("parameters")["voltage_kv"]) if has_rates else set()
    files = convert(load_network(path), choices, classes_kv)
    write_converted(folder, files, format_release_key(release, release_name, folder))
    say(f"Converted to {folder}. To refine it, edit the files there and study that folder.")


def _summarise(study: "NetworkStudy", notices: list[str]) -> None:
    from kenndaten.studies.network.model.messages import some_names
    from kenndaten.studies.network.report.labels import INDEX_LABELS, index_text
    from kenndaten.studies.network.report.page import describe_releases
    from kenndaten.studies.network.report.scope import effects_that_are_off
    from kenndaten.studies.results import SYNTHETIC

    if study.synthetic:
        say(SYNTHETIC)
    say("\n".join(describe_releases(study)))
    for assumption in study.network.settings.assumptions:
        say(f"Assumed: {assumption}")
    for notice in notices:
        say(f"Note: {notice}")
    if off := effects_that_are_off(study.network):
        say(off)
    if limiting := study.tables["limits"]["branch"].tolist() if "limits" in study.tables else []:
        say(f"Back-feed is limited by {some_names(limiting)}.")
    frames = {"Today": study.tables["indices"]}
    if (best := study.best_set) is not None:
        say(f"Best for remote control ({best['method']}): {best['nodes']}")
        frames["With the best set"] = study.tables["placement"]
    rows = [
        [
            label.name,
            *(index_text(name, frame[name].iat[0]) for frame in frames.values()),
            label.unit,
        ]
        for name, label in INDEX_LABELS.items()
        if name in study.tables["indices"]
    ]
    say_table(["", *frames, ""], rows)
