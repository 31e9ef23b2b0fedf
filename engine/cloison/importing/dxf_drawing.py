"""Opens a DXF file, and flattens its blocks and curves into lines in world coordinates."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf import path as paths
from ezdxf import recover

from cloison.model.errors import InputError, Place, Problem
from cloison.model.geometry import Array

MOST_ENTITIES, DEEPEST = 200_000, 16
_CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID"}
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}


@dataclass(frozen=True, eq=False)
class Line:
    layers: tuple[str, ...]
    """Its own layer, and then those of the blocks that hold it, from the inside out."""
    blocks: tuple[int, ...]
    """A number for each of those blocks."""
    points: Array


@dataclass(frozen=True)
class Label:
    text: str
    at: tuple[float, float]
    is_name: bool
    """False for a block's attribute that does not say it is a name."""


class Drawing:
    def __init__(self, path: Path) -> None:
        self.path, self.lines, self.labels = path, list[Line](), list[Label]()
        self._blocks, self._sizes = 0, dict[str, int]()
        self.stamps: set[int] = set()
        """The blocks that have attributes, as room labels do."""
        logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
        try:
            binary = path.read_bytes()[:18] == b"AutoCAD Binary DXF"
            document = ezdxf.readfile(path) if binary else recover.readfile(path)[0]
            self.units = _UNITS.get(document.header.get("$INSUNITS", 0))
            if self._count(document, document.modelspace(), 0) > MOST_ENTITIES:
                raise self._refusal(
                    f"with its blocks, this drawing has over {MOST_ENTITIES} entities", "Keep one floor in it."
                )
            self._walk(document.modelspace(), (), ())
            self.layers = dict.fromkeys(sorted(layer.dxf.name for layer in document.layers), 0)
        except InputError:
            raise
        except Exception as error:  # A damaged file can fail anywhere in ezdxf.
            raise self._refusal(f"this DXF file cannot be read: {error}", "Save it again as DXF.") from None
        for line in self.lines:
            for layer in set(line.layers):
                self.layers[layer] = self.layers.get(layer, 0) + 1
        if not self.lines:
            raise self._refusal("this drawing has no geometry in its model space", "Save it again, with its plan.")

    def _refusal(self, cause: str, mend: str) -> InputError:
        return InputError(Problem(Place(str(self.path)), cause, mend))

    def _count(self, document: Any, entities: Iterable[Any], depth: int) -> int:
        """How many entities there will be, found without making them."""
        if depth > DEEPEST:
            raise self._refusal(f"its blocks are nested over {DEEPEST} deep, or hold themselves", "Explode them.")
        total = 0
        for entity in entities:
            total += 1
            if entity.dxftype() == "INSERT":
                if (name := entity.dxf.name) not in self._sizes:
                    self._sizes[name] = self._count(document, document.blocks.get(name, ()), depth + 1)
                total += (1 + self._sizes[name]) * entity.mcount - 1
        return total

    def _walk(self, entities: Iterable[Any], layers: tuple[str, ...], blocks: tuple[int, ...]) -> None:
        for entity in entities:
            kind = entity.dxftype()
            if kind not in (*_CURVES, "INSERT", "HATCH", "TEXT", "MTEXT"):
                continue
            own = (layers[0] if layers and entity.dxf.layer == "0" else entity.dxf.layer, *layers)
            if kind == "INSERT":
                for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    self._blocks += 1
                    for attribute in insert.attribs:
                        self._label(attribute, any(word in attribute.dxf.tag.lower() for word in ("name", "nom")))
                    self.stamps |= {self._blocks} if insert.attribs else set()
                    self._walk(insert.virtual_entities() if insert.block() else (), own, (self._blocks, *blocks))
            elif kind in ("TEXT", "MTEXT"):
                self._label(entity, True)
            elif kind != "POLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline:
                for curve in paths.from_hatch(entity) if kind == "HATCH" else [paths.make_path(entity)]:
                    self._line(curve, own, blocks)

    def _label(self, entity: Any, is_name: bool) -> None:
        at = entity.dxf.insert if entity.dxftype() == "MTEXT" else entity.ocs().to_wcs(entity.get_placement()[1])
        self.labels += [
            Label(text.strip(), (at.x, at.y), is_name) for text in entity.plain_text().splitlines() if text.strip()
        ]

    def _line(self, curve: Any, layers: tuple[str, ...], blocks: tuple[int, ...]) -> None:
        rough = np.array([(point.x, point.y) for point in curve.control_vertices()])
        if not np.isfinite(rough).all() or abs(rough).max(initial=0) > 1e12:
            raise self._refusal(f"a line on the layer `{layers[0]}` has a coordinate that is not finite", "Delete it.")
        if len(rough) > 1 and (size := np.ptp(rough, axis=0).max()) > 0:
            points = (
                np.array([(point.x, point.y) for point in curve.flattening(size / 1500)]) if curve.has_curves else rough
            )
            self.lines.append(Line(layers, blocks, points))
