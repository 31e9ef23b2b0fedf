"""Runs the command line in this process."""

import contextlib
import io
import sys
from unittest import mock

from cloison.apps.cli import main


def run(*arguments):
    """The exit code, the output and the errors."""
    output, errors = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["cloison", *map(str, arguments)]),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(errors),
    ):
        try:
            main()
        except SystemExit as stop:
            return stop.code or 0, output.getvalue(), errors.getvalue()
    return 0, output.getvalue(), errors.getvalue()
