# coding: utf-8  # noqa: UP009 (for Python 2)
"""Sets up .venv when needed, then runs `lifecon` with the same arguments. `test` runs every check.

Old Pythons must be able to read this file to say that they are too old, so it has type comments
in place of annotations, and no f-strings.
"""

import locale
import os
import sys

# The catalogue of lifecon.locale cannot be read until the packages are installed.
CHINESE = {
    "This book needs Python 3.11 or later, not %d.%d: see python.org.":
        "本书需要 Python 3.11 或更高版本，当前是 %d.%d。请到 python.org 下载。",
    "Making a private Python environment in .venv\n":
        "正在 .venv 中创建专用的 Python 环境\n",
    "This Python cannot install pip. On Debian or Ubuntu, install python3-venv and run this again.":
        "这个 Python 无法安装 pip。在 Debian 或 Ubuntu 上，请先安装 python3-venv，再重新运行。",
    "Installing the book ":
        "正在安装本书 ",
    "Installing the packages in %s ":
        "正在安装 %s 中的软件包 ",
    " unpacking, about a minute ":
        " 正在解包，约需一分钟 ",
    "Installing failed (%s). Check the network, or set PIP_INDEX_URL to a nearer mirror, "
    "and run this again. Details: %s":
        "安装失败（%s）。请检查网络，或按 README.zh.md 设置国内镜像，然后重新运行。详情见 %s",
    "Installing failed (%s). Run this again with a 64-bit Python from 3.11 to %d.%d. Details: %s":
        "安装失败（%s）。请改用 3.11 至 %d.%d 的 64 位 Python 重新运行。详情见 %s",
    "This folder's path has %d characters, and Windows leaves room for only %d. "
    "Move the folder to a short path, such as C:\\lifecon, and run this again.":
        "本文件夹的路径有 %d 个字符，而在 Windows 上最多只能有 %d 个。"
        "请把文件夹移到较短的路径（如 C:\\lifecon），再重新运行。",
    "Stopped. Run the same command to carry on.\n":
        "已停止。再次运行同一条命令即可继续。\n",
    "Setting up failed (%s). The book's folder must be writable, with 1 GB free.":
        "安装失败（%s）。本书所在的文件夹必须可写，且有 1 GB 的可用空间。",
}  # fmt: skip


def _(english):
    # type: (str) -> str
    """In the language that --lang names, or else in the system's."""
    chosen = " ".join(sys.argv).replace("=", " ").partition(" --lang ")[2]
    named = [os.environ.get(name) for name in ("LIFECON_LANG", "LC_ALL", "LC_MESSAGES", "LANGUAGE", "LANG")]
    language = next(iter(filter(None, [chosen] + named)), "") or locale.setlocale(locale.LC_CTYPE)
    return CHINESE.get(english, english) if language.startswith(("zh", "Chinese")) else english


if sys.version_info < (3, 11):
    sys.exit(_("This book needs Python 3.11 or later, not %d.%d: see python.org.") % sys.version_info[:2])

import errno
import hashlib
import io
import shutil
import signal
import subprocess
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LOG = VENV / "setup.log"
NOTES = VENV / "installed"
NEWEST = (3, 15)  # that the pins have wheels for
DEEPEST = 165  # characters in the longest path that set-up makes in this folder, with a few to spare
CHECKS = ["ruff check .", "ruff format --check .", "lint-imports --no-cache", "mypy", "pytest"]


def say(message):
    # type: (str) -> None
    sys.stdout.write(message)
    sys.stdout.flush()


def succeeds(*arguments):
    # type: (*str) -> bool
    try:
        return subprocess.run([str(PYTHON)] + list(arguments), capture_output=True).returncode == 0
    except OSError:
        return False


def site_packages(pattern):
    # type: (str) -> list[Path]
    return list(VENV.glob(("Lib/" if os.name == "nt" else "lib/*/") + "site-packages/" + pattern))


def check_path_length():
    # type: () -> None
    """Windows usually ends a path at 259 characters, which pip finds out only after a long download."""
    probe = VENV / ("x" * 80) / ("x" * (DEEPEST - len("/.venv//") - 80))
    try:
        probe.parent.mkdir(parents=True, exist_ok=True)
        probe.touch()
    except OSError as error:
        if error.errno not in (errno.ENOENT, errno.ENAMETOOLONG):
            raise
        sys.exit(
            _(
                "This folder's path has %d characters, and Windows leaves room for only %d. "
                "Move the folder to a short path, such as C:\\lifecon, and run this again."
            )
            % (len(str(ROOT)), 259 - DEEPEST)
        )
    finally:
        shutil.rmtree(probe.parent, ignore_errors=True)


def prepare_environment():
    # type: () -> None
    """Make .venv, or mend whatever an interrupted set-up left of it."""
    # One left by a Python that has no wheels, being too new or 32-bit, must not outlive it.
    fits = "(3, 11) <= sys.version_info[:2] <= %r" % (max(NEWEST, sys.version_info[:2]),)
    fits += " and sys.maxsize >= %d and sys.prefix != sys.base_prefix" % sys.maxsize
    if not succeeds("-c", "import sys; sys.exit(not (%s))" % fits):
        say(_("Making a private Python environment in .venv\n"))
        venv.create(VENV, clear=True, symlinks=os.name != "nt")
    # pip writes INSTALLER after a package's last file. Without it, pip would take half a package for whole.
    for record in site_packages("*.dist-info"):
        if not (record / "INSTALLER").exists():
            shutil.rmtree(record)
    if not succeeds("-m", "pip", "--version") and not succeeds("-m", "ensurepip", "--default-pip"):
        sys.exit(
            _("This Python cannot install pip. On Debian or Ubuntu, install python3-venv and run this again.")
        )


