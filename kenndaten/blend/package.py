"""Writes a blend as a release."""

import hashlib
from pathlib import Path
from typing import Any

from kenndaten.blend.blending import Blend
from kenndaten.blend.report import describe_blend, render_report
from kenndaten.blend.tables import format_tables, list_schemas
from kenndaten.errors import KenndatenError
from kenndaten.files import stage_folder
from kenndaten.releases.datapackage import add_documents, copy_tables, write_package
from kenndaten.releases.reader import Release
from kenndaten.releases.versions import is_version
from kenndaten.report.kit.language import Language
from kenndaten.report.workbook.workbook import write_workbook

# Studies need these tables, but they are not blended. The tables of a group belong together, so
# they come from one side. The reference's indices, trends and backtests are not copied, because
# they describe its operators and would be mistaken for the utility's.
_CARRIED_GROUPS = {
    "ageing": ("ageing", "cohort_rates", "damage_", "costs", "additions", "maintenance"),
    "scatter_causes": ("scatter_",),
}


def refuse_unusable_folder(out: Path) -> None:
    if is_version(out.resolve().name):
        raise KenndatenError(
            f"A folder named {out.resolve().name} would be mistaken for a published release. Give "
            "--out another name, such as own-blend."
        )
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise KenndatenError(f"{out} exists and is not an empty folder. Give --out a new one.")


def write_blend(blend: Blend, out: Path, language: str) -> Release:
    """Write the folder either completely or not at all.

    The same input gives the same fingerprint.
    """
    tables = format_tables(blend.classes, blend.comparison, blend.reference)
    digest = hashlib.sha256(b"".join(tables.values())).hexdigest()
    carried = _choose_carried_tables(blend)
    out = out.resolve()
    with stage_folder(out) as folder:
        write_package(
            folder,
            tables,
            version=f"blend-{blend.reference.version}-{digest[:8]}",
            title=f"A utility's own blend with release {blend.reference.version}",
            details=_describe_details(blend, carried),
            properties=_describe_properties(blend, language),
            schemas=list_schemas(),
        )
        release = Release(folder)
        write_workbook(release, folder / "parameters.xlsx", language)
        (folder / "report.html").write_bytes(render_report(blend, release, carried, language))
        for side, names in carried.items():
            source = blend.reference if side == "reference" else blend.own.release
            assert source is not None
            title = f"Copied unchanged from the {side} release {source.version}"
            copy_tables(folder, source.folder, names, title)
        add_documents(folder, ["report.html", "parameters.xlsx"])
        if out.exists():
            out.rmdir()
    return Release(out)


def _choose_carried_tables(blend: Blend) -> dict[str, list[str]]:
    """Return the tables to copy from `reference`, and from `own` where the reference has none."""
    carried: dict[str, list[str]] = {}
    for main_table, prefixes in _CARRIED_GROUPS.items():
        for side, release in ("reference", blend.reference), ("own", blend.own.release):
            if release and main_table in release.table_names and len(release.table(main_table)):
                names = [name for name in release.table_names if name.startswith(prefixes)]
                carried.setdefault(side, []).extend(names)
                break
    return carried


def _describe_details(blend: Blend, carried: dict[str, list[str]]) -> dict[str, Any]:
    years = dict(zip(("first_year", "last_year"), blend.own.years or (), strict=False))
    reference = {"version": blend.reference.version, "sha256": blend.reference.fingerprint}
    return {
        "synthetic": blend.synthetic,
        **years,
        "blend": {
            "own": blend.own.facts,
            "reference": reference,
            "spread": blend.stated_spread,
            "copied_tables": carried,
        },
    }


def _describe_properties(blend: Blend, language: str) -> dict[str, Any]:
    """Keep the reference's sources and licence, but not its publisher, who did not make
    the blend.
    """
    theirs, description = blend.reference.descriptor, str(describe_blend(blend))
    for_workbook = Language(language, Path(__file__).parent).say(describe_blend(blend))
    sources = [{"title": str(for_workbook)}, *theirs.get("sources", ())]
    licences = {"licenses": theirs["licenses"]} if "licenses" in theirs else {}
    return {"description": description, "sources": sources, **licences}
