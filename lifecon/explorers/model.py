"""An explorer: controls, and a function from their values to a frame."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..locale import _, explain
from .axes import Ranges, home
from .controls import Control, Controls, Setting
from .errors import DeclarationError, attempt
from .panels import Frame


class Explorer:
    def __init__(self, name: str, function: Callable[..., Any], controls: Mapping[str, Control], alt: str):
        if not re.fullmatch(r"[a-z][a-z0-9-]*", name):
            raise DeclarationError(
                _("The name {name!r} must be lower-case words joined by hyphens.", name=name)
            )
        if not alt.strip():
            raise DeclarationError(
                _("Say what {name!r} shows, in its docstring, for those who cannot see it.", name=name)
            )
        self.name, self.function, self.alt = name, function, " ".join(alt.split())
        self.controls = Controls(controls)
        # A refusal here is not caught: a figure that opens empty is the author's to mend.
        self.opening = Frame.of(function(**self.controls.arguments(self.controls.start)))

    def frame(self, setting: Setting, typed: Mapping[str, float] | None = None) -> Frame:
        """`typed` gives some parameters values that their sliders do not have."""
        if setting == self.controls.start and not typed:
            return self.opening
        arguments = self.controls.arguments(setting)
        try:
            frame, refusal = attempt(
                lambda: Frame.of(self.function(**arguments | self.controls.checked(typed or {})))
            )
            if frame and len(frame.panels) != len(self.opening.panels):
                raise DeclarationError(
                    _("{name!r} must give as many panels at every setting.", name=self.name)
                )
        except Exception as error:
            error.add_note(_("The explorer {name!r} was at {setting}.", name=self.name, setting=arguments))
            raise
        return frame or Frame(refusal=refusal)

    def frame_or_reason(self, setting: Setting, typed: Mapping[str, float] | None = None) -> Frame:
        """For a reader who is waiting: an error left unshown would leave the old curves under new values."""
        try:
            return self.frame(setting, typed)
        except Exception as error:
            return Frame(refusal=f"{type(error).__name__}: {explain(error)}")

    def rough_homes(self, scene: Setting) -> list[Ranges]:
        """Where trying every setting would take too long, each control is tried at its two ends."""
        ends = {
            self.controls.resolve((*scene[:k], end, *scene[k + 1 :]))
            for k, control in enumerate(self.controls.all)
            if self.controls.sweeps[k]
            for end in (0, len(control.values) - 1)
        }
        return self.homes(self.frame_or_reason(scene), map(self.frame_or_reason, sorted(ends - {scene})))

    def homes(self, first: Frame, others: Iterable[Frame]) -> list[Ranges]:
        """Each panel's home ranges, for a scene that opens with ``first`` and can reach ``others``."""
        drawn = [frame for frame in (first, *others) if frame.panels] or [self.opening]
        homes = []
        for k, panel in enumerate(drawn[0].panels):
            across, up = zip(*(frame.panels[k].extents() for frame in drawn), strict=True)
            homes.append((home(across[0], across, upright=False), home(up[0], up, upright=not panel.y.log)))
        return homes
