"""The page view: an exercise's HTML at variant 0, and the script and data that bring it to life."""

import json
from html import escape
from importlib.resources import files
from typing import Any

from ..locale import _
from ..locale.scripts import bundle
from ..schedule import Assignment, Schedule, has_solution
from . import answers, assigned, catalogue, feedback, marking, offered, spelling
from .declaration import SEXES, Exercise, Variant
from .marking import targets
from .markup import heading, note, panel_help, placeholder, proof_note, sex_names, template, to_html
from .parts import Choice, Formula, Part
from .solutions import stand_ins
from .students import GRADED_VARIANTS
from .text import Field

_SCRIPTS = (
    "tokens",
    "reader",
    "marking",
    "students",
    "answers",
    "store",
    "moving",
    "desk",
    "sitting",
    "exercise",
    "saving",
    "progress",
    "panel",
    "page",
)
_PLAIN_TEXT = 'type="text" autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false"'


def asset(name: str) -> str:
    return (files(__package__) / "static" / name).read_text(encoding="utf-8")


def script() -> str:
    """The page's scripts in one scope, after the tables that they share with Python."""
    shared = {name: value for name, value in vars(spelling).items() if name.isupper() and name[0] != "_"}
    shared |= {"MESSAGES": {name: feedback.message(name) for name in feedback.MESSAGES}}
    shared |= {name: getattr(marking, name) for name in ("CORRECT", "SURE", "SAME", "CLOSE", "ZERO")}
    shared |= {name: getattr(answers, name) for name in ("FORMAT", "VERSION", "MAX_BYTES", "MAX_NAME")}
    shared |= {"TIME": answers.TIME.pattern, "GRADED_VARIANTS": GRADED_VARIANTS, "SEXES": SEXES}
    varied = [one.number for one in catalogue.every_exercise() if one.choices and not one.ages]
    shared |= {"CHAPTERS": [[key, offered.title(key)] for key in offered.chapters()], "VARIED": varied}
    tables = "".join(f"const {name} = {_json(value)};\n" for name, value in shared.items())
    return bundle([tables, *(asset(f"{name}.js") for name in _SCRIPTS)])


def chapter_script(chapter: offered.Chapter) -> str:
    data = [exercise_data(exercise) for exercise in offered.exercises(chapter)]
    return f"LifeconHomework.addChapter({_json(chapter)}, {_json(data)});\n"


def exercise_data(exercise: Exercise) -> dict[str, Any]:
    """Each text is stored once; a variant holds the texts' indices and the values for their fields."""
    texts: dict[tuple[str | Field, ...], int] = {}
    fields: dict[Field, int] = {}
    orders: dict[tuple[int, ...], int] = {}
    solved = has_solution(exercise.number)

    def variant_data(variant: Variant) -> dict[str, Any]:
        shown: dict[int, str] = {}

        def text(source: str, inline: bool = False) -> int:
            pieces = template(source, inline)
            for piece in pieces:
                if isinstance(piece, Field):
                    shown[fields.setdefault(piece, len(fields))] = piece.show(variant.values)
            return texts.setdefault(pieces, len(texts))

        def part_data(part: Part) -> dict[str, Any]:
            data: dict[str, Any] = {"name": part.name, "prompt": text(part.prompt, True)}
            key, slips = (part.key, part.slips) if isinstance(part, Choice) else targets(variant, part)
            if isinstance(part, Choice):
                data["options"] = [text(option, True) for option in part.options]
            if isinstance(part, Formula):
                data["points"] = part.points
            return data | {
                "key": key,
                "slips": [[text(message, True), value] for message, value in slips.items()],
            }

        problem = variant.problem
        data = {
            "number": variant.number,
            "life": variant.life,
            "statement": text(problem.statement),
            "parts": [part_data(part) for part in problem.parts],
            "hints": [text(hint) for hint in problem.hints],
        }
        if solved:
            data["solution"] = text(problem.solution)
            data["standIns"] = orders.setdefault(tuple(stand_ins(variant)), len(orders))
        return data | {"values": [shown.get(k, "") for k in range(len(fields))]}

    variants = [variant_data(variant) for variant in exercise.every_variant()]
    return {
        "number": exercise.number,
        "count": len(exercise.parameters),
        "proof": exercise.variant().problem.proof,
        "texts": [
            [piece if isinstance(piece, str) else fields[piece] for piece in pieces] for pieces in texts
        ],
        "standIns": list(orders),
        "variants": variants,
    }


def exercise_html(exercise: Exercise) -> str:
    variant = exercise.variant()
    name = f"exercise-{exercise.number.replace('.', '-')}"
    parts = "".join(_part_html(f"{name}-{part.name}", part, variant) for part in variant.problem.parts)
    practice = _buttons(other=_("Try other numbers"), back=_("Back to my numbers"))
    return f"""<div class="hw hw-exercise" id="{name}" data-homework="{exercise.chapter}"
data-exercise="{exercise.number}" role="group" aria-labelledby="{name}--title">
<div class="hw-head"><h3 id="{name}--title">{heading(exercise)}</h3><span class="hw-score"></span></div>
<p class="hw-note"><span class="hw-whose"><span></span> <button type="button" hidden></button></span>
<span class="hw-variant" role="status"></span></p><p class="hw-warning hw-alert"></p>{_life_html(exercise)}
<div class="hw-statement">{to_html(variant.problem.statement, variant.values)}</div>{proof_note(variant)}
{parts}
<div class="hw-hints" aria-live="polite"></div>
<div class="hw-actions" hidden><button type="button" class="hw-hint"></button>{practice}</div>
<details class="hw-solution" hidden><summary></summary><div></div></details>
</div>"""


