"""Read an exercise's file of words: Markdown, cut up by its headings. docs/homework.md gives the form."""

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from ..locale import _
from .parts import LETTERS
from .text import PLACEHOLDER, show_number

_HEADING = re.compile(r"(#{1,6})(?:\s+(.*)|((?:part|slip|hint|solution|value)\b.*))", re.IGNORECASE)
_KIND = re.compile(
    r"(part|slip|value)(?:\s*[:：]\s*|\s+)(\S+)|(hint)(?:\s*[0-9]+)?|(solution)", re.IGNORECASE
)
_OPTION = re.compile(r"(?m)^[-*] +([A-Z])[.)] +")
_ENTRY = re.compile(r"[-*] +(.+?) *[:：] *(\S.*)")


@dataclass(eq=False)
class Section:
    """A heading on `line`, and the lines below it. `owner` is the part that a slip stands under."""

    kind: str  # "title", "part", "slip", "hint", "solution" or "value"
    name: str
    line: int
    owner: str = ""
    lines: list[str] = field(default_factory=list)

    @property
    def heading(self) -> str:
        marks = "###" if self.kind == "slip" else "##"
        return f"{marks} {self.kind.title()}{': ' if self.name else ''}{self.name}"

    @cached_property
    def text(self) -> str:
        return "\n".join(self.lines).strip()

    @cached_property
    def fields(self) -> dict[str, int]:
        """The line on which each placeholder's name first stands."""
        return {
            found[1]: line for line, text in self.numbered()[::-1] for found in PLACEHOLDER.finditer(text)
        }

    @cached_property
    def choice(self) -> tuple[str, dict[str, str]]:
        """The prompt, and the options below it by letter."""
        prompt, *rest = _OPTION.split(self.text)
        return prompt.strip(), dict(zip(rest[::2], map(one_line, rest[1::2]), strict=True))

    def numbered(self) -> list[tuple[int, str]]:
        return list(enumerate(self.lines, self.line + 1))


