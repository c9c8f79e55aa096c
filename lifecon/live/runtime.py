"""Gets Pyodide and NumPy for the browser, as pinned in `pins/`, and keeps them in the user's cache.

pip and Deno do the fetching, so their mirror settings hold. Deno is used once and thrown away.
"""

import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

from platformdirs import user_cache_path

from ..files import locked
from ..locale import _
from . import packed

PINS = Path(__file__).with_name("pins")
PYODIDE = {
    name: checksum
    for checksum, name in map(str.split, (PINS / "pyodide.sha256").read_text(encoding="utf-8").splitlines())
}
NAMES = [*PYODIDE, "numpy.zip"]
WEBASSEMBLY = ["--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14"]
PATIENCE = 900  # seconds for each download
_UNUSED = re.compile(r"/tests/|/f2py/|\.(pyi|pxd|h|a)$")  # two fifths of NumPy's wheel


def folder() -> Path:
    cache = os.environ.get("LIFECON_RUNTIME_DIR") or user_cache_path("lifecon", appauthor=False)
    pins = PYODIDE, (PINS / "numpy.txt").read_text(encoding="utf-8"), _UNUSED.pattern
    return Path(cache, f"runtime-{hashlib.sha256(repr(pins).encode()).hexdigest()[:12]}")


def obtain(report: Callable[[str], None]) -> dict[str, Path]:
    """The runtime's packed files by name. If they cannot be had there are none, or in CI an error."""
    try:
        with locked(folder()):
            if not (files := _cached()):
                report(_("Fetching Python for the page (about 55 MB, once)"))
                files = _fetch()
        return files
    except (OSError, subprocess.SubprocessError) as error:
        message = _(
            "Python for the page could not be fetched ({reason}). Check the network, or set PIP_INDEX_URL "
            "and NPM_CONFIG_REGISTRY to nearer mirrors.",
            reason=error,
        )
        if os.environ.get("CI") == "true":
            raise ValueError(message) from None
        report(message)
        report(_("The book has no Run buttons for now. The next build will try again."))
        return {}


def _cached() -> dict[str, Path]:
    found = {name: path for name in NAMES if (path := packed.find(folder(), name))}
    return found if len(found) == len(NAMES) else {}


def _fetch() -> dict[str, Path]:
    folder().mkdir(parents=True, exist_ok=True)
    # Not among the temporary files, where a system may forbid running a program.
    with tempfile.TemporaryDirectory(dir=folder(), ignore_cleanup_errors=True) as scratch:
        files = {"numpy.zip": _numpy(Path(scratch))} | _pyodide(Path(scratch))
    return {name: packed.pack(folder(), name, files[name]) for name in NAMES}


def _numpy(scratch: Path) -> bytes:
    with _wheel("numpy", scratch, *WEBASSEMBLY) as wheel:
        return packed.zipped(
            {name: wheel.read(name) for name in wheel.namelist() if not _UNUSED.search(name)}
        )


def _pyodide(scratch: Path) -> dict[str, bytes]:
    # Deno has no wheel for Windows on Arm, which can run the usual one.
    with _wheel("deno", scratch, *(["--platform", "win_amd64"] if os.name == "nt" else [])) as wheel:
        program = next(name for name in wheel.namelist() if "/scripts/deno" in name)
        deno = Path(wheel.extract(program, scratch)).resolve()
    deno.chmod(0o755)
    for name in ("package.json", "deno.lock"):
        shutil.copyfile(PINS / name, scratch / name)
    settings = {"DENO_DIR": str(scratch.resolve() / "cache"), "DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"}
    env = {"DENO_TLS_CA_STORE": "system,mozilla"} | dict(os.environ) | settings
    _run("npm", [str(deno), "install", "--quiet"], scratch, env)
    files = {name: (scratch / "node_modules" / "pyodide" / name).read_bytes() for name in PYODIDE}
    for name, data in files.items():
        if hashlib.sha256(data).hexdigest() != PYODIDE[name]:
            raise OSError(_("{name} does not have its pinned checksum", name=name))
    return files


def _wheel(name: str, scratch: Path, *platform: str) -> zipfile.ZipFile:
    options = ["--no-deps", "--only-binary", ":all:", "--require-hashes", "--no-input", "--retries", "1"]
    wanted = ["-r", str(PINS / f"{name}.txt"), "-d", str(scratch), *platform]
    _run("pip", [sys.executable, "-m", "pip", "download", "--disable-pip-version-check", *options, *wanted])
    return zipfile.ZipFile(io.BytesIO(next(scratch.glob(f"{name}-*.whl")).read_bytes()))


def _run(client: str, command: list[str], cwd: Path | None = None, env: dict[str, str] | None = None) -> None:
    done = subprocess.run(
        command, cwd=cwd, env=env, stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE
    )
    if done.returncode:
        said = done.stderr.decode("utf-8", "replace").strip()
        errors = re.findall(r"^error: *(.*)", said, re.IGNORECASE | re.MULTILINE) or [said]
        raise OSError(f"{client}: {errors[-1][:200]}")
