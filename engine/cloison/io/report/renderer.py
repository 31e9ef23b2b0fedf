"""Renders the shipped templates, and an office's own in Jinja2's sandbox."""

import traceback
from collections.abc import Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

import jinja2

from cloison.base.errors import InputError
from cloison.io.report.sandbox import Runaway, Sandbox
from cloison.io.report.theme import MAIN_TEMPLATE, SHIPPED, Template

_LOADER = jinja2.FileSystemLoader(Path(__file__).with_name("templates"))
_SETTINGS: dict[str, Any] = {
    "autoescape": True,
    "optimized": False,  # A template is rendered about once, so folding its constants costs more than it saves.
    "undefined": jinja2.StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
}


@cache
def templates() -> jinja2.Environment:
    """The Jinja2 environment of the shipped templates."""
    return jinja2.Environment(loader=_LOADER, **_SETTINGS)


def render_page(own: Mapping[str, Template], variables: Mapping[str, Any]) -> str:
    """Renders a flat's report, with the office's `own` templates if any. Raises `InputError` if one fails."""
    if not own:
        return templates().get_template(MAIN_TEMPLATE).render(variables)
    sandbox = Sandbox(loader=jinja2.FunctionLoader(partial(_template_source, own)), **_SETTINGS)
    try:
        return sandbox.get_template(MAIN_TEMPLATE).render(variables)
    except Exception as error:  # A template can raise whatever its filters and its arithmetic do.
        files = {template.file: template for template in own.values()}
        # Jinja2 rewrites the traceback, so that its frames are lines of templates.
        frames = ((frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__))
        places = [(files[file], line) for file, line in frames if file in files]
        template, line = places[-1] if places else (own[MAIN_TEMPLATE], 1)
        if isinstance(error, Runaway | RecursionError):
            sign = error if isinstance(error, Runaway) else "it calls, includes or extends itself without end"
            mend = "Check its loops and macros, and what it repeats or raises to a power."
            raise InputError(template.problem(line, f"this template is stopped: {sign}", mend)) from None
        if isinstance(error, jinja2.TemplateNotFound):
            raise InputError(template.problem(line, f"there is no template `{error}`")) from None
        raise InputError(template.problem(line, f"this template fails: {str(error) or type(error).__name__}")) from None


def _template_source(own: Mapping[str, Template], name: str) -> tuple[str, str | None, None] | None:
    if name.startswith(SHIPPED):
        return *_LOADER.get_source(templates(), name.removeprefix(SHIPPED))[:2], None
    return (own[name].text, own[name].file, None) if name in own else None
