"""Passwords are kept as Argon2id hashes, with the parameters that RFC 9106 recommends for little memory."""

import secrets
import threading
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

SHORTEST, LONGEST = 10, 200
hasher = PasswordHasher()

_KEYBOARDS = str.maketrans("يك۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩", "یک01234567890123456789")
_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"
_at_once = threading.BoundedSemaphore(2)  # each takes 64 MB


def plain(typed: str) -> str:
    """The same from a Persian and an Arabic keyboard."""
    return unicodedata.normalize("NFKC", typed.encode(errors="replace").decode()).translate(_KEYBOARDS)


def is_sound(password: str, login: str) -> bool:
    own = plain(password).casefold()
    return SHORTEST <= len(own) <= LONGEST and len(set(own)) >= 5 and own != login and own not in "01234567890" * 2


def invent() -> str:
    """Of 79 bits."""
    return "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(4)) for _ in range(4))


def hashed(password: str) -> str:
    with _at_once:
        return hasher.hash(plain(password))


def matches(stored: str | None, password: str) -> bool:
    """With no hash it takes as long, so that the time does not tell which logins exist."""
    stored = stored or _nobodys()
    try:
        with _at_once:
            return hasher.verify(stored, plain(password))
    except (VerificationError, InvalidHashError):
        return False


@cache
def _nobodys() -> str:
    return hashed(secrets.token_hex(32))
