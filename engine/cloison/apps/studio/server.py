"""Listens on loopback, and says where."""

import contextlib
import os
import secrets
import socket
import threading
import webbrowser
from pathlib import Path

import uvicorn

from cloison.api.pools import open_pool
from cloison.apps.studio.folder import Folder
from cloison.apps.studio.guard import Guard
from cloison.apps.studio.job_runner import JobRunner
from cloison.apps.studio.routes import application
from cloison.base.errors import InputError
from cloison.io.files.output_folder import check_writable

LOOPBACK, USUAL_PORT = "127.0.0.1", 8765


def serve(root: Path, port: int | None, open_browser: bool) -> None:
    """Serves the studio on a folder until Ctrl-C, and prints its address."""
    check_writable(root)
    with _listening_socket(port) as listener, open_pool(1, None, print) as pool:
        root.mkdir(parents=True, exist_ok=True)
        token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
        guarded = Guard(application(Folder(root), JobRunner(pool)), token, port)
        address = f"http://{LOOPBACK}:{port}/{token}/"
        print(f"Studio: {address}\nIt works in {root.resolve()}. Ctrl-C stops it.", flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        settings = uvicorn.Config(guarded, log_level="warning", lifespan="off", ws="none", timeout_graceful_shutdown=1)
        with contextlib.suppress(KeyboardInterrupt):
            uvicorn.Server(settings).run([listener])


def _listening_socket(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listening_socket(0)
        cause = f"cannot listen here: {os.strerror(error.errno or 0)}"
        raise InputError.at(f"port {port}", cause, "Give another `--port`, or leave it out.") from None
