"""The commands that make a workspace and run its flows."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer

from kenndaten.cli.options import ReplaceOption, WorkspaceOption, year_option
from kenndaten.cli.output import say, say_progress, show_progress
from kenndaten.errors import KenndatenError, StoppedError, WithheldError
from kenndaten.workspace.folder import Workspace

FolderArgument = Annotated[Path, typer.Argument(metavar="DIR", help="The workspace's folder.")]


def init(
    folder: FolderArgument,
    review: Annotated[
        bool, typer.Option("--review", help="Do not publish while a doubt is open.")
    ] = False,
) -> None:
    """Make a new workspace, with settings and templates."""
    from kenndaten.workspace.scaffold import create_workspace

    workspace = create_workspace(folder, {"review": "on_doubt"} if review else {})
    _prepare_status(workspace)
    say(f"Made the workspace {workspace.root}")
    command = "draft" if review else "refresh"
    say(f"Put the operators' files in {workspace.inbox}, then run `kenndaten {command}` there.")


def demo(
    folder: FolderArgument,
    with_slips: Annotated[
        bool,
        typer.Option(
            "--with-slips",
            help="Instead, set up a small reporting round with data errors to review.",
        ),
    ] = False,
) -> None:
    """Make a workspace of synthetic data, and refresh it."""
    from kenndaten.demo.workspace import NEXT_STEPS, demo_workspace, fill
    from kenndaten.workspace.stamp import hash_input

    if with_slips:
        from kenndaten.demo.slips import write_round

        workspace = demo_workspace(folder, with_slips=True)
        write_round(workspace)
        _prepare_status(workspace)
        say(f"Made a round of synthetic deliveries, some with data errors, in {workspace.root}")
        say("Go there, and run `kenndaten draft`.")
        return
    workspace = demo_workspace(folder)
    with show_progress(), become_writer(workspace), _start_prefect(workspace, "refresh") as wait:
        say_progress("Generating synthetic deliveries")
        fill(workspace)
        _refresh(workspace, wait, hash_input(workspace, None))
    say("\n  ".join([f"\nTo try the studies, go to {workspace.root} and run", *NEXT_STEPS]))


def refresh(
    year: Annotated[int | None, year_option("Default: the last year that has data.")] = None,
    replace: ReplaceOption = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Read the inbox and publish a year's release."""
    from kenndaten.orchestration.connection import is_watched
    from kenndaten.workspace.stamp import hash_input, recall_answer

    opened = Workspace.open(workspace)
    with show_progress(), become_writer(opened):
        stamp = hash_input(opened, year, replace)
        # If somebody watches the server's history, every run must appear in it.
        if not is_watched(opened) and (answer := recall_answer(opened, stamp)):
            _say_again(opened, *answer)
            return
        with _start_prefect(opened, "refresh") as wait:
            _refresh(opened, wait, stamp, year, replace)


def backfill(
    first_year: Annotated[int, year_option("The first year that gets a release.")],
    last_year: Annotated[int, year_option("The last year that gets a release.")],
    replace: ReplaceOption = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Read the inbox and publish a release for each year."""
    if first_year > last_year:
        raise typer.BadParameter(f"--first-year {first_year} is after --last-year {last_year}.")
    opened = Workspace.open(workspace)
    with show_progress(), become_writer(opened), _start_prefect(opened, "backfill") as wait:
        with speed_up_imports():
            from kenndaten.flows.backfill import backfill as flow

        wait()
        flow(first_year, last_year, replace, opened.root)
        say_summary(opened)


def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65535, help="The port of the UI. 0 chooses any free port.")
    ] = 4200,
    host: Annotated[
        str,
        typer.Option(
            help=(
                "The address to listen on. An address that other machines can reach needs "
                "KENNDATEN_PASSWORD."
            )
        ),
    ] = "127.0.0.1",
    workspace: WorkspaceOption = None,
) -> None:
    """Serve the Prefect UI, the reports and the schedule."""
    from kenndaten.orchestration import serving
    from kenndaten.publishing.notify import check_addresses
    from kenndaten.workspace.settings import read_notify_setting

    opened = Workspace.open(workspace)
    check_addresses(read_notify_setting(opened).notify)
    serving.serve(opened, host, port, say)


@contextmanager
def speed_up_imports() -> Iterator[None]:
    """Turn off garbage collection during imports. This saves a third of their time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


@contextmanager
def become_writer(workspace: Workspace) -> Iterator[None]:
    from kenndaten.workspace.lock import lock_workspace

    with lock_workspace(workspace, say_progress):
        yield


def run_step(
    workspace: Workspace, name: str, without_server: Callable[[], Any], *parameters: Any
) -> Any:
    """Run a step as the flow `name` if `serve` can show it, and otherwise without Prefect."""
    from kenndaten.orchestration.connection import connect_to_server, find_serve

    if not find_serve(workspace):
        return without_server()
    with connect_to_server(workspace) as wait:
        with speed_up_imports():
            flow = getattr(import_module(f"kenndaten.flows.{name}"), name)
        wait()
        return flow(*parameters, workspace=workspace.root)


@contextmanager
def _start_prefect(workspace: Workspace, command: str) -> Iterator[Callable[[], None]]:
    """Yield a function that waits for the server. Call it just before the flow starts."""
    from kenndaten.orchestration.connection import connect_to_server

    has_started = False

    def start() -> None:
        nonlocal has_started
        _prepare_status(workspace)
        wait()
        has_started = True

    say_progress("Starting Prefect")
    try:
        with connect_to_server(workspace) as wait:
            yield start
    except WithheldError:
        raise KenndatenError(workspace.summary.read_text(encoding="utf-8").rstrip()) from None
    except KenndatenError as error:
        if not has_started:
            from kenndaten.flows.pipeline import report_failure

            report_failure(workspace.root, command, error)
        raise


def _prepare_status(workspace: Workspace) -> None:
    from kenndaten.orchestration.timetable import prepare_status

    with speed_up_imports():
        prepare_status(workspace)


def _refresh(
    workspace: Workspace,
    wait: Callable[[], None],
    stamp: str,
    year: int | None = None,
    replace: bool = False,
) -> None:
    from kenndaten.workspace.stamp import Answer, remember

    with speed_up_imports():
        from kenndaten.flows.refresh import refresh as flow

    wait()
    try:
        remember(workspace, stamp, Answer(flow(year, replace, workspace.root)))
    except StoppedError as error:
        remember(workspace, stamp, Answer(refusal=str(error)))
        raise
    say_summary(workspace)


def _say_again(workspace: Workspace, version: str, refusal: str) -> None:
    from kenndaten.workspace.last_run import describe_last_run

    if refusal:
        raise StoppedError(f"Nothing is new since the last run. {refusal}")
    stands = f" Release {version} stays valid." if version else ""
    say(f"Nothing new since the last run, so nothing was published.{stands}")
    if version:
        say(f"Report: {workspace.releases / version / 'report.html'}")
    say(f"{describe_last_run(workspace)} Its summary: {workspace.summary}")


def say_summary(workspace: Workspace) -> None:
    from kenndaten.publishing.summary import shorten_summary

    say(f"\n{shorten_summary(workspace.summary.read_text(encoding='utf-8'))}")
