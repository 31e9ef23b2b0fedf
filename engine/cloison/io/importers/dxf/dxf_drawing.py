"""Opens a DXF file, and flattens its blocks and curves into lines in world coordinates."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from ezdxf.lldxf.encoding import decode_mif_to_unicode
from ezdxf.math import Matrix44
from ezdxf.tools.text import plain_mtext, plain_text
from ezdxf.xclip import XClip

from cloison.base.geometry import Array, polygons
from cloison.io.importers.dxf.curves import CURVES, FILLS, curves_of
from cloison.io.importers.dxf.dxf_file import DEEPEST, MOST_ENTITIES, open_dxf, refusing_damage, too_many_entities_error
from cloison.io.importers.source_file import Source

_TEXTS = {"TEXT", "MTEXT"}
_SOLIDS = ("ACAD_PROXY_ENTITY", "AEC", "3DSOLID", "REGION", "BODY", "MESH")
"""Kinds that may be walls or rooms, and whose shape is not in the file as lines."""
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}


@dataclass(frozen=True, eq=False)
class DxfLine:
    layers: tuple[str, ...]
    """Its own layer, and then those of the blocks that hold it, from the inside out."""
    blocks: tuple[int, ...]
    """A number for each of those blocks."""
    points: Array
    width: float = 0.0


@dataclass(frozen=True)
class DxfLabel:
    text: str
    at: tuple[float, float]
    is_name: bool
    """False for a block's attribute that does not say it is a name."""
    layers: tuple[str, ...]


@dataclass(frozen=True)
class _Nesting:
    """The blocks that hold an entity."""

    to_world: Any
    layers: tuple[str, ...] = ()
    blocks: tuple[int, ...] = ()
    clip: Any = None

    def layers_of(self, entity: Any) -> tuple[str, ...]:
        """An entity's layer and then those of its blocks. One on layer 0 takes that of its block."""
        return (self.layers[0] if self.layers and entity.dxf.layer == "0" else _decoded(entity.dxf.layer), *self.layers)


