"""What docs/steward.md says about which files count, for one operator's list of one year.

This model imports nothing from kenndaten. A file is a set of numbered events.
"""

from dataclasses import dataclass, field

HALVES = (range(1, 13), range(13, 25))
FILE_ACTIONS = ("deliver", "overwrite", "rename", "remove", "empty", "bring back")


@dataclass(frozen=True)
class File:
    events: frozenset[int]
    has_bad_row: bool


@dataclass
class Arrival:
    """A run that saw new files, and all files that lay in the inbox then."""

    new: set[File]
    inbox: set[File]


@dataclass
class History:
    inbox: dict[str, File] = field(default_factory=dict)
    sent: list[File] = field(default_factory=list)
    accepted: set[File] = field(default_factory=set)
    excluded: set[File] = field(default_factory=set)
    withdrawn: set[File] = field(default_factory=set)
    arrivals: list[Arrival] = field(default_factory=list)
    last_inbox: set[File] = field(default_factory=set)
    not_yet_counted: set[File] = field(default_factory=set)
    counting: set[File] = field(default_factory=set)
    newest: set[File] = field(default_factory=set)

    def change_inbox(self, action, chance):
        names = sorted(self.inbox)
        new_name = f"list-{chance.randrange(10**6)}.csv"
        away = [file for file in self.sent if file not in {*self.inbox.values(), *self.withdrawn}]
        if action == "deliver" or not self.sent:
            self.inbox[new_name] = self._new_file(chance)
        elif action == "bring back" and away:
            self.inbox[new_name] = chance.choice(away)
        elif action == "overwrite" and names:
            self.inbox[chance.choice(names)] = self._new_file(chance)
        elif action == "rename" and names:
            self.inbox[new_name] = self.inbox.pop(chance.choice(names))
        elif action == "remove" and names:
            del self.inbox[chance.choice(names)]
        elif action == "empty":
            self.inbox.clear()

    def _new_file(self, chance):
        """A half year or the whole, less two struck events, plus one that only this file has."""
        events = chance.choice([*HALVES, range(1, 25), range(1, 25)])
        kept = chance.sample(events, len(events) - 2)
        has_bad_row = bool(self.sent) and chance.random() < 0.25
        self.sent.append(File(frozenset([*kept, 100 + len(self.sent)]), has_bad_row))
        return self.sent[-1]

    def run(self):
        """Return the events that count after a run."""
        inbox = set(self.inbox.values())
        held = {file for file in self.sent if file.has_bad_row} - self.accepted
        left_out = held | self.excluded | self.withdrawn
        came = inbox - self.last_inbox
        # A file that counts is not new when it comes back. It is as if it had never left.
        for file in came & self.counting:
            for arrival in self.arrivals[self._last_arrival(file) :]:
                arrival.inbox.add(file)
        self.not_yet_counted = (self.not_yet_counted & inbox) | (came - self.counting)
        if new := self.not_yet_counted - left_out:
            self.arrivals.append(Arrival(new, (inbox - self.not_yet_counted) | new))
        self.not_yet_counted -= new
        self.last_inbox = inbox
        self._replay(left_out)
        return {event for file in self.counting for event in file.events}

    def _last_arrival(self, file):
        return max(n for n, arrival in enumerate(self.arrivals) if file in arrival.new)

    def _replay(self, left_out):
        self.counting, self.newest, standing_for = set(), set(), {}
        for arrival in self.arrivals:
            gone = self.counting - arrival.inbox
            if not (new := arrival.new - left_out):
                # What these files would have replaced stays valid, in their place.
                for file in gone:
                    if not standing_for.get(file, set()) & arrival.inbox:
                        standing_for[file] = arrival.new
                continue
            events = {event for file in new for event in file.events}
            for file in gone:
                is_repeated = 2 * len(events & file.events) > min(len(events), len(file.events))
                if is_repeated or not standing_for.get(file, set()) & arrival.inbox:
                    self.counting.remove(file)
            standing_for = {f: out for f, out in standing_for.items() if f in self.counting - new}
            self.counting |= new
            self.newest = new
