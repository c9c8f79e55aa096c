"""The real book in the browser's Python, which has 32-bit integers and another NumPy."""

import json
import re
from html import unescape
from pathlib import Path

import pytest
from hosting import Cell, static_host

from lifecon.folders import book_root
from lifecon.site.checks import is_removed
from lifecon.site.execute import execute

CASES = json.loads(
    (Path(__file__).parents[1] / "engine" / "reference_values.json").read_text(encoding="utf-8")
)
REFERENCE_VALUES = """
import json, math, warnings
import numpy as np
import lifecon_core

assert np.arange(1).dtype.itemsize == 4
def outcome(expression):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        try:
            value = eval(expression, vars(lifecon_core) | dict(np=np, math=math))
        except ValueError:
            return "error"
    return "warning" if said else float(value)
print(json.dumps([outcome(expression) for expression in {expressions!r}]))
"""
# One Python serves every page: each cell goes to the worker just as its own page would send it.
TAP = """{
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) { window.worker = this; post.call(this, message); };
}"""
ASK = """(request) => new Promise((resolve) => {
  const outputs = [];
  worker.onmessage = ({ data }) => (data.output ? outputs.push(data.output) : resolve({ ...data, outputs }));
  worker.postMessage(request);
})"""


def gist(html):
    """A figure's opening numbers, or any other markup whole."""
    if plans := re.findall(r'class="lc-plan">(.*?)</script>', html):
        return [list(json.loads(plan)[1]["frames"].values()) for plan in plans]
    return html


def native(cell):
    shown = []
    for output in cell.outputs:
        data = output.get("data", {"text/plain": output.get("text")})
        if "text/html" in data:
            shown.append(gist(data["text/html"]))
        elif "text/latex" in data:
            shown.append(data["text/latex"].strip("$"))
        else:
            shown += data["text/plain"].splitlines()
    return shown


def in_browser(outputs):
    shown, text = [], ""
    for output in outputs:
        text += output.get("text", "")
        if output["kind"] == "html" and "This page cannot make" not in output["html"]:
            tex = re.fullmatch(r'<div class="math">\\\[(.*)\\\]</div>', output["html"])
            shown, text = [*shown, *text.splitlines(), unescape(tex[1]) if tex else gist(output["html"])], ""
    return shown + text.splitlines()


def cells_of(site, page):
    html = (site / f"{page.docname}.html").read_text(encoding="utf-8")
    found = re.search(r'id="lv-cells">(.*?)</script>', html)
    return (json.loads(found[1])["cells"] if found else []), html


def explorers_that_differ(page, cells, html):
    """Those whose opening values, sent as typed ones, do not give the frame that the build stored."""
    for k, output in re.findall(
        r'(?s)<div data-(?:cell|lv-hidden)="(\d+)"(.*?)(?=<div data-(?:cell|lv)|$)', html
    ):
        for name, markup in re.findall(r'(?s)lc-explorer" id="([^"]+)"(.*?</script>)', output):
            controls = json.loads(re.search('class="lc-plan">(.*)</script>', markup)[1])[0]["controls"]
            parameters = re.findall(r'-control-\w+" name="(\w+)"', markup)
            typed = {
                parameter: json.loads(control["values"][control["start"]])
                for parameter, control in zip(parameters, controls, strict=True)
                if "unit" in control
            }
            request = {
                "job": "frame",
                "cells": cells[: int(k) + 1],
                "name": name,
                "typed": typed,
                "scene": None,
            }
            reply = page.evaluate(ASK, request | {"setting": [control["start"] for control in controls]})[
                "reply"
            ]
            if "chunk" not in reply or [list(reply["chunk"]["frames"].values())] != gist(markup):
                yield name


def test_reference_values_and_every_cell_hold_in_the_browser(python_files, page, site):
    page.add_init_script(TAP)
    cases = [case for case in CASES if "pd." not in case["expr"]]
    with static_host(site) as host:
        page.goto(f"{host.url}/book/index.html")
        first = Cell(page, page.locator("[data-cell]").first.get_attribute("data-cell"))
        outcomes = json.loads(
            first.run(REFERENCE_VALUES.format(expressions=[case["expr"] for case in cases]))
        )

    faults = []
    for case, outcome in zip(cases, outcomes, strict=True):
        wanted = "error" if case.get("or_refused") else case["value"]
        if outcome != (wanted if isinstance(wanted, str) else pytest.approx(wanted, abs=case["tol"], rel=0)):
            faults.append((case["expr"], wanted, outcome))

    count = 0
    for built in execute(book_root(), print):
        cells, html = cells_of(site, built)
        executed = [
            cell for cell in built.notebook.cells if cell.cell_type == "code" and not is_removed(cell)
        ]
        for k, (cell, own) in enumerate(zip(cells, executed, strict=True)):
            if "remove-input" in own.metadata.get("tags", []):
                continue
            assert f'data-cell="{k}"' in html
            answer = page.evaluate(ASK, {"job": "run", "cells": cells[: k + 1]})
            got = answer["reply"]["error"] or in_browser(answer["outputs"])
            if got != native(own):
                faults.append((built.name, cell["code"][:200], native(own), got))
            count += 1
        faults += [(built.name, name) for name in explorers_that_differ(page, cells, html)]
    assert count > 100
    assert not faults, "\n\n".join(map(str, faults))
