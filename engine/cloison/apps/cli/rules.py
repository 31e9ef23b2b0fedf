"""The commands for writing rule sets."""

from pathlib import Path
from typing import Annotated

import typer

from cloison.apps.cli import options
from cloison.apps.cli.shared_steps import tell
from cloison.base.errors import InputError, Problem

RuleSetName = Annotated[str, typer.Argument(metavar="NAME|FILE", help="A shipped rule set, or your own.")]

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="List, read, start, learn and test rule sets.")


def check(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Cases, buildings, rule sets or tables.")],
    rules: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="The rule set that cases are read with.")
    ] = None,
) -> None:
    """Find the errors in files, without generating."""
    from cloison.api.checks import check_files

    errors: list[Problem] = []
    for found in check_files(files, rules):
        errors += found.errors
        for warning in found.warnings:
            tell(str(warning))
        if not found.errors:
            count = len(found.warnings)
            warnings = f", with {count} warning{'s' * (count > 1)}" if count else ""
            print(f"{found.file}: a sound {found.kind}{warnings}")
    if errors:
        raise InputError(*errors)


def grid(case: options.CaseFile, out: options.Folder, rules: options.Rules = "default") -> None:
    """Write DIR/grid.html, which steps through the grid's actions."""
    from cloison.api.checks import trace_grid
    from cloison.io.files.case_file import load_case
    from cloison.io.files.output_folder import write_files
    from cloison.io.report.grid_page import render_grid_page
    from cloison.language.load.loader import load_rules
    from cloison.language.task_builder import task_of

    task = task_of(read := load_case(case), load_rules(rules))
    steps = trace_grid(task)
    write_files(out, {"grid.html": render_grid_page(read.name, task, steps)})
    for step in steps:
        print(f"{step.action.id}: {f'{step.cells} cells' if step.fired else 'never fired'}")
    print(f"Page: {out / 'grid.html'}")


def schemas(out: options.Folder) -> None:
    """Write the JSON Schemas that give an editor completion."""
    from cloison.io.files.json_schemas import schema_files
    from cloison.io.files.output_folder import write_files

    write_files(out, files := schema_files())
    print(*(out / name for name in files), sep="\n")


@app.command("list")
def list_sets() -> None:
    """Name the shipped rule sets, and say what each is for."""
    from cloison.base.document import Document
    from cloison.language.library import shipped

    for name, path in shipped("rules").items():
        print(f"{name:19}{Document.read(path).data['description'].split('. ')[0].strip().rstrip('.')}.")


@app.command()
def show(
    rules: RuleSetName,
    own: Annotated[bool, typer.Option("--own", help="Only the rules that your files add or change.")] = False,
) -> None:
    """Read a rule set back in sentences, with all that it inherits."""
    from cloison.io.report.rule_list import listing, own_rules, storey_listing
    from cloison.language.load.loader import load_rules, load_storey_rules

    rooms, storeys = load_rules(rules), load_storey_rules(rules)
    parts = (own_rules(rooms), own_rules(storeys)) if own else (listing(rooms), storey_listing(storeys, rooms))
    print(*parts[0], *parts[1], sep="\n")


@app.command()
def new(name: Annotated[Path, typer.Argument(metavar="NAME", help="The new file, with or without `.yaml`.")]) -> None:
    """Write a short rule set to start from, and examples that test it."""
    from cloison.io.files.output_folder import write_files
    from cloison.language.library import STARTER, shipped
    from cloison.language.load.examples_schema import examples_beside

    path = name if name.suffix in (".yaml", ".yml") else name.parent / f"{name.name}.yaml"
    if not name.name or str(name) in shipped("rules"):
        raise InputError.at(name, "this name is taken", "Choose another, such as `my-style`.")
    sources = {path: STARTER, examples_beside(path): examples_beside(STARTER)}
    if taken := next((target for target in sources if target.exists()), None):
        raise InputError.at(taken, "this file exists", "Choose another name, or move it away.")
    texts = {target.name: source.read_text(encoding="utf-8") for target, source in sources.items()}
    write_files(path.parent, {file: text.replace("STARTER.yaml", path.name) for file, text in texts.items()})
    print(f"Wrote {' and '.join(map(str, sources))}.\nEdit them, then run: cloison rules test {path}")


@app.command()
def learn(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Each NAME.yaml with its NAME.existing.json.")],
    out: Annotated[Path, typer.Option("-o", "--out", metavar="FILE", help="The rule set to write.")],
    rules: Annotated[str, typer.Option(metavar="NAME|FILE", help="The rule set to start from.")] = "default",
) -> None:
    """Write a short rule set from an office's own plans, and a page that shows its evidence."""
    from cloison.api import learning

    learnt = learning.learn(folder, out, rules, tell)
    print(*learnt.summary, f"Rules: {learnt.files[0]}", f"Page: {learnt.files[1]}", sep="\n")


@app.command()
def test(rules: RuleSetName) -> None:
    """Try a rule set on the examples in NAME.examples.yaml."""
    from cloison.api.rules import try_rules

    trials = try_rules(rules)
    for trial in trials:
        print(f"{'FAILED' if trial.surprises else 'ok':7}{trial.name}", flush=True)
        for surprise in trial.surprises:
            tell(f"{trial.place}: {surprise}")
    failed = sum(bool(trial.surprises) for trial in trials)
    print(f"{len(trials) - failed} of {len(trials)} examples hold")
    if failed:
        raise typer.Exit(1)
