"""Which years a run is about, whether its findings let it publish, and how it ends."""

from collections.abc import Sequence

from kenndaten.errors import KenndatenError, PassingError, StoppedError
from kenndaten.intake.findings_file import open_counts, stop_text, worst_first
from kenndaten.intake.intake import Intake
from kenndaten.publishing.publication import Outcome, differing_tables
from kenndaten.publishing.revisions import retract_emptied_years, revisions_by_few
from kenndaten.publishing.stored_drafts import StoredDraft, stale
from kenndaten.releases.draft import Draft
from kenndaten.releases.reader import checked_release
from kenndaten.tasks.run import Run, end
from kenndaten.workspace.years import years_to_publish


def years_of(run: Run, intake: Intake, wanted: range | None) -> list[int]:
    """The `wanted` years with data, or the default year. Adds their doubts to `intake`."""
    counted = intake.ledger.counted
    try:
        if not counted:
            raise KenndatenError(
                "There are no data to publish. Put the operators' files in the inbox; the folder "
                "`templates` shows their columns."
            )
        window_years = run.settings.window_years
        years = years_to_publish(counted, window_years, wanted) if wanted else [intake.default_year]
    except KenndatenError:
        if is_stopped(run, intake):
            return []  # the data may be those that are held
        raise
    doubts = revisions_by_few(run.workspace, run.settings, intake, years)
    intake.findings = worst_first([*intake.findings, *doubts])
    return years


def is_stopped(run: Run, intake: Intake) -> bool:
    stopping = {"error"} if run.settings.review == "never" else {"error", "doubt"}
    return any(finding.is_open and finding.severity in stopping for finding in intake.findings)


def require_same_tables(stored: StoredDraft, draft: Draft) -> None:
    try:
        differing = differing_tables(checked_release(stored.folder), draft)
    except PassingError:
        raise
    except KenndatenError as error:
        raise stale(stored, f"it is damaged. {error}") from None
    if differing:
        names = ", ".join(differing)
        raise stale(stored, f"a decision or an upgrade since then has changed {names}.")


def retract_emptied(run: Run, intake: Intake) -> None:
    intake.add_notes(retract_emptied_years(run.workspace, intake.ledger, intake.default_year))


def conclude(run: Run, intake: Intake, outcomes: Sequence[Outcome]) -> list[str]:
    """Each year's newest version. Raises StoppedError if findings have stopped the run."""
    counts = open_counts(intake.findings)
    if is_stopped(run, intake):
        end(run, f"was stopped by findings: {counts} open", is_good=False)
        shown = [] if run.is_discreet else intake.findings
        raise StoppedError(
            stop_text(run.workspace, counts, shown, [each.year for each in outcomes])
        )
    remark = f", with {counts} open" if counts else ""
    if new := [outcome.version for outcome in outcomes if outcome.is_new]:
        end(run, f"published {', '.join(new)}{remark}")
    elif drafts := [str(outcome.year) for outcome in outcomes if outcome.is_draft]:
        end(run, f"left a draft for {', '.join(drafts)}{remark}, which waits for `publish`")
    else:
        end(run, f"found nothing new to publish{remark}", is_news=False)
    return [outcome.version for outcome in outcomes]
