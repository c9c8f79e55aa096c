"""The `lifecon` command, run as a reader would run it."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest
import zmq
from running import LIFECON, Command, Lab, marked_language

from lifecon.cli import main

fetch = build_opener(ProxyHandler({})).open
needs_ctrl_c = pytest.mark.skipif(os.name == "nt", reason="a test cannot send Ctrl-C on Windows")


def addresses(command):
    process = psutil.Process(command.process.pid)
    sockets = [s for member in (process, *process.children(recursive=True)) for s in member.net_connections()]
    return {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN}


@needs_ctrl_c
def test_a_second_start_serves_without_building(site, tmp_path):
    shutil.copytree(site, tmp_path / "html")
    env = os.environ | {"LIFECON_BUILD_DIR": str(tmp_path)}
    with Command(*LIFECON, "--port", "0", "--no-browser", env=env) as server:
        first_line = server.wait_for(r".+\n")
        assert first_line.startswith("The book is at")
        with fetch(server.wait_for(r"http://127\.0\.0\.1:\d+/") + "book/index.html") as response:
            assert b"Life Contingencies" in response.read()
        assert addresses(server) == {"127.0.0.1"}
        assert server.interrupt() == 130
        assert server.output == first_line + "Stopped.\n"


@needs_ctrl_c
def test_ctrl_c_stops_a_build_and_its_workers(tmp_path):
    env = os.environ | {"LIFECON_BUILD_DIR": str(tmp_path / "cache")}
    with Command(*LIFECON, "build", env=env, cwd=tmp_path) as build:
        build.wait_for("Running the code")
        workers = []
        while not workers and build.process.poll() is None:
            workers = psutil.Process(build.process.pid).children()
        assert build.interrupt() == 130
        assert build.output.endswith("\nStopped.\n") and "Traceback" not in build.output
        assert not psutil.wait_procs(workers, timeout=30)[1]


@needs_ctrl_c
def test_jupyterlab_is_local_keeps_its_token_and_stops_in_one_line(site, tmp_path):
    with Lab(shutil.copytree(site / "notebooks", tmp_path / "笔记 本"), tmp_path) as lab:
        with pytest.raises(HTTPError, match="403"):
            fetch(f"{lab.url}/api/contents")
        with fetch(f"{lab.url}/api/contents?token={lab.token}") as response:
            assert b"survival.ipynb" in response.read()
        assert addresses(lab) == {"127.0.0.1"}
        before = lab.output
        assert lab.interrupt() == 130
        assert lab.output == before + "Stopped.\n"


@needs_ctrl_c
def test_a_kernel_starts_restarts_and_ends_quietly(page, site, tmp_path):
    with Lab(shutil.copytree(site / "notebooks", tmp_path / "notebooks"), tmp_path) as lab:
        before = lab.output
        lab.write("noisy.ipynb", "import atexit, os; atexit.register(os.write, 2, b'Traceback')")
        lab.open(page, "noisy.ipynb")
        lab.run_all(page)
        lab.restart_kernel(page)
        lab.run_all(page)
        [connection] = (tmp_path / "runtime").glob("kernel-*.json")
        assert ("curve_secretkey" in connection.read_text(encoding="utf-8")) == zmq.has("curve")
        kernels = psutil.Process(lab.process.pid).children()
        page.close()
        assert kernels and lab.interrupt() == 130
        assert lab.output == before + "Stopped.\n"
        assert not [kernel for kernel in kernels if kernel.is_running()]
        assert not list((tmp_path / "runtime").glob("*.json"))


@pytest.fixture
def lab_with_kernel(site, tmp_path, monkeypatch):
    """Starts JupyterLab and a kernel that runs only the given code. Gives the lab and the kernel's id."""

    def start(code):
        spec = tmp_path / "kernels" / "odd" / "kernel.json"
        spec.parent.mkdir(parents=True)
        spec.write_text(json.dumps({"argv": [sys.executable, "-c", code]}), encoding="utf-8")
        monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
        lab = labs.enter_context(Lab(shutil.copytree(site / "notebooks", tmp_path / "notebooks"), tmp_path))
        with fetch(f"{lab.url}/api/kernels?token={lab.token}", b'{"name": "odd"}') as response:
            return lab, json.load(response)["id"]

    with ExitStack() as labs:
        yield start


