"""Finds files in which operator and network are swapped. Only other files can show that."""

from collections.abc import Iterator

from kenndaten.findings import Finding
from kenndaten.reading.result import Reading

_PAIR = ("operator", "network")


def find_swapped_names(reading: Reading) -> Iterator[Finding]:
    """Yield a doubt for each file that has operator and network in the other order than most."""
    frames = [frame for frame in reading.frames.values() if set(_PAIR) <= set(frame)]
    operators, networks = ({n for f in frames for n in f[c].cat.categories} for c in _PAIR)
    names_of_both = list((operators & networks) - {""})
    blocks: dict[tuple[str, str], set[int]] = {}
    for frame in frames if names_of_both else ():
        rows = frame.loc[frame["operator"].isin(names_of_both), [*_PAIR, "block"]]
        for operator, network, block in rows.drop_duplicates().itertuples(index=False):
            blocks.setdefault((operator, network), set()).add(block)
    doubts: dict[int, Finding] = {}
    for (operator, network), numbers in blocks.items():
        others = blocks.get((network, operator), set()) - numbers
        for number in sorted(numbers - set(doubts)) if len(others) >= len(numbers) else ():
            block = reading.blocks[number]
            values = {
                "headers": [block.headers.get(name, name) for name in _PAIR],
                "name": operator,
                "network": network,
                "other_file": reading.blocks[min(others)].place,
            }
            doubts[number] = Finding(
                "operator_and_network_swapped", values, file=block.source.name, sheet=block.sheet
            )
    yield from doubts.values()
