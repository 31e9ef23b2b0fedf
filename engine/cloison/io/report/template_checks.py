"""Finds the slips in an office's templates without rendering them, so that no search is spent on one."""

from collections.abc import Collection, Iterator, Mapping

from jinja2 import TemplateSyntaxError, nodes

from cloison.base.errors import InputError, Problem, suggestion
from cloison.io.report.sandbox import Sandbox
from cloison.io.report.theme import BLOCKS, MAIN_TEMPLATE, SHIPPED, VARIABLES, Template

_SHIPPED_PAGE = SHIPPED + MAIN_TEMPLATE
_JINJA_NAMES = ("loop", "super", "self", "caller", "varargs", "kwargs")


def check_templates(templates: Mapping[str, Template]) -> None:
    """Raises `InputError` for bad syntax, and for an unknown variable, block or template."""
    sandbox, trees, problems = Sandbox(), {}, []
    for template in templates.values():
        try:
            sandbox.compile(template.text)  # Parsing alone lets an unknown filter pass.
            trees[template] = sandbox.parse(template.text)
        except TemplateSyntaxError as error:
            problems.append(template.problem(error.lineno, f"this is not valid Jinja2: {error.message}"))
        except (RecursionError, SyntaxError):
            problems.append(template.problem(1, "this template is nested too deeply"))
    # An included template sees the names of the one that includes it, so a name set anywhere counts everywhere.
    known = {*_JINJA_NAMES, *sandbox.globals, *(name for tree in trees.values() for name in _names_defined_in(tree))}
    if problems := problems or [slip for one, tree in trees.items() for slip in _slips(one, tree, known, templates)]:
        raise InputError(*problems)


def _names_defined_in(tree: nodes.Template) -> Iterator[str]:
    yield from (name.name for name in tree.find_all(nodes.Name) if name.ctx != "load")
    yield from (macro.name for macro in tree.find_all(nodes.Macro))
    yield from (imported.target for imported in tree.find_all(nodes.Import))
    for imported in tree.find_all(nodes.FromImport):
        yield from (name if isinstance(name, str) else name[1] for name in imported.names)


def _slips(template: Template, tree: nodes.Template, known: Collection[str], own: Collection[str]) -> Iterator[Problem]:
    """Yields a problem for each unknown variable, block or template that a template uses."""
    for name in tree.find_all(nodes.Name):
        if name.name not in known and name.name not in VARIABLES:
            yield template.problem(name.lineno, f"unknown variable `{name.name}`", suggestion(name.name, VARIABLES))
    for use in tree.find_all((nodes.Extends, nodes.Include, nodes.Import, nodes.FromImport)):
        wanted = getattr(use.template, "value", None)  # type: ignore[attr-defined]
        if wanted == _SHIPPED_PAGE and isinstance(use, nodes.Extends):
            for block in (node for node in tree.body if isinstance(node, nodes.Block) and node.name not in BLOCKS):
                yield template.problem(block.lineno, f"unknown block `{block.name}`", suggestion(block.name, BLOCKS))
        elif isinstance(wanted, str) and wanted not in own and not getattr(use, "ignore_missing", False):
            mend = suggestion(wanted, [_SHIPPED_PAGE, *own])
            yield template.problem(use.lineno, f"there is no template `{wanted}`", mend)
