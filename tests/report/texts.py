"""Finds the texts that the report's modules and templates pass through a translation."""

import ast

from kenndaten.report.kit.page import TEMPLATES, environment


def english_texts():
    jinja = environment(TEMPLATES, "en")
    texts = []
    for template in sorted(TEMPLATES.rglob("*.html")):
        for _, _, found in jinja.extract_translations(template.read_text(encoding="utf-8")):
            texts.append(found if isinstance(found, str) else found[0])
    for module in sorted(TEMPLATES.parent.rglob("*.py")):
        for node in ast.walk(ast.parse(module.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
                name = ast.unparse(node.func)
                if name == "_" or name.endswith((".gettext", "language.text", "words.text")):
                    texts.append(node.args[0].value)
    return list(dict.fromkeys(texts))
