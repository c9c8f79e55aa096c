"""Actuarial notation: short macros for authors, expanded to plain TeX for site and notebook alike."""

import re

from lifecon_core.notation import actuarial_angle

# Each name's number of arguments, and what it stands for.
MACROS = {
    "angl": (1, r"{\enclose{actuarial}{#1}}"),
    "temp": (2, r"_{#1:\angl{#2}}"),
    "term": (2, r"^{\hspace{0.05em}1}_{#1:\angl{#2}}"),
    "pure": (2, r"^{\hphantom{#1:\,}1}_{#1:\angl{#2}}"),
    "pre": (1, r"{}_{#1}"),
    "defer": (2, r"{}_{#1\vert #2}"),
    "Abar": (0, r"\bar{A}"),
    "abar": (0, r"\bar{a}"),
    "Pbar": (0, r"\bar{P}"),
    "Vbar": (0, r"\bar{V}"),
    "sbar": (0, r"\bar{s}"),
    "adue": (0, r"\ddot{a}"),
    "sdue": (0, r"\ddot{s}"),
    "ecirc": (0, r"\mathring{e}"),
    "E": (0, r"\operatorname{E}"),
    "Prob": (0, r"\operatorname{P}"),
    "Var": (0, r"\operatorname{Var}"),
    "Cov": (0, r"\operatorname{Cov}"),
    "dd": (0, r"\,\mathrm{d}"),
}

# Browsers may break a line on either side of a formula. These marks are kept with it, or would be stranded.
MARKS_BEFORE = r"[(“（]+"
MARKS_AFTER = r"(?:[.,;:?!)”，。；：？！）、]+|-\w+)"

_ANGLE = r"\enclose{actuarial}"
_COMMAND = re.compile(r"\\([A-Za-z]+|.)", re.DOTALL)
# MathJax sets the sign that opens a continued line, "&\quad + x", as unary unless something precedes it.
_CONTINUED = re.compile(r"(&\s*\\q?quad\s*)(?=[-+]|\\times)")
_TOKEN = re.compile(r"\s*(\\[A-Za-z]+|\\.|[^\s$])")


def expand(tex: str) -> str:
    r"""The same formula without the book's macros.

    >>> print(expand(r"\pre{t}p_x \adue_{x+t}"))
    {}_{t}p_x \ddot{a}_{x+t}
    """
    position = 0
    while command := _COMMAND.search(tex, position):
        position = command.end()
        if command[1] not in MACROS:
            continue
        count, template = MACROS[command[1]]
        for number in range(1, count + 1):
            argument, position = _argument(tex, position, command[0])
            template = template.replace(f"#{number}", argument)
        tex = tex[: command.start()] + template + tex[position:]
        position = command.start()
    return _CONTINUED.sub(r"\1{}", tex)


def portable(tex: str) -> str:
    r"""The same formula for any notebook viewer. KaTeX, which VS Code uses, has no \enclose.

    >>> print(portable(expand(r"a_\angl{n}")))
    a_{\overline{n\vphantom{t}\,}\!\vert}
    """
    while (start := tex.find(_ANGLE)) >= 0:
        term, end = _argument(tex, start + len(_ANGLE), _ANGLE)
        space = " " * tex[end : end + 1].isalpha()
        tex = tex[:start] + actuarial_angle(term) + space + tex[end:]
    return tex


def _argument(tex: str, position: int, command: str) -> tuple[str, int]:
    """The next token or {group}, and the position after it."""
    start, depth = position, 0
    while token := _TOKEN.match(tex, position):
        position = token.end()
        depth += {"{": 1, "}": -1}.get(token[1], 0)
        if depth < 0:
            break
        if depth == 0:
            text = tex[start:position].strip()
            return (text[1:-1] if token[1] == "}" else text), position
    raise ValueError(f"{command} lacks an argument or a closing brace in {tex.strip()!r}")
