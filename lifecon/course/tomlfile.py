"""A TOML file with the line of each key. It is read past a broken line, so that one run finds them all."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

_HEADER = re.compile(r"\s*[\[【]+\s*([^\]】\"',]*?)\s*[\]】]*\s*(#.*)?")
_KEY = re.compile(r"\s*[\"']?([\w-][\w .-]*?)[\"']?\s*[=＝:：]")
# Outside quotes, the spaces of a Chinese keyboard or a web page. They look like any other, but are not TOML.
_ODD_SPACE = re.compile(r"""("[^"\n]*"|'[^'\n]*')|[\xa0\u3000]""")
_LONGEST = 300  # lines in one value


class Entry(NamedTuple):
    """One `key = value`, from `line` on. The value is None if it is not TOML, and then the key is a guess."""

    key: str
    value: Any
    line: int
    lines: list[str]

    def line_of(self, text: str) -> int:
        """Where an item of a long list stands."""
        item = re.compile(rf"[^#]*(?<![\w.]){re.escape(text)}(?![\w.])")
        return next((self.line + k for k, line in enumerate(self.lines) if item.match(line)), self.line)


@dataclass
class Table:
    """The entries under a heading. `listed` is for a well-formed one in double brackets."""

    name: str
    line: int
    listed: bool = False
    entries: list[Entry] = field(default_factory=list)


def tables(text: str) -> list[Table]:
    """The entries above the first heading, then those under each."""
    text = _ODD_SPACE.sub(lambda found: found[1] or " ", text)
    found = [Table("", 1)]
    for line, lines, parsed in _statements(re.split(r"\r\n|\r|\n", text)):
        if header := _HEADER.fullmatch(lines[0]):
            found.append(Table(header[1], line, parsed == {header[1]: [{}]}))
        elif parsed is None:
            key = _KEY.match(lines[0])
            found[-1].entries.append(Entry(key[1] if key else "", None, line, lines))
        else:
            found[-1].entries += [Entry(key, value, line, lines) for key, value in parsed.items()]
    return found


def _statements(lines: list[str]) -> Iterator[tuple[int, list[str], dict[str, Any] | None]]:
    start = 0
    while start < len(lines):
        end, parsed = _shortest(lines, start)
        if parsed != {}:
            yield start + 1, lines[start:end], parsed
        start = end


def _shortest(lines: list[str], start: int) -> tuple[int, dict[str, Any] | None]:
    """The end of the fewest lines that are TOML by themselves, or else of all before the next key."""
    may_run_on = re.search(r"=\s*(\[|\"\"\"|''')", lines[start])
    for end in range(start + 1, min(len(lines), start + (_LONGEST if may_run_on else 1)) + 1):
        try:
            return end, tomllib.loads("\n".join(lines[start:end]))
        except (ValueError, RecursionError):
            continue
    end = start + 1
    while may_run_on and end < len(lines) and not (_KEY.match(lines[end]) or _HEADER.fullmatch(lines[end])):
        end += 1
    return end, None
