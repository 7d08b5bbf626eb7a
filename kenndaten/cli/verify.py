"""The command that checks a release, with or without the workspace that published it."""

from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from kenndaten.cli import auditing
from kenndaten.cli.options import RELEASE_NAMES, WorkspaceOption
from kenndaten.cli.output import say, warn
from kenndaten.errors import KenndatenError
from kenndaten.workspace.folder import Workspace

if TYPE_CHECKING:
    from kenndaten.releases.reader import Release


def verify(
    version: Annotated[
        str | None, typer.Argument(help=f"{RELEASE_NAMES} Default: the workspace's latest.")
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Check a release's hashes. In its workspace, also rebuild it from the archive."""
    from kenndaten.releases.completeness import list_foreign_files
    from kenndaten.releases.reader import open_checked_release

    if version is None:
        from kenndaten.publishing.provenance import open_recorded_release

        version = str(open_recorded_release(Workspace.open(workspace), None)[0].folder)
    opened = Workspace.open_if_any(workspace)
    release = open_checked_release(version, workspace)
    if opened and _was_published_in(opened, release):
        auditing.verify(str(release.folder), workspace)
    else:
        foreign = list_foreign_files(release)
        label = " (synthetic data)" if release.synthetic else ""
        hashes = len(release.descriptor["resources"])
        say(f"Release {release.version}{label}: all {hashes} hashes match.")
        say(
            "It was not rebuilt, because that needs the workspace that published it. To be sure "
            "that it is genuine, compare its fingerprint with the publisher's."
        )
        if foreign:
            warn(f"These files are not part of the release: {', '.join(foreign)}.")
        if release.descriptor["kenndaten"].get("draft"):
            warn("This is a draft, and not a release.")
        if release.retraction is not None:
            say(f"It was retracted: {release.retraction}")
    say(f"Fingerprint: {release.fingerprint}")


def _was_published_in(workspace: Workspace, release: "Release") -> bool:
    """Compare the input hashes, because another publisher's release can have the same version."""
    from kenndaten.releases.reader import Release

    if release.folder.resolve().parent == workspace.releases.resolve():
        return True
    with suppress(KenndatenError):
        own = Release(workspace.releases / release.version)
        inputs = [each.descriptor["kenndaten"].get("input_sha256") for each in (own, release)]
        return bool(inputs[0]) and inputs[0] == inputs[1]
    return False
