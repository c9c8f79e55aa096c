"""Turns the book's pages into a static site and into notebooks. Only the commands are public."""

import sys

# Where this optional package is found, importing nbformat spends over a second on parsers that it never uses.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]

__all__: list[str] = []
