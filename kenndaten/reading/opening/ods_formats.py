"""Reads the number formats and fonts of an .ods file, where they change what a cell means."""

import re
from html import unescape

from kenndaten.reading.opening.marks import TextRun
from kenndaten.reading.opening.number_formats import NumberFormat, find_unit_word

_DATA_STYLE = re.compile(
    r"<number:(?P<kind>number|currency|date)-style\s(?P<attributes>[^<>]*)(?<!/)>"
    r"(?P<parts>.{0,5000}?)</number:(?P=kind)-style>",
    re.S,
)
_CELL_STYLE = re.compile(r"<style:style\s[^<>]*data-style-name[^<>]*>")
_TEXT = re.compile(r"<number:(?:text|currency-symbol)\b[^<>]*>([^<]*)<")
_STYLE = re.compile(r"<style:style(\s[^<>]*?)(?:/>|>(.*?)</style:style>)", re.S)


def get_attribute(tag: str, name: str) -> str:
    found = re.search(rf'\s{name}="([^"]*)"', f" {tag}")
    return found[1] if found else ""


def find_formats_of_styles(xml: str) -> dict[str, NumberFormat]:
    """Return the format of each cell style by its name, except plain numbers and plain dates."""
    formats = {}
    for style in _DATA_STYLE.finditer(xml):
        name, parts = get_attribute(style["attributes"], "style:name"), style["parts"]
        if style["kind"] == "date":
            if "<number:hours" in parts:
                has_date = "<number:year" in parts or "<number:month" in parts
                formats[name] = NumberFormat("moment" if has_date else "duration")
        elif unit := find_unit_word(unescape("".join(_TEXT.findall(parts)))):
            divisor = float(get_attribute(parts, "number:display-factor") or 1)
            formats[name] = NumberFormat(unit=unit, scale=1 / divisor)
        elif (digits := int(get_attribute(parts, "number:min-integer-digits") or 0)) > 1:
            formats[name] = NumberFormat(digits=min(digits, 30))
    return {
        get_attribute(tag, "style:name"): formats[name]
        for tag in _CELL_STYLE.findall(xml)
        if (name := get_attribute(tag, "style:data-style-name")) in formats
    }


def find_looks_of_styles(xml: str) -> dict[str, TextRun]:
    """Return the styles whose text is raised or struck through, by their names."""
    looks: dict[str, TextRun] = {}
    for tag, properties in _STYLE.findall(xml):
        look = looks.get(get_attribute(tag, "style:parent-style-name"), TextRun(""))
        if position := get_attribute(properties, "style:text-position"):
            look = look._replace(is_raised=bool(re.match("super|[1-9]", position)))
        if line := get_attribute(properties, "style:text-line-through-(?:style|type)"):
            look = look._replace(is_struck=line != "none")
        if look.is_raised or look.is_struck:
            looks[get_attribute(tag, "style:name")] = look
    return looks
