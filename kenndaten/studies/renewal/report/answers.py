"""The answers to a board's four questions, for the report's first page and for the console."""

from dataclasses import dataclass

import pandas as pd

from kenndaten.messages import Message, join_messages, list_names
from kenndaten.studies.renewal.report.labels import round_digits, word_euros, word_kind
from kenndaten.studies.renewal.study import RenewalStudy

_LEAST_SHARE = 0.05  # a kind with a smaller share of the faults hardly moves an answer


@dataclass(frozen=True)
class BoardAnswer:
    question: Message
    figure: Message
    explanation: Message
    rests_on_open_slope: bool


def answer_questions(study: RenewalStudy) -> list[BoardAnswer]:
    is_open = bool(list_open_slopes(study))
    # Where the sections' own faults decide the order, the slope hardly changes it.
    is_order_open = is_open and study.history.shape is None
    return [
        BoardAnswer(
            Message("How many km a year keep the faults level?"), *_answer_amount(study), is_open
        ),
        BoardAnswer(
            Message("What does that cost, and how sure is it?"), *_answer_cost(study), is_open
        ),
        BoardAnswer(Message("Which sections go first?"), *_answer_order(study), is_order_open),
        BoardAnswer(Message("What does a fifth less money do?"), *_answer_cut(study), is_open),
    ]


def list_open_slopes(study: RenewalStudy) -> list[str]:
    """Name the kinds that matter, and whose ageing the release's data do not determine."""
    kinds = study.tables["kinds"]
    matters = kinds["faults_last_year"] > _LEAST_SHARE * kinds["faults_last_year"].sum()
    renewed = kinds["kind"].iloc[sorted({*study.before_cut.plan.new_kind})]
    return sorted(
        {*kinds.loc[kinds["slope_open"] & (matters | kinds["kind"].isin(renewed)), "kind"]}
    )


def _word_amount(years: pd.DataFrame) -> Message:
    """Describe the mean km and pieces that these years renew."""
    km, pieces = (round_digits(years[name].mean(), 2) for name in ("renewed_km", "renewed_pieces"))
    parts = [Message("%(n)s km", n=km)] if km or not pieces else []
    parts += [Message("%(n)s pieces", n=pieces)] if pieces else []
    return join_messages(parts, " + ")


def _answer_amount(study: RenewalStudy) -> tuple[Message, Message]:
    level, unrenewed = study.level, study.unrenewed.years
    trend = Message(
        "Without renewal, the expected faults go from %(first)s in %(first_year)s to %(last)s in "
        "%(last_year)s.",
        first=round_digits(unrenewed["faults"].iat[0]),
        last=round_digits(unrenewed["faults"].iat[-1]),
        first_year=str(unrenewed["year"].iat[0]),
        last_year=str(unrenewed["year"].iat[-1]),
    )
    if not level.target_met:
        nearest = Message(
            "At best, %(amount)s a year limit them to %(worst)s.",
            amount=_word_amount(level.years),
            worst=round_digits(level.years["faults"].max()),
        )
        return Message("No budget is enough"), join_messages([trend, nearest], " ")
    if not level.budget_eur_per_a:
        return Message("No renewal is needed"), trend
    held = Message("With this renewal, no year is expected to be worse than the first.")
    return Message("%(amount)s a year", amount=_word_amount(level.years)), join_messages(
        [trend, held], " "
    )


def _answer_cost(study: RenewalStudy) -> tuple[Message, Message]:
    level = study.level
    sentences = [
        Message(
            "With the cost of faults, the present value is %(value)s. With a probability of 90 %% "
            "it lies between %(low)s and %(high)s.",
            value=word_euros(level.present_value_eur),
            low=word_euros(level.present_value_low_eur),
            high=word_euros(level.present_value_high_eur),
        )
    ]
    if level.budget_eur_per_a:
        value = word_euros(study.unrenewed.present_value_eur)
        sentences.append(Message("Without renewal it is %(value)s.", value=value))
    if not level.target_met:
        sentences.insert(0, Message("This budget comes nearest to the target."))
    figure = Message("%(amount)s a year", amount=word_euros(level.budget_eur_per_a))
    return figure, join_messages(sentences, " ")


def _answer_order(study: RenewalStudy) -> tuple[Message, Message]:
    ranking, kinds = study.tables["ranking"], study.tables["kinds"]
    useful = ranking[ranking["benefit_per_eur"] > 0]
    if ranking.empty:
        return Message("None"), Message("No kind has a price of renewal, so nothing is ranked.")
    plan = study.before_cut.plan
    first = ranking.head((plan.year == plan.year[0]).sum()) if len(plan.year) else useful.head(5)
    if first.empty:
        return Message("None"), Message("No renewal would lower the cost of faults.")
    lead = first.groupby("kind")["cost_eur"].sum().idxmax()
    explanation = Message(
        "This first step costs %(cost)s, mainly for %(kind)s. It covers %(faults)s %% of today's "
        "expected faults, and each euro avoids %(benefit)s € of later costs.",
        kind=word_kind(lead),
        faults=round_digits(
            100 * first["faults_per_a"].sum() / (kinds["faults_first_year"].sum() or 1), 2
        ),
        cost=word_euros(first["cost_eur"].sum()),
        benefit=round_digits(
            first["benefit_per_eur"] @ first["cost_eur"] / first["cost_eur"].sum(), 2
        ),
    )
    return list_names(first["asset_id"].tolist(), most=1), explanation


def _answer_cut(study: RenewalStudy) -> tuple[Message, Message]:
    before, after = study.before_cut, study.after_cut
    if not before.budget_eur_per_a:
        return Message("Nothing"), Message("There is no renewal budget that could be cut.")
    # Show the year that is affected most. In the last year, a cut can even look like a gain,
    # because assets that were renewed later are younger.
    faults = pd.DataFrame({"before": before.years["faults"], "after": after.years["faults"]})
    worst = (faults["after"] - faults["before"])[::-1].idxmax()
    usual, raised = faults.loc[worst]
    figure = Message("No further faults")
    if raised > usual > 0:
        figure = Message("%(n)s %% more faults", n=round_digits(100 * (raised / usual - 1), 2))
    elif raised > usual:
        figure = Message("More faults")
    return figure, Message(
        "With %(less)s a year instead of %(budget)s, %(year)s has %(after)s faults instead of "
        "%(before)s. The present value of all costs becomes %(value)s.",
        year=str(after.years.at[worst, "year"]),
        less=word_euros(after.budget_eur_per_a),
        budget=word_euros(before.budget_eur_per_a),
        after=round_digits(raised),
        before=round_digits(usual),
        value=word_euros(after.present_value_eur),
    )
