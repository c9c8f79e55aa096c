"""The kinds of block that a page may use. The site and the notebooks both draw them from this table."""

from typing import NamedTuple

from ..locale import N_, _


class Block(NamedTuple):
    alone: str
    titled: str
    folded: bool = False

    def heading(self, title: str) -> str:
        return _(self.titled, title=title) if title else _(self.alone)


BLOCKS = {
    "definition": Block(N_("Definition"), N_("Definition: {title}")),
    "result": Block(N_("Result"), N_("Result: {title}")),
    "example": Block(N_("Example"), N_("Example {title}")),
    "try": Block(N_("Try it"), N_("Try it: {title}")),
    "mistakes": Block(N_("Common mistakes"), "{title}"),
    "note": Block(N_("Note"), "{title}"),
    "proof": Block(N_("Proof"), "{title}", folded=True),
    "answer": Block(N_("Answer"), "{title}", folded=True),
    # A notebook cannot fold code cells away, so there it is only a signpost. The site folds what follows it.
    "fold": Block(N_("Optional on a first reading"), "{title}"),
}
