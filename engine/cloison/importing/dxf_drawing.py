"""Opens a DXF file, and flattens its blocks and curves into lines in world coordinates."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf import path as paths
from ezdxf import recover
from ezdxf.lldxf.encoding import decode_mif_to_unicode
from ezdxf.lldxf.validator import is_binary_dxf_file
from ezdxf.math import Matrix44
from ezdxf.tools.text import plain_mtext, plain_text

from cloison.model.errors import InputError, Place, Problem
from cloison.model.geometry import Array

MOST_ENTITIES, DEEPEST = 200_000, 16
_CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE"}
_FILLS, _TEXTS = {"HATCH", "MPOLYGON"}, {"TEXT", "MTEXT"}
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
            document = ezdxf.readfile(path) if is_binary_dxf_file(str(path)) else recover.readfile(path)[0]
            self.units = _UNITS.get(document.header.get("$INSUNITS", 0))
            if self._count(document, document.modelspace(), 0) > MOST_ENTITIES:
                raise self._refusal(
                    f"with its blocks, this drawing has over {MOST_ENTITIES} entities", "Keep one floor in it."
                )
            self._walk(document.modelspace(), (), (), Matrix44())
            self.layers = dict.fromkeys(sorted(_decoded(layer.dxf.name) for layer in document.layers), 0)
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

    def _walk(self, entities: Iterable[Any], layers: tuple[str, ...], blocks: tuple[int, ...], to_world: Any) -> None:
        """Blocks are placed by matrix: `virtual_entities` misplaces grids and turned blocks within scaled ones."""
        for entity in entities:
            kind = entity.dxftype()
            # A dynamic block keeps its other states as invisible entities.
            if kind not in (*_CURVES, *_FILLS, *_TEXTS, "INSERT", "MLINE") or entity.dxf.invisible:
                continue
            own = (layers[0] if layers and entity.dxf.layer == "0" else _decoded(entity.dxf.layer), *layers)
            if kind == "INSERT":
                self._insert(entity, own, blocks, to_world)
            elif kind == "MLINE":
                self._walk(entity.virtual_entities(), layers, blocks, to_world)
            elif kind in _TEXTS:
                self._label(entity, True, to_world)
            elif kind != "POLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline:
                for curve in paths.from_hatch(entity) if kind in _FILLS else [paths.make_path(entity)]:
                    self._line(curve.transform(to_world), own, blocks)

    def _insert(self, entity: Any, layers: tuple[str, ...], blocks: tuple[int, ...], to_world: Any) -> None:
        for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
            self._blocks += 1
            # `multi_insert` leaves centred attributes where they were.
            shift = Matrix44.translate(*entity.ocs().to_wcs(insert.dxf.insert - entity.dxf.insert))
            for attribute in entity.attribs:
                is_name = any(word in attribute.dxf.tag.lower() for word in ("name", "nom"))
                self._label(attribute, is_name, shift @ to_world)
                self.stamps.add(self._blocks)
            self._walk(insert.block() or (), layers, (self._blocks, *blocks), insert.matrix44() @ to_world)

    def _label(self, entity: Any, is_name: bool, to_world: Any) -> None:
        at = entity.dxf.insert if entity.dxftype() == "MTEXT" else entity.ocs().to_wcs(entity.get_placement()[1])
        x, y, _ = to_world.transform(at)
        self.labels += [Label(line.strip(), (x, y), is_name) for line in _text(entity).splitlines() if line.strip()]

    def _line(self, curve: Any, layers: tuple[str, ...], blocks: tuple[int, ...]) -> None:
        rough = np.array([(point.x, point.y) for point in curve.control_vertices()])
        if not np.isfinite(rough).all() or abs(rough).max(initial=0) > 1e12:
            raise self._refusal(f"a line on the layer `{layers[0]}` has a coordinate that is not finite", "Delete it.")
        if len(rough) > 1 and (size := np.ptp(rough, axis=0).max()) > 0:
            points = (
                np.array([(point.x, point.y) for point in curve.flattening(size / 1500)]) if curve.has_curves else rough
            )
            self.lines.append(Line(layers, blocks, points))


def _text(entity: Any) -> str:
    if entity.dxftype() == "ATTRIB" and entity.has_embedded_mtext_entity:
        entity = entity.virtual_mtext_entity()
    if entity.dxftype() != "MTEXT":
        return plain_text(_decoded(entity.dxf.text))
    # The entity's own `plain_text` drops the words after a hard space. A raised figure, as in m², leaves a caret.
    return str(plain_mtext(_decoded(entity.text))).replace("^", "")


def _decoded(text: str) -> str:
    """Without the escapes that ezdxf leaves. Bytes that are not of the declared encoding are taken for Western."""
    text = re.sub("[\udc80-\udcff]", lambda found: bytes([ord(found[0]) & 0xFF]).decode("cp1252", "replace"), text)
    text = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda found: chr(int(found[1], 16)), decode_mif_to_unicode(text))
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
