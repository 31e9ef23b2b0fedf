"""What a piece pays for standing far from what it should be near, and near what it should be away from."""

import numpy as np

from cloison.base.geometry import Array
from cloison.base.tolerances import CONTACT, FAR, SAME_WAY
from cloison.fitout.scene.quads import gaps
from cloison.fitout.scene.space_floors import SpaceFloor
from cloison.language.ruleset import Furniture, RuleSet
from cloison.model import arrangement as role
from cloison.model.arrangement import DOOR, Arrangements, axes_of
from cloison.model.envelope import STRUCTURES


def _cost(rules: RuleSet, item: Furniture, name: str, gap: Array) -> Array:
    """What an item pays at each gap from a named thing."""
    points, enough = rules.placing, rules.details["far_enough"]
    away = points["too_near"] * np.maximum(enough - gap, 0) + points["touching"] * (gap < CONTACT)
    return np.where(gap < FAR, (name in item.near) * points["not_near"] * gap + (name in item.away_from) * away, 0)


def structure_cost(rules: RuleSet, item: Furniture, floor: SpaceFloor, bodies: Array) -> Array:
    """What each body of an item pays for its distance from windows, ducts and other structures."""
    cost = np.zeros(len(bodies))
    for name in dict.fromkeys(name for name in (*item.near, *item.away_from) if name in STRUCTURES):
        cost += _cost(rules, item, name, gaps(bodies, floor.glass if name == "window" else floor.structures(name)))
    return cost


def main_bodies(options: Arrangements, name: str | None = None) -> Array:
    """In each arrangement, the first body, or the first of an entry of the catalog."""
    return np.asarray(options.quads[np.arange(len(options)), _columns_named(options, name).argmax(1)])


def _columns_named(space: Arrangements, name: str | None) -> Array:
    """Marks, in each arrangement, the columns that hold the doors, the named item, or any piece if None."""
    if name == DOOR:
        return np.asarray(role.ENTRIES[space.roles])
    own = [name is None or (fixture.assembly or ("",))[0] == name for fixture, _ in space.columns]
    return np.asarray(role.MAIN[space.roles] & np.array(own, bool))


def landmark_cost(rules: RuleSet, item: Furniture, name: str, bodies: Array, space: Arrangements, rows: Array) -> Array:
    """What each body of an item pays for its distance from the named doors or pieces in its row."""
    marks = _columns_named(space, name)
    columns = np.flatnonzero(marks.any(0))
    if not len(columns):
        return np.zeros(len(bodies))
    quads, marks = space.quads[:, columns][rows], marks[:, columns][rows]
    cost = _cost(rules, item, name, gaps(bodies, quads, marks))
    if name in item.in_line_with:
        parallel = (axes_of(quads)[1] * axes_of(bodies)[1][:, None]).sum(2) > SAME_WAY
        cost += rules.placing["out_of_line"] * (marks.any(1) & ~(marks & parallel).any(1))
    return cost


def has_body(space: Arrangements, name: str | None = None) -> Array:
    """Whether each arrangement has a piece of the named item (or a door), or any piece if none is named."""
    return np.asarray(_columns_named(space, name).any(1))


def landmarks(item: Furniture) -> list[str]:
    """The doors and the other items that an item's place depends on."""
    return [name for name in dict.fromkeys((*item.near, *item.away_from, *item.in_line_with)) if name not in STRUCTURES]
