"""Guesses what each layer of a drawing holds: from its name, and where no name tells, from what is drawn on it."""

import json
import math
from collections import Counter, defaultdict
from functools import partial

import numpy as np
import shapely

from cloison.base.geometry import Array
from cloison.io.importers.dxf import linework
from cloison.io.importers.dxf.dxf_drawing import DxfDrawing
from cloison.io.importers.dxf.layers import ROLES, Layers, bare_name
from cloison.language.ruleset import RuleSet
from cloison.language.synonyms import Glossary, space_glossary

_TELLING = ("non_bearing", "walls", "front_doors", "parapets", "outdoor", "stairs", "lifts", "ducts")
"""These say more than `wall`, `door` or `area` beside them."""


def guess_layers(drawing: DxfDrawing, rules: RuleSet) -> Layers:
    kinds, fitted = Glossary(rules.importing.layers), Glossary(rules.importing.fittings)
    roles, unknown = defaultdict[str, list[str]](list), []
    for layer in (layer for layer, count in drawing.layers.items() if count):
        found, fittings = kinds.parts_of(bare_name(layer)), fitted.parts_of(bare_name(layer))
        if "unused" in found or not (found or fittings):
            unknown += [layer] * (not found and layer not in drawing.frozen)
        elif not found:
            roles[fittings[0] if len(fittings) == 1 or not rules.types_among(("wet",)) else "wet"].append(layer)
        else:
            roles[_most_telling_role(found)].append(layer)
    # Offices freeze what is not in the plan, and also the outlines that they count areas with.
    for role, layers in roles.items():
        shown = [layer for layer in layers if layer not in drawing.frozen]
        roles[role] = shown or (layers if role in ("rooms", "outlines", "outdoor") else [])
    _by_content(drawing, unknown, roles, rules)
    both = roles.pop("openings", [])
    for role in ("doors", "windows"):
        roles[role] += both
    fittings_of = {kind: layers for kind, layers in roles.items() if kind not in ROLES and layers}
    return Layers.model_validate({**{role: roles[role] for role in ROLES}, "fittings": fittings_of})


def _most_telling_role(found: list[str]) -> str:
    """Picks a layer's one role among the several that the words of its name suggest."""
    if {"doors", "windows"} <= {*found}:
        return "openings"
    role = next((role for role in _TELLING if role in found), found[0])
    if role in ("outdoor", "stairs", "lifts", "ducts"):
        # The door of a balcony is a door, and the wall of a lift a wall.
        role = next((other for other in found if other in ("doors", "windows")), role)
        role = "partitions" if role != "outdoor" and "partitions" in found else role
    return "partitions" if role == "non_bearing" else role


def _by_content(drawing: DxfDrawing, unknown: list[str], roles: dict[str, list[str]], rules: RuleSet) -> None:
    """Fills the roles of rooms, doors and walls that no name gave, from what the `unknown` layers have on them."""
    lines = {layer: [line.points for line in drawing.lines if line.layers[0] == layer] for layer in unknown}
    roles["rooms"] = roles["rooms"] or _layer_of_room_outlines(drawing, lines, rules)
    if not roles["doors"] and not roles["openings"]:
        roles["doors" if roles["windows"] else "openings"] = [layer for layer in unknown if _has_swings(lines[layer])]
    if not any(roles[role] for role in ("rooms", "outlines", "partitions")):
        free = [layer for layer in unknown if layer not in (*roles["doors"], *roles["openings"])]
        drawn = Counter({layer: sum(shapely.LineString(line).length for line in lines[layer]) for layer in free})
        roles["partitions"] = [layer for layer, _ in drawn.most_common(1)]


def _layer_of_room_outlines(drawing: DxfDrawing, lines: dict[str, list[Array]], rules: RuleSet) -> list[str]:
    """The layer that has a closed line round most of the rooms' names, one each, if there is such a layer."""
    glossary = space_glossary(rules)
    named = {label.at for label in drawing.labels if (found := glossary.look_up(label.text)) and found.exact}
    names, counts = shapely.STRtree(shapely.points(np.array(sorted(named)).reshape(-1, 2))), Counter[str]()
    for layer, own in lines.items():
        rings = [shapely.Polygon(line) for line in own if len(line) > 3 and np.allclose(line[0], line[-1])]
        counts[layer] = sum(len(names.query(ring, "intersects")) == 1 for ring in rings)
    return [layer for layer, count in counts.most_common(1) if count > max(2, 0.7 * len(named))]


def _has_swings(lines: list[Array]) -> bool:
    """Whether some lines have several arcs of doors among them, mostly of one size."""
    radii = np.array([math.dist(swing[0], swing[1]) for line in lines if (swing := linework.swing_of(line))])
    return len(radii) > max(2, len(lines) / 15) and bool(np.mean(abs(radii / np.median(radii) - 1) < 0.3) > 0.7)


def layers_text(layers: Layers, drawing: DxfDrawing) -> str:
    """The text of a layers file, with comments that help the user to correct it."""
    quoted = partial(json.dumps, ensure_ascii=False)
    lines = [
        "# What each layer holds, as guessed. Correct it, and import again with --layers.",
        "# A name may have `*` in it. Add `units: cm` if the sizes come out wrong, and `north: [0, 1]`.",
        "format: 1",
    ]
    lines += [f"{role}: {quoted(getattr(layers, role))}  # {about}" for role, about in ROLES.items()]
    lines += [f"fittings: {quoted(layers.fittings)}  # they show what an unnamed room is"]
    lines += ["", "# The other layers, with how many lines each has:"]
    others = {name: count for name, count in drawing.layers.items() if not layers.role_of(name)}
    lines += [f"#   {quoted(name)}: {count}{', frozen' * (name in drawing.frozen)}" for name, count in others.items()]
    return "\n".join(lines) + "\n"