class DxfDrawing:
    def __init__(self, source: Source) -> None:
        self.source, self.lines, self.labels = source, list[DxfLine](), list[DxfLabel]()
        self.block_names: dict[int, str] = {}
        self.stamps: set[int] = set()
        """The blocks that have attributes, as room labels do."""
        self.layers, self.frozen = dict[str, int](), set[str]()
        """Each with its number of lines; and those that are frozen or off."""
        self.missing, self.skipped, self.references = list[str](), Counter[str](), dict[Source, Any]()
        self._allowed = MOST_ENTITIES
        document = self._opened(source)
        self.units = _UNITS.get(document.header.get("$INSUNITS", 0))
        with refusing_damage(source):
            self._walk(document.modelspace(), _Nesting(Matrix44()))
        counts = Counter(layer for line in self.lines for layer in set(line.layers))
        self.layers = {name: counts[name] for name in sorted({*self.layers, *counts})}
        if not self.lines and self.missing:
            cause = f"its plan is in the external reference `{self.missing[0]}`, which is missing"
            raise source.refusal(cause, "Bind it, or save it as DXF beside this drawing.")
        if not self.lines:
            skipped = ", ".join(self.skipped)
            mend = f"Explode its {skipped} objects." if skipped else "Save it again, with its plan."
            raise source.refusal("this drawing has no geometry in its model space", mend)

    def _opened(self, source: Source) -> Any:
        """The document of a drawing or an external reference. It is parsed once, but each use counts to the limit."""
        if source not in self.references:
            self.references[source] = open_dxf(source, self._allowed)
            for layer in self.references[source][0].layers:
                self.layers[name := _decoded(layer.dxf.name)] = 0
                self.frozen |= {name} if layer.is_frozen() or layer.is_off() else set()
        document, count = self.references[source]
        if (left := self._allowed - count) < 0:
            raise too_many_entities_error(self.source)
        self._allowed = left
        return document

    def _walk(self, entities: Iterable[Any], within: _Nesting) -> None:
        """Reads entities into lines and labels. It places blocks by matrix, as `virtual_entities` misplaces some."""
        for entity in entities:
            kind = entity.dxftype()
            self.skipped.update([kind] * kind.startswith(_SOLIDS))
            # A dynamic block keeps its other states as invisible entities.
            if kind not in (*CURVES, *FILLS, *_TEXTS, "INSERT", "MLINE") or entity.dxf.invisible:
                continue
            if kind == "INSERT":
                self._read_block_reference(entity, within)
            elif kind == "MLINE":
                self._walk(entity.virtual_entities(), within)
            elif kind in _TEXTS:
                self._read_label(entity, True, within)
            else:
                for points in curves_of(entity, within.to_world):
                    self._line(points, entity, within)

    def _read_block_reference(self, entity: Any, within: _Nesting) -> None:
        layers, clip = within.layers_of(entity), _clip(entity, within)
        for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
            self.block_names[number := len(self.block_names) + 1] = _decoded(entity.dxf.name)
            # `multi_insert` leaves centred attributes where they were.
            shift = Matrix44.translate(*entity.ocs().to_wcs(insert.dxf.insert - entity.dxf.insert))
            for attribute in entity.attribs:
                is_name = any(word in attribute.dxf.tag.lower() for word in ("name", "nom", "naam"))
                self._read_label(attribute, is_name, replace(within, to_world=shift @ within.to_world, layers=layers))
                self.stamps.add(number)
            inner = _Nesting(insert.matrix44() @ within.to_world, layers, (number, *within.blocks), clip)
            self._walk(self._entities_of_block(insert.block(), len(inner.blocks)), inner)

    def _entities_of_block(self, block: Any, depth: int) -> Iterable[Any]:
        if block is None or not (block.block.is_xref or block.block.is_xref_overlay) or len(block):
            return block or ()
        name = _decoded(block.block.dxf.get("xref_path") or block.name)
        if (source := self.source.beside(name)) and source != self.source and depth <= DEEPEST:
            return self._opened(source).modelspace()
        self.missing += [name] * (name not in self.missing)
        return ()

    def _read_label(self, entity: Any, is_name: bool, within: _Nesting) -> None:
        at = entity.dxf.insert if entity.dxftype() == "MTEXT" else entity.ocs().to_wcs(entity.get_placement()[1])
        x, y, _ = within.to_world.transform(at)
        if within.clip is None or shapely.contains_xy(within.clip, x, y):
            # A name may run over two lines, as in `Living /` and `Dining`.
            lines = map(str.strip, re.sub(r"(?<=[/+&-])\s*\n", " ", _plain_text_of(entity)).splitlines())
            self.labels += [DxfLabel(line, (x, y), is_name, within.layers_of(entity)) for line in lines if line]

    def _line(self, points: Array, entity: Any, within: _Nesting) -> None:
        """Adds a run of an entity's points as lines, clipped to what its blocks show."""
        layers, width = within.layers_of(entity), _polyline_width(entity) * within.to_world.ux.magnitude
        if not np.isfinite(points).all() or abs(points).max(initial=0) > 1e12:
            cause = f"a line on the layer `{layers[0]}` has a coordinate that is not finite"
            raise self.source.refusal(cause, "Delete it.")
        if len(points) < 2 or not np.ptp(points, axis=0).any():
            return
        runs = [points]
        if within.clip is not None and not within.clip.covers(line := shapely.LineString(points)):
            parts = shapely.get_parts(shapely.line_merge(line.intersection(within.clip)))
            runs = [shapely.get_coordinates(part) for part in parts if part.length]
        self.lines += [DxfLine(layers, within.blocks, run, width) for run in runs]


def _polyline_width(entity: Any) -> float:
    if entity.dxftype() != "LWPOLYLINE":
        return float(entity.dxf.get("default_start_width", 0)) if entity.dxftype() == "POLYLINE" else 0.0
    return float(entity.dxf.const_width or (entity[0][2] if len(entity) and entity[0][2] == entity[0][3] else 0))


def _clip(insert: Any, within: _Nesting) -> Any:
    """What can be seen of a block, in world coordinates. None for all of it."""
    if not (clipping := XClip(insert)).has_clipping_path or not clipping.is_clipping_enabled:
        return within.clip
    corners = np.array(list(within.to_world.transform_vertices(clipping.get_wcs_clipping_path().vertices)))[:, :2]
    seen = shapely.union_all(polygons(shapely.make_valid(shapely.Polygon(corners))))
    return seen if within.clip is None else seen.intersection(within.clip)


def _plain_text_of(entity: Any) -> str:
    if entity.dxftype() == "ATTRIB" and entity.has_embedded_mtext_entity:
        entity = entity.virtual_mtext_entity()
    if entity.dxftype() != "MTEXT":
        return plain_text(_decoded(entity.dxf.text))
    # The entity's own `plain_text` drops the words after a hard space. A raised figure, as in m², leaves a caret.
    return str(plain_mtext(_decoded(entity.text))).replace("^", "")


def _decoded(text: str) -> str:
    """A text without the escapes that ezdxf leaves. Bytes not of the declared encoding are taken for Western."""
    text = re.sub("[\udc80-\udcff]", lambda found: bytes([ord(found[0]) & 0xFF]).decode("cp1252", "replace"), text)
    text = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda found: chr(int(found[1], 16)), decode_mif_to_unicode(text))
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
