"""`make reference`: writes docs/reference from the schemas, the settings and the command line.

A test fails while the committed pages differ from what this gives.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python
from typer.main import get_command

from kenndaten.cli.app import app
from kenndaten.findings import SEVERITIES, Finding, load_catalogue
from kenndaten.reading.layouts.model import Layout
from kenndaten.reading.values.units import is_year
from kenndaten.schemas import Column, Table, load_input_tables, load_release_tables, load_tables
from kenndaten.studies.breakers.settings import BreakerSettings as BreakerSettings
from kenndaten.studies.network.settings import NetworkSettings as NetworkSettings
from kenndaten.studies.renewal.inputs.settings import RenewalSettings
from kenndaten.studies.scatter.scenario import Scenario
from kenndaten.workspace.settings import Settings

FOLDER = Path(__file__).parent.parent / "docs" / "reference"
_NOTE = "<!-- Written by `make reference`. Change its source, and not this file. -->"
_KINDS_OF_CHECK = {
    "counted_twice": "Counted twice",
    "lost": "Lost by a replacement",
    "incomplete": "Incomplete",
    "wrong_scale": "Wrong scale",
    "wrong_owner": "Wrong owner",
}
_STUDIES: dict[str, type[BaseModel]] = {
    "Renewal": RenewalSettings,
    "Network": NetworkSettings,
    "Scatter": Scenario,
    "Breakers": BreakerSettings,
}
_KEYS_OF_EVERY_STUDY = ("release", "language", "synthetic")
_STUDY_TABLES = {
    "Network": "studies/network",
    "Scatter results": "studies/scatter/output",
    "Breaker input": "studies/breakers/input",
    "Breaker results": "studies/breakers/output",
    "Blend": "blend",
}


def pages() -> dict[str, str]:
    return {
        "input-tables.md": _format_page("Input tables", _describe_inputs()),
        "codes.md": _format_page("Codes", _describe_codes()),
        "findings.md": _format_page("Findings", _describe_findings()),
        "audit-checks.md": _format_page("Audit checks", _describe_checks()),
        "release-tables.md": _format_page("Release tables", _describe_outputs()),
        "settings.md": _format_page("Settings", _describe_settings()),
        "layout-keys.md": _format_page("Keys of a layout", _describe_layout_keys()),
        "study-keys.md": _format_page("Keys of the studies", _describe_study_keys()),
        "study-tables.md": _format_page("Tables of the studies", _describe_study_tables()),
        "commands.md": _format_page("Commands", _describe_commands(get_command(app), "kenndaten")),
    }


def _format_page(title: str, blocks: Iterable[str]) -> str:
    return "\n\n".join([_NOTE, f"# {title}", *blocks]) + "\n"


def _describe_inputs() -> Iterator[str]:
    yield (
        "A header may be a column's name or any of its German ones. Columns in **bold** need a "
        "value in every row. A code may be given by its name or its [German label](codes.md)."
    )
    for table in (*load_input_tables().values(), *load_tables("register").values()):
        yield from _format_heading(table)
        if table.delivered_per:
            yield f"A later file replaces all rows of one {' and '.join(table.delivered_per)}."
        yield _tabulate_columns(table)
        reasons = [
            f"- `{each.column}`: {Finding(each.reason)}."
            for each in (*table.rules, *table.references)
        ]
        if reasons:
            yield "A row is also rejected for these reasons:\n\n" + "\n".join(
                dict.fromkeys(reasons)
            )


def _tabulate_columns(table: Table) -> str:
    cells = [
        [
            f"**`{c.name}`**" if c.required else f"`{c.name}`",
            ", ".join(filter(None, [c.label, *c.aliases])),
            _format_values(c, _link_codes(table, c)),
            c.description,
        ]
        for c in table.columns.values()
        if not c.derived
    ]
    return _format_grid(["column", "German", "values", "meaning"], cells)


def _link_codes(table: Table, column: Column) -> str:
    if table.name not in load_input_tables():
        return _list_codes(column)
    return f"[code](codes.md#{_find_code_title(table, column).replace('.', '')})"


def _describe_findings() -> Iterator[str]:
    yield (
        "These codes appear in `private/findings.csv`, and as the reasons for rejected rows. "
        "[The steward's year](../steward.md#findings) says what each severity does. A code that "
        "is about one row rejects only that row, whatever its severity."
    )
    for severity in SEVERITIES:
        yield f"## {severity.capitalize()}s"
        cells = [
            [f"`{code}`", each.about, _remove_values(each.remedy.get("en", ""))]
            for code, each in sorted(load_catalogue().items())
            if each.severity == severity
        ]
        yield _format_grid(["code", "means", "remedy"], cells)


def _describe_checks() -> Iterator[str]:
    yield (
        "This page gives the rule of each check of [the audit](../audit.md), and the highest "
        "severity that the check can give. [Findings](findings.md) has the remedies."
    )
    for kind, title in _KINDS_OF_CHECK.items():
        yield f"## {title}"
        cells = [
            [f"`{code}`", each.severity, each.about, each.rule]
            for code, each in sorted(load_catalogue().items())
            if each.rule and each.kind == kind
        ]
        yield _format_grid(["code", "severity", "finds", "rule"], cells)


def _remove_values(template: str) -> str:
    """Return a remedy for the steward in its first variant, with … in place of each value."""
    for_operator = r"{%-? if for_operator -?%}.*?({%-? else -?%}|{%-? endif -?%})"
    variants = r"{%-? el(if|se) .*?{%-? endif -?%}"
    for pattern in (for_operator, variants, r"{%.*?%}"):
        template = re.sub(pattern, "", template, flags=re.DOTALL)
    return re.sub(r"{{.*?}}", "…", template, flags=re.DOTALL)


def _describe_codes() -> Iterator[str]:
    yield "These are the codes of the [input tables](input-tables.md), in any letter case."
    for table in load_input_tables().values():
        for column in table.columns.values():
            if column.codes and _find_code_title(table, column) == f"{table.name}.{column.name}":
                yield f"## {table.name}.{column.name}"
                cells = [
                    [
                        f"`{c.name}`",
                        ", ".join([c.label, *c.aliases]),
                        ", ".join(c.under),
                        c.description,
                    ]
                    for c in column.codes.values()
                ]
                yield _format_grid(
                    ["code", "German", f"only with {column.belongs_to}", "meaning"], cells
                )


def _find_code_title(table: Table, column: Column) -> str:
    """Columns with the same codes share the section of the first."""
    columns = ((t, c) for t in load_input_tables().values() for c in t.columns.values())
    first, same = next(((t, c) for t, c in columns if c.codes == column.codes), (table, column))
    return f"{first.name}.{same.name}"


def _describe_outputs() -> Iterator[str]:
    yield (
        "Each table is a CSV and a Parquet file in the release's folder. The CSV files have UTF-8, "
        "commas, decimal points, `true` and `false`, ten significant digits, and a blank for no "
        "value. An empty table still has its header. Later versions may add tables and columns, "
        "but will not remove these."
    )
    private = [(f"private/<version>/{t.name}.csv", t) for t in load_tables("private").values()]
    for name, table in [*load_release_tables().items(), *private]:
        yield from _format_heading(table, name)
        cells = [
            [
                f"`{c.name}`",
                _format_kind(c) if not c.codes or len(c.codes) > 15 else _list_codes(c),
                c.description,
            ]
            for c in table.columns.values()
        ]
        yield _format_grid(["column", "values", "meaning"], cells)
    yield from _describe_caveats()


def _describe_caveats() -> Iterator[str]:
    yield "## Caveats"
    for table in load_release_tables().values():
        for column in table.columns.values():
            if column.name.endswith("caveat"):
                yield f"In the column `{column.name}` of `{table.name}`:"
                cells = [[f"`{c.name}`", c.label, c.description] for c in column.codes.values()]
                yield _format_grid(["code", "German", "meaning"], cells)


def _describe_settings() -> Iterator[str]:
    yield "These are the keys of a workspace's `kenndaten.yaml`."
    defaults = Settings().model_dump(mode="json") | {"reclassification": "see the file"}
    cells = [
        [f"`{name}`", json.dumps(defaults[name]).strip('"'), field.description or ""]
        for name, field in Settings.model_fields.items()
    ]
    yield _format_grid(["setting", "default", "meaning"], cells)


def _describe_layout_keys() -> Iterator[str]:
    yield (
        "[Layouts](../layouts.md) has examples. In the keys of a column's rule, the first `*` "
        "stands for the table and the second for its column. A rule has at most one origin."
    )
    yield _format_grid(["key", "default", "meaning"], list(_list_keys(Layout)))


def _describe_study_keys() -> Iterator[str]:
    yield (
        "These are the keys of each study's YAML file. A dot leads to a key within another key, "
        "and `*` stands for a name of your choice or an entry of a list. Every study also takes "
        "[`release` and `language`](../releases.md#a-study-keeps-its-release), and "
        "`synthetic: true`, which marks its results as made up."
    )
    for title, model in _STUDIES.items():
        yield f"## {title}"
        yield _format_grid(["key", "default", "meaning"], list(_list_keys(model)))


def _list_keys(model: type[BaseModel], prefix: str = "") -> Iterator[list[str]]:
    """Yield a table row for each key, and for the keys within it."""
    listed = set()
    for name, field in model.model_fields.items():
        if not prefix and name in _KEYS_OF_EVERY_STUDY:
            continue
        if not field.description:
            raise ValueError(f"The key {prefix}{name} of {model.__name__} needs a description.")
        yield [f"`{prefix}{name}`", _format_default(field), field.description]
        for inner, path in _find_models(field.annotation):
            # The key's own description explains a model whose keys have none.
            if inner not in listed and any(f.description for f in inner.model_fields.values()):
                listed.add(inner)
                yield from _list_keys(inner, f"{prefix}{name}.{path}")


def _find_models(annotation: Any, path: str = "") -> Iterator[tuple[type[BaseModel], str]]:
    """Yield each model within a type, with one `*.` for each dict or list around it."""
    origin = get_origin(annotation)
    if origin is None and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation, path
    for argument in get_args(annotation):
        yield from _find_models(argument, path + "*." * (origin in (dict, list)))


def _format_default(field: FieldInfo) -> str:
    if field.is_required():
        return "needed"
    value = to_jsonable_python(field.get_default(call_default_factory=True), exclude_none=True)
    if value is False or value in (None, "", [], {}):
        return ""
    return "`" + json.dumps(value).replace('"', "") + "`"


def _describe_study_tables() -> Iterator[str]:
    yield (
        "An input table may be a CSV file or a workbook, with English or German headers. Columns "
        "in **bold** need a value in every row. Each result is a CSV file. The renewal study reads "
        "the usual [input tables](input-tables.md), and "
        "[its page](../studies/renewal.md#results) lists its results."
    )
    for title, folder in _STUDY_TABLES.items():
        yield f"## {title}"
        for table in load_tables(folder).values():
            yield from _format_heading(table, level=3)
            yield _tabulate_columns(table)


def _describe_commands(command: Any, words: str) -> Iterator[str]:
    if words == "kenndaten":
        yield (
            "The exit status is 0 on success, 1 if the data were refused or a check failed, and 2 "
            "if the command was used wrongly."
        )
    if subcommands := getattr(command, "commands", None):
        for name, subcommand in subcommands.items():
            yield from _describe_commands(subcommand, f"{words} {name}")
        return
    yield f"## {words}"
    yield command.help
    cells = [
        [
            f"`{p.opts[0] if p.param_type_name == 'option' else p.metavar or p.name.upper()}`",
            "needed" if p.required else "" if p.default in (None, False) else f"{p.default}",
            p.help or "",
        ]
        for p in command.params
    ]
    yield _format_grid(["argument", "default", "meaning"], cells)


def _format_heading(table: Table, name: str = "", level: int = 2) -> Iterator[str]:
    yield f"{'#' * level} `{name or table.name}`"
    key = f" Key: {', '.join(f'`{name}`' for name in table.key)}." if table.key else ""
    yield f"{table.description}{key}"


def _format_values(column: Column, link: str) -> str:
    limits = {"≥": column.minimum, ">": column.above, "≤": column.maximum}
    parts = [link + " or other text" * column.open_codes if column.codes else _format_kind(column)]
    parts += [f"{sign} {limit:,.10g}" for sign, limit in limits.items() if limit is not None]
    if column.type in ("date", "datetime") or is_year(column):
        parts = [part.replace(",", "") for part in parts]
    parts += [f"default {json.dumps(column.default)}"] * (column.default is not None)
    parts += [
        f"only with {name} {' or '.join(map(str, values))}"
        for name, values in column.only_for.items()
    ]
    return ", ".join(parts)


def _format_kind(column: Column) -> str:
    return f"{column.type} in {column.unit}" if column.unit else column.type


def _list_codes(column: Column) -> str:
    return ", ".join(f"`{code}`" for code in column.codes)


def _format_grid(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Return a Markdown table, without the columns that are blank throughout."""
    filled = [n for n in range(len(headers)) if any(row[n] for row in rows)]
    lines = [headers, ["---"] * len(headers), *rows]
    cleaned = ([" ".join(line[n].replace("|", "\\|").split()) for n in filled] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cleaned)


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for page, text in pages().items():
        (FOLDER / page).write_bytes(text.encode())
