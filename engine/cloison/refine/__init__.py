"""Moves walls until the rules are met: a race of layouts, NSGA-II, alternatives, and a last pass off the grid."""

from cloison.refine.hoping import hopeless
from cloison.refine.kernel.burst import load_kernel
from cloison.refine.refiner import Refiner
from cloison.refine.threads import Threads

__all__ = ["Refiner", "Threads", "hopeless", "load_kernel"]
