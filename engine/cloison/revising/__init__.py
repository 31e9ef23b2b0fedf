"""Takes a plan in hand: mends it to new wishes, and makes the changes that an architect draws."""

from cloison.revising.line import Wishes, revise_plan

__all__ = ["Wishes", "revise_plan"]
