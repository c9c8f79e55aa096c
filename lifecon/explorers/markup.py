"""A figure's HTML on the page, which static/explorer.js brings to life."""

from html import escape

from ..locale import _
from .axes import Ranges
from .controls import Control, Controls, Slider
from .model import Explorer
from .packing import Chunk, to_json


def figure_html(
    explorer: Explorer, homes: dict[str, list[Ranges]], opening: Chunk, attributes: str, stored: str = ""
) -> str:
    """`stored` is what a build adds: the still pictures, and the other settings' numbers."""
    controls = explorer.controls
    plan = {
        "alt": explorer.alt,
        "homes": homes,
        "controls": [
            {"values": [str(v) for v in c.values], "texts": c.texts, "start": c.start, "when": when}
            | ({"percent": c.percent, "unit": c.unit} if isinstance(c, Slider) else {})
            for c, when in zip(controls.all, controls.conditions, strict=True)
        ],
    }
    first = explorer.opening.panels[0]  # The explorer's own name is an address, the same in every language.
    label = _("Explorer: {y} against {x}", y=first.y.title, x=first.x.title)
    identity = (
        f'class="lc-figure lc-explorer" id="{explorer.name}" role="group" '
        f'aria-label="{escape(label)}" {attributes}'
        if controls.all
        else 'class="lc-figure"'
    )
    return (
        f"<div {identity}>{stored}"
        f'<div class="lc-live"><div class="lc-view"></div>{_form(explorer.name, controls)}</div>'
        f'<script type="application/json" class="lc-plan">[{to_json(plan)},{opening.json()}]</script></div>'
    )


def _form(name: str, controls: Controls) -> str:
    fields = "".join(
        _field(f"{name}-control-{parameter}", parameter, controls.all[k], controls.condition(k))
        for k, parameter in enumerate(controls.names)
    )
    link, reset = escape(_("Copy link")), escape(_("Reset"))
    return fields and (
        f'<div class="lc-controls">{fields}<div class="lc-actions">'
        f'<button type="button" data-action="link">{link}</button>'
        f'<button type="button" class="lc-reset">{reset}</button></div></div>'
    )


def _field(identifier: str, name: str, control: Control, condition: str) -> str:
    label = f'<label for="{identifier}">{escape(control.label)}</label>'
    wake = condition and f'<span class="lc-wake" id="{identifier}-wake">{escape(condition)}</span>'
    # Without autocomplete="off", a reload may bring back old positions under the opening picture.
    common = f'id="{identifier}" name="{name}" autocomplete="off"'
    values, wide = control.values, False
    if isinstance(control, Slider):
        label += '<b aria-hidden="true"></b>'
        field = (
            f'<div class="lc-slider"><input type="range" {common} min="{values[0]}" max="{values[-1]}" '
            f'step="{control.step or "any"}" value="{values[control.start]}">'
            '<span class="lc-track"><span class="lc-thumb"></span></span></div>'
        )
    else:
        options = "".join(
            f'<option value="{escape(str(value))}"{" selected" * (k == control.start)}>'
            f"{escape(text)}</option>"
            for k, (value, text) in enumerate(zip(values, control.texts, strict=True))
        )
        field, wide = f"<select {common}>{options}</select>", max(map(len, control.texts)) > 21
    return (
        f'<div class="lc-control{" lc-wide" * wide}"><div class="lc-label">{label}</div>'
        f'<div class="lc-field">{field}{wake}</div></div>'
    )
