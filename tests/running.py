"""Drives the project's long-running commands, as a reader's terminal and browser would."""

import io
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import nbformat
from babel.messages.pofile import read_po, write_po
from bs4 import BeautifulSoup

from lifecon.explorers import declaration
from lifecon.folders import book_root
from lifecon.locale.extract import template
from lifecon.site.pages import read_page

LIFECON = [sys.executable, "-m", "lifecon.cli"]
PATIENCE = 600  # seconds
_template = cache(template)

# A test run started in the background ignores Ctrl-C, and its commands would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


def run_cells(docname, **names):
    """A page's variables after its cells have run. Nothing is drawn, and the exercises are left out."""
    with patch.object(declaration, "_present"):
        for cell in read_page(book_root(), docname, None).notebook.cells:
            if cell.cell_type == "code" and "lifecon.homework" not in cell.source:
                exec(cell.source, names)
    return SimpleNamespace(**names)


@cache
def parsed(path):
    """A built page, shared between tests: only read it."""
    html = re.sub("<mjx-container.*?</mjx-container>", "", path.read_text(encoding="utf-8"))  # most of a page
    return BeautifulSoup(html, "html.parser")


def open_page(page, url):
    """Open a page of the site and wait until its formulas are set."""
    page.goto(url)
    page.wait_for_selector("html[data-maths=ready]", state="attached", timeout=180_000)


def open_parts(page, path, parts):
    """Open a chapter and show only the parts that a selector picks, since prose is slow to lay out."""
    hidden = f".bd-article section > :not(section, {parts}, :has({parts}))"
    # The first change of state comes when the page has been read, and before its deferred scripts run.
    page.add_init_script(
        f"""const sheet = new CSSStyleSheet();
        sheet.replaceSync(".bd-article {{ display: none !important }}");
        document.adoptedStyleSheets = [sheet];
        document.addEventListener("readystatechange", () => {{
          document.querySelectorAll("{hidden}").forEach((part) => (part.style.display = "none"));
          document.adoptedStyleSheets = [];
        }}, {{ once: true }});"""
    )
    open_page(page, path.as_uri())


def marked_language(folder, monkeypatch):
    """Switch to a language that puts ⟦ ⟧ round every message of the catalogue."""
    catalogue = read_po(io.StringIO(_template()))
    for message in list(catalogue)[1:]:
        message.string = (
            tuple(f"⟦{form}⟧" for form in message.id) if message.pluralizable else f"⟦{message.id}⟧"
        )
    catalogue.fuzzy = False
    with (folder / "xx.po").open("wb") as file:
        write_po(file, catalogue)
    monkeypatch.setenv("LIFECON_LOCALE_DIR", str(folder))
    monkeypatch.setenv("LIFECON_LANG", "xx")


class ProjectCopy:
    """The packages and the book, copied to `root` for a test that changes them."""

    def __init__(self, source, root):
        self.root = root
        for name in ("lifecon_core", "lifecon", "book"):
            shutil.copytree(source / name, root / name)
        for name in ("_config.yml", "_toc.yml"):
            shutil.copy(source / name, root)

    def python(self, *arguments):
        """What Python prints, run in the copy and on its code. A failure is raised."""
        env = {name: value for name, value in os.environ.items() if name != "LIFECON_BUILD_DIR"}
        env |= {"PYTHONPATH": str(self.root), "PYTHONUTF8": "1"}
        return subprocess.check_output([sys.executable, *arguments], cwd=self.root, env=env, encoding="utf-8")


class Command:
    """A command that runs in the background until the `with` block ends."""

    def __init__(self, *command, **options):
        self._folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._log = Path(self._folder.name, "output.txt")
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True, **options
            )

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def wait_for(self, pattern):
        deadline = time.monotonic() + PATIENCE
        while True:
            ended = self.process.poll() is not None
            if found := re.search(pattern, self.output):
                return found[0]
            assert not ended and time.monotonic() < deadline, f"no {pattern!r} in:\n{self.output}"
            time.sleep(0.05)

    def interrupt(self):
        """Ctrl-C, which a terminal sends to the command and its children. Returns the exit status."""
        if self.process.poll() is None:
            if os.name == "nt":
                self.process.terminate()
            else:
                os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(60)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        try:
            self.interrupt()
        finally:
            self.process.kill()
            self._folder.cleanup()