class WordsFile:
    """One file's sections, checked as far as they can be without the exercise's numbers."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.sections = list(self._cut())
        if not self.sections:
            raise self._untitled(1)
        self.opening, self.title = self.sections[0], self.sections[0].name
        self.parts, self.slips = self._named("part"), self._named("slip")
        self.hints = [section for section in self.sections if section.kind == "hint"]
        self._values = {name: self._entries(section) for name, section in self._named("value").items()}
        if not (solutions := self._named("solution")):
            last = self.sections[-1]
            raise self.fault(last.line + len(last.lines), _("Add the worked solution, under “## Solution”."))
        self.solution = solutions[""]
        for section in self.sections:
            self._check(section)

    def fault(self, line: int, sentence: str) -> ValueError:
        return ValueError(_("{file}, line {line}: {fault}", file=self.path, line=line, fault=sentence))

    def shown(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The values, with this language's word for each one that has a list, as "male" has."""
        shown = dict(values)
        for name, (line, entries) in self._values.items():
            if name not in values:
                raise self.fault(line, _("The exercise has no value {name!r}. Correct the name.", name=name))
            if str(values[name]) not in entries:
                raise self.fault(line, _("Add the line “- {value}: …” to this list.", value=values[name]))
            shown[name] = entries[str(values[name])]
        return shown

    def check_against(self, original: "WordsFile") -> None:
        """A translation has the same options, slips and hints, as a student's work is the same in both."""
        mine, theirs = self._outline(), original._outline()
        for key, section in theirs.items():
            if key not in mine:
                raise self.fault(
                    self.parts.get(section.owner or section.name, self.solution).line,
                    _(
                        "Add a translation of what {file} has under “{heading}” on line {line}.",
                        file=original.path.name,
                        heading=section.heading,
                        line=section.line,
                    ),
                )
        for key, section in mine.items():
            if key not in theirs:
                raise self.fault(
                    section.line,
                    _(
                        "This section has something that {file} lacks. Remove it, or add it there too.",
                        file=original.path.name,
                    ),
                )

    def _outline(self) -> dict[object, Section]:
        outline: dict[object, Section] = dict(enumerate(self.hints))
        outline |= {(s.kind, _key(s)): s for s in self.sections if s.kind not in ("title", "hint")}
        return outline | {(name, letter): s for name, s in self.parts.items() for letter in s.choice[1]}

    def _read(self) -> str:
        data = self.path.read_bytes()
        try:
            return data.decode("utf-8-sig")
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            raise self.fault(line, _("I cannot read this text. Save the file as UTF-8.")) from None

    def _cut(self) -> Iterator[Section]:
        section, part, in_code = None, "", False
        # A translation's front matter only says which English it follows.
        text = re.sub(r"\A---\s+english:.*\s+---", lambda front: "\n" * front[0].count("\n"), self._read())
        for number, line in enumerate(text.splitlines(), 1):
            in_code ^= line.startswith(("```", "~~~"))
            heading = None if in_code else _HEADING.fullmatch(line.rstrip())
            if section is None and line.strip():
                if not heading or heading[1] != "#":
                    raise self._untitled(number)
                yield (section := Section("title", heading[2] or heading[3], number))
            elif heading:
                if not (found := _KIND.fullmatch(heading[2] or heading[3])):
                    raise self.fault(
                        number,
                        _(
                            "I do not know the heading “{heading}”. Use “## Part: name”, “### Slip: name”, "
                            "“## Hint”, “## Solution” or “## Value: name”; within a text, use **bold**.",
                            heading=line.strip(),
                        ),
                    )
                kind, name = (found[1] or found[3] or found[4]).lower(), found[2] or ""
                part = name if kind == "part" else part
                yield (section := Section(kind, name, number, part if kind == "slip" else ""))
            elif section:
                section.lines.append(line)

    def _untitled(self, line: int) -> ValueError:
        return self.fault(line, _("Begin the file with the exercise's title, as in “# A gift at the end”."))

    def _named(self, kind: str) -> dict[str, Section]:
        named: dict[str, Section] = {}
        for section in self.sections:
            if section.kind == kind and (first := named.setdefault(_key(section), section)) is not section:
                raise self.fault(
                    section.line,
                    _(
                        "“{heading}” is already on line {line}. Keep one of the two.",
                        heading=section.heading,
                        line=first.line,
                    ),
                )
        return named

    def _entries(self, section: Section) -> tuple[int, dict[str, str]]:
        entries = {}
        for number, line in section.numbered():
            if found := _ENTRY.fullmatch(line.strip()):
                entries[found[1]] = found[2]
            elif line.strip():
                raise self.fault(number, _("Write each value and its word as “- female: woman”."))
        return section.line, entries

    def _check(self, section: Section) -> None:
        if not section.text:
            raise self.fault(section.line, _("There is nothing under this heading. Write its text below it."))
        if len(re.findall(r"(?<!\\)\$", re.sub(r"(?s)(`+).*?\1", "", section.text))) % 2:
            raise self.fault(
                section.line,
                _("A $ under this heading has no partner. Close the formula, or write \\$ for money."),
            )
        letters = "".join(_OPTION.findall(section.text))
        if section.kind == "part" and not LETTERS.startswith(letters):
            raise self.fault(section.line, _("Letter the options in order, from A to at most H."))
        for number, line in section.numbered():
            for found in PLACEHOLDER.finditer(line):
                try:
                    show_number(1, found[2] or "")
                except ValueError:
                    raise self.fault(
                        number,
                        _(
                            "The format in {field} is unknown. Write it like [[mean:.2f]] or [[i:%]].",
                            field=found[0],
                        ),
                    ) from None


def files_beside(code: Path) -> dict[str, Path]:
    """The files of words for `gift.py`, by their language. That of `gift.md` is empty."""
    names = re.compile(re.escape(code.stem) + r"(?:\.([\w-]+))?\.md")
    beside = sorted(os.listdir(code.parent)) if code.is_file() else []  # noqa: PTH208 (for speed)
    return {found[1] or "": code.with_name(name) for name in beside if (found := names.fullmatch(name))}


def words_beside(code: Path, language: str) -> WordsFile:
    """The words for `gift.py` in a language, else in English, else in the language that there is."""
    files = files_beside(code)
    if not files:
        raise ValueError(
            _(
                "The exercise in {code} has no words. Write them in {file}, or give declare a title "
                "and Problem the words.",
                code=code,
                file=code.with_suffix(".en.md"),
            )
        )
    original = files.get("en") or files[min(files)]
    words = WordsFile(files.get(language, original))
    if words.path != original:
        words.check_against(WordsFile(original))
    return words


def one_line(text: str) -> str:
    return " ".join(line.strip() for line in text.strip().splitlines())


def _key(section: Section) -> str:
    """A slip's name holds through the exercise, but an option's letter only within its part."""
    lettered = section.kind == "slip" and section.name in tuple(LETTERS)
    return f"{section.owner}/{section.name}" if lettered else section.name
