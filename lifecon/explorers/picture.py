"""A panel drawn by matplotlib, for notebooks, for print and for pages without JavaScript."""

import math
import textwrap
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MultipleLocator, NullLocator

from ..widths import text_width
from .axes import Axis, Range, Ranges, tick_step
from .fonts import make_legible
from .marks import Mark
from .numbers import decimals, significant
from .panels import RULES, SHADING, Panel, is_stacked
from .png import encode, encode_small
from .style import INK, MUTED, PALETTE, PAPER, linestyle, matplotlib_style

WIDTHS = {1: 620, 2: 380, 3: 300}  # CSS pixels, by the number of panels in the figure
HEIGHT = 290
SHARPNESS = 1.75  # pixels drawn for each CSS pixel
SYMBOLS = "osD^vP"


class Picture:
    """Draws one panel again and again. Text is the slow part, so the axes are kept while they hold still."""

    def __init__(self, panels: int, part: Any = None) -> None:
        """`part` is the panel's place in a larger figure, if it has one."""
        self.width = WIDTHS[panels]
        self._style: Any = matplotlib_style() | {"text.parse_math": False}
        with rc_context(self._style):
            self._figure = part or Figure((self.width / 96, HEIGHT / 96), dpi=96 * SHARPNESS)
            self._canvas: Any = None if part else FigureCanvasAgg(self._figure)
            self.axes: Any = self._figure.add_subplot()
        self._backdrop: Any = None
        self._backdrop_of: object = None

    def png(self, panel: Panel, ranges: Ranges, refusal: str = "", small: bool = False) -> bytes:
        """The panel's marks; or, given a refusal, its empty axes and the reason."""
        keys = _keys(panel)
        wanted = (panel.x, panel.y, ranges, [(m.label, m.kind, m.color, m.dash, m.dots) for m in keys])
        with rc_context(self._style):
            if wanted != self._backdrop_of:
                self._draw_backdrop(panel, ranges, keys)
                self._canvas.draw()
                self._backdrop, self._backdrop_of = self._canvas.copy_from_bbox(self._figure.bbox), wanted
            self._canvas.restore_region(self._backdrop)
            for artist in self._draw_marks(panel, refusal):
                self.axes.draw_artist(artist)
                artist.remove()
        return (encode_small if small else encode)(np.asarray(self._canvas.buffer_rgba()))

    def _draw_backdrop(self, panel: Panel, ranges: Ranges, keys: list[Mark]) -> None:
        axes, figure = self.axes, self._figure
        for old in [*figure.texts, *figure.legends]:
            old.remove()
        _scale(axes, "x", panel.x, ranges[0], self.width // 65)
        _scale(axes, "y", panel.y, ranges[1], 5)
        axes.set_xlabel(panel.x.title)
        title = textwrap.wrap(panel.y.title, self.width // 8)
        figure.text(6 / self.width, 1 - 6 / HEIGHT, "\n".join(title), va="top", weight="bold", size=9.5)
        top = 10 + 16 * len(title)
        if keys:
            widest = 46 + 6.6 * max(text_width(mark.label) for mark in keys)
            in_a_row = sum(46 + 6.6 * text_width(mark.label) for mark in keys) < self.width
            columns = len(keys) if in_a_row else max(1, int(self.width / widest))
            figure.legend(
                [_key(mark, panel) for mark in keys],
                [mark.label for mark in keys],
                loc="upper left",
                bbox_to_anchor=(2 / self.width, 1 - (top - 4) / HEIGHT),
                ncols=columns,
                borderaxespad=0,
                columnspacing=1,
                handletextpad=0.5,
                labelspacing=0.3,
            )
            top += 17 * math.ceil(len(keys) / columns)
        ticks = axes.yaxis.get_major_formatter().format_ticks(axes.get_yticks())
        left = 16 + 7.2 * max(map(len, ticks), default=0)
        size = (self.width - left - 16) / self.width, (HEIGHT - min(top, 150) - 52) / HEIGHT
        axes.set_position((left / self.width, 44 / HEIGHT, *size))
        make_legible(figure)

    def _draw_marks(self, panel: Panel, refusal: str) -> list[Artist]:
        marks = [] if refusal else sorted(panel.marks, key=lambda mark: mark.kind not in SHADING)
        artists = [artist for mark in marks if mark.rows for artist in self._draw(mark, panel)]
        reason = refusal or panel.refusal
        artists += [self._note(reason)] if reason else []
        make_legible(self._figure)
        return artists

    def _draw(self, mark: Mark, panel: Panel) -> list[Artist]:
        axes, x, y = self.axes, mark.x, mark.rows[0]
        color = PALETTE[mark.color or "blue"]
        pen = {"color": color, "linestyle": linestyle(mark.dash or "solid")}
        dots: dict[str, Any] = {
            "color": color,
            "linestyle": "",
            "marker": _symbol(mark, panel),
            "markersize": _dot(x.size),
        }
        floor = np.full(x.size, axes.get_ylim()[0] if panel.y.log else 0.0)
        match mark.kind:
            case "line" | "steps":
                style: Any = "steps-post" if mark.kind == "steps" else "default"
                return [axes.add_artist(Line2D(x, y, drawstyle=style, **(dots | pen)))]
            case "points":
                return [axes.add_artist(Line2D(x, y, **dots))]
            case "stems":
                stalks = LineCollection(list(np.c_[x, floor, x, y].reshape(-1, 2, 2)), colors=color)
                stalks.set(linewidth=1.1, linestyle="-")
                return [axes.add_collection(stalks, autolim=False), axes.add_artist(Line2D(x, y, **dots))]
            case "area" | "band":
                other = mark.rows[1] if mark.kind == "band" else floor
                return [axes.fill_between(x, y, other, color=color, alpha=0.2, linewidth=0, linestyle="-")]
            case "paths":
                paths = LineCollection([np.c_[x, row] for row in mark.rows], colors=color)
                paths.set(linewidth=0.7, alpha=0.3, linestyle="-")
                return [axes.add_collection(paths, autolim=False)]
            case "bars":
                shift, width = panel.bar_places()[mark]
                left, right = x + shift - width / 2, x + shift + width / 2
                low, high = (mark.rows[1], mark.rows[1] + y) if is_stacked(mark) else (floor, y)
                corners = np.c_[left, low, left, high, right, high, right, low]
                bars = PolyCollection(list(corners[~np.isnan(corners).any(axis=1)].reshape(-1, 4, 2)))
                bars.set(facecolor=color, alpha=0.75, linewidth=0)
                return [axes.add_collection(bars, autolim=False)]
        return self._rule(mark, panel, pen)

    def _rule(self, mark: Mark, panel: Panel, pen: dict[str, Any]) -> list[Artist]:
        axes, level = self.axes, mark.kind == "hline"
        at = (mark.rows[0] if level else mark.x)[0]
        low, high = axes.get_ylim() if level else axes.get_xlim()
        if not low <= at <= high:
            return []
        late = at > (math.sqrt(low * high) if (panel.y if level else panel.x).log else (low + high) / 2)
        rank = [other for other in panel.marks if other.kind == mark.kind].index(mark)
        if level:
            line = axes.axhline(at, linewidth=0.9, **pen)
            place = {"xy": (1 - rank % 2, at), "xycoords": axes.get_yaxis_transform(), "xytext": (0, 3)}
            place["ha"] = "left" if rank % 2 else "right"
        else:
            line = axes.axvline(at, linewidth=0.9, **pen)
            place = {"xy": (at, 1), "xycoords": axes.get_xaxis_transform(), "ha": "right" if late else "left"}
            place["xytext"] = (-4 if late else 4, -9 - 11 * rank)
        return [line, axes.annotate(mark.label, textcoords="offset points", color=MUTED, size=8.5, **place)]

    def _note(self, reason: str) -> Artist:
        box = {"facecolor": PAPER, "edgecolor": PALETTE["orange"], "alpha": 0.92, "boxstyle": "round,pad=0.6"}
        text = textwrap.fill(reason, (self.width - 90) // 7)
        place = {"ha": "center", "va": "center", "transform": self.axes.transAxes}
        return self.axes.text(0.5, 0.5, text, color=INK, size=8.5, bbox=box, **place)


def draw_file(panels: list[Panel], homes: list[Ranges], file: Any, **options: Any) -> None:
    """The panels side by side, saved with the options of matplotlib's `savefig`."""
    count = len(panels)
    with rc_context(matplotlib_style() | {"text.parse_math": False, "svg.hashsalt": "lifecon"}):
        figure = Figure((count * WIDTHS[count] / 96, HEIGHT / 96))
        parts = figure.subfigures(1, count, squeeze=False, wspace=0)[0]
        for part, panel, home in zip(parts, panels, homes, strict=True):
            picture = Picture(count, part)
            picture._draw_backdrop(panel, panel.settled(home), _keys(panel))
            picture._draw_marks(panel, "")
        figure.savefig(file, **options)


def _keys(panel: Panel) -> list[Mark]:
    """The marks that the legend lists."""
    listed = {m.label: m for m in reversed(panel.marks) if m.label and m.kind not in RULES}
    return sorted(listed.values(), key=panel.marks.index)


def _scale(axes: Any, name: str, axis: Axis, span: Range, count: int) -> None:
    low, high = axis.shown(span)
    margin = (high - low) * (0.025 if name == "y" else 0.012)
    ends = [10**end if axis.log else end for end in (low - margin, high + margin)]
    axes.set(**{f"{name}scale": "log" if axis.log else "linear"})
    axes.set(**{f"{name}lim": ends})
    ruler = getattr(axes, f"{name}axis")
    ruler.set_minor_locator(NullLocator())
    if axis.ticks:
        ruler.set_ticks(*zip(*(tick for tick in axis.ticks if ends[0] <= tick[0] <= ends[1]), strict=True))
        return
    if not axis.log or high - low < 1:
        ruler.set_major_locator(MultipleLocator(tick_step(ends[1] - ends[0], count)))
    ruler.set_major_formatter(FuncFormatter(lambda at, _: _tick(at, axis.percent)))


def _tick(at: float, percent: bool) -> str:
    value = float(f"{100 * at if percent else at:.12g}") if abs(at) > 1e-16 else 0
    if value and not 1e-5 <= abs(value) < 1e9:
        return significant(value, 2).replace(".0 ", " ").removeprefix("1 × ") + "%" * percent
    return f"{value:,.{decimals(value)}f}".replace("-", "−") + "%" * percent


def _dot(count: int) -> float:
    return 6.5 if count == 1 else 4.5 if count <= 30 else 3


def _symbol(mark: Mark, panel: Panel) -> str:
    dotted = [other for other in panel.marks if other.dots]
    return SYMBOLS[dotted.index(mark) % len(SYMBOLS)] if mark in dotted else ""


def _key(mark: Mark, panel: Panel) -> Artist:
    color = PALETTE[mark.color or "blue"]
    if mark.kind in ("area", "band", "bars"):
        return Patch(facecolor=color, alpha=0.75 if mark.kind == "bars" else 0.2)
    key = Line2D([], [], color=color, marker=_symbol(mark, panel), markersize=4.5)
    key.set_linestyle("" if mark.kind in ("points", "stems") else linestyle(mark.dash or "solid"))
    if mark.kind == "paths":
        key.set(linewidth=0.7, alpha=0.6)
    return key
