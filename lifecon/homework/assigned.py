"""What both views say about a course's assignments. A lecturer's words are escaped, and never typeset."""

from collections.abc import Callable
from html import escape
from urllib.parse import quote

from ..locale import _, ngettext
from ..schedule import Assignment, Schedule


def _as_text(html: str) -> str:
    """JupyterLab would otherwise take what lies between two dollar signs for a formula."""
    return html.replace("$", "<span>$</span>")


def _due(assignment: Assignment) -> str:
    return escape(_("Due {deadline}", deadline=assignment.deadline))


def _exercises(assignment: Assignment, show: Callable[[str], str] = str) -> str:
    numbers = _(", ").join(map(show, assignment.exercises))
    return ngettext("Exercise {numbers}", "Exercises {numbers}", len(assignment.exercises), numbers=numbers)


def brief_html(course: Schedule, assignment: Assignment, site: bool) -> str:
    """The title, the deadline and what to do. On the site, a script tells when the deadline has passed."""

    def link(number: str) -> str:
        return f'<a href="#exercise-{number.replace(".", "-")}">{number}</a>' if site else number

    hand_in = f' · <a href="#hand-in">{escape(_("Hand in"))}</a>' if site else ""
    late = escape(_("The deadline has passed. Answers that you give now count as late."))
    return _as_text(f"""<h1 class="hw-title">{escape(assignment.title)}</h1>
<div class="hw hw-brief" data-due="{assignment.due.isoformat()}">
<p class="hw-note">{escape(course.title)}</p>
<p class="hw-due"><strong>{_due(assignment)}</strong></p>
{f'<p class="hw-warning hw-late"{" hidden" * site}>{late}</p>' if site or not assignment.is_open() else ""}
<p>{_exercises(assignment, link)}{hand_in}</p></div>""")


def list_html(course: Schedule, address: Callable[[Assignment], str]) -> str:
    rows = "".join(
        f'<li><a href="{quote(address(one))}">{escape(one.title)}</a>'
        f'<div class="hw-note">{_due(one)} · {_exercises(one)}</div></li>'
        for one in course.assignments
    )
    rows = f"<ul>{rows}</ul>" if rows else f"<p>{escape(_('No assignment has been set yet.'))}</p>"
    return _as_text(f"""<div class="hw hw-course" id="assignments">
<p class="hw-note">{escape(course.title)}</p>
<h2>{escape(_("Assignments"))}</h2>{rows}</div>""")


def next_html(course: Schedule, address: Callable[[Assignment], str]) -> str:
    """One line, however long the term: the assignment due next, or else the course. A script keeps it so."""
    by_date = sorted(course.assignments, key=lambda one: one.due)
    first = next((one for one in by_date if one.is_open()), None)
    choices = "".join(
        f'<span data-due="{one.due.isoformat()}"{" hidden" * (one is not first)}>'
        f'<a href="{quote(address(one))}">{escape(one.title)}</a> '
        f'<span class="hw-note">{_due(one)}</span></span>'
        for one in by_date
    )
    choices += f"<span{' hidden' * bool(first)}><span>{escape(course.title)}</span></span>"
    return (
        f'<div class="hw hw-next">{choices} <a href="#assignments">{escape(_("All assignments"))}</a></div>'
    )


def hand_in_help() -> str:
    words = _("Save your answers to a file, and give that file to your lecturer. Nothing is sent from here.")
    return f"<h2>{escape(_('Hand in'))}</h2><p>{escape(words)}</p>"
