"""Feeds damaged files and layouts to the reader, and counts tracebacks.

(ulimit -v 4000000 -t 900; python -m benchmarks.fuzz_reader [FILES [SEED]])
"""

import io
import quopri
import random
import sys
import tempfile
import time
import traceback
import zipfile
from collections import Counter
from functools import cache
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.reading.derived import add_derived
from kenndaten.reading.hints import find_hints
from kenndaten.reading.layouts import list_builtin_layouts, load_layout
from kenndaten.reading.layouts.drafting import draft_layout
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Reading, Source
from kenndaten.schemas.loader import FOLDER, load_input_tables
from tests.reading.spreadsheets import STYLED_KINDS, binary_workbook, styled, zipped

TESTS = Path(__file__).parent.parent / "tests"
FILES_PER_RUN = 20
TEXTS = [
    "lft. Nr;Beginn;Dauer;Art;Anlass;HöS;HS;MS;NS;ntrafo;ktrafo\n"
    "1;04.03.2024 10:15;30;geplant;Sonstiges;;;x;;2,5;1.200\n",
    "STATIONS_ID; MESS_DATUM;GEWITTER;STURM_6;STURM_8\n44;20240301;1;0;-999\n",
    "Titel\nBetreiber;Jahr;Netz;Komponente;Menge;Einheit\n"
    'Süd;2024;"0\n1";Kabel;1.200,5;m\nSumme;;;;5;\nStand: heute\n',
    "operator\tDatum\tUhrzeit\tDauer\tplanned\tcause\tlevel\tkVA\n\t\t\t[h]\t\t\t\t\n"
    "N\t13/04/24\t1:30 PM\t1:30\tja\tBlitz\tMS\t630 kVA\n",
    "Betreiber;Datum;von;bis;Zeitzone;geplant;Ursache;Ebene;Kunden;Kundenstunden;Sparte\nMärz\n"
    "N;31.03.2024;01:49;03:15 MESZ;MEZ;1.00;Sturm;NS;20;1,5;Strom\n",
    "operator,start,end,minutes,planned,cause,level,mva\n"
    "17.0,2024-03-14T10:15+01:00,14 Mar 2024 2 pm Europe/Berlin,0 days 03:45:00,t,storm,mv,2\n",
    "Betreiber;Jahr;Netz;Komponente;Menge;Ortsteil\nS;2024;1;Trafo;12;Nord\nS;2024;1;Trafo;13;Süd\n",
    "Längen in m\nBetreiber;Netz;Komponente;Status;2023;Menge 2024 [m]\nS;1;Kabel;storniert;4;5\n"
    ";;Trafo;;;6\n\nSeite 2\nBetreiber;Jahr;Netz;Nennspannung\nS;2024;1;20\n\na;b;c\n1;2;3\n",
    "Liste 1\n|operator|year|asset_id|subsystem|Typ|Länge [m]|Baujahr|Anzahl|Version|ME|\n"
    '|N|31.12.2024|"K1|cable|NAKBA|16¹|1970-79|3|1|M|\nListe 2\n'
    "|operator|year|asset_id|subsystem|Typ|Länge [m]|Baujahr|Anzahl|Version|ME|\n"
    "|N|2024|K1|station||0|00.00.0000|2|2|ST|\n",
]
STYLED = [
    ["operator", "year", "network", "component", "amount|^1"],
    ["N", "2024", "1", "cable", "~12|16|^a"],
    ["~N", "~2024", "~2", "~cable", "~5"],
]
# The keys that select, repeat and fill rows. The built-in layouts have none of them.
STEERING = b"""
keep_latest: Version
count: Anzahl
drop_rows: {Status: [storniert]}
fill_down: [Betreiber, Netz]
years_as_columns: amount
"""
SPLINTERS = [
    *(mark.encode() for mark in '";,\t\n\r\0\x01\x02\x03\x04\x05 -:./()[]ü٣²€\u2028\ufeff'),
    *(b"\xff", b"\xff\xfe", b"\xc3", b"sep=", b"1e999", b"9" * 30, b"#NV", b"Summe", b"1.234"),
    *(b"0000-00-00", b"99:99", b"4294967295", b"1048576", b"<", b"&a", b"*a", b"{", b"!!"),
    *(b' colspan="999999"', b' rowspan="999999999"', b' ss:Index="999999999"', b"<![", b"\x06"),
]


