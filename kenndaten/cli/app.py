"""The command line. A command imports what it needs when it runs, so that --help is quick."""

import os
import sys
import warnings
from typing import Annotated

import typer

from kenndaten.cli import (
    auditing,
    blend,
    explain,
    export,
    inspecting,
    layout,
    pack,
    reviewing,
    running,
    show,
    study_breakers,
    study_network,
    study_renewal,
    study_scatter,
    verify,
)
from kenndaten.cli.output import complain, say, warn
from kenndaten.errors import KenndatenError, explain_os_error
from kenndaten.version import VERSION

app = typer.Typer(
    help="Yearly, checked, reproducible reliability parameters for electricity networks.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    running.init,
    running.demo,
    auditing.check,
    layout.layout,
    reviewing.draft,
    reviewing.findings,
    reviewing.accept,
    reviewing.exclude,
    reviewing.undo,
    reviewing.publish,
    reviewing.retract,
    running.refresh,
    running.backfill,
    running.serve,
    inspecting.status,
    inspecting.diff,
    pack.pack,
    verify.verify,
    auditing.rebuild,
    show.show,
    explain.explain,
    blend.blend,
    export.export,
):
    app.command()(command)

study = typer.Typer(
    help="Run a study: renewal, network, scatter or breakers.", no_args_is_help=True
)
for study_command in (
    study_renewal.renewal,
    study_network.network,
    study_scatter.scatter,
    study_breakers.breakers,
):
    study.command()(study_command)
app.add_typer(study, name="study")


def _print_version(is_wanted: bool) -> None:
    if is_wanted:
        say(f"kenndaten {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version)
    ] = False,
) -> None:
    pass


def main() -> None:
    """Run the command.

    The exit status is 0 if it worked, 1 if the data were refused or a check failed, and 2 for wrong
    usage.
    """
    # Our matrices are small, and OpenBLAS's idle threads would keep the other cores from DuckDB.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Print warnings, such as a retraction, without the place in our code. Users do not need it.
    warnings.showwarning = lambda message, *_, **__: warn(str(message))
    try:
        app(prog_name="kenndaten")
    except KenndatenError as error:
        complain(str(error))
        sys.exit(1)
    except OSError as error:
        complain(explain_os_error(error))
        sys.exit(1)
