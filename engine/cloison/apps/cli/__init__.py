"""The command line. Commands import what they need when they run, so that `--help` is quick."""

import os
import sys
from collections import Counter

import typer

from cloison.apps.cli import batch, divide, imports, plans, rules, studio
from cloison.apps.cli.shared_steps import tell
from cloison.base.errors import InputError
from cloison.workers.process_settings import tune_process

BAD_INPUT, INTERRUPTED = 2, 130
_SINGLE = ("--rules", "--brief", "--mix", "--export", "--theme", "--layers", "--swap")
"""The options that one might expect to add up."""

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
for command in (plans.generate, plans.revise, plans.score, divide.divide, studio.studio, batch.batch):
    app.command()(command)
for rule_command in (rules.check, rules.grid, rules.schemas):
    app.command()(rule_command)
app.command("import")(imports.import_model)
app.add_typer(rules.app, name="rules")


@app.callback()
def _about() -> None:
    """Apartment plans from an envelope and a brief, driven by rule files."""


def _warn_of_repeated_options(arguments: list[str]) -> None:
    given = Counter(word.partition("=")[0] for word in arguments)
    for option in (option for option in _SINGLE if given[option] > 1):
        tell(f"warning: `{option}` is given {given[option]} times, and only the last counts")


def main() -> None:
    """Runs the command line. Bad input is told with no traceback, and exits with 2."""
    _warn_of_repeated_options(sys.argv[1:])
    tune_process()
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")
    try:
        app(prog_name="cloison")
    except InputError as error:
        tell(str(error))
        sys.exit(BAD_INPUT)
    except SystemExit as stop:
        if stop.code == INTERRUPTED:
            os._exit(INTERRUPTED)  # A plain exit would wait for the threads, one of which may be compiling.
        raise
