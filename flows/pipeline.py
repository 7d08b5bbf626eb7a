"""The order of the steps from the inbox to a draft or a release. All flows use it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from kenndaten.errors import KenndatenError, StoppedError, format_count
from kenndaten.findings import load_catalogue
from kenndaten.intake.auditing import AuditOptions, Intake
from kenndaten.intake.findings_file import describe_open_counts, describe_stop
from kenndaten.intake.inputs import RunInputs, add_files_to_read, gather_from_ledger
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.intake.reading_plan import plan_batches
from kenndaten.intake.validation import Validation
from kenndaten.publishing.drafts import StoredDraft, find_publishable_draft, require_as_reviewed
from kenndaten.publishing.earlier_releases import list_unmeasured
from kenndaten.publishing.publication import Outcome
from kenndaten.tasks.engine import Engine, start_engine
from kenndaten.tasks.intake import archive, audit, load, read, record, validate
from kenndaten.tasks.publishing import (
    compare_releases,
    fit,
    keep_draft,
    measure_release,
    publish,
    retract_emptied,
)
from kenndaten.tasks.review import summarise, write_feedback
from kenndaten.tasks.run import Run, record_ending, say, start_run, start_scratch_run
from kenndaten.tasks.ui import name_run
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.years import choose_years_to_publish


@dataclass(frozen=True)
class Request:
    """The years that a run should compute, and whether it may publish them."""

    years: range | None = None  # by default the last year with data
    may_replace: bool = False
    is_backfill: bool = False
    only_draft: bool = False
    reviewed: StoredDraft | None = None  # Publish exactly this draft, or refuse.

    @classmethod
    def for_year(cls, year: int | None, may_replace: bool, only_draft: bool = False) -> "Request":
        return cls(range(year, year + 1) if year else None, may_replace, only_draft=only_draft)

    def get_audit_options(self) -> AuditOptions:
        year = self.reviewed.chosen_year if self.reviewed else self.years and self.years[-1]
        return AuditOptions(year or None, self.is_backfill, self.may_replace)


@dataclass(frozen=True)
class RoundEnding:
    """The result of a run that no finding has stopped."""

    versions: list[str]  # the version of each year's newest release
    message: str
    needs_review: bool  # The run made a draft instead of a release.


def run_round(run: Run, request: Request) -> RoundEnding:
    """Read the inbox, and make drafts or releases. Raise StoppedError if findings stop the run."""
    _name_run(request, request.years or ())
    with start_engine(run, request.is_backfill) as engine:
        intake = take_in(run, archive(run), request.get_audit_options(), engine, run.workspace)
        years = _choose_years(run, intake, request)
        _name_run(request, years)
        is_confidential, drafts = run.settings.min_operators > 1, []
        if is_confidential or request.reviewed:  # Here the tables can stop the run, so fit first.
            drafts = list(engine.map(fit, run, years, intake.database))
        if is_confidential and drafts:
            measure_earlier_releases(run)
        intake = compare_releases(run, intake, drafts)
        if request.reviewed:  # A refusal must come before anything is stored.
            require_as_reviewed(request.reviewed, drafts[0], intake.findings)
        waits = request.only_draft or run.settings.review == "always" or is_stopped(run, intake)
        is_publishing = bool(request.reviewed) or not waits
        database = store(run, intake, is_publishing)
        fitted = drafts or engine.map(fit, run, years, database)
        if is_publishing:
            outcomes = [publish(run, each, intake, bool(request.reviewed)) for each in fitted]
            intake = retract_emptied(run, intake, outcomes)
        else:
            outcomes = [keep_draft(run, each, intake) for each in fitted]
    summarise(run, intake, outcomes, request.years)
    return conclude(run, intake, outcomes)


def take_in(
    run: Run, inputs: RunInputs, options: AuditOptions, engine: Engine, workspace: Workspace | None
) -> Intake:
    """Read, validate and audit the files.

    If older files are needed, they come from the archive of `workspace`, even in a scratch run.
    """
    intake = audit(run, inputs, read_and_validate(run, inputs, engine), options)
    if intake.unread:  # Several versions were left out at once, so an old one counts again.
        inputs = add_files_to_read(inputs, intake.unread, workspace)
        return take_in(run, inputs, options, engine, workspace)
    return intake


def read_and_validate(run: Run, inputs: RunInputs, engine: Engine) -> Validation:
    say(f"Reading {format_count(len(inputs.to_read), 'file')}")
    batches = plan_batches(inputs, engine.width)
    return validate(run, inputs, batches, list(engine.map(read, run, batches, inputs)))


def measure_earlier_releases(run: Run) -> None:
    """Read the files of old releases again, to find each operator's share in their tables.

    If that fails, `compare_releases` reports the release as not comparable.
    """
    for version in list_unmeasured(run.workspace):
        say(f"Reading the files of release {version} again, to compare with it")
        try:
            recorded = read_ledger(run.workspace.record(version))
            inputs = gather_from_ledger(recorded, run.workspace)
            with start_scratch_run(inputs.settings) as scratch:
                scratch = replace(scratch, is_discreet=run.is_discreet)
                intake = take_in(
                    scratch, inputs, AuditOptions(recorded.year), Engine(), run.workspace
                )
                measure_release(scratch, intake, run.workspace, version)
        except KenndatenError as error:
            if getattr(error, "is_temporary", False):
                raise


def store(run: Run, intake: Intake, is_publishing: bool) -> Path:
    """Write the ledger and the feedback pages, and return the database to use for the fits.

    The warehouse is replaced only if the run publishes.
    """
    database = record(run, intake)
    write_feedback(run, intake)
    return load(run, database, intake) if is_publishing else database


def make_draft(year: int | None, may_replace: bool, workspace: Path | None) -> RoundEnding:
    with start_run(workspace, "draft") as run:
        return run_round(run, Request.for_year(year, may_replace, only_draft=True))


def publish_reviewed(year: int | None, workspace: Path | None) -> RoundEnding:
    """Compute the draft again with today's decisions, and publish it if its tables are the same."""
    with start_run(workspace, "publish") as run:
        stored = find_publishable_draft(run.workspace, year)
        return run_round(run, Request(range(stored.year, stored.year + 1), reviewed=stored))


