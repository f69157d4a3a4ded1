"""An ETABS text model as lines to edit. What is not edited keeps its bytes."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from ostovar.files import encoding_of
from ostovar.readers.e2k.fields import TOKEN, TOKENS, unquoted
from ostovar.readers.e2k.source import Source

_LINE_END = re.compile(r"(\r{1,2}\n|\r|\n)")
_LAST_OLD_VERSION = 9


def quoted(text: str) -> str:
    return '"{}"'.format(text.replace('"', '""'))


def loose(name: str) -> str:
    """ETABS matches names without regard to case and outer blanks."""
    return name.strip().casefold()


def with_values(text: str, values: Mapping[str, str | None]) -> str:
    """A record with other values for the keywords that it has. None removes one."""

    def change(found: re.Match[str]) -> str:
        if not found[2]:
            return found[0]
        value = values[found[2].upper()]
        return "" if value is None else found[1] + value

    # A quoted text is matched too, so that a keyword inside one is passed over.
    return re.sub(rf'"[^"]*"|(\s({"|".join(values)})\s+)(?:{TOKEN})', change, text, flags=re.IGNORECASE)


class ModelText:
    def __init__(self, data: bytes, file: str) -> None:
        self.source = Source(data, file)
        # The log gathers the code pages of every computer that saved the model.
        self._encoding = encoding_of(data.partition(b"STARTCOMMENTS")[0])
        self._errors = "surrogatepass" if self._encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"
        self._parts = _LINE_END.split(data.decode(self._encoding, self._errors))
        self._added: dict[int, list[str]] = defaultdict(list)
        self._tails: dict[str, dict[str, list[str]]] = {}
        versions = (self.source.fields("Program", [one]).text("VERSION", "") for one in self.source.records("PROGRAM"))
        major = re.match(r"\d+", next(versions, ""))
        self.is_old = bool(major and int(major[0]) <= _LAST_OLD_VERSION)

    def length(self, metres: float, power: int = 1) -> str:
        return f"{metres / self.source.length**power:.10g}"

    def tails(self, word: str, name: str) -> list[str]:
        """What follows the name in each of its records."""
        if word not in self._tails:
            self._tails[word] = defaultdict(list)
            for record in self.source.records(word):
                self._tails[word][loose(record.name)].append(record.tail.rstrip())
        return self._tails[word][loose(name)]

    def define(self, word: str, name: str, tails: Iterable[str]) -> None:
        """After the last record of this word, where a library's FILE is inherited by nothing."""
        for line in (f"  {word}  {quoted(name)}  {tail.strip()}" for tail in tails):
            if line not in (added := self._added[self.source.lines(word)[-1][0]]):
                added.append(line)

    def assign(self, word: str, sections: Mapping[str, str]) -> None:
        """Gives another SECTION to each `<storey>/<label>` whose record of this word has one."""
        wanted = {loose(name): quoted(section) for name, section in sections.items()}
        for line, rest in self.source.lines(word):
            label, storey = (unquoted(token).strip() for token in TOKENS.findall(rest)[:2])
            if section := wanted.get(loose(f"{storey}/{label}")):
                self._parts[2 * line - 2] = with_values(self._parts[2 * line - 2], {"SECTION": section})

    def to_bytes(self) -> bytes:
        parts = list(self._parts)
        for line, added in self._added.items():
            parts[2 * line - 1] += "".join(text + parts[2 * line - 1] for text in added)
        return "".join(parts).encode(self._encoding, self._errors)
