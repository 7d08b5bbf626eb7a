"""The ledger as JSON, in today's format and in format 1."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError, refuse_newer_format
from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.decisions import Decision
from kenndaten.intake.ledger import Content, Delivery, Entry, Ledger

FORMAT_VERSION = 2
_FLAGS = ("is_held", "is_withdrawn", "is_of_format_1")


def ledger_json(ledger: Ledger) -> str:
    numbers = {entry.file: number for number, entry in enumerate(ledger.entries)}
    head = {
        "format_version": FORMAT_VERSION,
        "method_version": ledger.method_version,
        "run": ledger.run,
        "settings": ledger.settings,
        "corrections": ledger.corrections and vars(ledger.corrections),
        "register": ledger.register and vars(ledger.register),
    }
    lists = {
        "files": map(_entry_json, ledger.entries),
        "decisions": (decision.as_json() for decision in ledger.decisions),
        "counted": (
            {
                **delivery._asdict(),
                "rows": content.rows,
                "files": [numbers[file] for file in content.files],
                "digest": content.digest,
            }
            for delivery, content in ledger.counted.items()
        ),
        "waiting": _in_order(ledger.waiting),
        "missing": _in_order(ledger.missing),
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
        return _ledger(_from_format_1(content) if content["format_version"] == 1 else content)
    except (ValueError, LookupError, TypeError) as error:
        raise KenndatenError(f"{place} is damaged ({error}). Restore it from a backup.") from None


def _ledger(content: dict[str, Any]) -> Ledger:
    entries = list(map(_entry, content["files"]))
    return Ledger(
        run=content["run"],
        entries=entries,
        settings=content["settings"],
        corrections=content["corrections"] and ArchivedFile(**content["corrections"]),
        register=content["register"] and ArchivedFile(**content["register"]),
        decisions=list(map(Decision.from_json, content["decisions"])),
        counted={
            Delivery(each["table"], each["operator"], each["year"]): Content(
                each["rows"], tuple(entries[n].file for n in each["files"]), each["digest"]
            )
            for each in content["counted"]
        },
        waiting=_deliveries(content["waiting"]),
        missing=_deliveries(content["missing"]),
        method_version=content["method_version"],
    )


def _from_format_1(content: dict[str, Any]) -> dict[str, Any]:
    """Format 1 stored only a file's last run in the inbox, so that is also taken as its first."""
    files = [
        file
        | {"first_run": file["last_run"], "since": None, "gone": file["superseded"]}
        | {"is_of_format_1": True}
        for file in content["deliveries"]
    ]
    counted = [
        unit | {"operator": unit["owner"], "files": unit["deliveries"], "digest": ""}
        for unit in content["units"]
    ]
    run = max((file["last_run"] for file in files), default=0)
    lacking: dict[str, Any] = {"register": None, "decisions": [], "waiting": [], "missing": []}
    return content | lacking | {"method_version": 1, "run": run, "files": files, "counted": counted}


def _entry_json(entry: Entry) -> dict[str, Any]:
    since = entry.since and [[*each, entry.since[each]] for each in _in_order(entry.since)]
    seldom = {
        "held": _in_order(entry.held),
        "gone": _in_order(entry.gone),
        "orphans": sorted(entry.orphans),
        **{flag: getattr(entry, flag) for flag in _FLAGS},
    }
    return {
        **vars(entry.file),
        "received": entry.received,
        "first_run": entry.first_run,
        "last_run": entry.last_run,
        "layouts": [vars(layout) for layout in entry.layouts],
        "since": None if entry.since is None else since or [],
        **{key: value for key, value in seldom.items() if value},
    }


def _entry(item: dict[str, Any]) -> Entry:
    since = item["since"]
    return Entry(
        ArchivedFile(item["name"], item["sha256"]),
        tuple(ArchivedFile(**layout) for layout in item["layouts"]),
        item["received"],
        item["first_run"],
        item["last_run"],
        since=None if since is None else {Delivery(*each[:3]): each[3] for each in since},
        held=_deliveries(item.get("held", [])),
        gone=_deliveries(item.get("gone", [])),
        orphans=set(map(tuple, item.get("orphans", []))),
        **{flag: item.get(flag, False) for flag in _FLAGS},
    )


def _deliveries(items: Iterable[list[Any]]) -> set[Delivery]:
    return {Delivery(*item) for item in items}


def _in_order(deliveries: Iterable[Delivery]) -> list[Delivery]:
    return sorted(deliveries, key=lambda each: (each.table, each.operator, each.year or 0))


_line = json.JSONEncoder(ensure_ascii=False).encode
