"""The elements of an OpenDSS circuit that can fail, disabled ones included."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from kenndaten.exports.designations import Kind
from kenndaten.exports.elements import Element
from kenndaten.exports.opendss_voltages import bus_of, line_to_line_kv, nominal_voltages_kv

# In the order of OpenDSS's unit numbers, from 1. Its 0 is `none`.
KM_PER_UNIT = {
    "mi": 1.609344,
    "kft": 0.3048,
    "km": 1.0,
    "m": 1e-3,
    "ft": 0.3048e-3,
    "in": 0.0254e-3,
    "cm": 1e-5,
    "mm": 1e-6,
}
_UNITS = ("", *KM_PER_UNIT)
_REGULATOR_RATIO = 1.05
_QUOTES = (('"', '"'), ("'", "'"), ("(", ")"), ("[", "]"), ("{", "}"))
_Ratings = list[tuple[str, float]]  # bus, line-to-line kV


@dataclass(frozen=True, kw_only=True)
class CircuitElement(Element):
    bus: str
    present_values: str  # These values stay in force unless the script changes them.
    present_faults_per_a: float  # the lasting ones, as RelCalc would count them
    length_unit: str = ""
    is_editable: bool = True  # Whether an Edit command can refer to it uniquely.


class Circuit(NamedTuple):
    elements: list[CircuitElement]
    encoding: str  # of their names
    engine: str  # that read it


def as_word(text: str) -> str | None:
    """Quote `text` as one word of a command.

    OpenDSS has no escapes, so this is impossible for some texts.
    """
    if all(letter.isalnum() or letter in "._-" for letter in text):
        return text
    if "\n" in text or "\r" in text:
        return None
    return next((f"{start}{text}{end}" for start, end in _QUOTES if end not in text), None)


def elements_of(engine: Any) -> list[CircuitElement]:
    elements: list[CircuitElement] = []
    joints: list[list[str]] = []
    ratings: _Ratings = []
    for _ in _each(engine, "Vsource"):
        terminal, rated_kv = engine.CktElement.BusNames()[0], float(_value(engine, "basekv"))
        phases = engine.CktElement.NumPhases()
        ratings.append((bus_of(terminal), line_to_line_kv(rated_kv, phases, terminal, False)))
    cable_names = {*engine.CNData.AllNames(), *engine.TSData.AllNames()}
    for number in _each(engine, "Line"):
        joints.append(_buses(engine))
        elements.append(_line(engine, number, cable_names))
    for class_name in ("Transformer", "AutoTrans"):
        for _ in _each(engine, class_name):
            windings = _windings(engine)
            ratings += windings
            elements.append(_transformer(engine, windings))
    for class_name in ("Reactor", "Capacitor"):
        for _ in _each(engine, class_name):
            if len(set(buses := _buses(engine))) > 1:  # RelCalc leaves out shunt elements
                joints.append(buses)
                obstacle = f"A release has no figures for a series {class_name.lower()}."
                elements.append(replace(_active(engine, "other"), obstacle=obstacle))
    voltages_kv = nominal_voltages_kv(joints, ratings)
    namesakes = Counter(element.name for element in elements)
    return [_placed(element, voltages_kv, namesakes) for element in elements]


def _placed(
    element: CircuitElement, voltages_kv: dict[str, float], namesakes: Counter[str]
) -> CircuitElement:
    obstacle = ""
    if namesakes[element.name] > 1:
        obstacle = (
            "Another element has the same name, so the Edit command cannot distinguish them. "
            "Rename it."
        )
    elif as_word(element.name) is None:
        obstacle = (
            "Its name contains every kind of quote, so the Edit command cannot refer to it. "
            "Rename it."
        )
    elif element.bus not in voltages_kv:
        obstacle = (
            "Its voltage is unknown: the sources and windings on its network disagree, or there "
            "are none. Check the circuit's basekv and the transformers' kV."
        )
    return replace(
        element,
        voltage_kv=voltages_kv.get(element.bus),
        obstacle=element.obstacle or obstacle,
        is_editable=namesakes[element.name] == 1 and as_word(element.name) is not None,
    )


def _line(engine: Any, number: int, cable_names: set[str]) -> CircuitElement:
    line = _active(engine, "line")
    conductors = _items(_value(engine, "wires"))
    engine.Lines.Idx(number)
    code, geometry, unit = engine.Lines.LineCode(), engine.Lines.Geometry(), engine.Lines.Units()
    is_switch = engine.Lines.IsSwitch()
    if code and not unit:  # OpenDSS then takes the length to be in the LineCode's unit
        engine.LineCodes.Name(code)
        unit = engine.LineCodes.Units()
    if geometry:
        engine.LineGeometries.Name(geometry)
        conductors = engine.LineGeometries.Conductors()
    obstacle = ""
    if is_switch:
        obstacle = "It is a switch, and only lines and transformers get values."
    elif not unit:
        obstacle = "Its length has no unit. Set units= on it, after its impedances."
    construction = Kind("cable" if cable_names.intersection(conductors) else "overhead_line")
    return replace(
        line,
        type_names=tuple(filter(None, [code, geometry, *conductors[:1]])),
        construction=construction if conductors else None,
        length_unit=_UNITS[unit],
        obstacle=obstacle,
    )


def _transformer(engine: Any, windings: _Ratings) -> CircuitElement:
    has_code = engine.CktElement.Name().startswith("Transformer.")
    bus, highest_kv = max(windings, key=lambda winding: winding[1])
    is_regulator = highest_kv <= _REGULATOR_RATIO * min(kv for _, kv in windings)
    return replace(
        _active(engine, "transformer"),
        bus=bus,
        type_names=tuple(filter(None, [has_code and _value(engine, "xfmrcode")])),
        obstacle="It has the same voltage on all sides. A release has no figures for regulators."
        * is_regulator,
    )


def _windings(engine: Any) -> _Ratings:
    phases = engine.CktElement.NumPhases()
    ratings, connections = _items(_value(engine, "kvs")), _items(_value(engine, "conns"))
    return [
        (bus_of(terminal), line_to_line_kv(float(kv), phases, terminal, connection == "delta"))
        for terminal, kv, connection in zip(
            engine.CktElement.BusNames(), ratings, connections, strict=True
        )
    ]


def _active(engine: Any, role: Literal["line", "transformer", "other"]) -> CircuitElement:
    values = [f"{name}={_value(engine, name)}" for name in ("faultrate", "pctperm", "repair")]
    lasting_per_a = float(_value(engine, "faultrate")) * float(_value(engine, "pctperm")) / 100
    amount = float(_value(engine, "length")) if role == "line" else 1.0
    return CircuitElement(
        name=engine.CktElement.Name(),
        role=role,
        bus=_buses(engine)[0],
        present_values=" ".join(values),
        present_faults_per_a=lasting_per_a * amount if engine.CktElement.Enabled() else 0.0,
    )


def _each(engine: Any, class_name: str) -> Iterator[int]:
    """Activate each element of the class in turn, and yield its number."""
    engine.Basic.SetActiveClass(class_name)
    number = engine.ActiveClass.First()  # unlike Lines.First, it does not skip disabled ones
    while number:
        yield number
        engine.Basic.SetActiveClass(class_name)
        number = engine.ActiveClass.Next()


def _buses(engine: Any) -> list[str]:
    return [bus_of(terminal) for terminal in engine.CktElement.BusNames()]


def _value(engine: Any, name: str) -> str:
    return engine.Properties.Value(name)


def _items(array: str) -> list[str]:
    return array.strip("[]").replace(",", " ").split()
