"""Which files count, on the pure functions alone: no file is read, and no database is opened."""

import json
from copy import deepcopy
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.findings import Finding
from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.decisions import Decision
from kenndaten.intake.holds import Holds, hold_as_recorded, hold_at_start, hold_by_findings
from kenndaten.intake.ledger import Delivery, DeliveryState, Entry, Ledger, Portion
from kenndaten.intake.ledger_file import format_ledger, parse_ledger
from kenndaten.intake.next_ledger import build_next_ledger, enter_inbox
from kenndaten.intake.selection import Portions, RowCounts, select, select_as_recorded
from tests.intake.model import FILE_ACTIONS, History

NORD = Delivery("disturbances", "Nord", 2024)
GOOD = RowCounts(kept=5, good=5, own=5)


def stay(name, first, last, *deliveries):
    since = dict.fromkeys(deliveries or [NORD], first)
    return Entry(ArchivedFile(name, name), (), "", first, last, since)


def new_file(name, run):
    return Entry(ArchivedFile(name, name), (), "", run, run)


def states(*entries, holds=None, rows=None, aliases=None, repeats=False):
    """The state of each portion, in the order of the entries."""
    ledger = Ledger(entries[-1].last_run, entries, {"operator_aliases": aliases or {}})
    portions = Portions(rows or {}, {each.entry for each in rows or ()}, lambda *_: repeats)
    found = select(ledger, portions, holds or Holds()).states
    return [state for _, state in sorted(found.items(), key=lambda item: item[0].entry)]


def holding(number, state, delivery=NORD):
    return Holds(portions={Portion(number, delivery): DeliveryState(state)})


def test_a_new_file_replaces_those_that_have_left_the_inbox_and_joins_the_others():
    entries = stay("old", 1, 1), stay("h1", 2, 2), stay("h2", 2, 3), stay("new", 3, 3)
    assert states(*entries) == ["replaced", "previous", "counts", "counts"]


def test_taking_one_file_out_replaces_nothing():
    assert states(stay("h1", 1, 1), stay("h2", 1, 5)) == ["counts", "counts"]


@pytest.mark.parametrize("state", ["held", "excluded", "withdrawn", "retired"])
def test_what_a_file_that_is_left_out_would_replace_stays_valid(state):
    entries = stay("a", 1, 1), stay("b", 2, 2), stay("c", 3, 3)
    for holds in (holding(2, state), Holds(files={2: DeliveryState(state)})):
        assert states(*entries, holds=holds) == ["previous", "counts", state]


def test_withdrawing_a_file_that_is_replaced_itself_brings_nothing_back():
    entries = stay("a", 1, 1), stay("b", 2, 2), stay("c", 3, 3)
    assert states(*entries, holds=holding(1, "withdrawn")) == ["previous", "withdrawn", "counts"]


@pytest.mark.parametrize(("repeats", "first"), [(False, "counts"), (True, "previous")])
def test_beside_an_excluded_file_a_second_half_adds_and_a_final_list_replaces(repeats, first):
    entries = stay("first", 1, 1), stay("overwritten", 2, 3), stay("new", 3, 3)
    found = states(*entries, holds=holding(1, "excluded"), repeats=repeats)
    assert found == [first, "excluded", "counts"]


def test_an_alias_lets_the_later_spelling_replace_for_as_long_as_it_is_set():
    entries = stay("a", 1, 1), stay("b", 2, 2, NORD._replace(operator="Nort"))
    assert states(*entries) == ["counts", "counts"]
    assert states(*entries, aliases={"Nort": "Nord"}) == ["previous", "counts"]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (GOOD, ["previous", "counts"]),
        (RowCounts(kept=5, good=0, own=0), ["counts", "rejected"]),
        (RowCounts(kept=0, good=0, own=0), ["counts", "empty"]),
        (RowCounts(kept=1, good=1, own=0), ["counts", "counts"]),  # moved here by a correction
    ],
)
def test_only_good_rows_of_its_own_let_a_file_replace(rows, expected):
    entries = replace(stay("a", 1, 1), last_run=1), new_file("b", 2)
    assert states(*entries, rows={Portion(1, NORD): rows}) == expected


def test_a_moved_row_goes_when_the_delivery_that_it_came_in_is_replaced():
    moved = RowCounts(1, 1, 0, frozenset([NORD]))
    rows = {Portion(0, NORD): GOOD, Portion(0, NORD._replace(year=2023)): moved}
    assert states(stay("a", 1, 1), rows=rows) == ["counts", "counts"]
    assert states(stay("a", 1, 1), stay("b", 2, 2), rows=rows) == ["previous", "replaced", "counts"]


