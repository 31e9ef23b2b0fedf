"""Starts `cloison studio` as a user does."""

import contextlib
import signal
import subprocess
import sys


@contextlib.contextmanager
def studio_in(folder):
    """Its address and its process."""
    command = [sys.executable, "-m", "cloison", "studio", str(folder), "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().split()[1], process
        finally:
            process.terminate() if sys.platform == "win32" else process.send_signal(signal.SIGINT)
