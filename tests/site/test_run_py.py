"""run.py's set-up, on a stand-in project whose packages come from a local folder."""

import ast
import os
import runpy
import shutil
import subprocess
import sys
import zipfile

import pytest

from lifecon.folders import book_root

RUN_PY = book_root() / "run.py"
PYPROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
BACKEND = """import shutil
def build_editable(folder, *settings, **more):
    shutil.copy("wheels/lifecon-1-py3-none-any.whl", folder)
    return "lifecon-1-py3-none-any.whl"
"""


def write_wheel(folder, name, files):
    files = files | {
        f"{name}-1.dist-info/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n",
        f"{name}-1.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{name}-1.dist-info/RECORD": "",
    }
    with zipfile.ZipFile(folder / f"{name}-1-py3-none-any.whl", "w") as wheel:
        for path, text in files.items():
            wheel.writestr(path, text)


def test_set_up_fails_in_one_line_recovers_and_is_not_repeated(tmp_path):
    root = tmp_path / "寿险 course"
    for folder in ("wheels", "lifecon"):
        (root / folder).mkdir(parents=True)
    shutil.copy(RUN_PY, root)
    cli = "import sys, needed; print(sys.argv[1:]); sys.exit(7)"
    files = {"pyproject.toml": PYPROJECT, "backend.py": BACKEND, "lifecon/cli.py": cli}
    for name, text in (files | {"requirements.txt": "needed==1\n"}).items():
        (root / name).write_text(text, encoding="utf-8")
    write_wheel(root / "wheels", "lifecon", {"_lifecon.pth": str(root)})

    def run():
        env = os.environ | {
            "PIP_NO_INDEX": "1",
            "PIP_FIND_LINKS": (root / "wheels").as_uri(),
            "PYTHONUTF8": "1",
        }
        command = [sys.executable, root / "run.py", "build", "a b"]
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8")

    (root / ".venv").mkdir()  # As left by Ctrl-C in the first instant.
    failed = run()
    assert failed.returncode == 1 and failed.stderr.count("\n") == 1 and "needed==1" in failed.stderr

    write_wheel(root / "wheels", "needed", {"needed.py": ""})
    first, second = run(), run()
    assert first.returncode == 7 and "Installing" in first.stdout, first.stderr
    assert (second.returncode, second.stdout) == (7, "['build', 'a b']\n")

    # As left by Ctrl-C in the middle of a package, after requirements.txt had changed.
    (root / "requirements.txt").write_text("needed==1.0\n", encoding="utf-8")
    for pattern in ("needed.py", "needed-1.dist-info/INSTALLER"):
        next((root / ".venv").rglob(pattern)).unlink()
    assert run().returncode == 7


@pytest.mark.parametrize(
    ("system", "arguments", "said"),
    [
        ("zh_CN.UTF-8", [], "本书"),
        ("C", ["lab", "--lang", "zh"], "本书"),
        ("zh_CN", ["--lang=en"], "This book"),
    ],
)
def test_it_speaks_the_chosen_language_or_the_systems(monkeypatch, system, arguments, said):
    monkeypatch.setenv("LC_ALL", system)
    monkeypatch.setattr(sys, "argv", ["run.py", *arguments])
    monkeypatch.setattr(sys, "version_info", (3, 10, 13))
    with pytest.raises(SystemExit, match=said):
        runpy.run_path(str(RUN_PY))


def test_each_of_its_messages_has_its_chinese():
    calls = [node for node in ast.walk(ast.parse(RUN_PY.read_bytes())) if isinstance(node, ast.Call)]
    messages = {call.args[0].value for call in calls if getattr(call.func, "id", "") == "_"}
    assert messages == set(runpy.run_path(str(RUN_PY))["CHINESE"])


def test_an_old_python_is_told_so(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 10, 13))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or later, not 3\.10"):
        runpy.run_path(str(RUN_PY))
