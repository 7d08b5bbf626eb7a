"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer

from kenndaten.errors import KenndatenError
from kenndaten.releases.versions import DESCRIPTOR
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR

RELEASE_NAMES = "A version, a release's folder or zip file, an address, or a built-in name."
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
        help=(
            "Accept deliveries that remove more than half of the stored data, or that leave "
            "stored events without their network or inventory."
        ),
    ),
]


def out_option(metavar: str, text: str) -> Any:
    return typer.Option("--out", metavar=metavar, help=text, callback=_clear_of_kept_files)


def _clear_of_kept_files(out: Path | None) -> Path | None:
    """Refuse an output path inside a release, or among the files that a workspace must keep."""
    if out is None:
        return None
    # Check the path both as typed and as resolved, because an inbox may be a link to a share.
    for path in (out.absolute(), out.resolve()):
        for folder in (path, *path.parents):
            if Workspace(folder).settings.is_file():
                require_clear_of(Workspace(folder), out)
    for folder in (out.resolve(), *out.resolve().parents):
        descriptor = folder / DESCRIPTOR
        if descriptor.is_file() and b'"kenndaten"' in descriptor.read_bytes():
            raise KenndatenError(
                f"--out must not be inside {folder}, which is a release. Choose another place."
            )
    return out


def require_clear_of(workspace: Workspace, out: Path) -> None:
    for place in workspace.list_kept_places():
        if out.resolve().is_relative_to(place.resolve()):
            raise KenndatenError(
                f"--out must not be inside {place}. Choose another place, such as the workspace's "
                "folder `private`."
            )


def year_option(text: str) -> Any:
    return typer.Option(min=FIRST_YEAR, max=LAST_YEAR, metavar="YEAR", help=text)
