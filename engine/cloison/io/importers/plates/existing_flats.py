"""The flats that a building has today, told from the open floors of a bare shell."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import shapely

from cloison.base.geometry import lengths, segments, shared_edges
from cloison.base.tolerances import SLIVER, THICKEST_WALL
from cloison.io.importers.dwellings.cases import ImportedCase
from cloison.io.importers.dwellings.room_groups import Dwelling
from cloison.io.importers.source_building import Remark
from cloison.language.ruleset import RuleSet

LARGEST_ROOM, LARGEST_NAMELESS = 120.0, 250.0
"""In m². A larger room is an open floor, and so is a larger level where no name says that it is a home."""


@dataclass(frozen=True, eq=False)
class ExistingFlat:
    name: str
    dwelling: Dwelling
    imported: ImportedCase
    remarks: Sequence[Remark]

    @property
    def has_one_level(self) -> bool:
        return len(self.imported.shells) == 1

    @property
    def area(self) -> float:
        return float(sum(shell.floor.area for shell in self.imported.shells))


def is_a_home(found: ImportedCase, rules: RuleSet) -> bool:
    """Whether an imported dwelling is really a flat. Where a model has none, the import also offers workplaces."""
    small = all(shell.outline.area < LARGEST_NAMELESS for shell in found.shells)
    if not found.rooms:
        return small
    kinds = {room: rules.types[room.meaning].kinds for room in found.rooms if room.meaning}
    named = {kind for room, own in kinds.items() if not room.guessed for kind in own}
    complete = {kind for own in kinds.values() for kind in own}.issuperset(rules.importing.dwelling_has)
    homely = complete and small and max(room.shape.area for room in found.rooms) < LARGEST_ROOM
    return homely or not named.isdisjoint(rules.importing.flats_by)


def usual_party_wall(flats: Sequence[ExistingFlat]) -> float | None:
    """The thickness that the greatest length of wall between two flats has."""
    run = defaultdict[float, float](float)
    shells = [shell for flat in flats for shell in flat.imported.shells]
    for one, other in combinations(shells, 2):
        if one.level == other.level and one.outline.dwithin(other.outline, THICKEST_WALL):
            edges = shared_edges(segments(one.outline), segments(other.outline), THICKEST_WALL)
            gaps = shapely.distance(shapely.points(edges.mean(1)), other.outline)
            for gap, length in zip(gaps, lengths(edges), strict=True):
                run[round(float(gap), 2)] += length
    return max((gap for gap in run if gap >= SLIVER), key=run.__getitem__, default=None)
