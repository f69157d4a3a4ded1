"""Changes a word or a line. Changed bytes alone seldom get past a reader's first refusal."""

import random
import re

_WORD = re.compile(rb'"[^"\n]*"|[^\s,;:{}\[\]"]+')
_NUMBER = re.compile(rb"-?[\d.]+")
_EDGES = b"0 -1 1 2 0.001 1e-9 1e-30 1e-300 1e9 1e29 1e308 nan inf 99999 0.5 50 900".split()
_EMPTY = (b'""', b"", b"[]", b"{}", b"~", b"[[1]]", b"{a: 1}")


def mutated(data: bytes, seed: int) -> bytes:
    chance, lines = random.Random(seed), data.split(b"\n")
    at, kind = chance.randrange(len(lines)), chance.random()
    words = list(_WORD.finditer(lines[at]))
    if kind < 0.15 or not words:
        lines[at : at + 1] = chance.choice(([], [lines[at]] * 2, [chance.choice(lines), lines[at]]))
        return b"\n".join(lines)
    numbers = [word for word in words if _NUMBER.fullmatch(word[0])]
    if kind < 0.6 and numbers:
        word, new = chance.choice(numbers), chance.choice(_EDGES)
    else:
        word, new = chance.choice(words), chance.choice(_EMPTY if kind > 0.9 else _WORD.findall(data))
    lines[at] = lines[at][: word.start()] + new + lines[at][word.end() :]
    return b"\n".join(lines)
