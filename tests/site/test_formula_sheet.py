"""Each entry of the formula sheet: its Python gives the value of its printed formula.

The formula's own TeX is translated to Python, and evaluated by plain sums and quadrature without the engine.
"""

import inspect
import re
from itertools import product

import numpy as np
import pytest

from lifecon.folders import book_root
from lifecon.site.layout import contents
from lifecon.site.notebooks import export
from lifecon.site.pages import read_book, read_page
from lifecon.site.sources import FORMULAS, label

FOR_EVER = 100  # years: nobody on the sheet's law lives that much longer
NODES, WEIGHTS = np.polynomial.legendre.leggauss(20)
STATES = ["healthy", "sick", "dead"]
ROW = re.compile(
    r"\| \$(?P<symbol>.+?)\$ \[\*.+\*\]\(#(?P<derivation>[\w-]+)\) \| \$(?P<formula>.+)\$ "
    r"\| `(?P<python>[^`]+)`<br>See (?P<functions>.+) \|"
)
WIDER = {
    *("whole_life", "annuity_due", "udd_expectancy", "udd_lifetime_variance", "survivors", "benefit_mean"),
    *("annuity_from_insurance", "annuity_variance", "equivalence_premium", "exponential_premium"),
    *("premium_from_annuity", "premium_from_insurance", "loss_variance", "continuous_loss"),
    *("prospective_reserve", "reserve_from_annuities", "future_loss_variance", "last_survivor"),
}

# The symbols that stand for functions. In a pattern, # is one character or a group in braces.
NOTATION = {
    r"\\pre#p\^\{\(\\tau\)\}": r"(((1-\\death)(1-\\lapse))^\1)",
    r"\\mu\^\{\((\d)\)\}": r"(-@ln(1-q^{\\prime(\1)}))",
    r"q\^\{\\prime\(1\)\}": r"(\\death)",
    r"q\^\{\\prime\(2\)\}": r"(\\lapse)",
    r"\\pre#p_\{xy\}": r"(@p(x,\1)@p(y,\1))",
    r"\\ecirc_([xy])": r"(\\int_0^\\infty @p(\1,s) \\dd s)",
    r"\\Pi_\{k\+1\}": r"@p(x,k)\\mathrm{Pr}_{k+1}",
    r"\\mathrm\{Pr\}_\{k\+1\}": (r"((b\\pre{k}V_x+G-e_k)(1+j)-q_{x+k}(b+E)-p_{x+k}b\\pre{k+1}V_x)"),
    r"(?<!\w)e_k": r"(\\renewal)",
    r"\\E\[e\^\{a *\\pre\{t\}L\}\]": r"@loss_mgf(a)",
    r"\\E\[V\(([^)]+)\)\]": r"@EV(\1)",
    r"\\E\[V\((.)\)\^2\]": r"@EVV(\1,\1)",
    r"\\E\[V\((.)\)V\((.)\)\]": r"@EVV(\1,\2)",
    r"\\Cov\(V\((.)\), V\((.)\)\)": r"(@EVV(\1,\2)-@EV(\1)@EV(\2))",
    r"\\pre#p_#\^\{(\d)(\d)\}": r"@move(\3,\4,\1)",
    r"\\mu\^\{(\d)(\d)\}": r"@intensity(\1,\2)",
    r"\\pre#([pqE])_#": r"@\2(\3,\1)",
    r"\\defer#\{\}q_#": r"(@p(\2,\1)-@p(\2,\1+1))",
    r"\\pre#V_x": r"(1-@due(x+\1)/@due(x))",
    r"\\abar_\{\\angl#\}": r"((1-v^\1)/\\delta)",
    r"\\abar_#": r"@flow(\1)",
    r"\\adue_(?!\{\\)#": r"@due(\1)",
    r"\\adue\\temp##": r"@due(\1,\2)",
    r"\{\}\^2\\Abar_#": r"@at_death(\1,\\infty,2)",
    r"\{\}\^2A_#": r"@year_end(\1,\\infty,2)",
    r"(?<!\\Pbar\()\\Abar_#": r"@at_death(\1)",
    r"A_#": r"@year_end(\1)",
    r"A\\term##": r"@year_end(\1,\2)",
    r"(?<!\w)([pql])_#": r"@\1(\2)",
    r"(?<!\w)e_\{x\+1\}": r"@total(λk:@p(x+1,k),1,\\infty)",
    r"f_T\((.)\)": r"(@p(x,\1)@mu(x+\1))",
    r"s'\(x\)": r"((@p(0,x+0.001)-@p(0,x-0.001))/0.002)",
    r"(?<!\w)s\(": r"@p(0,",
    r"\\(mu|exp|ln|max)\(": r"@\1(",
}
TOKEN = re.compile(r"@\w+\(|λ\w:|\\[a-z]+|[\d.]+|\S")
GROUP = r"(\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\\infty|\w)"


