"""Checks the Chinese pages and exercises against the English: `python -m lifecon.site.twins [PAGE...]`.

It runs none of the book's code. docs/translating.md describes the files.
"""

import argparse
import json
import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from ..console import prepare_streams
from ..files import write_new, write_whole
from ..folders import book_root
from . import chinese, layout
from .cell_words import fields, key_for, phrases
from .editions import ALT, CODE_CELL, cell_words, read, twin_of
from .prose import mask_code, rewrite

COMMAND = "python -m lifecon.site.twins"
_FRONT = re.compile(r"\A---\n(.*?\n)---\n+", re.DOTALL)
_HASH = re.compile(r"^english: *\"?(\w+)\"?\n", re.MULTILINE)
_MARK = re.compile(
    r" *(#+ (?:Part:.*|Slip:.*|Hint$|Solution$)?|\([\w-]+\)=|:{3,}(?:\{\w+\})?|```\{\w+\}.*|___$)",
    re.MULTILINE,
)
_VALUES = re.compile(
    r"^## Value:.*\n(?:(?!#).*\n)*", re.MULTILINE
)  # Each language lists those that it needs.
_PIECES = r"@\{[^{}\n]+\}|\[\[.+?\]\]|\]\([^)\n]*\)|\{eq\}`[\w-]+`|(?<=\$\$) *\([\w-]+\) *$|^- [A-H]\. "


@dataclass
class _Stretch:
    """A heading, label, block or cell, and what the text up to the next must have in both languages."""

    mark: str
    line: int
    text: str = field(default="", repr=False)

    def pieces(self) -> Counter[str]:
        found = Counter(piece.strip() for piece in re.findall(_PIECES, self.text, re.MULTILINE))
        found["a table's row"] = len(re.findall(r"^ *\|", self.text, re.MULTILINE))

        def tally(formula: str) -> str:
            found[re.sub(r"\\text\{(?:[^{}]|\{[^{}]*\})*\}", r"\\text{}", "".join(formula.split()))] += 1
            return formula

        rewrite(self.text, maths=tally)
        return found


def originals(root: Path) -> dict[str, Path]:
    """Each English page and exercise, by name."""
    paths = [root / f"{docname}.md" for docname in layout.contents(root)]
    return {_name(path): path for path in [*paths, *sorted((root / "book/exercises").glob("*.en.md"))]}


def check(root: Path, page: Path) -> list[str]:
    """What is wrong with the twin of an English file, each with its place and what to do."""
    twin = twin_of(page, "zh")
    shown = twin.relative_to(root).as_posix()
    if not twin.is_file():
        return [f"{shown} is missing. Begin it with: {COMMAND} --start {_name(page)}"]
    english, text, glossary = read(page), read(twin), root / "book/glossary.md"
    lines = chinese.prose_lines(text)
    found = [*_differences(english, text), *chinese.faults(lines)]
    if glossary.is_file() and page != glossary:
        terms = chinese.Glossary.read(read(glossary))
        found += [(n, fault) for n, line in enumerate(lines, 1) for fault in terms.faults(line, english)]
    faults = [f"{shown}:{line}: {fault}." for line, fault in sorted(found)]
    faults += [f"{shown.removesuffix('.md')}.toml: {fault}" for fault in _cell_faults(english, twin)]
    if _HASH.findall(_front(text)) != [_hash(english)]:
        faults.append(
            f"{shown}: {page.name} has changed since this was brought up to date. Carry the change over, if "
            f"it touches the Chinese, then run: {COMMAND} --accept {_name(page)}"
        )
    return faults


def start(page: Path) -> str:
    """Write a twin that is still in English, for its translator to fill in, and say what was done."""
    twin = twin_of(page, "zh")
    twin.parent.mkdir(exist_ok=True)
    if not write_new(twin, _without_code(read(page)).encode()):
        return f"{twin} is there already, and stays as it is."
    return f"Wrote {twin}. Translate it, then run: {COMMAND} --accept {_name(page)}"


def accept(page: Path) -> None:
    """Note in the twin's front matter that it is up to date with the English as it now stands."""
    text = read(twin := twin_of(page, "zh"))
    front = f'---\n{_HASH.sub("", _front(text))}english: "{_hash(read(page))}"\n---\n\n'
    write_whole(twin, (front + _FRONT.sub("", text)).encode())


def untranslated(page: Path) -> list[str]:
    """A TOML line for each phrase of the page's cells that has a word and no translation."""
    english, words = read(page), cell_words(twin_of(page, "zh"))
    texts = []
    for cell in CODE_CELL.finditer(english):
        texts += [alt for _, alt in ALT.findall(cell["head"]) if alt not in words]
        texts += [phrase.text for phrase in phrases(cell["code"]) if key_for(phrase, words) is None]
    worded = [text for text in texts if re.search("[A-Za-z]{2}", re.sub(r"\$.*?\$|\{[^{}']*\}", "", text))]
    return [f'{json.dumps(text, ensure_ascii=False)} = ""' for text in dict.fromkeys(worded)]