def report_failure(workspace: Path, command: str, error: KenndatenError) -> None:
    """Let `status` and `notify` report a run that failed before its flow could start."""
    with suppress(KenndatenError), start_run(workspace, command):
        raise error


def is_stopped(run: Run, intake: Intake) -> bool:
    stopping = {"error"} if run.settings.review == "never" else {"error", "doubt"}
    return any(
        finding.is_open
        and (finding.severity in stopping or load_catalogue()[finding.code].always_stops)
        for finding in intake.findings
    )


def conclude(run: Run, intake: Intake, outcomes: Sequence[Outcome]) -> RoundEnding:
    counts = describe_open_counts(intake.findings)
    if is_stopped(run, intake):
        record_ending(run, f"was stopped by findings: {counts} open", is_good=False)
        shown, years = [] if run.is_discreet else intake.findings, [each.year for each in outcomes]
        raise StoppedError(describe_stop(run.workspace, counts, shown, years))
    remark = f", with {counts} open" if counts else ""
    new = [outcome.version for outcome in outcomes if outcome.is_new]
    drafts = [str(outcome.year) for outcome in outcomes if outcome.is_draft]
    if new:
        ending = f"published {', '.join(new)}{remark}"
    elif drafts:
        ending = f"left a draft for {', '.join(drafts)}{remark}, which waits for `publish`"
    else:
        ending = f"found nothing new to publish{remark}"
    record_ending(run, ending, is_news=bool(new or drafts))
    message = f"The run {ending}. The artifact `pages` links to the report."
    return RoundEnding([outcome.version for outcome in outcomes], message, bool(drafts))


def _name_run(request: Request, years: Sequence[int]) -> None:
    if years and not request.is_backfill:  # A backfill is named after the span that was asked for.
        name_run(years[0])


def _choose_years(run: Run, intake: Intake, request: Request) -> list[int]:
    """Return the requested years that have data."""
    try:
        if not intake.ledger.counted:
            raise KenndatenError(
                "There are no data to publish. Put the operators' files in the inbox. The folder "
                "`templates` shows their columns."
            )
        if not request.years:
            return [intake.default_year]
        limit = intake.default_year if request.is_backfill else None
        window_years = run.settings.window_years
        return choose_years_to_publish(intake.ledger.counted, window_years, request.years, limit)
    except KenndatenError:
        if is_stopped(run, intake):
            return []  # The missing data may be in the files that are held back.
        raise
