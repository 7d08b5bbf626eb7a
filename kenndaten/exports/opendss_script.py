"""A script of Edit commands that gives an OpenDSS circuit its failure data."""

import re
from pathlib import Path

from kenndaten.errors import KenndatenError, format_count
from kenndaten.exports.elements import Export, FailureData, Gap
from kenndaten.exports.matching import Matcher
from kenndaten.exports.opendss_circuit import KM_PER_UNIT, CircuitElement, as_word
from kenndaten.exports.opendss_process import read_circuit

_DEFINES_A_CIRCUIT = re.compile(rb"^\W*(new|redirect|compile)\s", re.IGNORECASE | re.MULTILINE)


def export_opendss(circuit: Path, matcher: Matcher, *, zero_gaps: bool = False) -> Export:
    """Build the script. With `zero_gaps`, elements without values never fail."""
    elements, encoding, engine = read_circuit(circuit)
    outcomes = [(element, matcher.outcome(element)) for element in elements]
    gaps = [(element, outcome) for element, outcome in outcomes if isinstance(outcome, Gap)]
    zeroed = [(element, gap) for element, gap in gaps if zero_gaps and element.is_editable]
    kept = [(element, gap) for element, gap in gaps if not (zero_gaps and element.is_editable)]
    remarks = [f"The circuit was read by {engine}."]
    if zeroed:
        remarks.append(
            f"{format_count(len(zeroed), 'element')} without values will never fail, whatever the "
            "circuit says. So RelCalc's indices leave their faults out."
        )
    if kept:
        faults_per_a = sum(element.present_faults_per_a for element, _ in kept)
        remarks.append(
            "Elements without values keep those of the circuit, or else OpenDSS's defaults (for a "
            "line, 0.02 lasting faults a year for each unit of its length). Here they add "
            f"{faults_per_a:,.6g} faults a year to RelCalc. The script's comments give each."
            + " To leave them out, export with --zero-gaps."
            * (not zero_gaps)
        )
    lines = [
        _comment(f"Failure data from kenndaten: {matcher.source}."),
        _comment("Run this after the circuit, and export again whenever the circuit changes."),
        _comment(
            "faultrate is per year, and per piece or unit of the line's length. repair is in hours."
        ),
        "",
    ]
    if gaps:
        lines += [_comment(f"WITHOUT VALUES: {len(gaps)} of {len(elements)} elements")]
        lines += [_comment(f"{e.name} keeps {e.present_values}. {gap.reason}") for e, gap in kept]
        lines += [f"Edit {as_word(e.name)} faultrate=0  {_comment(g.reason)}" for e, g in zeroed]
        lines += [""]
    lines += [_edit(element, data) for element, data in outcomes if isinstance(data, FailureData)]
    content = "\n".join([*lines, ""]).encode(encoding, errors="replace")
    return Export(content, list(outcomes), remarks)


def refuse_to_replace_circuit(out: Path) -> None:
    """Refuse to overwrite any file of a circuit.

    A master file redirects to others, which are inputs too.
    """
    if out.is_file() and _DEFINES_A_CIRCUIT.search(out.read_bytes().replace(b"\0", b"")):
        raise KenndatenError(f"{out} is part of a circuit. Give --out another file.")


def _edit(element: CircuitElement, data: FailureData) -> str:
    unit = element.length_unit
    faultrate = data.rate_per_a * (KM_PER_UNIT[unit] if unit else 1)
    # UNE counts lasting outages only, so none of them is a temporary fault.
    values = f"faultrate={faultrate:.10g} pctperm=100 repair={data.duration_h:.10g}"
    note = _comment(f"{data.class_name}, per {unit or 'piece'}")
    return f"Edit {as_word(element.name)} {values}  {note}"


def _comment(text: str) -> str:
    return "! " + "".join(letter if letter.isprintable() else "?" for letter in text)
