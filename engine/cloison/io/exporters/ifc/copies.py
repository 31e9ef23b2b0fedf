"""Copies what stands on a storey, which is much quicker than to work it out again."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import ifcopenshell

OWN = (
    "IfcProduct", "IfcRelationship", "IfcPropertySetDefinition", "IfcProperty", "IfcPhysicalQuantity",
    "IfcLocalPlacement", "IfcProductRepresentation", "IfcRepresentation", "IfcSolidModel", "IfcMaterialLayerSetUsage",
)  # fmt: skip
"""What a program changes when one element is edited. Copies share the rest: types, profiles and points."""


def copied(file: Any, made: Sequence[Any], replaced: Mapping[Any, Any]) -> dict[Any, Any]:
    """Copies entities, and gives each copy by its original. What is `replaced` is swapped wherever they refer to it."""
    copies = {old.id(): new for old, new in replaced.items()}

    @cache
    def is_copied_not_shared(kind: str) -> bool:
        sample = file.by_type(kind)[0]
        return any(sample.is_a(own) for own in OWN)

    def deep_copy(value: Any) -> Any:
        if isinstance(value, tuple):
            return [deep_copy(item) for item in value]
        if not isinstance(value, ifcopenshell.entity_instance) or not (number := value.id()):
            return value
        if number not in copies:
            kind = value.is_a()
            copies[number] = file.create_entity(kind, *map(deep_copy, value)) if is_copied_not_shared(kind) else value
        return copies[number]

    return {entity: deep_copy(entity) for entity in made if not _describes_a_type(entity)}


def _describes_a_type(entity: Any) -> bool:
    subject = entity.RelatedObjects[0] if entity.is_a("IfcRelAssociatesMaterial") else entity
    return bool(subject.is_a("IfcTypeObject"))
