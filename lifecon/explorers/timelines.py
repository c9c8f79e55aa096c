"""Payments on a line of time.

Places along the line are percentages, so the drawing fits any width while its text keeps its size.
"""

import re
from collections.abc import Iterable, Mapping
from html import escape

from ..locale import _
from .axes import tick_step
from .output import show

When = float | tuple[float, float]
Payments = Mapping[When, str] | Iterable[float]

ARROW = 30  # pixels from the line to an arrow's tip
ROW = 18  # pixels for a row of text


def timeline(
    end: float,
    *,
    alt: str,
    premiums: Payments = (),
    benefits: Payments = (),
    death: float | None = None,
    spans: Mapping[str, tuple[float, float]] | None = None,
    events: Mapping[float, str] | None = None,
    ticks: Mapping[float, str] | Iterable[float] | None = None,
    age: float | str | None = None,
) -> None:
    """Draw the time from 0 to ``end``, with benefits above the line and premiums below it.

    Payments map a time to its label, or ``(start, stop)`` to the label of a continuous stream; a plain
    list of times pays "P" or "1" at each. ``spans`` name periods, such as ``{"term": (0, 10)}``, and
    ``events`` name moments. ``ticks`` list the times to label, or map them to text such as "K + 1".
    ``age``, a number or a symbol, adds a row of ages. ``alt`` describes the drawing in words.
    """
    if not 0 < end < float("inf"):
        raise ValueError(_("end={end} must be a positive number of years.", end=end))
    up, down = _labelled(benefits, "1"), _labelled(premiums, "P")
    drawing = _Drawing(end)
    top = drawing.spans(spans or {}) + ROW * bool(events)
    line = top + (ARROW + ROW + 4 if up else 14)
    foot = line + (ARROW + ROW + 2 if down else 6 if death is None else ROW + 4)

    for time, label in (events or {}).items():
        # Where there is a payment, its arrow takes over from the dashes.
        drawing.line(time, top, time, top + 5 if time in up else line, "lc-event")
        drawing.line(time, line, time, line if time in down else foot, "lc-event")
        drawing.text(time, top - 5, label)
    for time, label in _ticks(ticks, end).items():
        drawing.line(time, line - 4, time, line + 4, "lc-axis")
        if foot > line + 6 and time not in down:
            drawing.line(time, line + 4, time, foot, "lc-guide")
        drawing.text(time, foot + 15, label, "lc-quiet")
        if age is not None:
            drawing.text(time, foot + 15 + ROW, _age(age, time, label), "lc-quiet")
    drawing.line(0, line, end, line, "lc-axis")
    drawing.line(0, line, end if death is None else death, line, "lc-alive")
    drawing.payments(up, line, -1, "lc-benefit")
    drawing.payments(down, line, 1, "lc-premium")
    if death is not None:
        drawing.at(death, line, '<path class="lc-death" d="M-5-5 5 5M-5 5 5-5"/>')
        word = escape(_("death"))
        drawing.at(death, line + ROW + 1, f'<text class="lc-death-label" x="-4">{word}</text>')

    drawing.heading(line - ARROW / 2, _("benefits") * bool(up), "lc-benefit")
    drawing.heading(line + ARROW / 2 + 8, _("premiums") * bool(down), "lc-premium")
    drawing.heading(foot + 15, _("time"), "lc-quiet")
    drawing.heading(foot + 15 + ROW, _("age") * (age is not None), "lc-quiet")
    height = foot + 22 + ROW * (age is not None)
    show(
        f'<div class="lc-timeline" role="img" aria-label="{escape(alt)}">'
        f'<svg width="100%" height="{height}">{"".join(drawing.parts)}</svg></div>',
        alt,
    )


def _labelled(payments: Payments, label: str) -> dict[When, str]:
    return dict(payments) if isinstance(payments, Mapping) else dict.fromkeys(payments, label)