def test_deliveries_wait_for_what_they_refer_to_unless_an_earlier_version_of_it_counts():
    networks, inventory = NORD.switch_table("networks"), NORD.switch_table("inventory")
    entries = stay("n", 2, 2, networks), stay("i", 2, 2, inventory), stay("d", 2, 2)
    assert states(*entries, holds=holding(0, "held", networks)) == ["held", "waits", "waits"]
    found = states(stay("old", 1, 1, networks), *entries, holds=holding(1, "held", networks))
    assert found == ["counts", "held", "counts", "counts"]


class PureIntake:
    """The intake's own functions, on the model's files. A file's hash is its place in `sent`."""

    def __init__(self, history):
        self.history, self.ledger = history, Ledger()

    def name(self, file):
        return str(self.history.sent.index(file))

    def run(self):
        history, before = self.history, self.ledger
        inbox = [ArchivedFile(name, self.name(file)) for name, file in history.inbox.items()]
        excluded = sorted(map(self.name, history.excluded))
        findings = [Finding("too_many_bad_rows", id=n, leaves_out=((n,),)) for n in excluded]
        decisions = tuple(Decision(finding, "exclude", "", "", "") for finding in findings)
        ledger = replace(enter_inbox(before, inbox, (), excluded, ""), decisions=decisions)
        files = [history.sent[int(entry.file.sha256)] for entry in ledger.entries]

        def repeats(new, earlier):
            events, old = (
                set().union(*(files[n].events for n, _ in new)),
                files[earlier.entry].events,
            )
            return 2 * len(events & old) > min(len(events), len(old))

        read = range(len(files))
        portions = Portions({Portion(number, NORD): GOOD for number in read}, read, repeats)
        bad = [self.name(f) for f in files if f.has_bad_row and f not in history.accepted]
        errors = [Finding("too_many_bad_rows", leaves_out=((name,),)) for name in bad]
        holds = hold_at_start(ledger, before.decisions, set(map(self.name, history.withdrawn)))
        holds |= hold_by_findings(ledger, errors)
        untouched = deepcopy((before, ledger, holds))
        selection = select(ledger, portions, holds)
        self.ledger = build_next_ledger(ledger, selection, read)
        assert (before, ledger, holds) == untouched
        assert parse_ledger(format_ledger(self.ledger), "") == self.ledger
        replay = select_as_recorded(self.ledger, portions, hold_as_recorded(self.ledger))
        assert replay.states == selection.states
        return {files[n] for (n, _), state in selection.states.items() if state == "counts"}


@pytest.mark.slow
@given(st.randoms(use_true_random=True))
def test_the_files_that_count_are_those_of_the_model(chance):
    history = History()
    intake = PureIntake(history)
    for _ in range(10):
        decided = chance.choice([history.accepted, history.excluded, history.withdrawn])
        if decided and chance.random() < 0.4:
            decided.clear()
        elif decided is history.accepted:
            decided.update(file for file in history.inbox.values() if file.has_bad_row)
        else:
            decided.update(history.newest)
        for action in chance.choices(FILE_ACTIONS, k=2):
            history.change_inbox(action, chance)
        history.run()
        assert intake.run() == history.counting


def stored(format_version, **content):
    head = {"format_version": format_version, "settings": {}, "corrections": None}
    return parse_ledger(json.dumps(head | content), "")


def test_every_file_of_a_ledger_of_format_1_is_read_again():
    file = {"name": "a.csv", "sha256": "0", "received": "", "last_run": 3, "layouts": []}
    ledger = stored(1, units=[], deliveries=[file | {"superseded": [list(NORD)], "orphans": []}])
    assert (ledger.run, ledger.list_counting_entries()) == (3, [0])
    assert ledger.entries[0].states == {NORD: "retired"}


def test_a_record_of_format_2_keeps_the_sum_that_its_release_has():
    """There the first list counted beside the final one, and `verify` must repeat that."""
    files = [
        {"name": name, "sha256": name, "received": "", "layouts": [], "since": [[*NORD, first]]}
        | {"first_run": first, "last_run": last, "held": [list(NORD)] * (name == "b")}
        for name, first, last in (("a", 1, 1), ("b", 2, 3), ("c", 3, 3))
    ]
    lists = dict.fromkeys(["decisions", "counted", "waiting", "missing"], ())
    ledger = stored(2, run=3, method_version=2, register=None, files=files, **lists)
    portions = Portions(repeats=lambda *_: True)
    replay = select_as_recorded(ledger, portions, hold_as_recorded(ledger))
    assert list(replay.states.values()) == ["counts", "held", "counts"]
