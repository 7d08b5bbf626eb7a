"""The commands that make a workspace and run its flows."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from kenndaten.cli.options import ReplaceOption, WorkspaceOption
from kenndaten.cli.output import progress_shown, say, say_progress
from kenndaten.errors import KenndatenError, WithheldError
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR

FolderArgument = Annotated[Path, typer.Argument(metavar="DIR", help="The workspace's folder.")]


def _year_option(text: str) -> Any:
    return typer.Option(min=FIRST_YEAR, max=LAST_YEAR, metavar="YEAR", help=text)


def init(folder: FolderArgument) -> None:
    """Make a new workspace, with settings and templates."""
    from kenndaten.workspace.scaffold import create_workspace

    workspace = create_workspace(folder)
    say(f"Made the workspace {workspace.root}")
    say(f"Put the operators' files in {workspace.inbox}, then run `kenndaten refresh` there.")


def demo(folder: FolderArgument) -> None:
    """Make a workspace of synthetic data, and refresh it."""
    from kenndaten.demo.workspace import NEXT_STEPS, demo_workspace, fill
    from kenndaten.workspace.stamp import input_stamp

    workspace = demo_workspace(folder)
    with progress_shown(), _writing(workspace), _prefect(workspace) as wait:
        say_progress("Drawing synthetic deliveries")
        fill(workspace)
        _refresh(workspace, wait, input_stamp(workspace, None))
    say("\n  ".join([f"\nTo try the studies, go to {workspace.root} and run", *NEXT_STEPS]))


def refresh(
    year: Annotated[int | None, _year_option("Default: the last year that has data.")] = None,
    replace: ReplaceOption = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Take in the inbox and publish a year's release."""
    from kenndaten.orchestration.connection import is_watched
    from kenndaten.workspace.stamp import input_stamp, unchanged_release

    opened = Workspace.open(workspace)
    with progress_shown(), _writing(opened):
        stamp = input_stamp(opened, year)
        # Where somebody watches a server's history, every run belongs in it.
        if not is_watched(opened) and (version := unchanged_release(opened, stamp)):
            say(f"Nothing new since the last run, so nothing published. Release {version} stands.")
            say(f"Report: {opened.releases / version / 'report.html'}")
            say(f"That run's summary: {opened.summary}")
            return
        with _prefect(opened) as wait:
            _refresh(opened, wait, stamp, year, replace)


def backfill(
    first_year: Annotated[int, _year_option("The first year that gets a release.")],
    last_year: Annotated[int, _year_option("The last year that gets a release.")],
    replace: ReplaceOption = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Take in the inbox and publish a release for each year."""
    if first_year > last_year:
        raise typer.BadParameter(f"--first-year {first_year} is after --last-year {last_year}.")
    opened = Workspace.open(workspace)
    with progress_shown(), _writing(opened), _prefect(opened) as wait:
        with importing():
            from kenndaten.flows.backfill import backfill as flow

        wait()
        flow(first_year, last_year, replace, opened.root)
        _say_summary(opened)


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 4200,
    host: Annotated[
        str, typer.Option(help="Any other than this machine's own needs KENNDATEN_PASSWORD.")
    ] = "127.0.0.1",
    workspace: WorkspaceOption = None,
) -> None:
    """Serve the Prefect UI, the schedule and backfills."""
    from kenndaten.orchestration import serving

    serving.serve(Workspace.open(workspace), host, port, say)


@contextmanager
def importing() -> Iterator[None]:
    """The big libraries leave no garbage, yet the search for it takes a third of their import."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


@contextmanager
def _writing(workspace: Workspace) -> Iterator[None]:
    from kenndaten.workspace.lock import one_writer

    with one_writer(workspace, say_progress):
        yield


@contextmanager
def _prefect(workspace: Workspace) -> Iterator[Callable[[], None]]:
    from kenndaten.orchestration.connection import connected
    from kenndaten.workspace.settings import read_settings

    say_progress("Starting Prefect")
    with connected(workspace) as wait:
        read_settings(workspace)  # a mistake there need not wait for the server
        try:
            yield wait
        except WithheldError:
            raise KenndatenError(workspace.summary.read_text(encoding="utf-8").rstrip()) from None


def _refresh(
    workspace: Workspace,
    wait: Callable[[], None],
    stamp: str,
    year: int | None = None,
    replace: bool = False,
) -> None:
    from kenndaten.workspace.stamp import remember

    with importing():
        from kenndaten.flows.refresh import refresh as flow

    wait()
    remember(workspace, stamp, flow(year, replace, workspace.root))
    _say_summary(workspace)


def _say_summary(workspace: Workspace) -> None:
    from kenndaten.publishing.summary import shortened_text

    say(f"\n{shortened_text(workspace.summary.read_text(encoding='utf-8'))}")
