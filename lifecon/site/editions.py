"""The book's editions. A twin in `book/zh/` has a page's words, and takes its code from the English page."""

import hashlib
import json
import os
import re
import tomllib
from pathlib import Path

from ..locale import catalogue_file
from ..surroundings import EDITIONS, language
from .cell_words import translated

NAMES = {"en": "English", "zh": "中文"}
CODE_CELL = re.compile(r"^(?P<head>```\{code-cell\}.*\n(?::\w+:.*\n)*)(?P<code>(?s:.*?))^```$", re.MULTILINE)
CELL = re.compile(r"^```\{cell\} +(\d+) *\n```$", re.MULTILINE)
ALT = re.compile(r"^(:alt: *)(.+)$", re.MULTILINE)
ROOT_PAGE = """<!DOCTYPE html>
<html lang="{language}">
<meta charset="utf-8">
<script>
  try {{
    const chosen = {fronts}[localStorage.getItem("lifecon-language")];
    if (chosen) location.replace(chosen);
  }} catch {{}}
</script>
<meta http-equiv="refresh" content="0; url={front}">
<link rel="icon" href="{icon}">
<title>{title}</title>
<a href="{front}">{title}</a>
{others}</html>
"""


def available(root: Path) -> list[str]:
    """A book with no twins has one edition, whose interface may be in any language."""
    translated = (root / "book" / "zh").is_dir() and catalogue_file().with_name("zh.po").is_file()
    return list(NAMES) if translated and language() in NAMES else [language()]


def wanted(root: Path) -> list[str]:
    """The editions to build. The site opens in the first."""
    known = available(root)
    return [code for code in os.environ.get(EDITIONS, "").split(",") if code in known] or known


def folder(root: Path, code: str) -> str:
    """Where an edition stands in the site."""
    return f"{code}/" if code != "en" and len(available(root)) > 1 else ""


def shares_english(root: Path) -> bool:
    """Whether this edition can use the files of an English one in the folder above it."""
    return language() != "en" and "en" in wanted(root)


def twin_link(root: Path, page: str) -> dict[str, str] | None:
    """The link from a page to the same one in the other edition, if that is being built."""
    for other in set(wanted(root)) - {language()}:
        address = "../" * page.count("/") + ("../" if other == "en" else f"{other}/") + page
        return {"language": other, "name": NAMES[other], "address": address}
    return None


def root_page(title: str, front: str, folders: dict[str, str]) -> str:
    """It leads to the edition that the reader has chosen, or else to the first in `folders`."""
    fronts = {code: f"{place}{front}.html" for code, place in folders.items()}
    first, *rest = fronts
    others = "".join(f'<a href="{fronts[code]}" hreflang="{code}">{NAMES[code]}</a>\n' for code in rest)
    icon = f"{folders[first]}_static/favicon.svg"
    return ROOT_PAGE.format(
        language=first, front=fronts[first], fronts=json.dumps(fronts), title=title, others=others, icon=icon
    )


def twin_of(page: Path, language: str) -> Path:
    if page.name.endswith(".en.md"):
        return page.with_name(page.name.replace(".en.md", f".{language}.md"))
    return page.parent / language / page.name


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig")


def version(page: Path) -> str:
    """Changes with the page's text in the language in use."""
    twin = twin_of(page, language())
    texts = [read(path) for path in (page, twin, twin.with_suffix(".toml")) if path.is_file()]
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()[:12]


def cell_words(twin: Path) -> dict[str, str]:
    """The translations of the words in the page's cells."""
    path = twin.with_suffix(".toml")
    try:
        words = tomllib.loads(read(path)) if path.is_file() else {}
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"{path}: {error}") from None
    if wrong := [key for key, value in words.items() if not isinstance(value, str)]:
        raise ValueError(f'{path}: write the line of {wrong[0]!r} as "English" = "translation".')
    return words


def with_code(twin: Path, english: str) -> str | None:
    """The twin's text with the English page's cells in their places, or None if it has no place for each."""
    if not twin.is_file():
        return None
    text, cells, words = read(twin), list(CODE_CELL.finditer(english)), cell_words(twin)
    if [int(number) for number in CELL.findall(text)] != list(range(1, len(cells) + 1)):
        return None

    def cell(found: re.Match[str]) -> str:
        head, code = cells[int(found[1]) - 1].groups()
        return ALT.sub(lambda alt: alt[1] + words.get(alt[2], alt[2]), head) + translated(code, words) + "```"

    return CELL.sub(cell, text)
