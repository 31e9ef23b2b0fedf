"""The kinds of value that every file has: numbers, names, points, rings and levels, as people type them."""

from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator, model_validator

from cloison.base.typed_forms import Unreadable, direction

MOST_POINTS = 5000
DECIMAL_COMMA = "Between brackets a comma parts two values, so write decimals with a point."


def _pair_validator(example: str) -> BeforeValidator:
    """A validator that refuses anything but two values, and shows `example` as the way to write them."""

    def require_two_values(value: Any) -> Any:
        if not isinstance(value, list | tuple) or len(value) != 2:
            commas = isinstance(value, list) and len(value) in (3, 4) and all(isinstance(n, int) for n in value)
            raise Unreadable("this needs exactly two values", f"Write it as {example}." + f" {DECIMAL_COMMA}" * commas)
        return value

    return BeforeValidator(require_two_values)


def _read_north(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        value = f"{value:.9f}".rstrip("0").rstrip(".")
    return direction(value) if isinstance(value, str) else value


def _read_level(value: Any) -> int | str:
    if isinstance(value := _whole_float_as_int(value), bool) or not isinstance(value, int | str):
        cause = f"`level` takes a whole number or a name, not {str(value)[:40]}"
        raise Unreadable(cause, "Write `1` or `First floor`.")
    return value


def _single_name_as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _whole_float_as_int(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def number_as_text(value: Any) -> Any:
    return str(value).lower() if isinstance(value, int | float) else value


Real = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1e12, le=1e12)]
Positive = Annotated[Real, Field(gt=0)]
NotNegative = Annotated[Real, Field(ge=0)]
Whole = Annotated[int, Field(strict=True), BeforeValidator(_whole_float_as_int)]
Text = Annotated[str, BeforeValidator(number_as_text, json_schema_input_type=str | float)]
Names = Annotated[tuple[str, ...], BeforeValidator(_single_name_as_list, json_schema_input_type=str | list[str])]
Point = Annotated[tuple[Real, Real], _pair_validator("[x, y]")]
Span = Annotated[tuple[Point, Point], _pair_validator("[[x, y], [x, y]]")]
Ring = Annotated[tuple[Point, ...], Field(min_length=3, max_length=MOST_POINTS)]
North = Annotated[Point, BeforeValidator(_read_north, json_schema_input_type=float | str | tuple[float, float])]
Level = Annotated[int | str, PlainValidator(_read_level, json_schema_input_type=int | str)]
"""A name becomes a number once the rule set, which knows the names, is there."""


class Entry(BaseModel):
    """A mapping in a file: it has no unknown keys, and a key left blank counts as absent."""

    model_config = ConfigDict(extra="forbid", frozen=True, populate_by_name=True, str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_blank_keys(cls, data: Any) -> Any:
        return {key: value for key, value in data.items() if value is not None} if isinstance(data, dict) else data
