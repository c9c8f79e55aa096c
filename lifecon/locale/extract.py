"""Collects the words into `lifecon.pot`: run `python -m lifecon.locale.extract` after changing any."""

import ast
import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import write_po
from yaml import safe_load

from lifecon_core import list_tables

from ..folders import CORE, TOOLS, book_root

TEMPLATE = Path(__file__).with_name("lifecon.pot")
_READERS = {".js": "javascript", ".html": "jinja2.ext:babel_extract"}
_CALLS = ("_", "N_", "ngettext", "Words", "Refusal", "Caution", "FunctionFailed", "must_be")
_HEADER = 'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'


def template() -> str:
    """Each message under the files that use it. Lines and dates are left out, so that it diffs well."""
    catalogue = Catalog()
    paths = [
        path for package in (CORE, TOOLS) for path in package.rglob("*") if path.suffix in (".py", *_READERS)
    ]
    for name in sorted(path.relative_to(TOOLS.parent).as_posix() for path in paths):
        for english in _messages(TOOLS.parent / name):
            catalogue.add(english, locations=[(name, 0)])
    for table in list_tables():
        for english in filter(None, table[1:]):
            catalogue.add(english, locations=[("lifecon_core/data/catalogue.toml", 0)])
    for part in safe_load((book_root() / "_toc.yml").read_bytes())["parts"]:
        catalogue.add(part["caption"], locations=[("_toc.yml", 0)])
    written = io.BytesIO()
    write_po(written, catalogue, width=110, omit_header=True, include_lineno=False)
    return _HEADER + written.getvalue().decode("utf-8").rstrip("\n") + "\n"


def _messages(path: Path) -> Iterator[Any]:
    if path.suffix != ".py":
        yield from (english for _line, english, *_rest in extract_from_file(_READERS[path.suffix], path))
        return
    # Babel's own reader does not look inside f-strings before Python 3.12.
    calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = getattr(call.func, "id", "")
        arguments = call.args[1:2] if name == "must_be" else call.args[: 1 + (name == "ngettext")]
        texts = [getattr(argument, "value", None) for argument in arguments]
        if name in _CALLS and texts and all(isinstance(text, str) for text in texts):
            yield tuple(texts) if name == "ngettext" else texts[0]


if __name__ == "__main__":
    TEMPLATE.write_text(template(), encoding="utf-8", newline="\n")
