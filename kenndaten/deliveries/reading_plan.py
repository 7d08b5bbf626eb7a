"""Splits a consignment into batches that can be read apart, and joins what they give."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import pandas as pd
from pandas.api.types import union_categoricals

from kenndaten.reading.layouts import builtin_layouts, load_layout
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Reading, Source
from kenndaten.schemas import input_tables
from kenndaten.workspace.consignment import Consignment


@dataclass(frozen=True)
class Batch:
    """Files that are read under the same layouts of the user's."""

    sources: Sequence[Source]
    layouts: Sequence[Source]

    def read(self) -> Reading:
        own = [load_layout(layout.path, layout.name) for layout in self.layouts]
        return read_sources(self.sources, input_tables(), [*own, *builtin_layouts()])


def batches_of(consignment: Consignment, withdrawn: Collection[str], parts: int = 1) -> list[Batch]:
    """Each set of layouts gives up to `parts` batches: a task for each file would cost more than
    the reading."""
    paths = consignment.paths
    by_layouts = defaultdict(list)
    for delivery in consignment.deliveries:
        if delivery.file.sha256 not in withdrawn:
            by_layouts[delivery.layouts].append(Source(paths[delivery.file], delivery.file.name))
    batches = []
    for layouts, sources in by_layouts.items():
        size = -(-len(sources) // parts)
        batches += [
            Batch(sources[start : start + size], [Source(paths[f], f.name) for f in layouts])
            for start in range(0, len(sources), size)
        ]
    return batches


def joined(readings: Sequence[Reading]) -> Reading:
    """Uses up the readings' frames."""
    if len(readings) == 1:
        return readings[0]
    whole = Reading()
    frames: dict[str, list[pd.DataFrame]] = defaultdict(list)
    unread = defaultdict(list)
    for reading in readings:
        for name in list(reading.frames):
            rows, cells = reading.frames.pop(name), reading.unread[name]
            rows["block"] += len(whole.blocks)
            unread[name].append(
                cells.assign(position=cells["position"] + sum(map(len, frames[name])))
            )
            frames[name].append(rows)
        whole.blocks += reading.blocks
        whole.findings += reading.findings
    for name, parts in frames.items():
        columns = {
            column: _concatenated([p.pop(column) for p in parts]) for column in list(parts[0])
        }
        whole.frames[name] = pd.DataFrame(columns, copy=False)
        whole.unread[name] = pd.concat([u for u in unread[name] if len(u)] or unread[name][:1])
    return whole


def _concatenated(parts: Sequence[pd.Series]) -> pd.Series:
    if isinstance(parts[0].dtype, pd.CategoricalDtype):
        alike = [part.cat.rename_categories(part.cat.categories.astype(str)) for part in parts]
        return pd.Series(union_categoricals(alike))
    return pd.concat(parts, ignore_index=True)
