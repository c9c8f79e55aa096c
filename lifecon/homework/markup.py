"""An exercise's Markdown as HTML, and the words that both views put around it."""

import re
from collections.abc import Mapping
from functools import cache, partial
from html import escape
from inspect import cleandoc
from typing import Any
from urllib.parse import quote

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from ..locale import _
from ..macros import MARKS_AFTER, MARKS_BEFORE, expand
from ..surroundings import on_page
from .declaration import Exercise, Variant
from .parts import Choice, Formula, Part
from .text import Field, split
from .tokens import symbol


def _formula(html: str) -> Any:
    def render(self: Any, tokens: Any, at: int, options: Any, env: Any) -> str:
        return html.format(escape(expand(tokens[at].content.strip())))

    return render


# The classes are those of the book's own formulas, so that wide ones scroll in the same way.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, allow_labels=False, double_inline=True)
_MARKDOWN.add_render_rule("math_inline", _formula(r'<span class="math">\({}\)</span>'))
_MARKDOWN.add_render_rule("math_block", _formula(r'<div class="math">\[{}\]</div>'))
_MARKDOWN.add_render_rule("math_inline_double", _formula(r'<span class="math hw-display">\[{}\]</span>'))

_BOOK_LINK = re.compile(r'<a href="([\w-]+)\.md(#[^"]*)?"')


def _book_link(found: re.Match[str], site: bool) -> str:
    """Every page of the site is one folder deep. JupyterLab drops the book's anchors."""
    anchor = (found[2] or "").replace(quote("\ue000"), "\ue000")
    address = f"../book/{found[1]}.html{anchor}" if site else f"{found[1]}.ipynb"
    # In a tab of its own, so that a half-typed answer stays.
    return f'<a href="{address}" target="_blank"'


_PUNCTUATED = re.compile(f'(?:{MARKS_BEFORE})?(<span class="math">[^<]*</span>){MARKS_AFTER}?')


def _unbroken(found: re.Match[str]) -> str:
    return found[0] if found[0] == found[1] else f'<span class="unbroken">{found[0]}</span>'


def template(text: str, inline: bool = False) -> tuple[str | Field, ...]:
    """The text as pieces of HTML and fields. It is rendered once, whatever the number of variants."""
    return _template(text, inline, on_page())


@cache
def _template(text: str, inline: bool, site: bool) -> tuple[str | Field, ...]:
    pieces = split(cleandoc(text))
    # Private-use characters carry each field's place through Markdown untouched.
    marked = "".join(
        piece if isinstance(piece, str) else f"\ue000{k}\ue000" for k, piece in enumerate(pieces)
    )
    rendered = _MARKDOWN.renderInline(marked) if inline else _MARKDOWN.render(marked)
    rendered = _BOOK_LINK.sub(partial(_book_link, site=site), _PUNCTUATED.sub(_unbroken, rendered))
    return tuple(pieces[int(run)] if k % 2 else run for k, run in enumerate(re.split("\ue000", rendered)))


@cache
def formulas_and_prose(text: str) -> tuple[list[tuple[str, bool]], list[str]]:
    """Each formula as typed, with whether it is displayed, and each run of plain words. Code is neither."""
    tokens = [token for block in _MARKDOWN.parse(cleandoc(text)) for token in block.children or [block]]
    formulas = [(one.content.strip(), one.type != "math_inline") for one in tokens if "math" in one.type]
    return formulas, [one.content for one in tokens if one.type == "text"]


def to_html(text: str, values: Mapping[str, Any], inline: bool = False) -> str:
    pieces = template(text, inline)
    return "".join(piece if isinstance(piece, str) else escape(piece.show(values)) for piece in pieces)


def heading(exercise: Exercise) -> str:
    title = to_html(exercise.title, {}, inline=True)
    number = _("Exercise {number}", number=exercise.number)
    return f'<span class="hw-number">{number}</span> {title}'


def placeholder(part: Part) -> str:
    """What an empty box says that it takes."""
    if isinstance(part, Formula):
        return _("a formula in {variables}", variables=", ".join(map(symbol, part.variables)))
    if isinstance(part, Choice):
        return _("{first} to {last}", first=part.letters[0], last=part.letters[-1])
    return _("a number")


def note(words: str, classes: str = "hw-note") -> str:
    return f'<p class="{classes}">{escape(words)}</p>' if words else ""


def proof_note(variant: Variant) -> str:
    words = _("Only the key step is marked, not your argument. Write the argument out in full.")
    return note(words) if variant.problem.proof else ""


def solution_html(worked: Variant, shown: Variant) -> str:
    """A solution on other numbers than those shown comes after the question that it answers."""

    def prompts(variant: Variant) -> str:
        return "".join(
            f"<li>{to_html(part.prompt, variant.values, inline=True)}</li>" for part in variant.problem.parts
        )

    solution = to_html(worked.problem.solution, worked.values)
    if worked is shown:
        return solution
    words = _("Until all your graded answers here are right, this is worked on other numbers:")
    question = to_html(worked.problem.statement, worked.values)
    if prompts(worked) != prompts(shown):
        question += f"<ul>{prompts(worked)}</ul>"
    return f'<div class="hw-stand-in">{note(words)}{question}</div>{solution}'


def panel_help() -> str:
    return _(
        "Your ID picks the numbers that you are graded on, so enter it first. Each ID keeps its own answers. "
        "Type a number to four significant figures, or arithmetic such as 3(1-e^-0.5), and press Enter."
    )


def sex_names() -> dict[str, str]:
    return {"male": _("male"), "female": _("female")}
