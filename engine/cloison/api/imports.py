"""From an IFC model or a DXF drawing to the cases of its dwellings, or to the file of its building."""

from cloison.flows.imports.dwellings import import_dwellings
from cloison.flows.imports.whole_building import import_building

__all__ = ["import_building", "import_dwellings"]
