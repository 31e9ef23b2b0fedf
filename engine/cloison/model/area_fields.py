"""Areas in a file: one number or a range, in m² or in ft²."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, ValidationInfo, field_validator

from cloison.base.typed_forms import Unreadable, area_bounds, area_range
from cloison.base.units import IMPERIAL
from cloison.model.fields import DECIMAL_COMMA, Entry, NotNegative, Positive


@dataclass(frozen=True)
class _InFeet:
    """An area as it is typed in a case whose areas are in ft²."""

    value: Any


def _read_area_range(value: Any) -> Any:
    in_feet, value = (True, value.value) if isinstance(value, _InFeet) else (False, value)
    if isinstance(value, list | tuple) and len(value) == 1:
        value = value[0]
    if isinstance(value, str):
        return area_range(*area_bounds(value, in_feet))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return area_range(value, value)
    if not isinstance(value, list | tuple) or len(value) != 2:
        mend = "Write it as `12` or `[10, 14]`." + f" {DECIMAL_COMMA}" * isinstance(value, list)
        raise Unreadable("an area is one number or two", mend)
    # In `[100, 120 ft²]` the unit is that of both.
    unit = "".join(bound for bound in value if isinstance(bound, str))
    least, most = (area_bounds(str(bound), in_feet, unit)[end] for end, bound in enumerate(value)) if unit else value
    if isinstance(least, int | float) and isinstance(most, int | float) and least > most:
        if isinstance(least, int) and isinstance(most, int):
            cause = "the least area is above the greatest, most likely because of a decimal comma"
            mend = f"For one area write {least}.{most} with no brackets; for a range, [{most}, {least}]."
            raise Unreadable(cause, mend)
        raise Unreadable("the least area is above the greatest", f"Write it as [{value[1]}, {value[0]}].")
    return least, most


_AREA = BeforeValidator(_read_area_range, json_schema_input_type=float | str | tuple[float | str, float | str])
AreaRange = Annotated[tuple[Positive, Positive], _AREA]
HallArea = Annotated[tuple[NotNegative, NotNegative], _AREA]


class InUnits(Entry):
    """Its areas are in m², or in ft² if its `units` say so. Those must come before its rooms among its fields."""

    @field_validator("rooms", "circulation", mode="before", check_fields=False)
    @classmethod
    def _mark_areas_as_feet(cls, value: Any, info: ValidationInfo) -> Any:
        return in_feet(str(info.field_name), value) if info.data.get("units") in IMPERIAL else value


def in_feet(key: str, value: Any) -> Any:
    """An area, or a list of `rooms`, marked to be read in ft²."""
    if key != "rooms":
        return _InFeet(value)
    if not isinstance(value, list | tuple):
        return value
    return [r | {"area": _InFeet(r["area"])} if isinstance(r, dict) and r.get("area") else r for r in value]
