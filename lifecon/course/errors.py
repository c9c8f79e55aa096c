"""Say an error in a lecturer's Python in words for someone who is no programmer, at their own line."""

import ast
import math
import re
from pathlib import Path
from traceback import FrameSummary, extract_tb

import lifecon_core

from ..homework import authoring
from ..locale import _, explain
from .findings import Finding


def stopped(error: BaseException, file: Path, line: int) -> Finding:
    """An error at the deepest line of the lecturer's own that led to it, or else at `line`."""
    said = explain(error)
    if any(str(words) in said for words in file.parent.glob("*.md")):
        return Finding(said)  # A file of words names its own line.
    if isinstance(error, SyntaxError):
        return Finding.at(Path(error.filename or file), error.lineno or line, _unreadable(error))
    own = [frame for frame in extract_tb(error.__traceback__) if Path(frame.filename).parent == file.parent]
    if own:
        file, line = Path(own[-1].filename), _argument_line(own[-1])
    return Finding.at(file, line, _cure(error) or _in_general(error, in_own_code=bool(own)))


def _unreadable(error: SyntaxError) -> str:
    if isinstance(error, IndentationError):
        return _(
            "The spaces at the start of this line or the one above are wrong. Begin each line of the "
            "function with four spaces, and no tab."
        )
    if sign := re.match(r"invalid character '(.)'", error.msg):
        return _(
            "The sign {sign} is not Python's. If it is from a Chinese keyboard, type it again with an "
            "English one.",
            sign=sign[1],
        )
    if re.search(r"[0-9]\s*%\s*[,)]", error.text or ""):
        return _("Python has no percentages. Write 5% as 0.05.")
    return _(
        "Python cannot read this line ({error}). Look here and just above for a missing comma, quote or "
        "bracket, or one from a Chinese keyboard. The file must be saved as UTF-8.",
        error=error.msg,
    )


def _cure(error: BaseException) -> str:
    """For the mistakes of someone who writes Python as they would write mathematics."""
    if isinstance(error, NameError) and error.name:
        for module, names in (
            (lifecon_core, lifecon_core.__all__),
            (authoring, authoring.__all__),
            (math, dir(math)),
        ):
            if error.name in names:
                line = f"from {module.__name__} import {error.name}"
                return _("Add this line at the top of the file: {line}", line=line)
        return _(
            "Nothing above this line gives {name} a value. Check its spelling. If it is left over from an "
            "exercise that you copied, rewrite or remove what uses it.",
            name=error.name,
        )
    if isinstance(error, TypeError) and re.search(r"for \^|bitwise_xor", str(error)):
        return _("Write a power with two stars: v**n, not v^n.")
    if isinstance(error, TypeError) and "PresentValue" in str(error):
        return _("pv(...) is a random variable. For its expected value, write pv(...).mean.")
    return ""


def _in_general(error: BaseException, in_own_code: bool) -> str:
    said = explain(error)
    if isinstance(error, NameError | ImportError | AttributeError):
        return _(
            "Python does not know a name here ({error}). Check its spelling and the import lines.", error=said
        )
    if isinstance(error, TypeError) and not in_own_code:
        return _(
            "The exercise cannot be worked out ({error}). Give the function the same names as declare, and "
            "keep its texts in quotes.",
            error=said,
        )
    if isinstance(error, ValueError):
        return said
    return _(
        "Python stops here ({error}). Correct the line, or leave out the numbers that it cannot take.",
        error=f"{type(error).__name__}: {said}",
    )


def _argument_line(frame: FrameSummary) -> int:
    """In a `declare` of several lines, that of a parameter with a bare number in place of a list."""
    for node in ast.walk(ast.parse(Path(frame.filename).read_bytes())):
        if isinstance(node, ast.Call) and node.lineno == frame.lineno and ast.unparse(node.func) == "declare":
            for keyword in node.keywords:
                if isinstance(keyword.value, ast.Constant | ast.UnaryOp):
                    return keyword.lineno
    return frame.lineno or 1
