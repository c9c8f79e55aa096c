"""Runs the README's two commands as a newcomer would: checks what each serves, then presses Ctrl-C.

It needs only Python. `python .ci/first_start.py lab` runs one of them.
"""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urljoin, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

ROOT = Path(__file__).resolve().parents[1]
PATIENCE = 1800  # seconds, for the set-up and a build
WINDOWS = os.name == "nt"
# Windows sends Ctrl-C to a whole console, so the command has its own, which a third process joins.
PRESS_CTRL_C = """
import ctypes, sys
system = ctypes.windll.kernel32
system.FreeConsole()
assert system.AttachConsole(int(sys.argv[1]))
system.SetConsoleCtrlHandler(None, True)
assert system.GenerateConsoleCtrlEvent(0, 0)
"""
# Run by the book's own Python, which has a websocket client.
RUN_A_CELL = """
import json, socket, sys, urllib.parse, websocket
from jupyter_client.session import Session
direct = socket.create_connection(("127.0.0.1", urllib.parse.urlsplit(sys.argv[1]).port), timeout=300)
kernel = websocket.create_connection(sys.argv[1], socket=direct)
request = Session().msg("execute_request", {"code": sys.argv[2], "silent": False})
kernel.send(json.dumps(request | {"channel": "shell"}, default=str))
while (reply := json.loads(kernel.recv()))["msg_type"] != "execute_reply":
    pass
kernel.close()
assert reply["content"]["status"] == "ok", reply["content"]
"""
CELL = """
from lifecon_core import *
import lifecon.explorers, lifecon.homework
assert abs(Interest(i=0.25).v - 0.8) < 1e-12
"""


def fetch(url, data=None):
    with build_opener(ProxyHandler({})).open(Request(url, data), timeout=300) as response:
        return response.read()


def wait_for(find, process):
    deadline = time.monotonic() + PATIENCE
    while True:
        assert process.poll() is None, f"The command ended with status {process.returncode}."
        assert time.monotonic() < deadline, "The command took too long."
        with suppress(HTTPError):  # The file is being replaced.
            if found := find():
                return found
        time.sleep(1)


def press_ctrl_c(process):
    if WINDOWS:
        subprocess.run([sys.executable, "-c", PRESS_CTRL_C, str(process.pid)], check=True)
    else:
        os.killpg(process.pid, signal.SIGINT)


@contextmanager
def started(*arguments):
    """The running command and the address that it prints. Afterwards, Ctrl-C must end it cleanly."""
    command = [sys.executable, "run.py", *arguments, "--no-browser"]
    apart = {"creationflags": subprocess.CREATE_NO_WINDOW} if WINDOWS else {"start_new_session": True}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        log = Path(scratch, "output.txt")
        with log.open("wb") as file:
            process = subprocess.Popen(
                command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=file, stderr=file, **apart
            )
        try:
            found = wait_for(
                lambda: re.search(rb"(http://127\.0\.0\.1:[!-~]+)[^!-~]", log.read_bytes()), process
            )
            address = found[1].decode()
            yield process, address
            press_ctrl_c(process)
            assert process.wait(120) == 130, f"Ctrl-C gave status {process.returncode}."
            assert b"Traceback" not in log.read_bytes()
            with socket.socket() as probe:
                assert probe.connect_ex(("127.0.0.1", urlsplit(address).port)), "The port is still served."
        finally:
            if process.poll() is None:
                press_ctrl_c(process)
                with suppress(subprocess.TimeoutExpired):
                    process.wait(30)
                process.kill()
            sys.stdout.buffer.write(log.read_bytes())
            sys.stdout.buffer.flush()


def is_whole(stamp):
    return stamp["fingerprint"] and {"book/index.html", "zh/book/index.html"} <= stamp["files"].keys()


def book():
    with started() as (process, address):
        # One edition is served while the other is still being built.
        wait_for(lambda: is_whole(json.loads(fetch(urljoin(address, "/.lifecon-site.json")))), process)
        for edition, title in (("/", "Life Contingencies"), ("/zh/", "寿险精算")):
            chapter = urljoin(address, f"{edition}book/survival.html")
            page = fetch(chapter).decode("utf-8")
            for sign in (title, "<mjx-container", "lc-explorer", "hw-exercise", "live/live.js"):
                assert sign in page, f"{chapter} lacks {sign!a}."
            for link in re.findall(r'(?:src|href)="([^":]*_static/[^"]*)"', page):
                assert fetch(urljoin(chapter, link)), link


def lab():
    with started("lab") as (_, address):
        token = urlsplit(address).query
        assert b"jupyter-config-data" in fetch(address)
        notebook = json.loads(fetch(urljoin(address, f"/api/contents/survival.ipynb?{token}")))
        assert notebook["content"]["cells"]
        kernel = json.loads(fetch(urljoin(address, f"/api/kernels?{token}"), b"{}"))["id"]
        channels = f"ws://{urlsplit(address).netloc}/api/kernels/{kernel}/channels?{token}"
        python = ROOT / ".venv" / ("Scripts/python.exe" if WINDOWS else "bin/python")
        subprocess.run([python, "-c", RUN_A_CELL, channels, CELL], check=True)


if __name__ == "__main__":
    # A job in the background ignores Ctrl-C, and its commands would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if WINDOWS:
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    for name in sys.argv[1:] or ["book", "lab"]:
        {"book": book, "lab": lab}[name]()
        print(f"The {name} started, served and stopped.", flush=True)