def integral(f, low, high):
    edges = np.linspace(low, high, int(high - low) + 2)
    half = np.diff(edges)[:, None] / 2
    return np.sum(half * WEIGHTS * f(edges[:-1, None] + half * (1 + NODES)))


def total(f, low, high):
    return sum(f(k) for k in range(low, high + 1))


def meanings(page):
    """What each symbol means, from the plain numbers that the page's cells have set so far."""
    given = {name: value for name, value in page.items() if type(value) in (int, float)}
    A, B, c, v = page["life"].A, page["life"].B, page["life"].c, 1 / (1 + page.get("i", 0))
    x, t, alpha, delta = (given.get(name, 0) for name in ("x", "t", "alpha", "delta"))
    generator = np.array([page.get("rates", {}).get(move, 0.0) for move in product(STATES, STATES)])
    generator = generator.reshape(3, 3) - np.diag(generator.reshape(3, 3).sum(axis=1))
    roots, vectors = np.linalg.eig(generator)

    def mu(x):
        return A + B * c**x

    def p(x, t=1):
        return np.exp(-A * t - B * c**x * (c**t - 1) / np.log(c))

    def flow(x):
        return integral(lambda s: v**s * p(x, s), 0, FOR_EVER)

    def time_to_die(x):
        low, high = 0, FOR_EVER
        while high - low > 1e-12:
            middle = (low + high) / 2
            low, high = (middle, high) if 1 - p(x, middle) < alpha else (low, middle)
        return low

    def loss_mgf(a):
        def loss(s):
            return 1 - (1 - v**s) / -np.log(v) / flow(x)

        return integral(lambda s: np.exp(a * loss(s)) * p(x + t, s) * mu(x + t + s), 0, FOR_EVER)

    functions = {
        "mu": mu,
        "p": p,
        "q": lambda x, t=1: 1 - p(x, t),
        "l": lambda x: 100_000 * p(0, x),
        "E": lambda x, n: v**n * p(x, n),
        "due": lambda x, n=FOR_EVER: total(lambda k: v**k * p(x, k), 0, n - 1),
        "flow": flow,
        "year_end": lambda x, n=FOR_EVER, j=1: total(lambda k: v ** (j * k) * (p(x, k - 1) - p(x, k)), 1, n),
        "at_death": lambda x, n=FOR_EVER, j=1: integral(lambda s: v ** (j * s) * p(x, s) * mu(x + s), 0, n),
        "loss_mgf": loss_mgf,
        "EV": lambda t: np.exp((alpha**2 - delta) * t),
        "EVV": lambda s, t: np.exp((alpha**2 - delta) * (s + t) + alpha**2 * np.minimum(s, t)),
        "intensity": lambda j, k: generator[j, k],
        "move": lambda j, k, t: (
            (np.exp(np.multiply.outer(t, roots)) @ (vectors[j] * np.linalg.inv(vectors)[:, k])).real
        ),
        "exp": np.exp,
        "ln": np.log,
        "max": max,
        "integral": integral,
        "total": total,
    }
    constants = {"e": np.e, "infty": FOR_EVER, "w": time_to_die(x), "z": time_to_die(x + t)}
    return constants | given | {f"_{name}": function for name, function in functions.items()}


def translate(tex, known):
    """A formula as Python. `known` holds the values of the symbols of earlier entries."""
    tex = tex.replace(r"\,", " ")
    for symbol in known:  # NOTATION would read xy as an age.
        if "xy}" in symbol and "p_" not in symbol:
            tex = tex.replace(symbol, f"({known[symbol]:.25f})")
    for pattern, call in NOTATION.items():
        tex = re.sub(pattern.replace("#", GROUP), call, tex)
    for symbol in sorted(known, key=len, reverse=True):
        tex = tex.replace(symbol, f"({known[symbol]:.25f})")
    tex = re.sub(rf"\\d?frac{GROUP}{GROUP}", r"(\1/\2)", tex)
    tex = re.sub(rf"\\int_{GROUP}\^{GROUP}(.*?)\\dd (\w)", r"@integral(λ\4:\3,\1,\2)", tex)
    while r"\sum" in tex:  # A sum runs to the end of its formula.
        tex = re.sub(rf"\\sum_\{{(\w)=(\w)\}}\^{GROUP}((?:(?!\\sum).)*)$", r"@total(λ\1:\4,\2,\3)", tex)
    code = ""
    for token in TOKEN.findall(re.sub(r"\\cdot|\\times", "*", tex).replace("{", "(").replace("}", ")")):
        if re.search(r"[\w)]$", code) and re.match(r"[\w(@\\]", token):
            code += "*"
        code += token.replace("^", "**").replace("@", "_").replace("λ", "lambda ").lstrip("\\")
    return code


