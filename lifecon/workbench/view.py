"""The workbench in a notebook: curves above, boxes below, redrawn whenever a box changes."""

import warnings
from html import escape
from importlib.resources import files
from typing import Any

import ipywidgets as widgets

from lifecon_core import LifeTable, Policy, SelectTable

from ..explorers.axes import Ranges, home
from ..explorers.output import styled
from ..explorers.panels import Panel
from ..explorers.picture import Picture
from ..explorers.still import readout_list
from ..locale import _
from .form import EXAMPLES, LABELS, UPLOADED, Form
from .outcome import ALT, alerts, definitions, outcome_of
from .upload import Upload, labelled, row

_WIDTHS = Form("300px", "240px", "90px", "100%", "300px", "300px")


class Workbench:
    def __init__(self) -> None:
        self.policy: Policy | None = None
        self._panels: list[Panel] = []
        self._ranges: list[Ranges] = []
        self._filling = False
        self._pictures = [Picture(2), Picture(2)]
        layout = {"flex": "1 1 240px", "min_width": "0", "max_width": f"{self._pictures[0].width}px"}
        self._images = [widgets.Image(format="png", layout=layout) for _picture in self._pictures]
        self._results = widgets.HTML().add_class("lc-results")
        self._readings = widgets.HTML().add_class("lc-readings")
        self._boxes = [widgets.Text(text, continuous_update=False) for text in Form()]
        self._boxes[-1].placeholder = _("by the equivalence principle")
        self._upload = Upload(self._table_changed)
        self._examples = widgets.Dropdown(options=[(_(name), name) for name in EXAMPLES])
        alt = escape(_(ALT))
        sheet = files(__package__).joinpath("workbench.css").read_text(encoding="utf-8")
        self.widget = widgets.VBox(
            [
                widgets.HTML(styled(f'<style>{sheet}</style><span class="lc-unseen">{alt}</span>')),
                row(*self._images),
                self._results,
                row(labelled(_("Start from an example"), self._examples, "100%")),
                row(*map(labelled, map(_, LABELS), self._boxes, _WIDTHS)),
                self._readings,
                self._upload.widget,
            ],
            layout={"max_width": f"{2 * self._pictures[0].width + 20}px"},
        )
        self.widget.add_class("lc-notebook").add_class("lc-bench")
        self._examples.observe(self._example_chosen, "value")
        for box in self._boxes:
            box.observe(self._update, "value")
        self._update()

    def __repr__(self) -> str:
        return _("<the workbench above: see its .policy and .table>")

    @property
    def table(self) -> LifeTable | SelectTable | None:
        return self._upload.table

    @property
    def _form(self) -> Form:
        return Form(*(box.value for box in self._boxes))

    def _fill(self, form: Form) -> None:
        self._filling = True
        for box, text in zip(self._boxes, form, strict=True):
            box.value = text
        self._filling = False
        self._update()

    def _example_chosen(self, change: Any) -> None:
        if change["new"]:
            self._fill(EXAMPLES[change["new"]])

    def _table_changed(self, is_new_file: bool) -> None:
        form = self._form
        self._fill(form._replace(life=UPLOADED) if is_new_file and UPLOADED not in form.life else form)

    def _update(self, _change: Any = None) -> None:
        if self._filling:
            return
        if self._form != EXAMPLES.get(self._examples.value):
            self._examples.value = None  # so that choosing the same example again brings it back
        self.policy, frame, readings, messages = outcome_of(self._form, self.table)
        if frame.panels:
            self._panels, self._ranges = frame.panels, list(map(_fitted, frame.panels))
        # Old curves must not stay beside new boxes. The reason is in the text, whose font has Chinese.
        note = _("No answer: see below.") if frame.refusal else ""
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph")  # a state's name may be in any script
            pngs = [
                self._pictures[k].png(panel, self._ranges[k], note) for k, panel in enumerate(self._panels)
            ]
        # Drawn first and sent together, so that new numbers never stand beside an old curve.
        for image, png in zip(self._images, pngs, strict=False):
            image.value = png
        self._results.value = readout_list(frame.readouts) + alerts(messages)
        self._readings.value = definitions(readings)


def _fitted(panel: Panel) -> Ranges:
    x, y = panel.extents()
    return panel.settled((home(x, [], upright=False), home(y, [], upright=True)))
