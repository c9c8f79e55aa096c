"""The files of a new course, in the language of the interface."""

import json
from datetime import date, timedelta
from textwrap import wrap

from ..locale import _
from ..surroundings import language
from .settings import NAME


def files(check: str) -> dict[str, str]:
    """`check` is the command that checks the course."""
    return {NAME: _settings(check), "exercises/example.py": _numbers(), "exercises/example.md": _words()}


def _comment(words: str, indent: str = "") -> str:
    return "\n".join(f"{indent}# {line}" for line in wrap(words, 96))


def _quoted(words: str) -> str:
    return json.dumps(words, ensure_ascii=False)


def _settings(check: str) -> str:
    lines = [
        _comment(
            _(
                "This file is your course. Change it in any text editor, such as Notepad. Lines like this "
                "one are only comments. Keep the quotes, and type them and the commas with an English "
                "keyboard."
            )
        ),
        _comment(_("After each change, run this where you made the course: {command}", command=check)),
        "",
        f"title = {_quoted(_('Life Contingencies'))}",
        "",
        _comment(_("The language that the book opens in.")),
        f'language = "{language()}"',
        "",
        _comment(_("The deadlines are in this time zone. Others are written like Europe/London.")),
        'timezone = "Asia/Shanghai"',
        "",
        _comment(
            _(
                "To see who has handed in nothing, copy the class list into this folder, as CSV or Excel, "
                "with columns for the ID and the name. Then put its name on the next line, and remove the # "
                "there. The list never goes into the site."
            )
        ),
        '# roster = "students.csv"',
        "",
        _comment(
            _("For each further assignment, copy everything from [[assignment]] to the end, and change it.")
        ),
        "[[assignment]]",
        _comment(_("A short name of letters, digits and hyphens. It becomes the address of the page.")),
        'id = "week-1"',
        f"title = {_quoted(_('Survival and a first premium'))}",
        _comment(_("The numbers that the book shows. A.1 is your own, in the folder “exercises”.")),
        'exercises = ["1.1", "1.5", "A.1"]',
        _comment(_("Year-month-day, then T, then hours:minutes:seconds. No quotes.")),
        f"due = {date.today() + timedelta(weeks=2)}T23:59:00",
    ]
    return "\n".join(lines) + "\n"


def _numbers() -> str:
    lines = [
        _comment(
            _(
                "The numbers of your own exercise. Its words are in example.md. For another exercise, copy "
                "both files under a new name, such as second.py and second.md, and change A.1 to A.2."
            )
        ),
        "from lifecon.homework.authoring import Number, Problem, declare, slips",
        "from lifecon_core import *",
        "",
        "",
        _comment(
            _(
                "Each student gets their own combination of these values, so list enough for at least 21. A "
                "list of one value needs a comma after it. Once students have begun, leave the lists as "
                "they are."
            )
        ),
        '@declare("A.1", n=(10, 5, 15, 20, 25), mu=(0.02, 0.01, 0.03), i=(0.05, 0.03, 0.04))',
        "def example(n, mu, i):",
        "    life, interest = ConstantForce(mu), Interest(i=i)",
        "    premium = Basis(life, interest).pv(pure_endowment(n, 1000), x=0).mean",
        _comment(_("Slips are wrong answers that you expect. A student who gives one is told why."), "    "),
        '    known = {slips.NO_SURVIVAL: 1000 * interest.v**n, "year_short": premium * (1 + i)}',
        "    return Problem(",
        _comment(_("Each part is worth one mark. Its key is the right answer."), " " * 8),
        '        parts=[Number("premium", key=premium, slips=known)],',
        _comment(_("The words show a value where its name stands in double square brackets."), " " * 8),
        '        values={"alive": life.p(0, n)},',
        "    )",
    ]
    return "\n".join(lines) + "\n"


def _words() -> str:
    paragraphs = [
        "# " + _("A gift for staying alive"),
        _(
            "A policy pays 1000 in [[n]] years if the life is then alive. The force of mortality is "
            "$\\mu = [[mu]]$ at every age, and $i = [[i:%]]$."
        ),
        "## Part: premium",
        _("The net single premium"),
        "### Slip: year_short",
        _("That is discounted for a year too little. The payment comes at time [[n]]."),
        "## Hint",
        _("Discount the payment, then allow for the chance that it is not made."),
        "## Solution",
        _("The probability of being alive after [[n]] years is"),
        r"$$e^{-[[mu]] \times [[n]]} = [[alive]].$$",
        _("The premium is the payment, times that probability, times the discount factor:"),
        r"$$1000 \times [[alive]] \times (1 + [[i]])^{-[[n]]} = [[premium:.2f]].$$",
    ]
    return "\n\n".join(paragraphs) + "\n"
