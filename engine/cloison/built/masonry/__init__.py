"""Cuts the solid walls of a storey into straight lengths that meet without overlap, as a BIM program needs them."""
