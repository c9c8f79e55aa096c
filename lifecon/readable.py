"""A formula as one line of text, for a search's excerpt or the class report.

Of TeX only `_{...}` and `^{...}` remain.
"""

import re
import unicodedata
from collections import deque

_TOKEN = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\\\(?:\[\w+\])?|\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_SIGNS = {
    **{"times": "×", "cdot": "·", "pm": "±", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠"},
    **{"approx": "≈", "to": "→", "mapsto": "↦", "downarrow": "↓", "in": "∈", "wedge": "∧", "mid": "|"},
    **{"int": "∫", "sum": "Σ", "prod": "Π", "infty": "∞", "partial": "∂", "vert": "|", "ell": "ℓ"},
    **{"lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉", "dots": "⋯", "cdots": "⋯", "ldots": "⋯"},
    **{
        "lambda": "λ",
        "Lambda": "Λ",
        "varepsilon": "ε",
        "varphi": "φ",
        "prime": "′",
        "quad": " ",
        "qquad": " ",
        ",": " ",
        ";": " ",
        "!": "",
    },
}
_ACCENTS = {"bar": "\u0304", "overline": "\u0305", "ddot": "\u0308", "mathring": "\u030a", "hat": "\u0302"}
_STYLES = {"mathrm", "mathbf", "mathit", "mathcal", "text", "operatorname", "underbrace"}
_SILENT = re.compile(r"left|right|[Bb]igg?[lr]?|displaystyle|limits")
_FRACTION_ENDS = re.compile(r"\s*($|[-+=,.;<>)\]}&]|\\(\\|end|right|[Bb]igg?r|q?quad|approx|[lg]e\b))")


def readable(tex: str) -> str:
    r"""
    >>> readable(r"\bar{A}^1_{x:{\enclose{actuarial}{n}}} \le \frac{\mu}{\mu + \delta}")
    'Ā^{1}_{x:n⌉} ≤ μ/(μ + δ)'
    """
    tokens, text = deque(_TOKEN.findall(tex.replace(r"\mathrm{d} ", "{d}"))), ""
    while tokens:
        text += _next(tokens)
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _next(tokens: deque[str]) -> str:
    token = tokens.popleft()
    if token == "{":
        group = ""
        while tokens and tokens[0] != "}":
            group += _next(tokens)
        return group + (_next(tokens) if tokens else "")
    if token in ("_", "^"):
        return f"{token}{{{''.join(_argument(tokens).split())}}}"
    if token.startswith(("\\\\", "\\begin", "\\end{")):
        return " "
    if token.startswith("\\"):
        return _command(token[1:], tokens)
    return {"}": "", "&": "", "~": " ", "-": "−", "'": "′"}.get(token, token)


def _argument(tokens: deque[str]) -> str:
    while tokens and tokens[0].isspace():
        tokens.popleft()
    return _next(tokens).strip() if tokens else ""


def _command(name: str, tokens: deque[str]) -> str:
    if name in _ACCENTS:
        return re.sub(r"(?<=\w)", _ACCENTS[name], _argument(tokens))
    if name in _STYLES:
        return _argument(tokens)
    if name in ("frac", "dfrac", "tfrac"):
        fraction = f"{_bracketed(_argument(tokens))}/{_bracketed(_argument(tokens))}"
        # Without brackets, a factor that follows would seem to be under the line.
        return fraction if _FRACTION_ENDS.match("".join(tokens)) else f"({fraction})"
    if name == "sqrt":
        return "√" + _bracketed(_argument(tokens))
    if name in ("enclose", "hspace", "hphantom"):
        _argument(tokens)
        return _argument(tokens) + "⌉" if name == "enclose" else ""
    if name in _SIGNS or _SILENT.fullmatch(name):
        return _SIGNS.get(name, "")
    try:
        return unicodedata.lookup(f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.upper()}")
    except KeyError:
        return name  # ln, exp, min and the like


def _bracketed(text: str) -> str:
    """A stroke needs brackets round anything but one number or one symbol."""
    bare = re.sub(r"[_^]\{[^{}]*\}|(?<=.)\([^()]*\)|[\u0300-\u036f′]", "", text)
    return text if re.fullmatch(r"[\d.,]+|d?\w|\([^()]*\)", bare) else f"({text})"
