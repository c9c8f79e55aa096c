"""What can be had of Windows on any system."""

import json
import os
import shutil
import subprocess

import pytest

from lifecon.folders import TOOLS

# Read by every Python that a command starts, its workers too.
STARTUP = """
import os, sys, warnings
vars(os).pop("fork", None)
vars(os).pop("sched_getaffinity", None)
warnings.filterwarnings("error", category=EncodingWarning, module="lifecon|__main__")
"""


@pytest.fixture(scope="session")
def code_page(made_once):
    """Gives the environment of a Python whose files and streams default to that encoding, and has no fork.

    Where the system cannot make such a locale, only the streams have it.
    """

    def environment(encoding):
        name = {"gbk": "zh_CN.GBK", "cp1252": "en_US.CP1252"}[encoding]

        def make(folder):
            (folder / "sitecustomize.py").write_text(STARTUP, encoding="utf-8")
            if shutil.which("localedef"):
                source, characters = name.split(".")
                subprocess.run(["localedef", "-i", source, "-f", characters, folder / name])

        folder = made_once(name, make)
        env = {key: value for key, value in os.environ.items() if key != "PYTHONIOENCODING"}
        env |= {
            "PYTHONUTF8": "0",
            "PYTHONWARNDEFAULTENCODING": "1",
            "PYTHONWARNINGS": "ignore::EncodingWarning",
        }
        env["PYTHONPATH"] = os.pathsep.join(map(str, [folder, TOOLS.parent]))
        if (folder / name / "LC_CTYPE").exists():
            return env | {"LOCPATH": str(folder), "LC_ALL": name}
        return env | {"PYTHONIOENCODING": encoding}

    return environment


@pytest.fixture
def answer_file():
    def text(student_id, name=""):
        one = {
            "exercise": "2.3",
            "variant": 0,
            "part": "mean",
            "typed": "1",
            "time": "2026-03-02T08:00:00.000Z",
        }
        content = {"format": "lifecon-answers", "version": 1, "student": {"id": student_id, "name": name}}
        return json.dumps(content | {"answers": [one]}, ensure_ascii=False).encode()

    return text
