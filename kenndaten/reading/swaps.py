"""Two swapped columns of names. No cell is wrong by itself: only other files can show it."""

from collections.abc import Iterator

from kenndaten.reading.result import DOUBT, Reading, Remark
from kenndaten.reading.spelling import quoted

_PAIR = ("operator", "network")


def swapped_names(reading: Reading) -> Iterator[Remark]:
    """A remark on each file that has operator and network the other way round than most others."""
    frames = [frame for frame in reading.frames.values() if set(_PAIR) <= set(frame)]
    operators, networks = ({n for f in frames for n in f[c].cat.categories} for c in _PAIR)
    names_of_both = list((operators & networks) - {""})
    blocks: dict[tuple[str, str], set[int]] = {}
    for frame in frames if names_of_both else ():
        rows = frame.loc[frame["operator"].isin(names_of_both), [*_PAIR, "block"]]
        for operator, network, block in rows.drop_duplicates().itertuples(index=False):
            blocks.setdefault((operator, network), set()).add(block)
    remarks: dict[int, Remark] = {}
    for (operator, network), numbers in blocks.items():
        others = blocks.get((network, operator), set()) - numbers
        for number in sorted(numbers - set(remarks)) if len(others) >= len(numbers) else ():
            block = reading.blocks[number]
            headers = " and ".join(quoted(block.headers.get(name, name)) for name in _PAIR)
            remarks[number] = Remark(
                block.source,
                f"{DOUBT} whether the columns {headers} are swapped: here {quoted(operator)} is an "
                f"operator and {quoted(network)} its network, but in "
                f"{reading.blocks[min(others)].place} it is the other way round.",
            )
    yield from remarks.values()
