"""Serves the built site to this computer alone."""

import errno
import os
import sys
import threading
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from typing import Any

from ..causes import cause
from ..folders import book_root
from ..locale import _, explain
from ..surroundings import EDITIONS, chosen_language, language, setting
from . import editions
from .build import build, is_current, lacks_python, preview_folder, report_held_back, say

HOST = "127.0.0.1"
DEFAULT_PORT = 8000


class _Handler(SimpleHTTPRequestHandler):
    # The Windows registry, which Python otherwise asks, often has these wrong.
    extensions_map = {  # noqa: RUF012
        ".html": "text/html",
        ".js": "text/javascript",
        ".css": "text/css",
        ".svg": "image/svg+xml",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # A rebuilt book must not show old numbers.
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        pass


class Server(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # On Windows this would let two servers share a port.
    request_queue_size = 64

    def __init__(self, site: Path, port: int) -> None:
        super().__init__((HOST, port), partial(_Handler, directory=str(site)))

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.server_address[1]}/"

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # HTTPServer's own also asks DNS for our name, which can take seconds.

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


def listen(site: Path, port: int) -> Server:
    try:
        return Server(site, port)
    except OSError as error:
        other = port + 1 if 1024 <= port < 65535 else DEFAULT_PORT
        if error.errno == errno.EADDRINUSE:
            message = _(
                "Port {port} is in use. Choose another, as with --port {other}.", port=port, other=other
            )
        else:
            message = _(
                "Port {port} is not available ({cause}). Choose another, as with --port {other}.",
                port=port,
                cause=cause(error),
                other=other,
            )
        raise ValueError(message) from None


def checked_port(port: int) -> int:
    """The port, if it is free. 0 stays 0, since a port chosen now might be taken before it is used."""
    with listen(Path(), port):
        return port


def serve(port: int = DEFAULT_PORT, browser: bool = True) -> None:
    """The reader's own edition is built first, and the other while they read, unless they asked for one."""
    root = book_root()
    alone = len(editions.wanted(root)) == 1
    with setting({EDITIONS: ""} if alone else {}):  # A whole site that is up to date serves anyone.
        site = preview_folder(root)
        whole = editions.wanted(root) if is_current(site) else []
    # The port is taken first, so that nobody waits for a build only to hear that it is busy.
    with listen(site, port) as server:
        with setting({EDITIONS: ",".join(whole) or language()}):
            if not (whole or is_current(site)) or lacks_python(site):
                build(site)
            else:
                report_held_back()
        front = "book/index.html" if chosen_language() and len(whole) > 1 else ""
        address = server.url + editions.folder(root, language()) + front
        say(_("The book is at {address} (Ctrl-C stops it)", address=address))
        if browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        if not whole and not alone:
            _add_other_edition(site, server)
        server.serve_forever()


def _add_other_edition(site: Path, server: Server) -> None:
    threading.Thread(target=server.serve_forever, daemon=True).start()
    say(_("You can read while the other edition is built. Then reload the page to get the switch."))
    try:
        build(site)
    except ValueError as error:
        say(explain(error))
    finally:
        server.shutdown()
