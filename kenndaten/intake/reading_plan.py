"""Splits a run's files into batches that can be read separately, and joins the results."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from pandas.api.types import union_categoricals

from kenndaten.findings import Finding
from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.inputs import RunInputs
from kenndaten.reading.layouts.model import list_builtin_layouts, load_layout
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Reading, Source
from kenndaten.reading.swaps import find_swapped_names
from kenndaten.schemas import load_input_tables


@dataclass
class LedgerReading(Reading):
    """All that was read from a run's files, with the ledger entry of each block and finding."""

    entry_of_block: Sequence[int] = ()
    entry_of_finding: Sequence[int] = ()


@dataclass(frozen=True)
class FileBatch:
    """Files that are read together. Their names differ, and they share the user's layouts."""

    files: Mapping[int, ArchivedFile]  # by the number of their entry
    layouts: Sequence[ArchivedFile]

    def read(self, paths: Mapping[ArchivedFile, Path]) -> Reading:
        own = [load_layout(paths[layout], layout.name) for layout in self.layouts]
        sources = [Source(paths[file], file.name) for file in self.files.values()]
        return read_sources(sources, load_input_tables(), [*own, *list_builtin_layouts()])


def plan_batches(inputs: RunInputs, workers: int = 1) -> list[FileBatch]:
    """Split the files into a few batches.

    One Prefect task for each file would take longer than the reading itself.
    """
    groups = defaultdict(list)
    namesakes: Counter[str] = Counter()
    for number in reversed(inputs.to_read):
        entry = inputs.ledger.entries[number]
        # The reader identifies files by name, so an earlier version goes into another batch.
        groups[entry.layouts, namesakes[entry.file.name]].append((number, entry.file))
        namesakes[entry.file.name] += 1
    batches = []
    for (layouts, _), files in groups.items():
        size = -(-len(files) // workers)
        starts = range(0, len(files), size)
        batches += [FileBatch(dict(sorted(files[at : at + size])), layouts) for at in starts]
    return batches


def join_readings(batches: Sequence[FileBatch], readings: Sequence[Reading]) -> LedgerReading:
    """Join the batches' readings into one.

    Its frames may share columns with those of `readings`.
    """
    whole = LedgerReading()
    frames: dict[str, list[pd.DataFrame]] = defaultdict(list)
    unread = defaultdict(list)
    entry_of_block: list[int] = []
    findings: list[tuple[int, Finding]] = []
    for batch, reading in zip(batches, readings, strict=True):
        for name, frame in reading.frames.items():
            rows, cells = frame.copy(deep=False), reading.unread[name]
            rows["block"] = rows["block"] + len(whole.blocks)
            earlier_rows = sum(map(len, frames[name]))
            unread[name].append(cells.assign(position=cells["position"] + earlier_rows))
            frames[name].append(rows)
        entries = {file.name: number for number, file in batch.files.items()}
        whole.blocks += reading.blocks
        entry_of_block += [entries[block.source.name] for block in reading.blocks]
        findings += [(entries[finding.file], finding) for finding in reading.findings]
    for name, parts in frames.items():
        columns = {c: _concatenate([part.pop(c) for part in parts]) for c in list(parts[0])}
        whole.frames[name] = pd.DataFrame(columns, copy=False)
        whole.unread[name] = pd.concat([u for u in unread[name] if len(u)] or unread[name][:1])
    newest = {f.name: n for batch in reversed(batches) for n, f in batch.files.items()}
    findings += [(newest[finding.file], finding) for finding in find_swapped_names(whole)]
    whole.entry_of_block = entry_of_block
    whole.entry_of_finding = [number for number, _ in findings]
    whole.findings = [finding for _, finding in findings]
    return whole


def _concatenate(parts: Sequence[pd.Series]) -> pd.Series:
    if len(parts) == 1:
        return parts[0]
    if isinstance(parts[0].dtype, pd.CategoricalDtype):
        alike = [part.cat.rename_categories(part.cat.categories.astype(str)) for part in parts]
        return pd.Series(union_categoricals(alike))
    return pd.concat(parts, ignore_index=True)
