"""Turns the bytes of a text file into text, however it was saved."""

import codecs
from contextlib import suppress

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def decode(data: bytes) -> str:
    return data.decode(encoding_of(data), errors="replace").lstrip("\ufeff")


def encoding_of(data: bytes) -> str:
    """By the byte-order mark, else UTF-8, else Windows-1256. Detectors guess wrong on short Persian text."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for encoding, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        # In UTF-16 the high byte of a Latin letter is 0, and that of a Persian one is 6.
        if high.count(0) + high.count(6) > 0.8 * len(high) and low.count(0) < 0.1 * len(low) and high:
            return encoding
    with suppress(UnicodeDecodeError):
        data.decode("utf-8")
        return "utf-8"
    # One stray byte should not turn all the Persian of a UTF-8 file into nonsense.
    text = data.decode("utf-8", errors="replace")
    stray, beyond_ascii = text.count("\ufffd"), len(text) - len(text.encode("ascii", errors="ignore"))
    return "utf-8" if stray < beyond_ascii / 5 else "cp1256"


def is_binary(text: str) -> bool:
    """Whether decoded bytes were never text. A stray control character does not make them binary."""
    head = text[:2000]
    return sum(letter < " " and letter not in "\t\n\r\f" for letter in head) > max(2, len(head) / 50)
