"""Removes other operators' names, and text meant for the steward, from an operator's page."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

HIDDEN = "[…]"
# This matches runs of letters or of digits, because file names join words with _, - or a capital
# letter.
_WORD = re.compile(r"\d+|(?:[^\W\d_][\u0300-\u036f]*)+")
# A word that is in more names than this, such as "Stadtwerke", identifies nobody.
_MOST_BEARERS = 2
_SHORTEST_INSIDE_A_WORD = 4
_SHORTEST_IN_ANY_CASE = 3
# These words mark text for the steward, who alone has settings, layouts, decisions and commands,
# and who asks the operator.
_STEWARDS_WORDS = re.compile(
    r"\.yaml|operators\.csv|operator_aliases|max_rejected_share|min_operators"
    r"|kenndaten[ `]|(?<!\S)`?--\w|(?i:\b(layouts?|inbox|accept|exclude|decision|ask)\b)"
    r"|\b(Eingang|annehmen|angenommen|ausschließen|Befund)\b"
)


def remove_stewards_part(message: str) -> str:
    """Leave out each sentence, or alternative at its end, that is meant for the steward."""
    kept = []
    for sentence in re.split(r"(?<=[.?]) +", message):
        first, _, alternative = sentence.partition(", or ")
        if not _STEWARDS_WORDS.search(first):
            kept.append(f"{first}." if _STEWARDS_WORDS.search(alternative) else sentence)
    return " ".join(kept)


class Discretion:
    """Hides operators' names, in any letter case, with any separators, and with umlauts
    spelt out.
    """

    def __init__(self, operators: Iterable[str]) -> None:
        self._words = {operator: _split_words(operator) for operator in operators}
        self._by_letters: dict[str, set[str]] = {}
        for operator, words in self._words.items():
            self._by_letters.setdefault("".join(words), set()).add(operator)
        self._longest = max(map(len, self._by_letters), default=0)
        bearers = Counter(word for words in self._words.values() for word in set(words))
        self._telling = {word for word, count in bearers.items() if count <= _MOST_BEARERS}

    def redact(self, text: str, reader: str) -> str:
        """Hide the name of every operator except `reader` in a cell or a reason."""
        return self._hide_names(text, reader, is_file_name=False)

    def redact_file_name(self, text: str, reader: str) -> str:
        """Hide other operators in a file name.

        Names are often shortened there, so single words of a name are hidden too.
        """
        own = self._words[reader]

        def redact_word(match: re.Match[str]) -> str:
            word = _fold(match[0])
            tells = any(
                other == word or (len(other) >= _SHORTEST_INSIDE_A_WORD and other in word)
                for other in self._telling.difference(own)
            )
            return HIDDEN if tells and word not in own else match[0]

        return _WORD.sub(redact_word, self._hide_names(text, reader, is_file_name=True))

    def _hide_names(self, text: str, reader: str, *, is_file_name: bool) -> str:
        matches = list(_WORD.finditer(text))
        spans: list[tuple[int, int]] = []
        own_end = 0
        for first, start in enumerate(matches):
            letters = ""
            for end in matches[first:]:
                letters += _fold(end[0])
                if len(letters) > self._longest:
                    break
                named = self._by_letters.get(letters, set())
                span = (start.start(), end.end())
                if reader in named:
                    own_end = end.end()
                    spans = [other for other in spans if other[0] < span[0]]
                elif named and span[1] > own_end:
                    written = text[span[0] : span[1]]
                    # Outside a file name, "a" is just a word and "12" is just a number.
                    is_sure = len(letters) >= _SHORTEST_IN_ANY_CASE or written in named
                    if is_file_name or (is_sure and not letters.isdigit()):
                        spans.append(span)
        return _cut_out(text, spans)


def _cut_out(text: str, spans: list[tuple[int, int]]) -> str:
    parts, done = [], 0
    for start, end in spans:
        if start >= done:
            parts += [text[done:start], HIDDEN]
        done = max(done, end)
    return "".join([*parts, text[done:]])


def _split_words(text: str) -> list[str]:
    return [_fold(word) for word in _WORD.findall(text)]


@lru_cache(maxsize=4096)
def _fold(word: str) -> str:
    """Normalise a word, so that Süd, SUED and Sud are equal."""
    letters = unicodedata.normalize("NFKD", word.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub("(?<=[aou])e", "", plain)
