"""Opens JupyterLab on a reader's folder of notebooks."""

import asyncio
import os
import signal
from pathlib import Path
from typing import Any

from ..locale import _
from ..surroundings import SITE, language
from .build import say
from .serve import HOST

NEWS = "@jupyterlab/apputils-extension:announcements"
# Jupyter drops a widget's upload of over 10 MiB without a word. With room to spare, the readers of
# tables and answer files get to apply their own limits, and to say so.
UPLOAD_BYTES = 200_000_000
# JupyterLab's own defaults, in a folder for each language that has any. A reader's settings come before them.
DEFAULTS = Path(__file__).with_name("jupyter")


def open_lab(folder: Path, port: int | None = None, browser: bool = True, front: str = "index.ipynb") -> None:
    """Run JupyterLab until Ctrl-C, on this computer alone and behind its usual token."""
    import zmq
    from jupyterlab.labapp import LabApp

    os.environ.pop(SITE, None)
    settings = [os.environ.get("JUPYTER_CONFIG_PATH"), str(DEFAULTS / language())]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, settings))
    options = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--ServerApp.ip={HOST}",
        f"--ServerApp.open_browser={browser}",
        "--ServerApp.allow_root=True",
        "--ServerApp.log_level=50",
        "--LabApp.log_level=50",
        f"--LabApp.default_url=/lab/tree/{front}",
        f"--MappingKernelManager.kernel_manager_class={__package__}.kernel.QuietKernel",
        "--LabApp.extension_manager=readonly",  # The usual one calls a server that many cannot reach.
    ]
    if zmq.has("curve"):
        # Without it, every kernel warns the reader of eavesdroppers.
        options.append("--MappingKernelManager.transport_encryption=auto")
    if port is not None:
        options += [f"--ServerApp.port={port}", "--ServerApp.port_retries=0"]
    server = LabApp.initialize_server(argv=options)
    server.web_app.settings["page_config_hook"] = _without_news
    server.web_app.settings["websocket_max_message_size"] = UPLOAD_BYTES
    server.log.disabled = True  # Its banner would repeat the next line three times over.
    token = server.identity_provider.token
    address = f"{server.connection_url}lab/tree/{front}{f'?token={token}' if token else ''}"
    server.io_loop.add_callback(say, _("JupyterLab is at {address} (Ctrl-C stops it)", address=address))

    def stop(*signal_and_frame: object) -> None:
        """Jupyter's own handler asks first. This one ends the kernels; a second Ctrl-C cuts that short."""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        asyncio.run_coroutine_threadsafe(_stop_when_ready(server), server.io_loop.asyncio_loop)

    signal.signal(signal.SIGINT, stop)
    server.start()
    raise KeyboardInterrupt


async def _stop_when_ready(server: Any) -> None:
    """Jupyter fails to end a kernel that is restarting, and then never ends itself."""
    kernels = server.kernel_manager
    while not all(kernels.get_kernel(key).ready.done() for key in kernels.list_kernel_ids()):
        await asyncio.sleep(0.05)
    server.stop()


def _without_news(handler: object, page: dict[str, Any]) -> dict[str, Any]:
    """The news feed needs a foreign server too, and its pop-up would be a reader's first sight."""
    return page | {"disabledExtensions": [*page.get("disabledExtensions", []), NEWS]}
