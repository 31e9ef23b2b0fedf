"""The levels of an IFC model, and which of them an element is on."""

from collections.abc import Iterator
from typing import Any

from cloison.base.geometry import Array
from cloison.io.importers.ifc.ifc_file import IfcFile

SAME_STOREY = 1.8
EYE = (0.3, 2.2)
"""A window or a door belongs to a storey if it reaches into these heights above its floor."""


class Storeys:
    def __init__(self, model: IfcFile, bodies: dict[Any, Array]) -> None:
        """`bodies` are those of the spaces."""
        self.model = model
        heights = [model.elevation(storey) for storey in {model.storey(space) for space in bodies} if storey]
        others = [model.elevation(storey) for storey in model.all("IfcBuildingStorey")]
        others += [float(mesh[..., 2].min()) for mesh in bodies.values() if len(mesh)]
        floors: list[float] = []
        # Storeys with no rooms are often datums, such as the top of the foundations.
        for height in (*sorted(heights), *sorted(others, key=abs), *([] if heights or others else [0.0])):
            floors += [height] if all(abs(height - floor) > SAME_STOREY for floor in floors) else []
        ground = sorted(floors).index(min(floors, key=abs))
        self.elevations = {index - ground: height for index, height in enumerate(sorted(floors))}

    def level_at(self, height: float) -> int:
        """The level whose floor is nearest to a height."""
        return min(self.elevations, key=lambda level: abs(self.elevations[level] - height))

    def level_of(self, element: Any, mesh: Array) -> int:
        """The level of an element: by the foot of its mesh, or else by its storey."""
        if len(mesh):
            return self.level_at(float(mesh[..., 2].min()))
        storey = self.model.storey(element)
        return self.level_at(self.model.elevation(storey) if storey else self.model.placement(element)[2, 3])

    def crossed(self, mesh: Array) -> Iterator[tuple[int, float]]:
        """Yields each level whose eye height a mesh reaches into, with the height of its floor."""
        for level, floor in self.elevations.items() if len(mesh) else ():
            if min(mesh[..., 2].max(), floor + EYE[1]) - max(mesh[..., 2].min(), floor + EYE[0]) > 0.15:
                yield level, floor

    def level_under(self, mesh: Array) -> int:
        """The level of the floor that a mesh stands on or hangs over."""
        floors = self.elevations
        return max((level for level in floors if floors[level] < mesh[..., 2].min() + EYE[0]), default=min(floors))
