"""Messages in the UI name forms, and the forms take what the flows have always taken."""

import pytest

from kenndaten.orchestration.forms import name_forms


@pytest.mark.parametrize(
    ("in_terminal", "in_ui"),
    [
        ("Run `kenndaten draft` to review them.", "Run the form `draft` to review them."),
        (
            "Run `kenndaten draft --year 2023` first.",
            "Run the form `draft` for the year 2023 first.",
        ),
        (
            "Or decide with `kenndaten accept` or `kenndaten exclude`.",
            "Or decide with the form `decide`.",
        ),
        ("Use `kenndaten undo ID`.", "Use `undo` in the form `decide`."),
        (
            "No such id. `kenndaten findings` lists them.",
            "No such id. The artifact `findings` of the last run lists them.",
        ),
        ("Accept it or use --replace.", "Accept it or use the form's field `replace`."),
        ("Run `kenndaten rebuild`.", "Run `kenndaten rebuild` (in a terminal)."),
        ("The file a--year.csv is empty.", "The file a--year.csv is empty."),
    ],
)
def test_a_message_names_the_form_and_not_the_command(in_terminal, in_ui):
    assert name_forms(in_terminal) == in_ui
