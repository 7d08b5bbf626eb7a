"""The command that drafts a layout for an unknown file."""

from pathlib import Path
from typing import Annotated

import typer

from kenndaten.cli.output import say
from kenndaten.errors import KenndatenError


def layout(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A CSV file or a workbook.")],
    table: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The table that the file holds. Default: the most likely one."
        ),
    ] = None,
    sheet: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The sheet to read. Default: the most likely one."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE.yaml", help="Write the draft to this new file. Default: print it."
        ),
    ] = None,
) -> None:
    """Draft a layout for a file that cannot be read yet."""
    from kenndaten.reading.layouts.drafting import draft_layout

    draft = draft_layout(file, table, sheet)
    if out is None:
        say(draft.rstrip())
        return
    if out.exists():
        raise KenndatenError(f"{out} exists already. Remove it, or name another file.")
    out.parent.mkdir(parents=True, exist_ok=True)
    out.write_text(draft, encoding="utf-8")
    say(f"Wrote {out}. Check what is marked as guessed, and replace each TODO.")