@cache
def samples() -> list[tuple[str, bytes]]:
    """Suffix and content of sound files."""
    paths = [
        *(TESTS / "data" / "small-year" / "inbox").glob("*.csv"),
        *(TESTS / "reading" / "data").glob("office.*"),
    ]
    files = [(path.suffix, path.read_bytes()) for path in sorted(paths)]
    files += [(".csv", text.encode()) for text in TEXTS]
    files += [(".xls", styled(kind, STYLED)) for kind in STYLED_KINDS]
    mail = (
        b"MIME-Version: 1.0\nContent-Type: text/html\nContent-Transfer-Encoding: quoted-printable"
    )
    files.append((".xls", b"%b\n\n%b" % (mail, quopri.encodestring(styled("html", STYLED)))))
    files.append((".xlsb", binary_workbook([STYLED[0], ["N", 2024, "1", "cable", 5]])))
    inner = zipped({"b.xlsx": styled("xlsx", STYLED)})
    return [*files, (".zip", zipped({"a.csv": TEXTS[-1], "x/inner.zip": inner, "c.dbf": ""}))]


def mutated(content: bytes, rng: random.Random) -> bytes:
    if content.startswith(b"PK") and rng.random() < 0.8:
        return _with_mutated_members(content, rng)
    damaged = bytearray(content)
    keeps_length = content.startswith(b"\xd0\xcf")  # else an .xls file fails at its first check
    for _ in range(rng.choice([1, 1, 2, 4, 12])):
        at, other = (rng.randrange(len(damaged) + 1) for _ in range(2))
        new = rng.choice(
            [rng.choice(SPLINTERS), rng.randbytes(1), damaged[other : other + 20], b""]
        )
        length = len(new) if keeps_length else rng.choice([0, 0, 0, 1, 1, 5, 40, len(content)])
        damaged[at : at + length] = new
    return bytes(damaged)


def _with_mutated_members(content: bytes, rng: random.Random) -> bytes:
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            member = source.read(name)
            target.writestr(name, mutated(member, rng) if rng.random() < 0.2 else member)
    return copy.getvalue()


def run(folder: Path, rng: random.Random, counts: Counter[str]) -> None:
    """One damaged layout, and several damaged files read together."""
    layouts = list_builtin_layouts()
    sound = rng.choice(sorted((FOLDER / "layouts").glob("*.yaml"))).read_bytes()
    own = rng.choice([mutated(sound, rng), mutated(STEERING, rng), STEERING])
    (folder / "own.yaml").write_bytes(own)
    try:
        layouts.insert(0, load_layout(folder / "own.yaml", "own.yaml"))
    except KenndatenError:
        counts["layouts refused"] += 1
    sources = []
    for number, (suffix, content) in enumerate(rng.choices(samples(), k=FILES_PER_RUN)):
        sources.append(Source(folder / f"{number}{suffix}", f"Nord/{number}{suffix}"))
        sources[-1].path.write_bytes(mutated(content, rng))
    reading = read_sources(sources, load_input_tables(), layouts)
    read = {block.source.name for block in reading.blocks}
    refused = {finding.file for finding in reading.refusals}
    doubted = {f.file for f in reading.findings if f.code == "file_may_hold_delivery"} - refused
    if (read | doubted) ^ refused != {source.name for source in sources}:
        raise AssertionError("each file must be read, doubted or refused")
    counts.update({"files read": len(read), "files refused": len(refused)})
    _word_everything(reading)
    try:
        draft = draft_layout(sources[0].path)
    except KenndatenError:
        return
    (folder / "draft.yaml").write_text(draft, encoding="utf-8")
    load_layout(folder / "draft.yaml", "draft.yaml")  # each draft must be a valid layout
    counts["drafts"] += 1


def _word_everything(reading: Reading) -> None:
    """What follows the reading must stand the same files."""
    findings = list(reading.findings)
    for name, rows in reading.frames.items():
        table, unread = load_input_tables()[name], reading.unread[name]
        findings += [*unread["reason"], *(finding for _, finding in add_derived(table, rows))]
        for number, own in rows.groupby("block"):
            findings += find_hints(table, reading.blocks[number], own, unread)
    for finding in findings:
        finding.message("en")
        finding.message("de", for_operator=True)


def main(files: int = 20_000, seed: int = 0) -> int:
    counts = Counter({"tracebacks": 0})
    slowest_s = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for number in range(files // FILES_PER_RUN):
            start_s = time.perf_counter()
            try:
                run(Path(folder), random.Random(f"{seed}/{number}"), counts)
            except Exception:
                counts["tracebacks"] += 1
                print(f"seed {seed}, run {number}:\n{traceback.format_exc(-3)}")
            slowest_s = max(slowest_s, time.perf_counter() - start_s)
    print(f"{dict(counts)}; the slowest {FILES_PER_RUN} files took {slowest_s:.1f} s")
    return int(counts["tracebacks"] > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
