"""Finds English that was left in a German page."""

import html
import re

_ENGLISH = re.compile(
    r"\b(the|of|and|with|is|are|no|not|by|for|to|from|each|these|years?|mean)\b", re.IGNORECASE
)


def visible_texts(path):
    page = re.sub(r"<(script|style)\b.*?</\1>", "", path.read_text("utf-8"), flags=re.DOTALL)
    texts = re.findall(r">([^<]+)", page) + re.findall(r'aria-label="([^"]+)"', page)
    return [html.unescape(" ".join(text.split())) for text in texts if text.strip()]


def english_left_in(path):
    return [text for text in visible_texts(path) if _ENGLISH.search(text)]
