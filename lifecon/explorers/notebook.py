"""The notebook view: ipywidgets around pictures that are computed as the reader moves."""

from html import escape
from typing import Any

import ipywidgets as widgets

from ..locale import _
from .axes import Ranges
from .controls import Control, Select, Setting, Slider
from .model import Explorer
from .output import styled
from .picture import Picture
from .still import readout_list


class NotebookView:
    """Each picture is one Image widget whose bytes are replaced, so nothing flickers or appears twice."""

    def __init__(self, explorer: Explorer) -> None:
        self.explorer, self.controls = explorer, explorer.controls
        self.panels = explorer.opening.panels
        self.pictures = [Picture(len(self.panels)) for _panel in self.panels]
        self.images = [
            widgets.Image(
                format="png",
                layout={"flex": "1 1 240px", "min_width": "0", "max_width": f"{picture.width}px"},
            )
            for picture in self.pictures
        ]
        self.readouts = widgets.HTML()
        self.inputs = [_input(control) for control in self.controls.all]
        self.labels = [widgets.HTML() for _field in self.inputs]
        self.reset_button = widgets.Button(description=_("Reset"), layout={"width": "auto"})
        self.ranges: list[Ranges] = []
        self._homes: dict[Setting, list[Ranges]] = {}
        self._scene: Setting | None = None
        self._resetting = False

        fields = [
            widgets.VBox(pair, layout={"width": "200px", "margin": "0 14px 4px 0"})
            for pair in zip(self.labels, self.inputs, strict=True)
        ]
        width = sum(picture.width for picture in self.pictures)
        description = widgets.HTML(styled(f'<span class="lc-unseen">{escape(explorer.alt)}</span>'))
        rows = [
            widgets.Box(self.images, layout={"flex_flow": "row wrap", "align_items": "flex-start"}),
            self.readouts,
            widgets.Box(
                [*fields, self.reset_button], layout={"flex_flow": "row wrap", "align_items": "center"}
            ),
        ]
        self.widget = widgets.VBox([description, *rows], layout={"max_width": f"{width + 20}px"})
        self.widget.add_class("lc-notebook").add_class(f"lc-{explorer.name}")
        for name, field in zip(self.controls.names, self.inputs, strict=True):
            field.add_class(f"lc-control-{name}").observe(self.update, "index")
        self.reset_button.on_click(self.reset)
        self.update()

    def update(self, _change: Any = None) -> None:
        if self._resetting:
            return
        setting = self.controls.resolve(field.index for field in self.inputs)
        for k, (control, field) in enumerate(zip(self.controls.all, self.inputs, strict=True)):
            field.disabled = not self.controls.applies(k, setting)
            value = control.texts[field.index] if isinstance(control, Slider) and not field.disabled else ""
            wake = escape(self.controls.condition(k)) if field.disabled else ""
            self.labels[k].value = (
                f'<div class="lc-label{" lc-off" * field.disabled}">'
                f"<span>{escape(control.label)}</span> <b>{escape(value)}</b></div>"
                f'<div class="lc-wake">{wake}</div>'
            )
        frame = self.explorer.frame_or_reason(setting)
        scene = self.controls.scene(setting)
        homes = self._home(scene)
        if scene != self._scene:
            self._scene, self.ranges = scene, list(homes)
        self.panels = frame.panels or self.panels
        for k, panel in enumerate(self.panels):
            if not frame.refusal:
                self.ranges[k] = panel.settled(homes[k], self.ranges[k])
            self.images[k].value = self.pictures[k].png(panel, self.ranges[k], frame.refusal)
        reason = frame.refusal or " ".join(panel.refusal for panel in frame.panels)
        self.readouts.value = readout_list(frame.readouts) + (
            f'<span class="lc-unseen" role="status">{escape(reason.strip())}</span>'
        )

    def reset(self, _button: Any = None) -> None:
        self._resetting = True
        for field, position in zip(self.inputs, self.controls.start, strict=True):
            field.index = position
        self._resetting, self._scene = False, None
        self.update()

    def _home(self, scene: Setting) -> list[Ranges]:
        if scene not in self._homes:
            self._homes[scene] = self.explorer.rough_homes(scene)
        return self._homes[scene]


def _input(control: Control) -> Any:
    options = [(text, position) for position, text in enumerate(control.texts)]
    common = {"options": options, "value": control.start, "tooltip": control.label}
    if isinstance(control, Select):
        return widgets.Dropdown(**common, layout={"width": "auto"})
    return widgets.SelectionSlider(**common, readout=False, layout={"width": "auto"})
