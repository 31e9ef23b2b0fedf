"""Validates a document against a pydantic model, in words that a non-programmer can act on."""

import typing
from itertools import islice
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from cloison.base.document import Document
from cloison.base.errors import InputError, KeyPath, Problem, did_you_mean, suggestion

FORMAT = 1
"""The version of the file formats that this release writes."""
MOST_PROBLEMS = 30
Model = TypeVar("Model", bound=BaseModel)

_EXPECTED = {
    "float": ("a number", "Write it in digits, with a decimal point and no unit or quotes."),
    "finite": ("a finite number", "Write it in digits."),
    "int": ("a whole number", "Write it in digits, with no quotes."),
    "bool": ("true or false", "Write `true` or `false`."),
    "string": ("text", "Write it as plain words, or in quotes."),
    "tuple": ("a list", "Put the items in [brackets], or each on a line that starts with `- `."),
    "list": ("a list", "Put the items in [brackets], or each on a line that starts with `- `."),
    "dict": ("keys with values", "Write `key: value` pairs."),
    "model": ("keys with values", "Write `key: value` pairs."),
}


def validated(document: Document, model: type[Model]) -> Model:
    """A document's data as a pydantic model. Raises `InputError` with the place and cause of each fault."""
    version = document.data.get("format") if isinstance(document.data, dict) else None
    if isinstance(version, int) and version > FORMAT:
        cause = f"this file has format {version}, and this Cloison reads up to format {FORMAT}"
        raise InputError(Problem(document.place(("format",)), cause, "Upgrade Cloison."))
    try:
        return model.model_validate(document.data)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
    holders = {error["loc"][:end] for error in errors for end in range(len(error["loc"]))}
    first = islice((error for error in errors if not _follows_from_another(error, errors, holders)), MOST_PROBLEMS)
    raise InputError(*(_explain_pydantic_error(document, model, error) for error in first))


def _follows_from_another(error: Any, errors: list[Any], holders: set[KeyPath]) -> bool:
    """Whether an error only echoes another, as a misspelt key also leaves one missing."""
    path = error["loc"]
    if error["type"] == "missing":
        unknown = (other["loc"] for other in errors[:MOST_PROBLEMS] if other["type"] == "extra_forbidden")
        return any(key[:-1] == path[:-1] and did_you_mean(str(key[-1]), [str(path[-1])]) for key in unknown)
    return error["type"] == "too_short" and path in holders


def _explain_pydantic_error(document: Document, model: type[BaseModel], error: Any) -> Problem:
    path, kind, context = tuple(error["loc"]), error["type"], error.get("ctx", {})
    place = document.place(path)
    name = next((f"`{step}`" for step in reversed(path) if isinstance(step, str)), "the file")
    given = repr(error["input"])[:40] if not isinstance(error["input"], list | dict) else "this"
    if kind == "extra_forbidden":
        mend = suggestion(str(path[-1]), _keys_at(model, path[:-1]))
        return Problem(document.place(path, key=True), f"unknown key {name}", mend)
    if kind == "missing":
        return Problem(place, f"{name} is missing", f"Add {name} here.")
    if kind == "value_error":
        cause, _, mend = str(context["error"]).partition("|")
        return Problem(place, cause, mend)
    if kind == "literal_error":
        choices = [word.strip("' ") for word in context["expected"].replace(" or ", ",").split(",")]
        return Problem(place, f"{name} cannot be {given}", suggestion(str(error["input"]), choices))
    if kind == "too_short":
        return Problem(place, f"{name} has too few items", f"Give at least {context['min_length']}.")
    if kind == "too_long":
        return Problem(place, f"{name} has too many items", f"Give at most {context['max_length']}.")
    if kind.split("_")[0] in _EXPECTED:
        wanted, mend = _EXPECTED[kind.split("_")[0]]
        return Problem(place, f"{name} takes {wanted}, not {given}", mend)
    return Problem(place, f"{name} cannot be {given}", error["msg"].replace("Input should", "It should") + ".")


def _keys_at(model: type[BaseModel], path: KeyPath) -> list[str]:
    """The keys that the mapping at a path may have."""
    for step in path:
        for name, field in model.model_fields.items():
            if step == (field.alias or name):
                model = _model_in_annotation(field.annotation) or model
                break
    return [field.alias or name for name, field in model.model_fields.items()]


def _model_in_annotation(annotation: Any) -> type[BaseModel] | None:
    """The first pydantic model that a type annotation names, at any depth, or None."""
    if typing.get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next((found for inner in typing.get_args(annotation) if (found := _model_in_annotation(inner))), None)
