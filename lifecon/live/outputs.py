"""What a cell prints, displays and saves, sent to the page as it happens."""

import io
import sys
from base64 import b64encode
from collections.abc import Callable
from html import escape
from pathlib import Path
from pprint import pformat
from types import ModuleType
from typing import Any

from ..locale import _, as_shown

Send = Callable[[dict[str, Any]], None]

# Past these, a runaway cell would freeze the page and its Stop button.
MAX_TEXT = 100_000
MAX_HTML = 5_000_000
MAX_DISPLAYS = 200
MAX_FILE_BYTES = 50_000_000
PROMPT_WRITES = 200  # Later text goes in batches, since the page is laid out again for each message.


class Outputs:
    def __init__(self, send: Send) -> None:
        self._post = send
        self._text = self._html = self._displays = self._writes = 0
        self._kind, self._waiting = "text", ""
        self._full = False

    def text(self, text: str, kind: str = "text") -> None:
        if not text or self._full:
            return
        if kind != self._kind:
            self.flush()
        self._kind, self._waiting = kind, self._waiting + text[: MAX_TEXT - self._text]
        self._text, self._writes = self._text + len(text), self._writes + 1
        if self._writes < PROMPT_WRITES or len(self._waiting) > MAX_TEXT // 20:
            self.flush()
        self._check()

    def flush(self) -> None:
        if self._waiting:
            self._post({"kind": self._kind, "text": self._waiting})
            self._waiting = ""

    def _send(self, output: dict[str, Any]) -> None:
        self.flush()
        self._post(output)

    def html(self, html: str, **more: Any) -> None:
        self._html, self._displays = self._html + len(html), self._displays + 1
        self._check()
        if not self._full:
            self._send({"kind": "html", "html": html, **more})

    def value(self, value: Any) -> None:
        """In the richest form that it offers, as in a notebook."""
        if html := _form(value, "_repr_html_"):
            self.html(html)
        elif tex := _form(value, "_repr_latex_"):
            self.html(f'<div class="math">\\[{escape(tex.strip("$"))}\\]</div>')
        else:
            value = as_shown(value)
            plain = pformat(value, sort_dicts=False) if type(value) in (list, tuple, dict) else repr(value)
            self.text(plain + "\n")

    def file(self, path: Path) -> None:
        self._displays += 1
        self._check()
        if path.stat().st_size > MAX_FILE_BYTES:
            self.text(_("{name} is too large to download from the page.", name=path.name), "warning")
        elif self._displays <= MAX_DISPLAYS:
            self._send({"kind": "file", "name": path.name, "data": b64encode(path.read_bytes()).decode()})

    def _check(self) -> None:
        if not self._full and (
            self._text > MAX_TEXT or self._html > MAX_HTML or self._displays > MAX_DISPLAYS
        ):
            self._full = True
            self._send({"kind": "warning", "text": _("There is too much output, so the rest is left out.")})


def _form(value: Any, method: str) -> str | None:
    return getattr(value, method)() if hasattr(type(value), method) else None


class Stream(io.TextIOBase):
    def __init__(self, outputs: Outputs, kind: str) -> None:
        self._outputs, self._kind = outputs, kind

    def write(self, text: str) -> int:
        self._outputs.text(text, self._kind)
        return len(text)


class HTML:
    def __init__(self, data: str) -> None:
        self.data = data

    def _repr_html_(self) -> str:
        return self.data


def stand_in_for_ipython(display: Callable[..., None]) -> None:
    """The book's tables and cells show things through IPython.display, of which they need two names."""
    package, module = ModuleType("IPython"), ModuleType("IPython.display")
    vars(module).update(display=display, HTML=HTML)
    vars(package).update(display=module, get_ipython=lambda: None)
    sys.modules.update({"IPython": package, "IPython.display": module})
