"""The words of the interface. One gettext catalogue serves Python and the page's scripts.

A language is a file `CODE.po` in this folder, begun as a copy of `lifecon.pot`.
"""

import gettext
import io
import os
import sys
import warnings
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Any

from lifecon_core.refusals import Message, Words
from lifecon_core.survival.catalogue import TableEntry

from ..surroundings import LANGUAGE, LOCALE_DIR, in_browser, language


def _(template: str, /, **values: Any) -> str:
    """The words in the reader's language, with each `{name}` filled in.

    >>> _("Show hint {number} of {count}", number=1, count=3)
    'Show hint 1 of 3'
    """
    return _filled(translations().gettext(template), values)


def ngettext(one: str, many: str, count: int, /, **values: Any) -> str:
    """Likewise for words that depend on a number, which fills `{count}`.

    >>> ngettext("{count} page", "{count} pages", 2)
    '2 pages'
    """
    return _filled(translations().ngettext(one, many, count), {"count": count, **values})


def N_(template: str) -> str:
    """Puts the words of a constant into the catalogue. `_` translates them where they are shown."""
    return template


def explain(error: BaseException) -> str:
    """An error's message, translated if it is one of the core's refusals or warnings."""
    return _(error.template, **error.values) if isinstance(error, Message) else str(error)


def as_shown(value: Any) -> Any:
    """A cell's result, with the words of `list_tables()` translated. Programs still get the English."""
    if type(value) is list:
        return [as_shown(item) if isinstance(item, TableEntry) else item for item in value]
    if isinstance(value, TableEntry):
        return TableEntry(value.name, *(text and _(text) for text in value[1:]))
    return value


def use_language(code: str) -> None:
    """Show the interface in this language from now on. A translated notebook begins with it."""
    if code != "en":
        _loaded(catalogue_file().with_name(f"{code}.po"))  # Refuses an unknown one.
    os.environ[LANGUAGE] = code
    if shell := "IPython" in sys.modules and sys.modules["IPython"].get_ipython():
        _translate_the_core(shell)


def _translate_the_core(shell: Any) -> None:
    """The core speaks English, so a notebook translates what it shows of it, as the page does."""

    def refused(shell: Any, kind: type, error: Message, trace: Any, tb_offset: int | None = None) -> None:
        error.args = (explain(error),)
        shell.showtraceback((kind, error, trace), tb_offset=tb_offset)

    def warned(message: Any, *where: Any, **more: Any) -> str:
        return _FORMAT_WARNING(explain(message), *where, **more)

    shell.set_custom_exc((Message,), refused)
    warnings.formatwarning = warned  # type: ignore[assignment]
    text = shell.display_formatter.formatters["text/plain"]
    text.for_type(TableEntry, lambda entry, printer, _cycle: printer.text(repr(as_shown(entry))))


def _filled(template: str, values: dict[str, Any]) -> str:
    values = {name: _(v.template, **v.values) if isinstance(v, Words) else v for name, v in values.items()}
    return template.format(**values) if values else template


def catalogue_file() -> Path:
    """The current language's catalogue. English has none."""
    return Path(os.environ.get(LOCALE_DIR) or Path(__file__).parent, f"{language()}.po")


def translations() -> gettext.NullTranslations:
    return _ENGLISH if language() == "en" else _loaded(catalogue_file())


_ENGLISH = gettext.NullTranslations()
_FORMAT_WARNING = warnings.formatwarning


@cache
def _loaded(path: Path) -> gettext.NullTranslations:
    # The browser has no Babel, so its bundle brings the catalogue compiled.
    data = path.with_suffix(".mo").read_bytes() if in_browser() else compiled(path)
    return gettext.GNUTranslations(io.BytesIO(data))


def compiled(path: Path) -> bytes:
    """Compiled in memory, so that no .mo file can fall behind its source."""
    from babel.messages import mofile, pofile

    if not path.is_file():
        known = ", ".join(["en", *sorted(other.stem for other in path.parent.glob("*.po"))])
        raise ValueError(f"There is no language {path.stem!r}; choose from {known}.")
    data = io.BytesIO()
    catalogue = pofile.read_po(io.BytesIO(path.read_bytes()))
    catalogue.creation_date = datetime(2000, 1, 1)  # Or each build would differ by the clock.
    mofile.write_mo(data, catalogue)
    return data.getvalue()