def entries():
    """Each row's symbol, its forms and its Python, with the names that the cells above it have set."""
    page = {}
    for cell in read_page(book_root(), "book/formulas", None).notebook.cells:
        if cell.cell_type == "code":
            exec(cell.source, page)
            continue
        for row in re.findall(r"^\| (?!Symbol).*", cell.source, re.MULTILINE):
            symbol, formula, python = ROW.fullmatch(row).group("symbol", "formula", "python")
            yield symbol, formula.replace("$ ${}", " ").split(" = "), python, page


def test_every_entry_computes_its_formula():
    known, letters, faults = {}, {}, []
    for symbol, forms, python, page in entries():
        computed = eval(python, page)
        for form in forms:
            printed = eval(translate(form, known), letters | meanings(page))
            # A slope is a difference quotient, which has fewer true digits. TwoLives is promised to 1e-7.
            tolerance = 1e-7 if "slope" in python or "couple" in python or "'" in form else 1e-9
            if computed != pytest.approx(printed, rel=tolerance, abs=0):
                faults.append(f"{symbol} = {form} is {printed}, but {python} gives {computed}")
        if re.fullmatch(r"\w|\\delta", symbol):
            letters[symbol.lstrip("\\")] = printed
        else:
            known[symbol] = printed
    assert known
    assert faults == []


def test_a_formula_is_read_as_it_is_printed():
    assert translate(r"\frac{1 - v^n}{2d} \, \pre{t}p_{x+u}", {}) == "((1-v**n)/(2*d))*_p((x+u),(t))"
    assert translate(r"\sum_{k=1}^n k e_x", {"e_x": 2}).startswith("_total(lambda k:k*(2.0")


def sections():
    """The chapter and section of each label in the chapters."""
    places = {}
    for docname, chapter in contents(book_root()).items():
        # A section's own label stands above its heading.
        text = re.sub(r"(\([\w-]+\)=\n)(## .*\n)", r"\2\1", page_text(docname))
        for number, section in enumerate(text.split("\n## ")):
            places |= dict.fromkeys(re.findall(r"^\(([\w-]+)\)=$", section, re.MULTILINE), (chapter, number))
    return places


def page_text(docname):
    return (book_root() / f"{docname}.md").read_text(encoding="utf-8")


def test_every_entry_links_to_its_derivation_and_its_function():
    places, reference = sections(), read_page(book_root(), "book/api", None)
    reference = "\n".join(cell.source for cell in reference.notebook.cells)
    parts, rows = page_text("book/formulas").split("\n## ")[1:], 0
    for chapter, part in enumerate(parts, 1):
        for row in map(ROW.fullmatch, re.findall(r"^\| (?!Symbol).*", part, re.MULTILINE)):
            rows += 1
            place = places[row["derivation"]]
            assert place[0] == chapter, row[0]
            links = re.findall(r"\[`(\w+)`\]\(#([\w-]+)\)", row["functions"])
            assert links and all(f"({target})=\n### {name}\n" in reference for name, target in links), row[0]
            # A row shares its section with its function, unless that serves a wider or a special case.
            for name in {name for name, _ in links} & set(FORMULAS) - WIDER:
                assert "(section {}.{})".format(*place) in FORMULAS[name].__doc__, row[0]
    assert rows >= 111


def test_the_reference_shows_the_source_of_every_formula():
    reference = read_page(book_root(), "book/api", None)
    text = "\n".join(cell.source for cell in reference.notebook.cells)
    for name, function in FORMULAS.items():
        assert f"({label(name)})=\n### {name}\n\n```python\n{inspect.getsource(function)}```" in text


def test_a_page_and_its_notebook_show_a_function_as_it_is_written(small_book):
    chapter = "# Title\n\n```{source} whole_life\n```\n"
    (_, page) = read_book(small_book(chapter))
    line = "return backward(v * q, v * (1 - q))"
    assert line in page.notebook.cells[0].source and line in export([page])["survival.ipynb"]
    with pytest.raises(ValueError, match=r"survival.md, line 1 on: .* 'whole_lief'"):
        read_book(small_book(chapter.replace("life", "lief")))
