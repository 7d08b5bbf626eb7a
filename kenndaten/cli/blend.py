"""The command that blends a utility's own faults with a release."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kenndaten.cli.options import RELEASE_NAMES, WorkspaceOption, out_option
from kenndaten.cli.output import say
from kenndaten.cli.running import speed_up_imports
from kenndaten.errors import format_list

if TYPE_CHECKING:
    from kenndaten.blend.blending import Blend

_LARGEST_SPREAD = 10
_MOST_CLASSES = 5


class ReportLanguage(StrEnum):
    en = "en"
    de = "de"


def _parse_spread(text: str) -> float:
    try:
        spread = float(text.replace(",", "."))
    except ValueError:
        spread = -1
    if not 0 <= spread <= _LARGEST_SPREAD:
        raise typer.BadParameter(f"Give a number from 0 to {_LARGEST_SPREAD}, such as 0.7.")
    return spread


def blend(
    own: Annotated[
        str, typer.Argument(help="Your own table of faults and exposure, workspace or release.")
    ],
    reference: Annotated[str, typer.Option("--with", metavar="RELEASE", help=RELEASE_NAMES)],
    out: Annotated[Path, out_option("DIR", "A new folder for the blended release.")],
    spread: Annotated[
        float | None,
        typer.Option(
            metavar="C",
            parser=_parse_spread,
            help=(
                "How much operators' rates differ, as a coefficient of variation. The larger it "
                "is, the more weight your own faults get. Default: the release's own figure, or "
                "else 0.7."
            ),
        ),
    ] = None,
    language: Annotated[
        ReportLanguage | None,
        typer.Option(
            help="The language of the report. Default: that of your own release, or else en."
        ),
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Blend your own faults with a release, and compare the two."""
    with speed_up_imports():
        from kenndaten.blend.blending import blend_faults, read_own_faults
        from kenndaten.blend.package import refuse_unusable_folder, write_blend
        from kenndaten.releases.reader import load

    refuse_unusable_folder(out)
    faults = read_own_faults(own, workspace)
    result = blend_faults(faults, load(reference, workspace=workspace), spread)
    details = faults.release.descriptor["kenndaten"] if faults.release else {}
    own_language = details.get("settings", {}).get("language", "en")
    written = write_blend(result, out, language.value if language else own_language)
    _summarise(result)
    say(f"\nWrote {written.version} to {out}. Fingerprint: {written.fingerprint}")
    say(f"Report: {out / 'report.html'}")


def _summarise(result: "Blend") -> None:
    from kenndaten.blend.report import describe_blend, explain_verdicts
    from kenndaten.studies.results import SYNTHETIC

    if result.synthetic:
        say(SYNTHETIC)
    say(describe_blend(result))
    for notice in result.notices:
        say(f"Note: {notice}")
    headings = {
        "worse": "Worse than the reference:",
        "better": "Better than the reference:",
        "unclear": "No significant difference:",
    }
    for verdict, heading in headings.items():
        if sentences := explain_verdicts(result, verdict):
            say(f"\n{heading}\n{format_list(sentences, _MOST_CLASSES)}")
