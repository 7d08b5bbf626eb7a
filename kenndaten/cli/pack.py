"""The command that writes a release as one zip file."""

from pathlib import Path
from typing import Annotated

import typer

from kenndaten.cli.options import RELEASE_NAMES, WorkspaceOption, out_option
from kenndaten.cli.output import say, warn
from kenndaten.errors import KenndatenError


def pack(
    version: Annotated[str, typer.Argument(help=RELEASE_NAMES)],
    out: Annotated[Path, out_option("FILE.zip", "The file to write.")],
    workspace: WorkspaceOption = None,
) -> None:
    """Write a release as one zip file, and print its fingerprint."""
    from kenndaten.files import write_atomically
    from kenndaten.releases.completeness import list_release_files
    from kenndaten.releases.reader import open_checked_release
    from kenndaten.releases.zip_files import pack_files

    if out.is_dir() or out.suffix.lower() != ".zip":
        raise KenndatenError(f"--out must name a file that ends with .zip, but it is {out}.")
    release = open_checked_release(version, workspace)
    if release.descriptor["kenndaten"].get("draft"):
        raise KenndatenError(
            f"{release.folder} is a draft, which may name operators. Publish it first."
        )
    write_atomically(out, pack_files(list_release_files(release)))
    if release.retraction is not None:
        warn(
            f"Release {release.version} was retracted: {release.retraction.rstrip('.')}. The zip "
            "file does not show this, so tell everyone who gets the file."
        )
    label = " (synthetic data)" if release.synthetic else ""
    say(f"Wrote release {release.version}{label} to {out}.")
    say(f"Fingerprint: {release.fingerprint}")
