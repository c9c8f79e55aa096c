"""Sets the pages' formulas during the build, and carries MathJax for those that a script adds later."""

import json
import re
import shutil
from base64 import b64encode
from html import escape, unescape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from lifecon.locale import _
from lifecon.locale.scripts import bundle
from lifecon.macros import MARKS_AFTER, MARKS_BEFORE
from lifecon.schedule import assignments
from lifecon.site import editions, layout
from lifecon.typesetter import FONTS, MATHJAX, SETTINGS, Unavailable, typeset

SCRIPT = Path(__file__).parents[1] / "scripts" / "maths.js"
BUNDLE = "tex-chtml-full.js"  # With its fonts, a tenth of what MathJax ships.
FIRST_FONTS = ["Zero", "Main-Regular", "Math-Italic", "Size1-Regular", "Size2-Regular"]
# MathJax gives every formula this style. The sheet says it once.
OWN_STYLE = "font-size: 110%; position: relative;"
# With it go the attributes that no browser or style reads. Together they are a fifth of the formulas' size.
UNREAD = re.compile(
    r' (?:(?:data-mjx-)?texclass="\w+"|xmlns="[^"]*MathML"|unselectable="on"|display="inline"'
    rf'|class="(?:MathJax|mjx-[ni])"|style="{OWN_STYLE}")'
)
FORMULA = re.compile(
    r'(?P<tag><(?:span|div) class="math\b[^>]*)>\s*(?P<number><span class="eqno">.*?</span>)?'
    r"\\(?P<bracket>[(\[])(?P<tex>[^<]*)\\[)\]]"
)


def _copy(app: Sphinx) -> None:
    static = Path(app.outdir, "_static")
    shutil.copytree(MATHJAX / FONTS, static / "mathjax" / FONTS, dirs_exist_ok=True)
    if not (shared := editions.shares_english(Path(app.srcdir))):
        shutil.copyfile(MATHJAX / BUNDLE, static / "mathjax" / BUNDLE)
    address = f"{'../../_static/' if shared else ''}mathjax/{BUNDLE}"
    script = SCRIPT.read_text(encoding="utf-8")
    settings = f"const SETTINGS = {json.dumps(SETTINGS)};\nconst BUNDLE = {json.dumps(address)};"
    (static / "maths.js").write_text(bundle([settings, script]), encoding="utf-8")


def _configure(app: Sphinx) -> None:
    app.config.mathjax_path = "maths.js"  # It loads the bundle, if the page comes to need it.
    app.config.mathjax_options = {"defer": "defer"}
    app.config.mathjax3_config = None


def _set_formulas(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    names = [*app.env.found_docs, *(one.page for one in assignments())]
    paths = {name: Path(app.outdir, f"{name}.html") for name in sorted(names)}
    pages = {name: path.read_text(encoding="utf-8") for name, path in paths.items()}
    formulas = sorted({_formula(found) for page in pages.values() for found in FORMULA.finditer(page)})
    if not formulas or not (result := _typeset(formulas)):
        return
    drawings = dict(zip(formulas, (UNREAD.sub("", html) for html in result["html"]), strict=True))
    css = _with_first_fonts(result["css"]) + f"\nmjx-container {{ {OWN_STYLE} }}\n"
    # Named by content, so that a browser never pairs a new page with a sheet that lacks its letters.
    sheet = f"_static/mathjax/formulas-{layout.digest(css)[:12]}.css"
    Path(app.outdir, sheet).write_text(css, encoding="utf-8")

    def drawn(found: re.Match[str]) -> str:
        formula = _formula(found)
        return f'{found["tag"]} data-tex="{escape(formula[0])}">{found["number"] or ""}{drawings[formula]}'

    for name, page in pages.items():
        page, count = FORMULA.subn(drawn, page)
        if count:
            link = f'<link rel="stylesheet" href="{"../" * name.count("/")}{sheet}">\n</head>'
            paths[name].write_text(page.replace("</head>", link, 1), encoding="utf-8")


def _with_first_fonts(css: str) -> str:
    """Fonts fetched apart would come after the first paint, and each would lay the chapter out again."""
    for name in FIRST_FONTS:
        path = f"{FONTS}/MathJax_{name}.woff"
        css = css.replace(path, f"data:font/woff;base64,{b64encode((MATHJAX / path).read_bytes()).decode()}")
    return css


def _formula(found: re.Match[str]) -> tuple[str, bool]:
    return unescape(found["tex"]), found["bracket"] == "["


def _typeset(formulas: list[tuple[str, bool]]) -> Any:
    """The formulas' HTML and style sheet, or None on a computer where the engine does not run."""
    try:
        return typeset(formulas)
    except Unavailable as cause:
        message = _(
            "The formulas could not be set here ({cause}). Each reader's browser will set them, more slowly.",
            cause=cause,
        )
        print(message, flush=True)
        return None


def _keep_punctuation(app: Sphinx, doctree: nodes.document) -> None:
    for formula in list(doctree.findall(nodes.math)):
        index = formula.parent.index(formula)
        before = _take(formula.parent, index - 1, f"{MARKS_BEFORE}$")
        after = _take(formula.parent, index + 1, f"^{MARKS_AFTER}")
        if before or after:
            formula.parent[index] = unbroken = nodes.inline(classes=["unbroken"])
            unbroken += [nodes.Text(before), formula, nodes.Text(after)]


def _take(parent: nodes.Element, index: int, pattern: str) -> str:
    """Cut the pattern out of the child at `index`, if that is text."""
    text = parent[index] if 0 <= index < len(parent) else None
    if not isinstance(text, nodes.Text) or not (found := re.search(pattern, text)):
        return ""
    parent[index] = nodes.Text(re.sub(pattern, "", text))
    return found[0]


def setup(app: Sphinx) -> dict[str, Any]:
    app.set_html_assets_policy("always")  # Exercises bring formulas that Sphinx does not see.
    app.connect("doctree-read", _keep_punctuation)
    app.connect("builder-inited", _copy)
    app.connect("builder-inited", _configure, priority=900)
    app.connect("build-finished", _set_formulas)
    return {"parallel_read_safe": True}
