"""Printing where the terminal, pipe or file does not take UTF-8, as is usual on Windows."""

import codecs
import io
import sys
import unicodedata

_NEAREST = "lifecon-nearest"


def prepare_streams() -> None:
    """Keep the encoding that the reader of each stream expects, such as GBK, and never fail on a character.

    Only a file or a pipe whose encoding would lose the students' names gets UTF-8.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            kept = stream.isatty() or "名".encode(stream.encoding, "ignore")
            stream.reconfigure(encoding=stream.encoding if kept else "utf-8", errors=_NEAREST)


def showable(text: str) -> str:
    """For printing in someone else's program, whose streams are not ours to change.

    >>> "ä₃₀ = −10⁻⁹ ✓".encode("ascii", _NEAREST)
    b'a30 = -10^-9 \\\\u2713'
    """
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, _NEAREST).decode(encoding)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    """A plain character for a fancy one, or else its code. A question mark could hide a minus sign."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start]
    plain = unicodedata.normalize("NFKD", lacking).replace("−", "-")
    plain = "".join(sign for sign in plain if not unicodedata.combining(sign))
    if _is_raised(lacking) and not any(map(_is_raised, error.object[error.start - 1 : error.start])):
        plain = f"^{plain}"  # Or 10² would read 102.
    return (plain if plain.isascii() else ascii(lacking)[1:-1]), error.start + 1


def _is_raised(sign: str) -> bool:
    return unicodedata.decomposition(sign).startswith("<super>")


codecs.register_error(_NEAREST, _nearest)
