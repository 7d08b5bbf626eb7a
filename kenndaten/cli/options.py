"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer

from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR

WorkspaceOption = Annotated[
    Path | None,
    typer.Option(
        "--workspace",
        metavar="DIR",
        help="The workspace. Default: KENNDATEN_WORKSPACE, then the current folder.",
    ),
]
ReplaceOption = Annotated[
    bool,
    typer.Option(
        "--replace",
        help="Accept deliveries that shrink stored data by over half, or leave stored events "
        "without their network or inventory.",
    ),
]


def year_option(text: str) -> Any:
    return typer.Option(min=FIRST_YEAR, max=LAST_YEAR, metavar="YEAR", help=text)
