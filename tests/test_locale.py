"""The catalogue is complete and current, and a translation reaches the core's refusals."""

import io
import os
import re
import string
import subprocess
import sys

import pytest
from babel.messages.pofile import read_po
from running import marked_language

from lifecon.folders import CORE, TOOLS
from lifecon.live.kernel import Kernel
from lifecon.locale import _, explain, extract
from lifecon_core import Basis, DeMoivre, Interest, WienerInterest, insurance


def test_the_template_is_current():
    assert extract.TEMPLATE.read_text(encoding="utf-8") == extract.template(), (
        "Run python -m lifecon.locale.extract"
    )


def test_every_field_has_a_name_that_a_translator_can_move():
    for message in list(read_po(io.BytesIO(extract.TEMPLATE.read_bytes())))[1:]:
        for text in message.id if message.pluralizable else [message.id]:
            fields = [field for _text, field, *_rest in string.Formatter().parse(text)]
            assert not any(field == "" or field.isdigit() for field in fields if field is not None), text


def test_the_core_raises_no_error_that_cannot_be_translated():
    plain = [
        path.name for path in CORE.rglob("*.py") if re.search(r"raise ValueError", path.read_text("utf-8"))
    ]
    assert not plain


def test_a_refusal_is_translated_with_the_phrases_in_it(tmp_path, monkeypatch):
    with pytest.raises(ValueError, match=r"^The cdf under WienerInterest") as refused:
        Basis(DeMoivre(100), WienerInterest(0.05, 0.01)).pv(insurance(), 40).cdf(0)
    with pytest.warns(UserWarning) as warned:
        Interest(i=5)
    assert explain(refused.value) == str(refused.value)
    marked_language(tmp_path, monkeypatch)
    assert explain(refused.value).startswith(
        "⟦⟦⟦The cdf⟧ under WienerInterest(delta=0.05, sigma=0.01)⟧ has no"
    )
    assert explain(warned[0].message) == f"⟦{warned[0].message}⟧"


def test_nor_does_a_figure_that_a_reader_edits():
    paths = [path for path in (TOOLS / "explorers").glob("*.py") if path.name != "page.py"]  # the build's
    assert not [path.name for path in paths if re.search(r"Error\(\s*f?[\"']", path.read_text("utf-8"))]


def test_a_cell_on_the_page_shows_its_error_and_the_tables_in_chinese(monkeypatch, tmp_path):
    monkeypatch.setenv("LIFECON_LANG", "zh")
    monkeypatch.chdir(tmp_path)  # so that it is put back
    sent = []
    kernel = Kernel(sent.append)
    above = {"code": "from lifecon_core import *\ndef f(): return 1 / 0"}
    assert kernel.run([above, {"code": "f()"}])["error"].splitlines()[:2] == [
        "第 1 行：f()",
        "上方某个单元格的第 2 行：def f(): return 1 / 0",
    ]
    kernel.run([above, {"code": "print(list_tables()[0].description)\nlist_tables()"}])
    value, *_rest, shown = (output["text"] for output in sent if output["kind"] == "text")
    assert value.endswith("male") and "name='cl1-2025-male'" in shown
    assert not re.search("pension|Checked", shown)


def test_a_chinese_notebook_shows_the_cores_words_in_chinese(tmp_path):
    cells = [
        "from lifecon_core import *; from lifecon.locale import use_language",
        *["use_language('zh')"] * 2,
        "list_tables()",
        "rate = Interest(i=5)",
        "load_table('x')",
    ]
    code = "from IPython import InteractiveShell\n"
    code += f"print([InteractiveShell.instance().run_cell(cell).success for cell in {cells}])"
    env = os.environ | {"IPYTHONDIR": str(tmp_path), "PYTHONUTF8": "1"}
    done = subprocess.run([sys.executable, "-c", code], env=env, capture_output=True, encoding="utf-8")
    assert "养老类业务表" in done.stdout and "pension" not in done.stdout
    assert "没有名为 'x' 的生命表" in done.stdout and done.stdout.endswith("True, False]\n")
    assert "5% 应写作 0.05" in done.stderr


def test_an_unknown_language_is_refused(monkeypatch):
    monkeypatch.setenv("LIFECON_LANG", "tlh")
    with pytest.raises(ValueError, match="choose from en"):
        _("Reset")


def test_the_chinese_catalogue_has_every_message_and_invents_no_field():
    def fields(texts):
        return {field for text in texts for _text, field, *_rest in string.Formatter().parse(text) if field}

    def forms(text):
        return [text] if isinstance(text, str) else text

    chinese = read_po(io.BytesIO(extract.TEMPLATE.with_name("zh.po").read_bytes()))
    for message in list(read_po(io.BytesIO(extract.TEMPLATE.read_bytes())))[1:]:
        twin = chinese.get(message.id, message.context)
        assert twin is not None and all(forms(twin.string)), message.id
        assert fields(forms(twin.string)) <= fields(forms(message.id)), message.id
        # A terminal takes all up to the next space for the link, which would spoil JupyterLab's token.
        assert not re.search(r"\{address\}\S", "".join(forms(twin.string))), message.id
