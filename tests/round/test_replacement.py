"""What replaces what, on the ledger alone."""

import json

from hypothesis import given
from hypothesis import strategies as st

from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.ledger import Delivery, Entry, Ledger
from kenndaten.intake.ledger_file import ledger_json, parse_ledger
from kenndaten.intake.replacement import counting_entries, versions_of

NORD = Delivery("disturbances", "Nord", 2024)


def stay(name, first, last, delivery=NORD, **state):
    return Entry(ArchivedFile(name, name), (), "", first, last, {delivery: first}, **state)


def names(*entries, which="current", aliases=None):
    ledger = Ledger(9, list(entries), {"operator_aliases": aliases or {}})
    versions = versions_of(ledger).get(NORD)
    return {entries[n].file.name for n, _ in getattr(versions, which)} if versions else set()


def test_a_new_file_replaces_those_that_have_left_the_inbox_and_joins_the_others():
    entries = stay("h1", 1, 1), stay("h2", 1, 3), stay("new", 3, 3)
    assert names(*entries) == {"h2", "new"}
    assert names(*entries, which="newest") == {"new"}
    assert names(*entries, which="previous") == {"h1", "h2"}


def test_taking_one_file_out_replaces_nothing():
    assert names(stay("h1", 1, 1), stay("h2", 1, 5)) == {"h1", "h2"}


def test_what_a_held_or_withdrawn_file_would_replace_stands():
    for state in ({"held": {NORD}}, {"is_held": True}, {"is_withdrawn": True}):
        assert names(stay("a", 1, 1), stay("b", 2, 2), stay("c", 3, 3, **state)) == {"b"}


def test_withdrawing_a_file_that_is_replaced_itself_brings_nothing_back():
    assert names(stay("a", 1, 1), stay("b", 2, 2, is_withdrawn=True), stay("c", 3, 3)) == {"c"}


def test_what_comes_back_stands_beside_what_was_added_to_the_withdrawn_file():
    entries = stay("a", 1, 1), stay("b", 2, 3, is_withdrawn=True), stay("addition", 3, 3)
    assert names(*entries) == {"a", "addition"}


def test_an_alias_lets_the_later_spelling_replace_for_as_long_as_it_stands():
    entries = stay("a", 1, 1), stay("b", 2, 2, NORD._replace(operator="Nort"))
    assert names(*entries) == {"a"}
    assert names(*entries, aliases={"Nort": "Nord"}) == {"b"}


INBOXES = st.lists(st.tuples(st.integers(0, 2), st.integers(0, 255)), min_size=1, max_size=8)


def history(steps):
    """Each step keeps some of the inbox's files and adds new ones. Also gives what should count."""
    entries, inbox, counting = [], [], set()
    for run, (new, kept) in enumerate(steps, start=1):
        inbox = [entry for n, entry in enumerate(inbox) if kept >> n & 1]
        arrivals = [stay(f"{run}.{n}", run, run) for n in range(new)]
        inbox += arrivals
        entries += arrivals
        for entry in inbox:
            entry.last_run = run
        counting = {entry.file.name for entry in inbox} if arrivals else counting
    return entries, counting


@given(INBOXES)
def test_the_inbox_counts_as_it_was_when_the_last_new_file_came(steps):
    entries, counting = history(steps)
    assert names(*entries) == counting


@given(INBOXES, st.integers(0, 255))
def test_withdrawing_the_last_file_restores_what_counted_before(steps, kept):
    entries, _ = history([*steps, (1, kept)])
    entries[-1].is_withdrawn = True
    assert names(*entries) == history(steps)[1]


@given(INBOXES)
def test_a_ledger_is_read_as_it_was_written(steps):
    entries, _ = history(steps)
    for entry in entries[::3]:
        entry.held, entry.orphans = {NORD}, {("disturbances", "Blatt 1", 7)}
    ledger = Ledger(len(steps), entries, missing={Delivery("assets", "Süd", None)})
    assert parse_ledger(ledger_json(ledger), "") == ledger


def test_every_file_of_a_ledger_of_format_1_is_read_again():
    file = {"name": "a.csv", "sha256": "0", "received": "", "last_run": 3, "layouts": []}
    file |= {"superseded": [list(NORD)], "orphans": []}
    content = {"format_version": 1, "settings": {}, "corrections": None, "units": []}
    ledger = parse_ledger(json.dumps(content | {"deliveries": [file]}), "")
    assert (ledger.run, counting_entries(ledger), ledger.entries[0].gone) == (3, [0], {NORD})
