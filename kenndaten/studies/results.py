"""Writes a study's results after all of them have been calculated."""

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.files import write_atomically

SYNTHETIC = "Synthetic data: do not use these figures for planning."


def write_results(
    out: Path, files: Mapping[str, bytes], inputs: Iterable[Path], optional: Collection[str] = ()
) -> None:
    """Write the files.

    `optional` names results that only some runs have, so that outdated ones are removed.
    """
    if out.exists() and not out.is_dir():
        raise KenndatenError(f"{out} is a file. Give --out a folder.")
    refuse_to_overwrite(out, {*files, *optional}, inputs)
    for name, content in files.items():
        write_atomically(out / name, content)
    for name in set(optional) - set(files):
        (out / name).unlink(missing_ok=True)


def refuse_to_overwrite(folder: Path, names: Iterable[str], inputs: Iterable[Path]) -> None:
    """Raise if files of these names in the folder would replace an input."""
    targets = [folder / name for name in names if (folder / name).exists()]
    for path in filter(Path.exists, inputs):
        if any(path.samefile(target) for target in targets):
            raise KenndatenError(
                f"The results would replace {path}, which is an input. Give another --out."
            )