def _name(path: Path) -> str:
    return path.name.partition(".")[0]


def _front(text: str) -> str:
    return found[1] if (found := _FRONT.match(text)) else ""


def _hash(english: str) -> str:
    """Wrapping a paragraph anew changes nothing."""
    return layout.digest(" ".join(english.split()))[:8]


def _stretches(text: str) -> list[_Stretch]:
    stretches = [_Stretch("the start", 1)]
    for number, (line, masked) in enumerate(
        zip(text.split("\n"), mask_code(text).split("\n"), strict=True), 1
    ):
        if mark := _MARK.match(line if line.startswith("```{") else masked):
            stretches.append(_Stretch(mark[1].strip(), number))
        stretches[-1].text += f"{line}\n"
    return [*stretches, _Stretch("the end", text.count("\n"))]


def _without_code(english: str, keep_lines: bool = False) -> str:
    """The text with each code cell's number in its place, as a twin has it."""
    numbers = count(1)

    def place(cell: re.Match[str]) -> str:
        return f"```{{cell}} {next(numbers)}\n```" + "\n" * keep_lines * (cell[0].count("\n") - 1)

    return CODE_CELL.sub(place, english)


def _differences(english: str, text: str) -> Iterator[tuple[int, str]]:
    bare = _without_code(english, keep_lines=True)
    if _HASH.sub("", _front(text)) != _front(english):
        yield 1, "the front matter differs. Copy the English page's"
    bare, text = (_VALUES.sub(lambda found: "\n" * found[0].count("\n"), one) for one in (bare, text))
    for theirs, ours in zip(_stretches(bare), _stretches(text), strict=False):
        if theirs.mark != ours.mark:
            yield (
                ours.line,
                f"found “{ours.mark}” where the English (line {theirs.line}) has “{theirs.mark}”. Match it",
            )
            return
        for piece in theirs.pieces() - ours.pieces():
            yield ours.line, f"from here on, the English (from line {theirs.line}) has {piece}. Add it"
        for piece in ours.pieces() - theirs.pieces():
            yield (
                ours.line,
                f"from here on, the English (from line {theirs.line}) lacks {piece}. Mend or drop it",
            )


def _cell_faults(english: str, twin: Path) -> Iterator[str]:
    try:
        words = cell_words(twin)
    except ValueError as error:
        yield str(error)
        return
    used = {alt for _, alt in ALT.findall(english)}
    for cell in CODE_CELL.finditer(english):
        for phrase in phrases(cell["code"]):
            used.add(key := key_for(phrase, words))
            if key and phrase.kind == "f-string" and fields(words[key]) != fields(key):
                yield f"the translation of {key!r} must keep its {{...}} fields."
    for key, value in words.items():
        if key not in used:
            yield f"no cell has {key!r}. Mend or drop the line; see --strings {_name(twin)}."
        elif not value:
            yield f"{key!r} has an empty translation. Fill it in, or drop the line."


def main(arguments: Sequence[str] | None = None, root: Path | None = None) -> int:
    parser = argparse.ArgumentParser(prog=COMMAND, description="Check the Chinese twins against the English.")
    parser.add_argument(
        "pages", nargs="*", metavar="PAGE", help="survival, ch10_01_three_forces, ch10_ or a path"
    )
    parser.add_argument("--start", action="store_true", help="begin these twins, as copies to translate")
    parser.add_argument("--accept", action="store_true", help="first mark these twins as up to date")
    parser.add_argument(
        "--strings", action="store_true", help="list the cells' words that have no translation"
    )
    args, root = parser.parse_args(arguments), root or book_root()
    known, pages = originals(root), []
    if (args.start or args.accept) and not args.pages:
        parser.error("name the pages that you mean")
    for name in (_name(Path(page)) for page in args.pages):
        chosen = [known[name]] if name in known else [known[key] for key in known if key.startswith(name)]
        pages += chosen or parser.error(f"there is no page or exercise {name!r}")
    pages = pages or list(known.values())
    if args.start:
        print("\n".join(map(start, pages)))
        return 0
    if args.strings:
        print("\n".join(line for page in pages for line in untranslated(page)))
        return 0
    for page in pages:
        if args.accept and twin_of(page, "zh").is_file():
            accept(page)
    faults = [fault for page in pages for fault in check(root, page)]
    print("\n".join(faults) or f"Checked {len(pages)}: every twin agrees with its English.")
    return 1 if faults else 0


if __name__ == "__main__":
    prepare_streams()
    sys.exit(main())