def assignment_html(course: Schedule, assignment: Assignment) -> str:
    """Saving stands only at the end, so that there is one step to hand in."""
    exercises = [exercise_html(catalogue.find(number)) for number in assignment.exercises]
    saving = _saving_html(_("Save answers to a file"), _("Copy answers as text"))
    hand_in = f"""<div class="hw hw-hand-in" id="hand-in">{assigned.hand_in_help()}
<div class="hw-progress"></div>{saving}</div>"""
    brief, panel = assigned.brief_html(course, assignment, site=True), panel_html(None, saving=False)
    listed = " ".join(assignment.exercises)
    return "\n".join([f'<section data-assigned="{listed}">', brief, panel, *exercises, hand_in, "</section>"])


def panel_html(chapter: offered.Chapter | None, saving: bool = True) -> str:
    limit = f'maxlength="{answers.MAX_NAME}"'
    words = _escaped(
        title=_("Your homework"),
        no_script=_("Marking and hints need JavaScript."),
        id=_("Student ID"),
        name=_("Name"),
        overview=_("Progress in all chapters"),
        file=_("Answer file"),
        paste=_("Paste the whole text here"),
    )
    saves = _saving_html(_("Save answers to a file"), _("Copy answers as text")) if saving else ""
    more = _buttons(
        load=_("Load answers from a file"),
        paste=_("Load copied text"),
        sign_out=_("Sign out"),
        remove=_("Remove my work from this device"),
    )
    load_text = _buttons(load_text=_("Load this text"))
    return f"""<div class="hw hw-panel" data-homework="{chapter or ""}" role="group"
aria-label="{words["title"]}">
<noscript><p class="hw-notice">{words["no_script"]}</p></noscript>
<div class="hw-fields">
<label>{words["id"]} <input name="student-id" {_PLAIN_TEXT} {limit}></label>
<label>{words["name"]} <input name="student-name" {_PLAIN_TEXT} {limit}></label></div>
<div class="hw-question" tabindex="-1" hidden><p role="alert"></p><div class="hw-actions">
<button type="button" value="yes"></button><button type="button" value="no"></button></div></div>
<p class="hw-notice" role="status"></p>
{note(panel_help())}
<div class="hw-progress"></div>
<details class="hw-overview"><summary>{words["overview"]}</summary><div></div></details>
{saves}
<div class="hw-actions hw-more">{more}
<input type="file" accept=".json,.txt,application/json,text/plain" aria-label="{words["file"]}" hidden></div>
<div class="hw-pasting" hidden><label>{words["paste"]}
<textarea rows="3" autocomplete="off" spellcheck="false"></textarea></label>{load_text}</div>
</div>"""


def hand_in_html() -> str:
    """What follows the last exercise."""
    title, saving = escape(_("Hand in")), _saving_html(_("Save my answers"), _("Copy as text"))
    return f'<div class="hw hw-hand-in" data-homework="" role="group" aria-label="{title}">{saving}</div>'


def _saving_html(save: str, copy: str) -> str:
    label = escape(_("Your answers as text"))
    return f"""<div class="hw-saving"><div class="hw-actions">{_buttons(save=save, copy=copy)}</div>
<p class="hw-note hw-filed"></p><p class="hw-said" role="status"></p>
<textarea class="hw-copied" rows="3" readonly autocomplete="off" aria-label="{label}" hidden></textarea>
</div>"""


def _escaped(**words: str) -> dict[str, str]:
    return {name: escape(text) for name, text in words.items()}


def _buttons(**labels: str) -> str:
    """Each has the class of its keyword: `sign_out` is hw-sign-out."""
    return "".join(
        f'<button type="button" class="hw-{name.replace("_", "-")}">{escape(label)}</button>'
        for name, label in labels.items()
    )


def _part_html(name: str, part: Part, variant: Variant) -> str:
    options, check = "", _buttons(check=_("Check"))
    if isinstance(part, Choice):
        options = "".join(
            f'<button type="button" class="hw-option" value="{letter}"><b>{letter}</b> '
            f"<span>{to_html(option, variant.values, inline=True)}</span></button>"
            for letter, option in zip(part.letters, part.options, strict=True)
        )
    return f"""<div class="hw-part hw-{type(part).__name__.lower()}-part">
<label for="{name}">{to_html(part.prompt, variant.values, inline=True)}</label>{options}
<div class="hw-entry"><input id="{name}" name="{part.name}" {_PLAIN_TEXT} enterkeyhint="done"
placeholder="{escape(placeholder(part))}" aria-describedby="{name}--verdict">
{check}</div>
<div class="hw-verdict" id="{name}--verdict" role="status" aria-live="polite"></div></div>"""


def _life_html(exercise: Exercise) -> str:
    if not exercise.ages or not exercise.default_life:
        return ""
    age, sex = exercise.default_life
    options = "".join(
        f'<option value="{choice}"{" selected" * (choice == sex)}>{name}</option>'
        for choice, name in sex_names().items()
    )
    words = _escaped(age=_("Age"), sex=_("Sex"))
    return f"""<div class="hw-fields hw-life">
<label>{words["age"]} <input name="age" type="number" value="{age}"
min="{exercise.ages[0]}" max="{exercise.ages[-1]}" autocomplete="off" required></label>
<label>{words["sex"]} <select name="sex" autocomplete="off">{options}</select></label></div>
<p class="hw-note hw-lives"></p>"""


def _json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)
