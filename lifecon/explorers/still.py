"""The opening frame as plain pictures and text."""

from base64 import b64encode
from html import escape

from ..locale import _
from .axes import Ranges
from .model import Explorer
from .panels import Readout
from .picture import HEIGHT, Picture


def still_view(explorer: Explorer, homes: list[Ranges]) -> str:
    frame, controls = explorer.opening, explorer.controls
    images = []
    for k, (panel, home) in enumerate(zip(frame.panels, homes, strict=True)):
        picture = Picture(len(frame.panels))
        png = b64encode(picture.png(panel, panel.settled(home), small=True)).decode()
        alt = _("{y} against {x}", y=panel.y.title, x=panel.x.title) if k else explorer.alt
        images.append(
            f'<img class="dark-light lc-picture" src="data:image/png;base64,{png}" alt="{escape(alt)}" '
            f'width="{picture.width}" height="{HEIGHT}" loading="lazy">'
        )
    setting = "; ".join(
        _("{control}: {value}", control=control.label, value=control.texts[control.start])
        for k, control in enumerate(controls.all)
        if controls.applies(k, controls.start)
    )
    return (
        f'<div class="lc-still"><div class="lc-pictures">{"".join(images)}</div>'
        f'{readout_list(frame.readouts)}<p class="lc-setting">{escape(setting)}</p></div>'
    )


def readout_list(readouts: list[Readout]) -> str:
    items = "".join(
        f'<div class="{"lc-refused" if readout.refusal else ""}">'
        f"<dt>{escape(readout.label)}</dt><dd>{escape(readout.text)}</dd></div>"
        for readout in readouts
    )
    return items and f'<dl class="lc-readouts">{items}</dl>'