def _ticks(ticks: Mapping[float, str] | Iterable[float] | None, end: float) -> dict[float, str]:
    if ticks is None:
        step = 1 if 1 < end <= 10 else tick_step(end, 6)
        ticks = [round(k * step, 9) for k in range(int(end / step + 1e-9) + 1)]
    return dict(ticks) if isinstance(ticks, Mapping) else {time: f"{time:g}" for time in ticks}


def _age(age: float | str, time: float, label: str) -> str:
    if not label.strip(".…⋯ "):
        return label
    start = age if isinstance(age, str) else f"{age:g}"
    if time == 0:
        return start
    if isinstance(age, str) or not label.replace(".", "").isdigit():
        return f"{start}+{label.replace(' ', '')}"
    return f"{age + float(label):g}"


def _barred(text: str) -> str:
    """Few fonts put the bar of P̄ in its place."""
    return re.sub("(\\w)\u0304", r'<tspan class="lc-barred">\1</tspan>', text)


class _Drawing:
    def __init__(self, end: float) -> None:
        self.end = end
        self.parts: list[str] = []

    def x(self, time: float) -> str:
        if not 0 <= time <= self.end:
            raise ValueError(
                _(
                    "The time {time} is off the line; keep times between 0 and end={end}.",
                    time=time,
                    end=self.end,
                )
            )
        return f"{100 * time / self.end:.2f}%"

    def line(self, start: float, y1: float, stop: float, y2: float, style: str) -> None:
        self.parts.append(
            f'<line class="{style}" x1="{self.x(start)}" y1="{y1}" x2="{self.x(stop)}" y2="{y2}"/>'
        )

    def text(self, time: float, y: float, words: str, style: str = "") -> None:
        # A long label near either end turns inwards, so that it stays on the page.
        share = time / self.end if len(str(words)) > 7 else 0.5
        anchor, shift = ("start", -14) if share < 0.1 else ("end", 14) if share > 0.9 else ("middle", 0)
        self.parts.append(
            f'<text class="{style}" x="{self.x(time)}" dx="{shift}" y="{y}" text-anchor="{anchor}">'
            f"{_barred(escape(str(words)))}</text>"
        )

    def heading(self, y: float, words: str, style: str) -> None:
        self.parts.append(f'<text class="lc-heading {style}" x="-74" y="{y}">{escape(words)}</text>')

    def at(self, time: float, y: float, shape: str) -> None:
        self.parts.append(f'<svg x="{self.x(time)}" y="{y}" overflow="visible">{shape}</svg>')

    def payments(self, payments: dict[When, str], line: float, way: int, style: str) -> None:
        baseline = line + way * (ARROW + 10) + 4
        for when, label in payments.items():
            if isinstance(when, tuple):
                start, stop = when
                self.x(stop)
                self.parts.append(
                    f'<rect class="{style}" x="{self.x(start)}" width="{self.x(stop - start)}" '
                    f'y="{min(line, line + way * 22)}" height="22"/>'
                )
                self.line(start, line + way * 22, stop, line + way * 22, style)
                self.text((start + stop) / 2, baseline - way * 7, label, style)
            elif str(label).strip() in ("…", "...", "⋯"):
                self.text(when, line + way * ARROW / 2, "…", style)
            else:
                neck, tip = way * (ARROW - 7), way * ARROW
                self.at(when, line, f'<path class="{style}" d="M0 0V{neck}h-3L0 {tip} 3 {neck}H0"/>')
                self.text(when, baseline, label, style)

    def spans(self, spans: Mapping[str, tuple[float, float]]) -> int:
        """Draw a bracket over each period, on a new row where two overlap, and give the height used."""
        rows: list[list[tuple[float, float]]] = []
        for label, (start, stop) in spans.items():
            free = [row for row in rows if all(stop <= a or b <= start for a, b in row)]
            if not free:
                rows.append([])
            row = free[0] if free else rows[-1]
            row.append((start, stop))
            y = 30 * rows.index(row) + 19
            self.line(start, y, stop, y, "lc-span")
            for time in (start, stop):
                self.line(time, y, time, y + 6, "lc-span")
            self.text((start + stop) / 2, y - 6, label, "lc-quiet")
        return 30 * len(rows)
