"""Draws the book's blocks: a titled box, or a <details> element that folds without any script."""

from itertools import takewhile
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util.docutils import SphinxDirective
from sphinx.writers.html5 import HTML5Translator

from lifecon.site.blocks import BLOCKS


class block(nodes.General, nodes.Element):
    pass


class block_title(nodes.General, nodes.TextElement):
    pass


class BlockDirective(SphinxDirective):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        kind = BLOCKS[self.name]
        heading = kind.heading(" ".join(self.arguments))
        title, messages = self.state.inline_text(heading, self.lineno)
        node = block(classes=["block", f"block-{self.name}"], tag="details" if kind.folded else "div")
        node += block_title(
            heading, "", *title, classes=["block-title"], tag="summary" if kind.folded else "p"
        )
        self.set_source_info(node)
        self.state.nested_parse(self.content, self.content_offset, node)
        return [node, *messages]


class GatherFolds(SphinxTransform):
    """A `fold` takes in what follows it, code cells too, up to the next heading, fold or `___` line."""

    default_priority = 500  # After labels have moved onto what they mark.

    def apply(self, **kwargs: Any) -> None:
        for fold in list(self.document.findall(_is_fold)):
            later = fold.parent[fold.parent.index(fold) + 1 :]
            inside = list(takewhile(_goes_in_a_fold, later))
            rule = [node for node in later[len(inside) :][:1] if isinstance(node, nodes.transition)]
            for node in inside + rule:
                fold.parent.remove(node)
            fold.extend(inside)
            fold["tag"], fold[0]["tag"] = "details", "summary"


def _is_fold(node: nodes.Node) -> bool:
    return isinstance(node, block) and "block-fold" in node["classes"]


def _goes_in_a_fold(node: nodes.Node) -> bool:
    return not (isinstance(node, nodes.section | nodes.transition) or _is_fold(node))


def _open(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(writer.starttag(node, node["tag"], ""))


def _close(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(f"</{node['tag']}>\n")


def setup(app: Sphinx) -> dict[str, Any]:
    for node in (block, block_title):
        app.add_node(node, html=(_open, _close))
    for name in BLOCKS:
        app.add_directive(name, BlockDirective, override=True)
    app.add_transform(GatherFolds)
    return {"parallel_read_safe": True}
