"""Reads a user's circuit with an OpenDSS engine, because only that knows the whole language.

The engine is DSS C-API, which comes with opendssdirect.py and lags behind EPRI's own. It runs in a
separate process, because it changes the working directory, and because some faulty circuits crash
it, such as a file that redirects to itself.
"""

import os
import pickle
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError
from kenndaten.exports.extras import import_extra
from kenndaten.exports.opendss_circuit import Circuit, as_word, elements_of

_ANSWER = "answer.pickle"
# The engine's errors for an unknown property, option, class or command.
_UNKNOWN_WORD = re.compile(r"Unknown (parameter|Command)|Object Type .* not found", re.IGNORECASE)


def read_circuit(path: Path) -> Circuit:
    try:
        with path.open("rb") as file:
            start = file.read(100).lstrip()
    except OSError as error:
        raise KenndatenError(f"{path} cannot be read: {error.strerror}.") from None
    if start.startswith((b"{", b"PK", b"\x80")):
        raise KenndatenError(f"{path} is not an OpenDSS script. Name the circuit's master file.")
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
                "that no file redirects to itself. The engine here is DSS C-API, not EPRI's own."
            )
        answer = pickle.loads(Path(scratch, _ANSWER).read_bytes())
    if isinstance(answer, KenndatenError):
        raise answer
    return answer


def _answer(path: Path, scratch: str) -> Circuit | KenndatenError:
    try:
        try:
            return _run(path, scratch, "utf-8")
        except UnicodeDecodeError:
            # OpenDSS compares bytes. Latin-1 gives back those of any Windows code page unchanged.
            return _run(path, scratch, "latin-1")
    except KenndatenError as error:
        return error


def _run(path: Path, scratch: str, encoding: str) -> Circuit:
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
        return Circuit(elements_of(engine), encoding, _name_of(engine))
    except opendss.DSSException as error:
        remedy = "Correct the circuit, and name its master file."
        if _UNKNOWN_WORD.search(str(error)):
            remedy = (
                "The engine does not know a word in it. If EPRI's OpenDSS runs the circuit, the "
                "word is newer than this engine, as WindGen and EpsRMedium are. Then export from "
                "a copy without it, and use the script with the original. Otherwise check its "
                "spelling."
            )
        raise KenndatenError(f"{_name_of(engine)} cannot run {path}. {remedy}\n{error}") from None


def _name_of(engine: Any) -> str:
    version = re.search(r"version (\S+)", engine.Basic.Version())
    return (
        f"DSS C-API {version[1] if version else ''} (opendssdirect.py's OpenDSS engine, not EPRI's)"
    )


if __name__ == "__main__":
    _, circuit, folder = sys.argv
    Path(folder, _ANSWER).write_bytes(pickle.dumps(_answer(Path(circuit), folder)))
