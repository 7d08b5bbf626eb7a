"""Splits a run's files into batches that can be read apart, and joins what they give."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
from pandas.api.types import union_categoricals

from kenndaten.findings import Finding
from kenndaten.intake.inputs import Inputs
from kenndaten.reading.layouts.model import builtin_layouts, load_layout
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Reading, Source
from kenndaten.reading.swaps import swapped_names
from kenndaten.schemas import input_tables


@dataclass
class LedgerReading(Reading):
    """The reading of all of a run's files, with the ledger's entry for each block and finding."""

    entry_of_block: Sequence[int] = ()
    entry_of_finding: Sequence[int] = ()


@dataclass(frozen=True)
class Batch:
    """Files that are read together. Their names differ, and they share the user's layouts."""

    sources: dict[int, Source]  # by the number of their entry
    layouts: Sequence[Source]

    def read(self) -> Reading:
        own = [load_layout(layout.path, layout.name) for layout in self.layouts]
        sources = list(self.sources.values())
        return read_sources(sources, input_tables(), [*own, *builtin_layouts()])


def batches_of(inputs: Inputs, workers: int = 1) -> list[Batch]:
    """Few batches, because a Prefect task for each file would cost more than the reading."""
    groups = defaultdict(list)
    namesakes: Counter[str] = Counter()
    for number in reversed(inputs.to_read):
        entry = inputs.ledger.entries[number]
        # The reader tells files apart by name, so an earlier version gets another batch.
        source = Source(inputs.paths[entry.file], entry.file.name)
        groups[entry.layouts, namesakes[source.name]].append((number, source))
        namesakes[source.name] += 1
    batches = []
    for (layout_files, _), sources in groups.items():
        layouts = [Source(inputs.paths[file], file.name) for file in layout_files]
        size = -(-len(sources) // workers)
        starts = range(0, len(sources), size)
        batches += [Batch(dict(sorted(sources[at : at + size])), layouts) for at in starts]
    return batches


def joined(batches: Sequence[Batch], readings: Sequence[Reading]) -> LedgerReading:
    """Takes the frames out of the readings, so that no row stands in memory twice."""
    whole = LedgerReading()
    frames: dict[str, list[pd.DataFrame]] = defaultdict(list)
    unread = defaultdict(list)
    entry_of_block: list[int] = []
    findings: list[tuple[int, Finding]] = []
    for batch, reading in zip(batches, readings, strict=True):
        for name in list(reading.frames):
            rows, cells = reading.frames.pop(name), reading.unread[name]
            rows["block"] += len(whole.blocks)
            earlier_rows = sum(map(len, frames[name]))
            unread[name].append(cells.assign(position=cells["position"] + earlier_rows))
            frames[name].append(rows)
        entries = {source.name: number for number, source in batch.sources.items()}
        whole.blocks += reading.blocks
        entry_of_block += [entries[block.source.name] for block in reading.blocks]
        findings += [(entries[finding.file], finding) for finding in reading.findings]
    for name, parts in frames.items():
        columns = {c: _concatenated([part.pop(c) for part in parts]) for c in list(parts[0])}
        whole.frames[name] = pd.DataFrame(columns, copy=False)
        whole.unread[name] = pd.concat([u for u in unread[name] if len(u)] or unread[name][:1])
    newest = {s.name: n for batch in reversed(batches) for n, s in batch.sources.items()}
    findings += [(newest[finding.file], finding) for finding in swapped_names(whole)]
    whole.entry_of_block = entry_of_block
    whole.entry_of_finding = [number for number, _ in findings]
    whole.findings = [finding for _, finding in findings]
    return whole


def _concatenated(parts: Sequence[pd.Series]) -> pd.Series:
    if len(parts) == 1:
        return parts[0]
    if isinstance(parts[0].dtype, pd.CategoricalDtype):
        alike = [part.cat.rename_categories(part.cat.categories.astype(str)) for part in parts]
        return pd.Series(union_categoricals(alike))
    return pd.concat(parts, ignore_index=True)
