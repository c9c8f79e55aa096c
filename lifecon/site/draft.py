"""Builds a few pages for their author to look at, in a folder of their own."""

from collections.abc import Sequence
from pathlib import Path

from ..folders import book_root
from ..locale import _
from ..surroundings import DRAFT, EDITIONS, language, setting
from . import editions, layout
from .build import build, say


def draft(pages: Sequence[str], root: Path | None = None) -> list[Path]:
    """The built file of each page, which is given by its name or by the path of its source."""
    root = root or book_root()
    known = {Path(docname).name: docname for docname in layout.contents(root)}
    names = [Path(page).stem for page in pages]
    for name in names:
        if name not in known:
            raise ValueError(
                _("_toc.yml lists no page {name}. It has {names}.", name=name, names=", ".join(known))
            )
    out = layout.build_folder(root) / "draft"
    with setting({DRAFT: " ".join(names), EDITIONS: language()}):
        build(out, root=root)
    built = [out / editions.folder(root, language()) / f"{known[name]}.html" for name in names]
    for path in built:
        say(_("The draft is at {address}", address=path.resolve().as_uri()))
    return built
