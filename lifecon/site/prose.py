"""The text of a page: tells words from formulas and code, and puts computed values into it."""

import re
from collections.abc import Callable, Iterable

from ..macros import expand

_SPAN = re.compile(
    r"""(?P<code> ^[ ]*(?P<fence>`{3,}) [^`\n]* \n .*? ^[ ]*(?P=fence)[ ]*$ | (?P<ticks>`+) .+? (?P=ticks) )
      | \\.
      | (?P<maths> \$\$ .+? \$\$ | \$ (?:\\.|[^$\\])+ \$ )""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
HEADING = re.compile(r"^(#{1,6}) +(.+)$", re.MULTILINE)
LABEL = re.compile(r"^\(([\w-]+)\)=\n", re.MULTILINE)
EQUATION_LABEL = re.compile(r"\$\$ *\(([\w-]+)\) *$", re.MULTILINE)
_VALUE = re.compile(r"@\{([^{}\n]+)\}")
_EXPONENT = re.compile(r"(?<=\d)e([-+]\d+)")


def rewrite(text: str, words: Callable[[str], str] = str, maths: Callable[[str], str] = str) -> str:
    """Apply one function to each run of words and another to each formula. Code is left as it is."""
    pieces, position = [], 0
    for span in _SPAN.finditer(text):
        if span["code"] or span["maths"]:
            pieces += [words(text[position : span.start()]), span["code"] or maths(span["maths"])]
            position = span.end()
    return "".join([*pieces, words(text[position:])])


def mask_code(text: str) -> str:
    """The text with its code blanked out and every position kept, to search for markup in."""
    return _SPAN.sub(lambda span: re.sub(r"[^\n]", "`", span[0]) if span["code"] else span[0], text)


def value_fields(text: str) -> list[str]:
    """The inside of each @{expression:format}, in order."""
    return _VALUE.findall(mask_code(text))


def finish(text: str, values: Iterable[str]) -> str:
    r"""The text with its values put in and its macros expanded.

    >>> print(finish(r"@{a:,} and $\Abar = @{b:.1%}$", ["-1,500", "2.5%"]))
    −1,500 and $\bar{A} = 2.5\%$
    """
    remaining = iter(values)

    def words(run: str) -> str:
        return _VALUE.sub(lambda _: _as_words(next(remaining)), run)

    def maths(formula: str) -> str:
        return expand(_VALUE.sub(lambda _: _as_tex(next(remaining)), formula))

    return rewrite(text, words, maths)


def _as_words(value: str) -> str:
    value = _EXPONENT.sub(lambda power: f" × 10<sup>{int(power[1])}</sup>", value)
    return re.sub(r"(?<!\w)-(?=\d)", "−", value)


def _as_tex(value: str) -> str:
    value = _EXPONENT.sub(lambda power: rf"\times 10^{{{int(power[1])}}}", value)
    return re.sub(r"(?<=\d),(?=\d)", "{,}", value).replace("%", r"\%")
