"""Writes private/feedback: a page for each operator with findings, and for no other."""

from functools import cache, partial

from kenndaten.files import remove_folder, staged_folder
from kenndaten.intake.intake import Intake
from kenndaten.intake.rejections import one_line_for_each_row
from kenndaten.publishing.drafts import delivery_states
from kenndaten.report.feedback_pages import feedback_pages
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings


def write_feedback(workspace: Workspace, settings: Settings, intake: Intake) -> None:
    deliveries = delivery_states(intake)
    # A weather station gets no page.
    operators = {f.operator for f in intake.findings if f.operator and f.table != "weather"}
    operators.update(deliveries["operator"], (each.operator for each in intake.register))
    registered = {each.operator: each.language for each in intake.register}
    languages = {
        name: registered.get(name) or intake.languages.get(name, settings.language)
        for name in sorted(operators)
    }
    rejected_in = cache(partial(one_line_for_each_row, intake.rejected))
    aliases = settings.operator_aliases
    pages = feedback_pages(
        intake.findings, rejected_in, deliveries, languages, aliases, settings.synthetic
    )
    remove_folder(workspace.feedback)
    with staged_folder(workspace.feedback) as folder:
        for name, page in pages:
            (folder / name).write_bytes(page)
