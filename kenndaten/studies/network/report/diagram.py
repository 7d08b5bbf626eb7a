"""The network as a schematic: supply runs from left to right, and each spur gets a new row."""

from collections.abc import Collection, Iterator
from html import escape

import numpy as np
import pandas as pd
from markupsafe import Markup
from matplotlib import colormaps
from matplotlib.colors import to_hex

from kenndaten.report.kit.language import Language
from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.model.tree import NOWHERE, PROTECTIVE, Tree

SCALE = [to_hex(colour) for colour in colormaps["YlOrRd"](np.linspace(0.1, 1, 32))]
_PAGE_WIDTH, _MARGIN, _LETTER_WIDTH, _LONGEST_LABEL = 1140, 24, 5.8, 16
_NARROWEST, _WIDEST = 30, 150
_SHAPES = {"breaker": "m-3.5 -3.5h7v7h-7z", "fuse": "m-4.5 -2.5h9v5h-9z"}


def grid_places(tree: Tree) -> tuple[list[float], list[int]]:
    """Return each vertex's column and row, such that no two branches cross.

    The largest child continues its parent's row. The others start spurs, the farthest first, each
    in the first row that is free below everything else in its columns.
    """
    children: list[list[int]] = [[] for _ in tree.parent]
    columns, rows = [0.0] * len(children), [0] * len(children)
    starts: list[int] = []
    for vertex, parent in enumerate(tree.parent):
        if parent == NOWHERE:
            starts.insert(0, vertex)
        else:
            children[parent].append(vertex)
            columns[vertex] = columns[parent] + 0.5
    free_row = [0] * (int(max(columns)) + 1)
    while starts:
        run = [starts.pop()]
        while by_size := sorted(children[run[-1]], key=lambda child: child - tree.stop[child]):
            run.append(by_size[0])
            starts.extend(reversed(by_size[1:]))
        if columns[run[-1]] % 1 == 0 < len(run) - 1:  # leaves room for the next spur to pass
            columns[run[-1]] -= 0.3
        first, stop = int(columns[run[0]]), int(columns[run[-1]]) + 1
        row = max(free_row[first:stop])
        free_row[first:stop] = [row + 1] * (stop - first)
        for vertex in run:
            rows[vertex] = row
    return columns, rows