def pip_install(what, *arguments):
    # type: (str, *str) -> None
    say(what)
    command = [str(PYTHON), "-m", "pip", "install", "--no-input", "--disable-pip-version-check"] + list(
        arguments
    )
    env = dict(os.environ, PYTHONIOENCODING="utf-8")
    cause = ""
    with LOG.open("w", encoding="utf-8") as log:
        pip = subprocess.Popen(command, cwd=ROOT, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        try:
            for raw in pip.stdout or ():
                line = raw.decode("utf-8", "replace")
                log.write(line)
                if line.startswith("Collecting"):
                    say(".")
                elif line.startswith("Installing collected") and "-r" in arguments:
                    say(_(" unpacking, about a minute "))
                elif line.lower().startswith("error:"):
                    cause = line[6:].strip()[:120]
        except KeyboardInterrupt:
            pip.kill()
            raise
        finally:
            pip.wait()
            say("\n")
    if pip.returncode and (sys.version_info[:2] > NEWEST or sys.maxsize < 2**32):
        sys.exit(
            _("Installing failed (%s). Run this again with a 64-bit Python from 3.11 to %d.%d. Details: %s")
            % ((cause or "pip stopped",) + NEWEST + (LOG,))
        )
    if pip.returncode:
        sys.exit(
            _(
                "Installing failed (%s). Check the network, or set PIP_INDEX_URL to a nearer mirror, "
                "and run this again. Details: %s"
            )
            % (cause or "pip stopped", LOG)
        )


def install_project():
    # type: () -> None
    pip_install(_("Installing the book "), "--no-deps", "--no-build-isolation", "--editable", ".")
    # Before 3.13, Python reads this path in the system's code page, which garbles Chinese on Windows.
    if not str(ROOT).isascii():
        for link in site_packages("*lifecon*.pth"):
            link.write_text(os.path.relpath(ROOT, link.parent) + "\n", encoding="ascii")


def fingerprint(name):
    # type: (str) -> bytes
    return hashlib.sha256(os.fsencode(ROOT) + (ROOT / name).read_bytes()).hexdigest().encode()


def is_installed(name):
    # type: (str) -> bool
    note = NOTES / name
    return PYTHON.exists() and note.exists() and note.read_bytes() == fingerprint(name)


def set_up(testing):
    # type: (bool) -> None
    """Install what has changed. Each step is noted as done only once it has succeeded."""
    names = ["requirements.txt", "pyproject.toml"] + ["requirements-test.txt"] * testing
    if all(map(is_installed, names)):
        return
    check_path_length()
    prepare_environment()
    NOTES.mkdir(exist_ok=True)
    for name in [name for name in names if not is_installed(name)]:
        (NOTES / name).unlink(missing_ok=True)
        if name == "pyproject.toml":
            install_project()
        else:
            pip_install(
                _("Installing the packages in %s ") % name, "--prefer-binary", "--no-compile", "-r", name
            )
        (NOTES / name).write_bytes(fingerprint(name))


def test(arguments):
    # type: (list[str]) -> int
    failed = []
    for check in CHECKS:
        if check == "mypy" and "--quick" in arguments:  # Its first run is slow.
            continue
        say("== %s\n" % check)
        tool = check.split()
        # import-linter cannot be run as a module.
        start = (
            [str(PYTHON.with_name(tool[0]))] if tool[0] == "lint-imports" else [str(PYTHON), "-m", tool[0]]
        )
        if subprocess.run(start + tool[1:] + (arguments if check == "pytest" else []), cwd=ROOT).returncode:
            failed.append(check)
    say("Failed: %s\n" % "; ".join(failed) if failed else "All checks passed.\n")
    return int(bool(failed))


def main(arguments):
    # type: (list[str]) -> int
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Redirected on Windows, it may have no Chinese.
    testing = arguments[:1] == ["test"]
    # Set-up leaves each module to be compiled when it is first used, which most never are.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    try:
        set_up(testing)
        os.environ["PATH"] = str(PYTHON.parent) + os.pathsep + os.environ.get("PATH", "")
        if testing:
            return test(arguments[1:])
    except KeyboardInterrupt:
        sys.stderr.write(_("Stopped. Run the same command to carry on.\n"))
        return 130
    except OSError as error:
        sys.exit(_("Setting up failed (%s). The book's folder must be writable, with 1 GB free.") % error)
    os.environ["LIFECON_PROGRAM"] = "python run.py"
    command = [str(PYTHON), "-P", "-m", "lifecon.cli"] + arguments
    if os.name != "nt":
        os.execv(PYTHON, command)
    # Windows has no true exec. lifecon gets the Ctrl-C too, and reports it.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.run(command).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
