"""Writes the ledger as JSON, and reads it in today's format and in formats 1 and 2."""

import json
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError, refuse_newer_format
from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.decisions import Decision
from kenndaten.intake.ledger import Content, Delivery, DeliveryState, Entry, Ledger, Portion
from kenndaten.intake.replacement import BEFORE_FIRST_RUN, find_versions

FORMAT_VERSION = 3
_NUMBERS = ("method_version", "run", "decision_count", "year")
_FLAGS = ("is_unread", "is_of_format_1")


def format_ledger(ledger: Ledger) -> str:
    numbers = {entry.file: number for number, entry in enumerate(ledger.entries)}
    head = {
        "format_version": FORMAT_VERSION,
        **{name: getattr(ledger, name) for name in _NUMBERS},
        "settings": ledger.settings,
        "corrections": ledger.corrections and vars(ledger.corrections),
        "register": ledger.register and vars(ledger.register),
    }
    lists = {
        "files": map(_format_entry, ledger.entries),
        "decisions": (decision.as_json() for decision in ledger.decisions),
        "counted": (
            delivery._asdict() | content._asdict() | {"files": [numbers[f] for f in content.files]}
            for delivery, content in ledger.counted.items()
        ),
        "waiting": _sort(ledger.waiting),
        "missing": _sort(ledger.missing),
    }
    members = [f'"{key}": {_line(value)}' for key, value in head.items()]
    # One line for each item keeps thousands of them readable.
    for key, items in lists.items():
        members.append(f'"{key}": [\n' + ",\n".join(map(_line, items)) + "\n]")
    return "{\n" + ",\n".join(members) + "\n}\n"


def read_ledger(path: Path) -> Ledger:
    return parse_ledger(path.read_bytes(), str(path))


def parse_ledger(text: str | bytes, place: str) -> Ledger:
    try:
        content = json.loads(text)
        refuse_newer_format(place, content["format_version"], FORMAT_VERSION)
        if content["format_version"] == FORMAT_VERSION:
            return _parse(content)
        return _migrate_format_2(
            _migrate_format_1(content) if content["format_version"] == 1 else content
        )
    except (ValueError, LookupError, TypeError) as error:
        raise KenndatenError(f"{place} is damaged ({error}). Restore it from a backup.") from None


def _format_entry(entry: Entry) -> dict[str, Any]:
    seldom = {
        "left_out_as": entry.left_out_as,
        "orphans": sorted(entry.orphans),
        **{flag: getattr(entry, flag) for flag in _FLAGS},
    }
    return {
        **vars(entry.file),
        "received": entry.received,
        "first_run": entry.first_run,
        "last_run": entry.last_run,
        "layouts": [vars(layout) for layout in entry.layouts],
        "deliveries": [[*d, entry.states[d], entry.since.get(d)] for d in _sort(entry.states)],
        **{key: value for key, value in seldom.items() if value},
    }


def _parse(content: dict[str, Any]) -> Ledger:
    entries = tuple(map(_parse_entry, content["files"]))
    return Ledger(
        entries=entries,
        settings=content["settings"],
        corrections=content["corrections"] and ArchivedFile(**content["corrections"]),
        register=content["register"] and ArchivedFile(**content["register"]),
        decisions=tuple(map(Decision.from_json, content["decisions"])),
        counted={
            Delivery(each["table"], each["operator"], each["year"]): Content(
                each["rows"], tuple(entries[n].file for n in each["files"])
            )
            for each in content["counted"]
        },
        waiting=frozenset(Delivery(*each) for each in content["waiting"]),
        missing=frozenset(Delivery(*each) for each in content["missing"]),
        **{name: content[name] for name in _NUMBERS},
    )


def _parse_entry(item: dict[str, Any]) -> Entry:
    lines = {Delivery(*line[:3]): line[3:] for line in item["deliveries"]}
    return Entry(
        ArchivedFile(item["name"], item["sha256"]),
        tuple(ArchivedFile(**layout) for layout in item["layouts"]),
        item["received"],
        item["first_run"],
        item["last_run"],
        since={delivery: run for delivery, (_, run) in lines.items() if run},
        states={delivery: DeliveryState(state) for delivery, (state, _) in lines.items()},
        left_out_as=DeliveryState(item["left_out_as"]) if item.get("left_out_as") else None,
        orphans=frozenset(map(tuple, item.get("orphans", []))),
        **{flag: item.get(flag, False) for flag in _FLAGS},
    )


def _migrate_format_2(content: dict[str, Any]) -> Ledger:
    """Migrate a ledger of format 2.

    That format stored a state only for deliveries that were left out, so the states of the others
    must be computed.
    """
    files = []
    since: dict[Portion, int] = {}
    left_out: set[Portion] = set()
    for number, file in enumerate(content["files"]):
        whole = "withdrawn" if file.get("is_withdrawn") else "held" if file.get("is_held") else None
        runs = {Delivery(*each[:3]): each[3] for each in file["since"] or ()}
        states = dict.fromkeys(runs, whole)
        states |= {Delivery(*each): whole or "held" for each in file.get("held", ())}
        states |= {Delivery(*each): "retired" for each in file.get("gone", ())}
        since |= {Portion(number, delivery): run for delivery, run in runs.items()}
        left_out |= {Portion(number, delivery) for delivery, state in states.items() if state}
        lines = [
            [*d, state or "replaced", runs.get(d, BEFORE_FIRST_RUN)] for d, state in states.items()
        ]
        is_unread = file["since"] is None
        files.append(file | {"deliveries": lines, "left_out_as": whole, "is_unread": is_unread})
    lacking = {"decision_count": len(content["decisions"]), "year": None}
    ledger = _parse(content | lacking | {"files": files})

    found = [dict(entry.states) for entry in ledger.entries]
    for delivery, versions in find_versions(ledger, since, left_out).items():
        state = DeliveryState.WAITS if delivery in ledger.waiting else DeliveryState.COUNTS
        for number, spelt in versions.previous:
            found[number][spelt] = DeliveryState.PREVIOUS
        for number, spelt in versions.current:
            found[number][spelt] = state
    entries = (replace(e, states=states) for e, states in zip(ledger.entries, found, strict=True))
    # Where `networks` had come, the releases of format 2 counted these tables by a query alone.
    missing = frozenset(
        each
        for each in ledger.missing
        if each.table not in ("inventory", "disturbances", "interruptions")
        or each.switch_table("networks") not in ledger.counted
    )
    return replace(ledger, entries=tuple(entries), missing=missing)


def _migrate_format_1(content: dict[str, Any]) -> dict[str, Any]:
    """Convert a ledger of format 1 to format 2.

    Format 1 stored only the last run in which a file was in the inbox, so use that as its first run
    too.
    """
    files = [
        file
        | {"first_run": file["last_run"], "since": None, "gone": file["superseded"]}
        | {"is_of_format_1": True}
        for file in content["deliveries"]
    ]
    counted = [
        unit | {"operator": unit["owner"], "files": unit["deliveries"]} for unit in content["units"]
    ]
    run = max((file["last_run"] for file in files), default=0)
    lacking: dict[str, Any] = {"register": None, "decisions": [], "waiting": [], "missing": []}
    return content | lacking | {"method_version": 1, "run": run, "files": files, "counted": counted}


def _sort(deliveries: Iterable[Delivery]) -> list[Delivery]:
    return sorted(deliveries, key=lambda each: (each.table, each.operator, each.year or 0))


_line = json.JSONEncoder(ensure_ascii=False).encode
