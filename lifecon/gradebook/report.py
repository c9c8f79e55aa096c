"""One page for the next lecture, with no script and no outside file. Only its folded end names students."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from statistics import mean, median

from ..explorers import Bars, Panel, Readout
from ..explorers.axes import tick_step
from ..explorers.model import Explorer
from ..explorers.output import style_sheet
from ..explorers.still import still_view
from ..homework import catalogue
from ..locale import _, ngettext
from ..surroundings import language
from .arrivals import Arrival
from .sheet import Columns, Line, printable
from .summary import HardPart, Summary, part_title, plain

SHOWN = 5
MOST_BARS = 21


def page(title: str, lines: list[Line], columns: Columns, summary: Summary, refused: list[Arrival]) -> str:
    members = [line for line in lines if line.owner.in_class]
    missing = [line for line in members if line.is_missing]
    late = [line for line in members if line.is_late]
    totals = [line.total for line in members if line.handed_in]
    hardest = summary.hardest[:SHOWN]
    counts = [Readout(_("Handed in"), f"{len(totals)} / {len(members)}" if missing else str(len(totals)))]
    counts += [Readout(_("With late work"), str(len(late)))] * bool(columns.assignments)
    body = [
        f"<h1>{escape(title)}</h1>",
        _deadlines(columns),
        _charts(totals, columns.out_of, hardest, counts) if totals else "",
        _section(
            _("Hardest parts"),
            ["", _("Part"), _("tried"), _("right at once"), _("right in the end")],
            ([k, _part(part), *numbers] for k, (part, *numbers) in enumerate(hardest, 1)),
        ),
        _section(
            _("Commonest slips"),
            [_("Students"), _("What they were told")],
            (
                [count, f"{_typeset(words)}<small>{escape(_('in {parts}', parts=parts))}</small>"]
                for count, words, parts in summary.slips[:SHOWN]
            ),
        ),
        _section(
            _("Other wrong answers that several gave"),
            [_("Students"), _("Answer"), _("Part")],
            ([count, escape(reading), _part(part)] for count, reading, part in summary.wrong[:SHOWN]),
        ),
        _for_the_lecturer(lines, missing, late, refused),
    ]
    style = style_sheet() + Path(__file__).with_name("report.css").read_text(encoding="utf-8")
    return (
        f'<!doctype html>\n<html lang="{language()}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{style}</style></head>\n"
        f'<body><main class="lc-figure">{"".join(body)}</main></body></html>\n'
    )


def device_times() -> str:
    return _(
        "The times come from each student's own device, whose clock may be wrong or may have been changed."
    )


def _deadlines(columns: Columns) -> str:
    if not columns.assignments:
        return ""
    due = columns.assignments[0].due
    words = _("The marks are for work done by each assignment's deadline.")
    if len(columns.assignments) == 1:
        words = _(
            "The marks are for work done by {time} ({zone}).",
            time=f"{due:%Y-%m-%d %H:%M}",
            zone=_(str(due.tzinfo)),
        )
    return f"<p>{escape(words)} {escape(device_times())}</p>"


def _charts(totals: list[int], out_of: int, hardest: list[HardPart], counts: list[Readout]) -> str:
    panels = [spread(totals, out_of)]
    if hardest:
        ranks = range(1, len(hardest) + 1)
        at_once = Bars(
            ranks, [one.at_once / one.tried for one in hardest], _("right at once"), color="orange"
        )
        in_the_end = Bars(
            ranks, [one.in_the_end / one.tried for one in hardest], _("right in the end"), color="blue"
        )
        x, y = _("The hardest parts, as numbered below"), _("Share of those who tried")
        panels.append(Panel(at_once, in_the_end, x=x, y=y, ylim=(0, 1), percent="y", xticks=ranks))
    averages = [
        Readout(_("Mean mark"), f"{mean(totals):.1f}"),
        Readout(_("Median mark"), f"{median(totals):g}"),
    ]
    alt = _("The number of students with each mark, from {low} to {high}.", low=min(totals), high=max(totals))
    figure = Explorer("report", lambda: [*panels, *counts, *averages], {}, alt)
    return still_view(figure, figure.homes(figure.opening, []))


def spread(totals: list[int], out_of: int) -> Panel:
    """A bar for each mark or, where those are many, for each run of them."""
    width = math.ceil((out_of + 1) / MOST_BARS)
    students, runs = Counter(total // width for total in totals), range(out_of // width + 1)
    return Panel(
        Bars([k * width + (width - 1) / 2 for k in runs], [students[k] for k in runs], color="blue"),
        x=_("Mark (of {marks})", marks=out_of),
        y=_("Students"),
        ylim=(0, 5) if max(students.values()) < 5 else (0, None),  # no ticks at half a student
        xticks=range(0, out_of + 1, max(1, int(tick_step(out_of, 8)))),
    )


def _for_the_lecturer(
    lines: list[Line], missing: list[Line], late: list[Line], refused: list[Arrival]
) -> str:
    def people(chosen: Iterable[Line]) -> Iterable[list[str]]:
        for line in chosen:
            owner = line.owner
            file = f"<small>{_text(owner.papers[0].file)}</small>" if owner.papers else ""
            yield [_text(owner.id), _text(owner.name), _text("; ".join([*owner.doubts, *line.notes])) + file]

    headings = [_("Student ID"), _("Name"), _("Notes")]
    doubtful = [line for line in lines if line.owner.doubts and not line.is_missing]
    sections = [
        _section(_("Missing"), headings, people(missing)),
        _section(_("Late"), headings, people(late)),
        _section(_("To check"), headings, people(doubtful)),
        _section(
            _("Not marked"), [_("File"), _("Why")], ([_text(one.name), _text(one.fault)] for one in refused)
        ),
    ]
    if not any(sections):
        return ""
    words = ngettext(
        "For you alone, not the projector: {count} student missing, and what to check",
        "For you alone, not the projector: {count} students missing, and what to check",
        len(missing),
    )
    words = words if missing else _("For you alone, not the projector: what to check")
    return f"<details><summary>{escape(words)}</summary>{''.join(sections)}</details>"


def _section(title: str, headings: list[str], rows: Iterable[Sequence[str | int]]) -> str:
    """The texts in `rows` are HTML already."""
    if not (rows := list(rows)):
        return ""
    kinds = [' class="count"' * isinstance(cell, int) for cell in rows[0]]

    def row(tag: str, cells: Iterable[str | int]) -> str:
        html = "".join(f"<{tag}{kind}>{cell}</{tag}>" for kind, cell in zip(kinds, cells, strict=True))
        return f"<tr>{html}</tr>\n"

    head, body = row("th", map(escape, headings)), "".join(row("td", cells) for cells in rows)
    return f"<h2>{escape(title)}</h2><table><thead>{head}</thead><tbody>{body}</tbody></table>"


def _part(key: str) -> str:
    number, name = key.split(" ", 1)
    exercise = catalogue.find(number)
    title, prompt = (_typeset(plain(text)) for text in (exercise.title, exercise.variant().part(name).prompt))
    words = _("{part}: {prompt}", part=escape(part_title(key).removeprefix(f"{number} ")), prompt=prompt)
    return f"<b>{number}</b> {title}<small>{words}</small>"


def _typeset(words: str) -> str:
    html, found = escape(words), 1
    while found:  # from the inside out
        html, found = re.subn(
            r"([_^])\{([^{}]*)\}",
            lambda m: f"<sub>{m[2]}</sub>" if m[1] == "_" else f"<sup>{m[2]}</sup>",
            html,
        )
    return html


def _text(words: str) -> str:
    return escape(printable(words))