class Diagram:
    """Loads are coloured by their unavailability, from `low` to `high` along SCALE."""

    def __init__(
        self,
        network: Network,
        tables: dict[str, pd.DataFrame],
        best: Collection[str],
        language: Language,
    ) -> None:
        self._language = language
        load_points = tables["load_points"]
        self._faults = tables["contributions"].head(len(network.branches))
        self._limiting = set(tables["limits"]["branch"]) if "limits" in tables else set()
        self._network, self._best = network, best
        minutes = load_points["unavailability_min_per_a"]
        self._minutes = dict(zip(load_points["node"].tolist(), minutes.tolist(), strict=True))
        self.low, self.high = minutes.min(), minutes.max()
        if np.isclose(self.low, self.high):
            self.low = 0.0

        columns, rows = grid_places(network.tree)
        label_width = _LETTER_WIDTH * min(_LONGEST_LABEL, max(map(len, network.tree.nodes)))
        room = _PAGE_WIDTH - 2 * _MARGIN - label_width
        self._step = min(max(room / max(columns), _NARROWEST), _WIDEST)
        self._is_slanted = label_width + 12 > self._step
        row_height = 40 + 0.55 * label_width * self._is_slanted
        self._x = [round(_MARGIN + self._step * column, 1) for column in columns]
        self._y = [round(row_height * (row + 1) - 6) for row in rows]
        self._size = round(max(self._x) + label_width + _MARGIN), max(self._y) + 30

    def __html__(self) -> Markup:
        width, height = self._size
        marks = "".join(
            [*self._ties(), *self._closures(), *self._branches(), *self._devices(), *self._nodes()]
        )
        label = self._language.gettext("The network, coloured by unavailability")
        return Markup(
            f'<svg class="network" width="{width}" height="{height}" role="img" '
            f'viewBox="0 0 {width} {height}" aria-label="{label}">{marks}</svg>'
        )

    def _branches(self) -> Iterator[str]:
        tree, x, y = self._network.tree, self._x, self._y
        for vertex, branch in zip(tree.branches, self._faults.itertuples(), strict=True):
            near, far = tree.parent[vertex], tree.stop[vertex] > vertex + 1
            faults = self._language.format_number(branch.faults_per_a)
            title = self._language.translate(
                "%(branch)s: %(n)s faults a year", branch=branch.branch, n=faults
            )
            style = "branch limiting" if branch.branch in self._limiting else "branch"
            yield (
                f'<path class="{style}" d="M{x[near]} {y[near]}V{y[vertex]}H{x[vertex + far]}">'
                f"<title>{escape(title)}</title></path>"
            )

    def _ties(self) -> Iterator[str]:
        x, y = self._x, self._y
        for node, ties in self._network.tree.ties_at.items():
            title = self._language.translate("Open at %(node)s", node=node)
            for here, there in ties:
                bend = x[here] + 2 * _MARGIN, (y[here] + y[there]) / 2 + 20
                yield (
                    f'<path class="tie" d="M{x[here]} {y[here]}Q{bend[0]:.0f} {bend[1]:.0f} '
                    f'{x[there]} {y[there]}"><title>{escape(title)}</title></path>'
                )

    def _closures(self) -> Iterator[str]:
        x, y, tree = self._x, self._y, self._network.tree
        row_of = {vertex: row for row, vertex in enumerate(tree.branches)} if tree.closures else {}
        for here, node in tree.closures:
            there, branch = tree.nodes[node], self._network.branches.iloc[row_of[here]]
            device = branch["to_device" if branch["to_node"] == node else "from_device"]
            title = self._language.translate("Closed onto %(node)s", node=node)
            yield (
                f'<path class="closure" d="M{x[here]} {y[here]}v14H{x[there]}V{y[there]}">'
                f"<title>{escape(title)}</title></path>"
            )
            if device in PROTECTIVE:
                place = f"M{x[there] + 18} {y[here] + 14}"
                yield f'<path class="{device}" d="{place}{_SHAPES[device]}"/>'

    def _devices(self) -> Iterator[str]:
        tree, gap = self._network.tree, min(18, 0.3 * self._step)
        is_branch = set(tree.branches)
        for kind in PROTECTIVE:
            places = (
                (self._x[tree.parent[v]] + gap if v in is_branch else self._x[v] - gap, self._y[v])
                for v, device in enumerate(tree.device)
                if device == kind
            )
            path = "".join(f"M{x:.1f} {y}{_SHAPES[kind]}" for x, y in places)
            yield f'<path class="{kind}" d="{path}"/>'

    def _nodes(self) -> Iterator[str]:
        settings = self._network.settings
        rings = dict.fromkeys(settings.remote_nodes, "remote") | dict.fromkeys(self._best, "best")
        for node, vertex in self._network.tree.nodes.items():
            title, mark = node, '<circle class="joint" r="2.5"/>'
            if (minutes := self._minutes.get(node)) is not None:
                share = (minutes - self.low) / (self.high - self.low or 1)
                title = f"{node}: {self._language.format_number(minutes, 2)} min/a"
                mark = (
                    f'<circle class="load" r="6" fill="{SCALE[round(share * (len(SCALE) - 1))]}"/>'
                )
            if self._network.tree.parent[vertex] == NOWHERE:
                mark = '<path class="source" d="M-4 -10h8v20h-8z"/>'
            elif node in rings:
                mark += f'<circle class="{rings[node]}" r="9.5"/>'
            label = node if len(node) <= _LONGEST_LABEL else f"{node[: _LONGEST_LABEL - 1]}…"
            is_last = self._network.tree.stop[vertex] == vertex + 1
            style = "slanted" if self._is_slanted else "last" if is_last else ""
            yield (
                f'<g transform="translate({self._x[vertex]} {self._y[vertex]})">'
                f'<title>{escape(title)}</title>{mark}<text class="{style}">{escape(label)}'
                "</text></g>"
            )
