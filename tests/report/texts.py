"""Finds the texts that the package's modules and templates pass through a translation."""

import ast
import re
from pathlib import Path

import kenndaten
from kenndaten.report.kit.page import TEMPLATES, make_environment


def english_texts():
    """Pairs of the folder that uses a text, and the text."""
    package, jinja = Path(kenndaten.__file__).parent, make_environment(TEMPLATES, "en")
    texts = []
    for template in sorted(package.rglob("*.html")):
        for _, _, found in jinja.extract_translations(template.read_text(encoding="utf-8")):
            texts.append((template.parent, found if isinstance(found, str) else found[0]))
    for module in sorted(package.rglob("*.py")):
        source = module.read_text(encoding="utf-8")
        if "Message" in source or "anguage" in source:
            texts += [(module.parent, text) for text in _translated_constants(source)]
    return [(folder, text) for folder, text in dict.fromkeys(texts) if _has_words(text)]


def _has_words(text):
    return any(map(str.isalpha, re.sub(r"%\(\w+\)s", "", text)))


def _translated_constants(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
            name = ast.unparse(node.func)
            if name in ("_", "Message") or name.endswith(
                (".gettext", "language.translate", "words.translate")
            ):
                yield node.args[0].value