class Lab(Command):
    """A real JupyterLab on `folder`, with its settings kept under `home`.

    lab.write("try.ipynb", "1 + 1")
    lab.open(page, "try.ipynb")
    lab.run_all(page)
    """

    def __init__(self, folder, home, lifecon=LIFECON):
        self.folder = folder
        settings = home / "settings" / "@jupyterlab" / "notebook-extension"
        settings.mkdir(parents=True)
        # Every cell is in the document at once, so a test need not scroll to find one.
        (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}', encoding="utf-8")
        config = json.dumps({"LabApp": {"expose_app_in_browser": True}})
        (home / "jupyter_lab_config.json").write_text(config, encoding="utf-8")
        env = os.environ | {
            "JUPYTER_CONFIG_DIR": str(home),
            "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
            "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
            "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
            "IPYTHONDIR": str(home / "ipython"),
        }
        super().__init__(*lifecon, "lab", folder, "--no-browser", "--port", "0", env=env, cwd=home)
        self._opened = 0

    def __enter__(self):
        try:
            address = self.wait_for(r"http://127\.0\.0\.1:\d+/\S*token=\w+\s")
        except BaseException:
            self.__exit__()
            raise
        self.url, self.token = re.match(r"(http://[\d.:]+).*token=(\w+)", address).groups()
        return self

    def write(self, name, *code_cells):
        cells = [nbformat.v4.new_code_cell(source) for source in code_cells]
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        nbformat.write(
            nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), self.folder / name
        )

    def open(self, page, name):
        """Show one notebook, alone in a new workspace, and wait for its kernel."""
        self._opened += 1
        page.goto(f"{self.url}/lab/workspaces/test-{self._opened}/tree/{name}?token={self.token}")
        self._wait_until_idle(page)

    def show(self, page, name, drawn=True):
        """As `open`, but in the JupyterLab that the page has loaded already, if it has.

        A test that only reads the document says `drawn=False`, which spares a layout after every formula.
        """
        if not page.url.startswith(self.url):
            self.write("blank.ipynb")
            self.open(page, "blank.ipynb")
            self.close_all(page)
            # A notebook becomes the current one only when its active cell takes the focus.
            page.add_style_tag(content=".undrawn .jp-Cell:not(.jp-mod-active) { display: none !important }")
        page.evaluate("(drawn) => document.body.classList.toggle('undrawn', !drawn)", drawn)
        page.evaluate(
            "(path) => jupyterapp.commands.execute('docmanager:open', {path}).then(() => null)", name
        )
        page.wait_for_function("(path) => jupyterapp.shell.currentWidget?.context?.path === path", arg=name)
        self._wait_until_idle(page)

    def close_all(self, page):
        """Close the page's notebooks unsaved, and end their kernels."""
        page.evaluate(
            """async () => {
              for (const widget of [...(window.jupyterapp?.shell.widgets('main') ?? [])]) {
                if (!widget.sessionContext) continue;
                await widget.sessionContext.shutdown();
                widget.dispose();
              }
            }"""
        )

    def run_all(self, page):
        """Run every cell of the open notebook, wait for the last, and fail on a traceback."""
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        errors = page.evaluate(
            """jupyterapp.shell.currentWidget.model.toJSON().cells.flatMap((cell) => cell.outputs ?? [])
               .filter((output) => output.output_type === 'error').map((error) => error.evalue)"""
        )
        assert not errors

    def restart_kernel(self, page):
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        self._wait_until_idle(page)

    def stop_kernel(self, page):
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")

    def _wait_until_idle(self, page):
        page.wait_for_function(
            """() => {
              const context = window.jupyterapp?.shell.currentWidget?.sessionContext;
              return context?.isReady && context.kernelDisplayStatus === 'idle'
                && !document.querySelector('#jupyterlab-splash');
            }""",
            timeout=180_000,
        )