def test_a_kernel_that_dies_says_why_in_the_terminal(lab_with_kernel):
    lab, _ = lab_with_kernel("import missing")
    assert "'missing'" in lab.wait_for("ModuleNotFoundError.*\n")


@needs_ctrl_c
def test_ctrl_c_stops_jupyterlab_while_a_busy_kernel_restarts(lab_with_kernel):
    lab, kernel = lab_with_kernel(
        "import os, signal, time; signal.signal(signal.SIGINT, lambda *_: os.write(1, b'told to end'));"
        "os.write(1, b'busy'); time.sleep(600)"
    )
    lab.wait_for("busy")
    with closing(HTTPConnection(lab.url.removeprefix("http://"))) as connection:
        connection.request("POST", f"/api/kernels/{kernel}/restart?token={lab.token}")
        lab.wait_for("told to end")
        assert lab.interrupt() == 130


def test_jupyterlab_has_its_menus_in_the_editions_language(page, site, tmp_path):
    notebooks = shutil.copytree(site / "zh" / "notebooks", tmp_path / "notebooks")
    with Lab(notebooks, tmp_path, [*LIFECON, "--lang", "zh"]) as lab:
        lab.write("blank.ipynb")
        lab.open(page, "blank.ipynb")
        assert {"文件", "运行", "内核"} <= set(page.locator(".lm-MenuBar-itemLabel").all_inner_texts())
        page.close()


@pytest.mark.parametrize("command", [[], ["lab"]])
def test_a_busy_port_is_one_line_before_any_work(command, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = subprocess.run(
            [*LIFECON, *command, "--port", port], cwd=tmp_path, capture_output=True, text=True
        )
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (1, "", 1)
    assert f"Port {port} is in use" in result.stderr and "--port" in result.stderr


@pytest.mark.parametrize(
    "arguments", [["--port", "70000"], ["bulid"], ["mark"], ["table", "a", "--where", "x"]]
)
def test_a_mistyped_command_is_one_line(arguments, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)
    assert capsys.readouterr().err.count("\n") == 1


@pytest.mark.parametrize("arguments", [["build", "--out"], ["lab"], ["table"]])
def test_an_unusable_path_is_one_line(arguments, tmp_path, capsys):
    (tmp_path / "taken").touch()
    assert main([*arguments, str(tmp_path / "taken")]) == 1
    error = capsys.readouterr().err
    assert "taken" in error and error.count("\n") == 1


def test_table_passes_on_its_options(tmp_path, capsys):
    rows = [
        f"{sex},{age},{q + age / 1000:.3f}"
        for sex, q in (("Male", 0.002), ("Female", 0.001))
        for age in range(20)
    ]
    (tmp_path / "table.csv").write_text("\n".join(["Sex,Age,qx", *rows]), encoding="utf-8")
    assert (
        main(["table", str(tmp_path / "table.csv"), "--where", "Sex=Female", "--column", "3", "--csv"]) == 0
    )
    assert capsys.readouterr().out.splitlines()[:2] == ["age,qx", "0,0.001"]


def test_the_commands_speak_the_readers_language(tmp_path, monkeypatch, capsys):
    marked_language(tmp_path, monkeypatch)
    capsys.readouterr()  # What Babel said while it collected the words.
    monkeypatch.chdir(tmp_path)
    for line in (
        "-h",
        "build -h",
        "draft -h",
        "lab -h",
        "mark -h",
        "--port x",
        "mark",
        "build --out xx.po",
        "lab xx.po",
    ):
        with pytest.raises(SystemExit):
            raise SystemExit(main(line.split()))
        said, count = "".join(capsys.readouterr()), 1
        while count:
            said, count = re.subn("⟦[^⟦⟧]*⟧", "", said)
        typed = r"--?[a-z-]+|\{en,xx\}|[A-Z_]{3,}|\b(ID|lifecon|build|draft|lab|course|mark|table)\b"
        assert not re.findall("[A-Za-z]+", re.sub(typed, "", said)), line
