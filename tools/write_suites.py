"""Writes expectations/<table>.json from the schemas. `make reference` runs it."""

import json

from kenndaten.expectations.checks import build_suite
from kenndaten.schemas import load_input_tables
from tools.checkout import ROOT

FOLDER = ROOT / "expectations"


def render_suites() -> dict[str, str]:
    """Return each file's text by its name. One line for each expectation keeps diffs short."""
    texts = {}
    for name, table in load_input_tables().items():
        suite = build_suite(table).to_json_dict()
        lines = ",\n".join(f"    {json.dumps(each)}" for each in suite["expectations"])
        head = "".join(f'  "{key}": {json.dumps(suite[key])},\n' for key in ("name", "notes"))
        texts[f"{name}.json"] = f'{{\n{head}  "expectations": [\n{lines}\n  ]\n}}\n'
    return texts


def main() -> None:
    texts = render_suites()
    for path in FOLDER.glob("*.json"):
        path.unlink()
    for name, text in texts.items():
        (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
