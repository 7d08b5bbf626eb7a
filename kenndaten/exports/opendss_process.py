"""Has OpenDSS itself read a user's circuit, since only it knows all of its language.

It does so in a process of its own. The engine changes the working directory, and some faulty
circuits, such as a file that redirects to itself, crash it.
"""

import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.exports.extras import import_extra
from kenndaten.exports.opendss_circuit import CircuitElement, as_word, elements_of

_ANSWER = "answer.pickle"


def read_circuit(path: Path) -> tuple[list[CircuitElement], str]:
    """The circuit's elements, and the encoding of their names."""
    try:
        with path.open("rb") as file:
            start = file.read(100).lstrip()
    except OSError as error:
        raise KenndatenError(f"{path} cannot be read: {error.strerror}.") from None
    if start.startswith((b"{", b"PK", b"\x80")):
        raise KenndatenError(f"{path} is no OpenDSS script. Name the circuit's master file.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        child = subprocess.run(
            # -P keeps the current folder, which may hold anything, off the import path.
            [sys.executable, "-P", "-m", __name__, path.absolute(), scratch],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        if not Path(scratch, _ANSWER).exists():
            last_words = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            raise KenndatenError(
                f"OpenDSS crashed on {path} ({last_words or f'status {child.returncode}'}). Check "
                "that the circuit runs in OpenDSS, and that no file redirects to itself."
            )
        answer = pickle.loads(Path(scratch, _ANSWER).read_bytes())
    if isinstance(answer, KenndatenError):
        raise answer
    return answer


def _answer(path: Path, scratch: str) -> tuple[list[CircuitElement], str] | KenndatenError:
    try:
        try:
            return _run(path, scratch, "utf-8"), "utf-8"
        except UnicodeDecodeError:
            # OpenDSS compares bytes. Latin-1 gives back those of any Windows code page unchanged.
            return _run(path, scratch, "latin-1"), "latin-1"
    except KenndatenError as error:
        return error


def _run(path: Path, scratch: str, encoding: str) -> list[CircuitElement]:
    word = as_word(str(path))
    if word is None:
        raise KenndatenError(f"OpenDSS cannot open a path like {path}. Rename it.")
    opendss = import_extra("opendssdirect", "opendss")
    engine = opendss.NewContext()
    engine.Basic.AllowDOScmd(False)
    engine.Basic.AllowEditor(False)
    engine.Basic.AllowForms(False)
    engine.Basic.DataPath(scratch)  # where Show and Export write, until the circuit says Compile
    engine._api_util.codec = encoding  # there is no public way to set it
    try:
        engine.Text.Command(b"Redirect " + os.fsencode(word))
        if not engine.Basic.NumCircuits():
            raise KenndatenError(
                f"{path} defines no circuit. Name the master file, which has 'New Circuit'."
            )
        return elements_of(engine)
    except opendss.DSSException as error:
        raise KenndatenError(
            f"OpenDSS cannot run {path}. Mend the circuit, and name its master file.\n{error}"
        ) from None


if __name__ == "__main__":
    _, circuit, folder = sys.argv
    Path(folder, _ANSWER).write_bytes(pickle.dumps(_answer(Path(circuit), folder)))
