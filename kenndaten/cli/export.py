"""The command that adds failure data to the network model of a simulation program."""

import math
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from kenndaten.cli.options import WorkspaceOption, out_option
from kenndaten.cli.output import say, say_table
from kenndaten.errors import KenndatenError, format_count


class Format(StrEnum):
    opendss = "opendss"
    pandapower = "pandapower"


def export(
    program: Annotated[Format, typer.Argument(metavar="FORMAT", help="opendss or pandapower.")],
    network: Annotated[
        Path, typer.Argument(help="The circuit's master file, or the network's JSON file.")
    ],
    *,
    release: Annotated[
        str, typer.Option(metavar="R", help="A version, a release's folder or a built-in name.")
    ],
    neutral: Annotated[
        list[str],
        typer.Option(
            metavar="N",
            help=(
                "isolated, compensated or low_impedance. For a voltage with another neutral "
                "treatment, repeat the option, as in 110=low_impedance."
            ),
        ),
    ],
    types: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of type, component, subtype.")
    ] = None,
    out: Annotated[Path, out_option("FILE", "The script or network to write.")],
    voltage: Annotated[
        list[str] | None,
        typer.Option(metavar="KV=KV", help="15=20 gives 15 kV elements the values of 20 kV."),
    ] = None,
    plain_rate: Annotated[
        bool,
        typer.Option(
            "--plain-rate", help="Use the plain rates and outage times of the whole window."
        ),
    ] = False,
    zero_gaps: Annotated[
        bool,
        typer.Option(
            "--zero-gaps", help="For OpenDSS: write faultrate=0 for elements without values."
        ),
    ] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Add failure data to a network model's lines and transformers."""
    from kenndaten.exports import summary
    from kenndaten.exports.designations import read_types
    from kenndaten.exports.elements import FailureData
    from kenndaten.exports.matching import Matcher
    from kenndaten.exports.opendss_script import export_opendss, refuse_to_replace_circuit
    from kenndaten.exports.pandapower_columns import export_pandapower
    from kenndaten.exports.retraction import retraction_notices
    from kenndaten.files import write_atomically
    from kenndaten.releases.reader import load
    from kenndaten.studies.results import refuse_to_overwrite

    if zero_gaps and program != Format.opendss:
        raise _wrong(
            "--zero-gaps", "This option is only for OpenDSS. pandapower has no default rates."
        )
    usual_neutral, neutral_by_kv = _neutrals(neutral)
    class_by_kv = _voltages(voltage or [])
    opened = load(release, workspace=workspace)
    if out.is_dir():
        raise KenndatenError(f"{out} is a folder. Give --out a file.")
    refuse_to_overwrite(out.parent, [out.name], filter(None, [network, types]))
    refuse_to_replace_circuit(out)
    own_types, notices = read_types(types) if types else ({}, [])
    matcher = Matcher(opened, usual_neutral, neutral_by_kv, class_by_kv, own_types, plain_rate)
    for option, named_kv in ("--neutral", neutral_by_kv), ("--voltage", class_by_kv.values()):
        for voltage_kv in set(named_kv) - set(matcher.classes_kv):
            there = ", ".join(f"{kv:g}" for kv in matcher.classes_kv)
            raise KenndatenError(
                f"{option} names {voltage_kv:g} kV, but release {opened.version} has {there} kV."
            )

    if program == Format.opendss:
        result = export_opendss(network, matcher, zero_gaps=zero_gaps)
    else:
        result = export_pandapower(network, matcher)
    outcomes = result.outcomes
    given = sum(isinstance(outcome, FailureData) for _, outcome in outcomes)
    gaps = summary.gap_lines(outcomes)
    if not outcomes:
        raise KenndatenError(f"{network} has no lines or transformers. Nothing was written.")
    if not given:
        heading = f"No element of {network} gets values, so nothing was written:"
        raise KenndatenError("\n".join([heading, *gaps]))
    write_atomically(out, result.content)

    say(f"From {matcher.source}:\n")
    say_table(summary.HEADERS, summary.value_rows(outcomes))
    if gaps:
        say("\n".join(["\nWithout values:", *gaps]))
    notices += summary.warn_of_open_outages(outcomes)
    notices += [*summary.unused_types(outcomes, own_types), *retraction_notices(opened)]
    for remark in (*result.remarks, *notices):
        say(f"\n{remark}")
    say(f"\nWrote {out}: values for {given:,} of {format_count(len(outcomes), 'element')}.")


def _neutrals(texts: list[str]) -> tuple[str | None, dict[float, str]]:
    """Return the default neutral treatment, and those that were given for single voltages."""
    from kenndaten.studies.setting_types import neutral_code

    chosen: dict[float | None, str] = {}
    for text in texts:
        voltage, has_voltage, spelling = text.rpartition("=")
        try:
            code = neutral_code(spelling)
        except ValueError as error:
            raise _wrong("--neutral", f"'{spelling}': {error}") from None
        if code is None:
            raise _wrong("--neutral", "It is blank. Give isolated, compensated or low_impedance.")
        if chosen.setdefault(_kv(voltage, "--neutral") if has_voltage else None, code) != code:
            raise _wrong("--neutral", f"'{text}' contradicts an earlier one. Write KV={code}.")
    return chosen.get(None), {kv: code for kv, code in chosen.items() if kv is not None}


def _voltages(texts: list[str]) -> dict[float, float]:
    chosen: dict[float, float] = {}
    for text in texts:
        nominal, has_class, wanted = text.partition("=")
        if not has_class:
            raise _wrong("--voltage", "Give the model's voltage and the release's, as in 15=20.")
        class_kv = _kv(wanted, "--voltage")
        if chosen.setdefault(_kv(nominal, "--voltage"), class_kv) != class_kv:
            raise _wrong("--voltage", f"'{text}' contradicts an earlier one.")
    return chosen


def _kv(text: str, option: str) -> float:
    try:
        voltage_kv = float(text.replace(",", "."))
    except ValueError:
        voltage_kv = math.nan
    if not 0 < voltage_kv < math.inf:
        raise _wrong(option, f"'{text}' is not a voltage. Give a number in kV.")
    return voltage_kv


def _wrong(option: str, message: str) -> typer.BadParameter:
    return typer.BadParameter(message, param_hint=option)
