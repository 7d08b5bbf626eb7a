"""Collects the reasons to leave out a file or one of its deliveries."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field

from kenndaten.findings import Finding, load_catalogue
from kenndaten.intake.decisions import Decision
from kenndaten.intake.ledger import CURRENT, KEPT_OUT, Delivery, DeliveryState, Ledger, Portion


@dataclass(frozen=True)
class Holds:
    files: Mapping[int, DeliveryState] = field(default_factory=dict)  # by the entry's number
    portions: Mapping[Portion, DeliveryState] = field(default_factory=dict)
    # These deliveries have rows that refer to a held version. The value is that version's table.
    waiting: Mapping[Delivery, str] = field(default_factory=dict)
    # In these new portions, every row has a broken reference.
    unreferenced: frozenset[Portion] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.files or self.portions or self.waiting or self.unreferenced)

    def __or__(self, later: "Holds") -> "Holds":
        """Merge two sets of holds. If both leave out a file or portion, the earlier reason is kept.

        The earlier `unreferenced` is dropped if `later` leaves out a file or portion, because the
        references must then be checked again.
        """
        is_outdated = later.files or later.portions
        return Holds(
            {**later.files, **self.files},
            {**later.portions, **self.portions},
            {**later.waiting, **self.waiting},
            later.unreferenced | (frozenset() if is_outdated else self.unreferenced),
        )


def hold_by_findings(ledger: Ledger, findings: Iterable[Finding]) -> Holds:
    """Return the files and portions that these findings leave out.

    A finding does so if it is an open error, is excluded, or was corrected elsewhere.
    """
    numbers = defaultdict(list)
    for number, entry in enumerate(ledger.entries):
        numbers[entry.file.sha256].append(number)
    files, portions = {}, {}
    for finding in findings:
        state = find_left_out_state(finding)
        for sha256, *delivery in finding.leaves_out if state else ():
            for number in numbers[sha256]:
                entry = ledger.entries[number]
                # What counted in a workspace of format 1 keeps counting until the steward decides.
                if not state or (state == DeliveryState.HELD and entry.is_of_format_1):
                    continue
                if not delivery:
                    files[number] = state
                elif state != DeliveryState.RETIRED or not ledger.is_in_inbox(entry):
                    portions[Portion(number, Delivery(*delivery))] = state
    return Holds(files, portions)


def find_left_out_state(finding: Finding) -> DeliveryState | None:
    """Return the state that a finding gives to its deliveries, if it leaves them out."""
    if finding.state == "excluded":
        return DeliveryState.EXCLUDED
    if load_catalogue()[finding.code].retires:
        return DeliveryState.RETIRED
    return DeliveryState.HELD if finding.is_open and finding.severity == "error" else None


def hold_at_start(ledger: Ledger, before: Iterable[Decision], withdrawn: Collection[str]) -> Holds:
    """Return the files and portions that are left out before any check has run.

    `before` are the last run's decisions. Errors are not among the reasons, because each run looks
    for them again.
    """
    exclusions = [each.finding.at(state="excluded") for each in ledger.decisions if each.excludes]
    in_force = {finding.id for finding in exclusions}
    undone = {
        Delivery(*delivery)
        for decision in before
        if decision.excludes and decision.finding.id not in in_force
        for _, *delivery in decision.finding.leaves_out
        if delivery
    }
    excluded = hold_by_findings(ledger, exclusions)
    named = {portion.delivery for portion in excluded.portions} - undone
    portions: dict[Portion, DeliveryState] = {}
    for portion, state in ledger.collect_states().items():
        entry = ledger.entries[portion.entry]
        if state == DeliveryState.RETIRED:
            portions[portion] = state
        elif portion in excluded.portions or portion.entry in excluded.files:
            continue
        elif (
            state == DeliveryState.EXCLUDED and portion.delivery in named and not entry.left_out_as
        ):
            portions[portion] = state  # Its rows were excluded before, in another file.
        elif state in KEPT_OUT and not (
            portion.delivery in entry.since or ledger.is_in_inbox(entry)
        ):
            portions[portion] = DeliveryState.RETIRED  # It left the inbox before it ever counted.
    files = {
        number: DeliveryState.WITHDRAWN
        for number, entry in enumerate(ledger.entries)
        if entry.file.sha256 in withdrawn
    }
    return Holds(files, portions) | excluded


def hold_as_recorded(ledger: Ledger) -> Holds:
    """Return the files and portions that the ledger records as left out."""
    return Holds(
        {n: entry.left_out_as for n, entry in enumerate(ledger.entries) if entry.left_out_as},
        {p: state for p, state in ledger.collect_states().items() if state not in CURRENT},
        dict.fromkeys(ledger.waiting, ""),
    )
