"""Corridors that join every room of a layout to the front door."""

from cloison.circulate.corridors import add_corridors

__all__ = ["add_corridors"]
