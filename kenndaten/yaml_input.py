"""Loads users' YAML files safely, and checks them with a pydantic model. Errors name the key.

Every scalar arrives as text and the model converts it. So `01` and `no` stay names where a name
is expected, and `1e-3` is a number where a number is.
"""

from pathlib import Path
from typing import Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from kenndaten.errors import KenndatenError, format_list, raise_if_temporary, suggest_nearest

MOST_BYTES = 20_000_000
MOST_VALUES = 2_000_000  # after aliases are expanded
_NULLS = {"", "~", "null", "Null", "NULL"}


class StrictModel(BaseModel):
    """The base of all models of users' YAML. An unknown key is an error, and is never ignored."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, str_strip_whitespace=True
    )


Model = TypeVar("Model", bound=BaseModel)


def read_yaml(
    path: Path, model: type[Model], name: str | None = None, *, typed: bool = False
) -> Model:
    """Return the file as `model`. `name` is what messages call the file.

    With `typed`, scalars get YAML's own types. Use that for a file that other programs read too.
    """
    name = name or path.name
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise_if_temporary(error)
        raise KenndatenError(f"{path} cannot be read: {error.strerror}.") from None
    if len(content) > MOST_BYTES:
        raise KenndatenError(f"{name} is larger than the limit of {MOST_BYTES:,} bytes.")
    text = _decode(content)
    parsed = parse_yaml(text, name)
    if typed:
        try:
            parsed = yaml.safe_load(text)
        except (yaml.YAMLError, ValueError) as error:
            raise KenndatenError(f"{name} has a value that needs quotes: {error}.") from None
    return validate_content(parsed, model, name)


def parse_yaml(text: str, name: str) -> Any:
    """Return nested dicts, lists, strings and None. No object is ever constructed from a tag."""
    try:
        root = yaml.compose(text, Loader=yaml.BaseLoader)
        return None if root is None else _convert_node(root, name, budget=[MOST_VALUES])
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        remedy = "Indent with spaces, and put quotes around text that holds a colon."
        if "\xa0" in text:  # Lines pasted from a mail or a web page often have these.
            remedy = f"Replace its non-breaking spaces with plain ones. {remedy}"
        raise KenndatenError(f"{name}{line} is not valid YAML: {error.problem}. {remedy}") from None
    except yaml.YAMLError:
        raise KenndatenError(f"{name} is not YAML text. Save it as UTF-8.") from None
    except RecursionError:
        raise KenndatenError(f"{name} is nested too deeply, or refers to itself.") from None


def validate_content(content: Any, model: type[Model], name: str) -> Model:
    try:
        return model.model_validate({} if content is None else content)
    except ValidationError as error:
        problems = [_explain(problem, model) for problem in error.errors()]
        raise KenndatenError(f"{name} has errors:\n{format_list(problems)}") from None


def _decode(content: bytes) -> str:
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _convert_node(node: yaml.Node, name: str, budget: list[int]) -> Any:
    place = f"{name}, line {node.start_mark.line + 1}"
    budget[0] -= 1
    if budget[0] < 0:
        raise KenndatenError(f"{name} expands to more than {MOST_VALUES:,} values.")
    if node.tag.rpartition(":")[2] not in ("str", "seq", "map", "int", "float", "bool", "null"):
        raise KenndatenError(f"{place}: the tag {node.tag} is not allowed. Write a plain value.")
    if isinstance(node, yaml.ScalarNode):
        return None if node.style is None and node.value in _NULLS else node.value
    if isinstance(node, yaml.SequenceNode):
        return [_convert_node(item, name, budget) for item in node.value]
    merged: dict[str, Any] = {}
    mapping: dict[str, Any] = {}
    for key_node, value_node in node.value:
        key, value = key_node.value, _convert_node(value_node, name, budget)
        if not isinstance(key, str):
            raise KenndatenError(f"{place}: a key must be plain text.")
        is_in_braces = isinstance(node, yaml.MappingNode) and node.flow_style
        if is_in_braces and key.isdecimal() and value is None:  # {a: 0,2} has the keys a and 2
            raise KenndatenError(f"{place}: there is a comma before {key}. Write a decimal point.")
        if key in mapping:
            line = key_node.start_mark.line + 1
            raise KenndatenError(f"{name}, line {line}: '{key}' appears twice. Keep one.")
        if key == "<<" and isinstance(value, dict):
            merged |= value
        else:
            mapping[key] = value
    return merged | mapping


def _explain(problem: ErrorDetails, model: type[BaseModel]) -> str:
    steps = [f"entry {step + 1}" if isinstance(step, int) else step for step in problem["loc"]]
    key = ".".join(steps).replace(".entry ", ", entry ") or "the file"
    if problem["type"] == "extra_forbidden":
        known = _list_known_keys(model, set())
        if steps[-1] in known:
            advice = "If it belongs at another level, check its indentation."
            return f"{key}: unknown key at this place. {advice}"
        return f"{key}: unknown key.{suggest_nearest(steps[-1], known)}"
    if problem["type"] == "missing":
        return f"{key}: missing. Add it."
    if problem["type"] in ("model_type", "dict_type"):
        return f"{key}: expected lines of the form 'key: value'."
    message = problem["msg"].removeprefix("Value error, ").replace("Input should", "should")
    given = problem["input"]
    found = f" (found '{given[:80]}')" if isinstance(given, str) else ""
    return f"{key}: {message.rstrip('.')}{found}."


def _list_known_keys(annotation: Any, seen: set[type]) -> set[str]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        if annotation in seen:
            return set()
        seen.add(annotation)
        fields = annotation.model_fields
        nested = [_list_known_keys(field.annotation, seen) for field in fields.values()]
        return set(fields).union(*nested)
    return set().union(*(_list_known_keys(argument, seen) for argument in get_args(annotation)))
