"""A release's fingerprint: the SHA-256 of `datapackage.json`, which holds all other hashes."""

import re

from kenndaten.errors import KenndatenError

PIN_MARK = "#sha256="


class WrongFingerprintError(KenndatenError):
    """The release is not the one that was pinned."""


def parse_fingerprint(text: str) -> str:
    """Return the 64 digits in lower case. Raises ValueError for any other text."""
    digits = text.strip().lower().removeprefix("sha256:")
    if not re.fullmatch(r"[0-9a-f]{64}", digits):
        raise ValueError(
            "a fingerprint has 64 characters from 0-9 and a-f. `kenndaten verify` prints it"
        )
    return digits


def split_pin(name: str, sha256: str | None = None) -> tuple[str, str | None]:
    """Separate `NAME#sha256=FINGERPRINT`. If `sha256` is given as well, the two must agree."""
    name, mark, suffix = name.partition(PIN_MARK)
    pins = set()
    for text in ([suffix] if mark else []) + ([] if sha256 is None else [sha256]):
        try:
            pins.add(parse_fingerprint(str(text)))
        except ValueError as error:
            raise KenndatenError(f"'{text}' is not a fingerprint: {error}.") from None
    if len(pins) > 1:
        raise KenndatenError(f"Two different fingerprints are given for {name}. Keep one.")
    return name, next(iter(pins), None)


def require_fingerprint(name: str, found: str, pinned: str | None) -> None:
    if pinned is not None and found != pinned:
        raise WrongFingerprintError(
            f"{name} is not the release that was pinned: its fingerprint is {found}, and not "
            f"{pinned}. Get the pinned release, or change the pin if you want this one."
        )
