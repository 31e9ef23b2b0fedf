"""Runs the command line in this process."""

import contextlib
import io
import sys
from functools import cache
from unittest import mock

import typer.main

from cloison.apps.cli import main

get_command = cache(typer.main.get_command)
"""typer would build every command again for each run."""


def run(*arguments):
    """The exit code, the output and the errors."""
    output, errors = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["cloison", *map(str, arguments)]),
        mock.patch.object(typer.main, "get_command", get_command),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(errors),
    ):
        try:
            main()
        except SystemExit as stop:
            return stop.code or 0, output.getvalue(), errors.getvalue()
    return 0, output.getvalue(), errors.getvalue()
