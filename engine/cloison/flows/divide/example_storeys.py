"""Judges a storey that an examples file draws."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from cloison.base.errors import InputError, KeyPath, Place, Problem
from cloison.base.geometry import fused, polygons
from cloison.base.repairs import solid
from cloison.base.tolerances import TOUCH
from cloison.base.units import METRES
from cloison.flows.divide.bay_layouts import judge_flats, layout_of
from cloison.flows.divide.bays import bays_of, with_kinds
from cloison.flows.divide.site_builder import site_of
from cloison.language.load.examples_schema import Example
from cloison.language.ruleset import RuleSet
from cloison.model.building import Building, MixLine, Plate
from cloison.model.case import Locate
from cloison.model.site import FlatKind, Site
from cloison.model.verdict import Check
from cloison.results.flat import DraftFlat


def judge_example(example: Example, rules: RuleSet, storeys: RuleSet, locate: Locate) -> tuple[Check, ...]:
    """Checks an example's flats, which reach the centre lines of their party walls, by the storey rules."""
    shapes = [solid(flat.ring) for flat in example.flats]
    if None in shapes:
        raise InputError(Problem(locate(("flats", shapes.index(None))), "this flat has no area", "Check its corners."))
    site, flats = _example_site(example, shapes, rules, storeys, locate), list[tuple[int, DraftFlat]]()
    storeys, bays = with_kinds(storeys, site), bays_of(site.levels[0].plate, site, storeys)
    upright = [site.frame.shape_inward(shapely.transform(s, lambda xy: xy * METRES[example.units])) for s in shapes]
    for bay in bays:
        parts = [polygons(shape.intersection(bay.storey.floor))[:1] for shape in upright]
        own = [n for n, part in enumerate(parts) if part and part[0].area > upright[n].area / 2]
        kinds = [replace(site.mix[n], name=example.flats[n].type) for n in own]
        storeys = with_kinds(storeys, replace(site, mix=tuple(kinds)))
        layout = layout_of(bay, [parts[n][0] for n in own], kinds, (), storeys) if own else None
        flats += zip(own, layout.flats, strict=True) if layout else ()
    if lost := sorted({*range(len(shapes))} - {n for n, _ in flats}):
        mend = "Keep it inside the outline and off the common parts."
        raise InputError(Problem(locate(("flats", lost[0])), "most of this flat is off the floor", mend))
    ids = [str(n + 1) for n, _ in flats]
    return judge_flats(bays[0].whole, [flat for _, flat in flats], [0] * len(flats), storeys, ids).checks


def _example_site(example: Example, shapes: list[Any], rules: RuleSet, storeys: RuleSet, locate: Locate) -> Site:
    """An example as a site, with a line of the mix for each flat. With no outline, the plate is what is drawn."""
    drawn = [*shapes, *(solid(ring) for ring in (*example.common, *example.stairs, *example.lifts))]
    covered = polygons(fused([shape for shape in drawn if shape], TOUCH / 2 / METRES[example.units]))
    keys = ("common", "stairs", "lifts", "access", "windows", "ducts", "walls", "sides")
    outline = example.outline or tuple(map(tuple, np.asarray(covered[0].exterior.coords).tolist()))
    plate = Plate(outline=outline, **{key: getattr(example, key) for key in keys})

    def place_in_example(path: KeyPath) -> Place:
        return locate(("flats", *path[1:]) if path[0] == "mix" else path[2:] if path[0] == "plates" else path)

    kinds: list[FlatKind] = []
    for number, flat in enumerate(example.flats):
        line = MixLine.model_construct(name=flat.type, area=flat.area, rooms=flat.rooms)
        building = Building.model_construct(units=example.units, north=example.north, plates=(plate,), mix=(line,))
        building._locate = lambda path, n=number: place_in_example(("mix", n, *path[2:]) if path[0] == "mix" else path)
        kinds += (site := site_of(building, rules, storeys)).mix
    return replace(site, mix=tuple(kinds))
