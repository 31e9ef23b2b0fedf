"""From an IFC model or a DXF drawing to one case for each dwelling."""
