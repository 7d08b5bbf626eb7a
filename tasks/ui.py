"""Sends text to the Prefect UI. Outside a flow, these functions do nothing."""

import re
from pathlib import Path
from typing import Any

from kenndaten.orchestration.forms import name_forms
from kenndaten.orchestration.pages import build_address
from kenndaten.tasks.run import Run, is_in_flow, is_server_own

_MARKUP = re.compile(
    r"[\\`*\[\]<>&~|$#]|(?<![^\W_])_|_(?![^\W_])"  # An underscore inside a word is plain.
    r"|^[-+]|(?<=\d)[.)](?= |$)",  # These could start a list.
)
# The UI makes a link of a web address even if it is escaped. An invisible character prevents that.
_WEB_ADDRESS = re.compile(r":(?=//)|www(?=\.)", re.IGNORECASE)


def name_run(*parts: object) -> None:
    """Name the run after its flow and `parts`, such as refresh-2024."""
    if is_in_flow():
        from prefect.context import FlowRunContext

        context: Any = FlowRunContext.get()
        context.flow_run.name = "-".join(map(str, [context.flow.name, *parts]))
        context.client.set_flow_run_name(context.flow_run.id, context.flow_run.name)


def show_markdown(run: Run, key: str, description: str, text: str) -> None:
    if is_in_flow():
        from prefect.artifacts import create_markdown_artifact

        create_markdown_artifact(text, key, _label(run, description))


def show_table(run: Run, key: str, description: str, rows: list[dict[str, Any]]) -> None:
    if is_in_flow():
        from prefect.artifacts import create_table_artifact

        create_table_artifact(rows, key, _label(run, description))


def escape(text: str) -> str:
    """Return Markdown that shows `text` as it is."""
    return _MARKUP.sub(
        r"\\\g<0>", _WEB_ADDRESS.sub("\\g<0>\N{WORD JOINER}", " ".join(text.split()))
    )


def format_message(text: str) -> str:
    """Return Markdown for a message that was written for the terminal."""
    return escape(name_forms(text))


def link_page(run: Run, label: str, page: Path) -> str:
    """Return a Markdown link to a page.

    Only `kenndaten serve` serves the pages, so with any other server return the file's path.
    """
    if not is_server_own(run.workspace):
        return escape(f"{label} ({page.relative_to(run.workspace.root).as_posix()})")
    return f"[{escape(label)}]({build_address(run.workspace, page)})"


def _label(run: Run, description: str) -> str:
    return f"Synthetic data. {description}" if run.settings.synthetic else description
