"""The one way from the inbox to a draft or a release."""

from pathlib import Path

from kenndaten.intake.intake import Intake
from kenndaten.publishing.stored_drafts import publishable_draft, require_nothing_open
from kenndaten.tasks import review
from kenndaten.tasks.archive import archive
from kenndaten.tasks.audit import audit
from kenndaten.tasks.engine import Engine, engine_of
from kenndaten.tasks.fit import fit, fit_each
from kenndaten.tasks.load import load, record
from kenndaten.tasks.publish import keep_draft, publish
from kenndaten.tasks.read import read_all
from kenndaten.tasks.report import report, summarise
from kenndaten.tasks.run import Run, started
from kenndaten.tasks.validate import validate


def take_in_and_publish(
    run: Run, wanted: range | None, replace: bool, *, only_draft: bool = False
) -> list[str]:
    """Returns each year's newest version. Without `wanted`, it takes the last year with data."""
    with engine_of(run, wanted) as engine:
        intake = take_in(run, engine, wanted[-1] if wanted else None, replace)
        years = review.years_of(run, intake, wanted)
        record(run, intake)
        report(run, intake)
        if only_draft or run.settings.review == "always" or review.is_stopped(run, intake):
            outcomes = [keep_draft(run, each, intake) for each in fit_each(run, years, engine)]
        else:
            load(run, intake)
            outcomes = [publish(run, each, intake, engine) for each in fit_each(run, years, engine)]
            review.retract_emptied(run, intake)
    summarise(run, intake, outcomes, wanted)
    return review.conclude(run, intake, outcomes)


def make_draft(year: int | None, replace: bool, workspace: Path | None) -> None:
    with started(workspace, "draft") as run:
        wanted = None if year is None else range(year, year + 1)
        take_in_and_publish(run, wanted, replace, only_draft=True)


def publish_reviewed(year: int | None, workspace: Path | None) -> str:
    """Makes the draft again under today's decisions, and publishes it if no byte has changed."""
    with started(workspace, "publish") as run:
        return _publish_reviewed(run, year)


def _publish_reviewed(run: Run, year: int | None) -> str:
    stored = publishable_draft(run.workspace, year)
    with engine_of(run, None) as engine:
        intake = take_in(run, engine, stored.chosen_year, replace=False)
        review.years_of(run, intake, range(stored.year, stored.year + 1))
        require_nothing_open(intake.findings, remedy="Run `kenndaten draft` to review them.")
        draft = fit(run, stored.year)
        review.require_same_tables(stored, draft)
        record(run, intake)
        report(run, intake)
        load(run, intake)
        outcome = publish(run, draft, intake, engine, is_reviewed=True)
        review.retract_emptied(run, intake)
    summarise(run, intake, [outcome], None)
    return review.conclude(run, intake, [outcome])[0]


def take_in(run: Run, engine: Engine, chosen_year: int | None, replace: bool) -> Intake:
    inputs = archive(run)
    validation = validate(run, inputs, read_all(run, inputs, engine))
    return audit(run, inputs, validation, may_replace=replace, chosen_year=chosen_year)
