"""How a measure is declared: its word in the language, and its forms for the verdict, the kernel and CP-SAT."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from cloison.base.geometry import Array
from cloison.base.tolerances import FAR
from cloison.base.units import Dimension
from cloison.measures.protocols import KernelForms, LayoutForms, Measure

TRUTH, ROOM, DWELLING = "true or false", "a room", "the dwelling"
STRUCTURE, BEARING = "a structure such as `window` or `duct`", "a point of the compass"
CUT = "the id of a grid action, in quotes"
Type = Dimension | str
Exact = TypeVar("Exact", bound=Callable[..., Any])


@dataclass(frozen=True)
class Word:
    """A word of the rule language: what it takes and gives, what it means, and how a sentence says it."""

    name: str
    """A name that starts with a dot is written after its first argument: `room.area`."""
    takes: tuple[Type, ...]
    gives: Type
    meaning: str
    says: str | tuple[str, str] = ""
    """How a sentence gives it; for a truth, when it holds and when not. By default, `the area of {0}`."""
    newer: bool = False
    """It came after the first release, so a user's own figure or table of that name wins."""
    of_flats: bool = False
    """Only the rules for storeys have it."""
    sizes_vary: bool = False
    """Whether a length that it takes may depend on the plan."""


@dataclass(frozen=True)
class InKernel:
    """How the kernel reads a measure, and how near that is to the truth."""

    read: Callable[[KernelForms, Measure], Any]
    """Names a function of `search/kernel/readings.py`, with its options."""
    within: float = 1e-3
    """How near that is to the exact form, between square walls."""
    estimate: bool = False
    """It is that near on most plans, and not on all."""
    most: float = FAR
    """It gives no more than this."""
    nearing: str = ""
    """For a length that is nil until two things meet: the measure of how far apart they are."""


@dataclass(frozen=True)
class InLayouts:
    """What CP-SAT knows of it. Each form may let more through than the measure does, never less."""

    cells: Callable[[LayoutForms, Measure, int], Array] | None = None
    """What each macro-cell adds to it, leaning high (1) or low (-1)."""
    at_least: Callable[[LayoutForms, Measure, float], Any] | None = None
    at_most: Callable[[LayoutForms, Measure, float], Any] | None = None
    holds: Callable[[LayoutForms, Measure], Any] | None = None


@dataclass(frozen=True)
class Declared:
    """A measure with its word and all its forms."""

    exact: Callable[..., Any]
    """Of the drawn rooms, its bodies and its options."""
    word: Word | None
    """None if only the engine asks for it."""
    kernel: InKernel
    layouts: InLayouts
    joined: str
    """If it is taken room by room, the operator that joins those of a space."""
    by_doors: bool
    """One more door can change it."""
    ordered: bool = False
    """Of two rooms: it matters which comes first."""


DECLARED: dict[str, Declared] = {}
"""By the name of its exact form, which is the name that terms know it by."""


def measure(
    kernel: InKernel, layouts: InLayouts | None = None, joined: str = "", by_doors: bool = False, ordered: bool = False
) -> Callable[[Exact], Exact]:
    """Declares a function as the exact form of a measure, with its forms for the kernel and CP-SAT."""

    def add_to_declared(exact: Exact) -> Exact:
        """Registers a measure's exact function under its name, and returns it unchanged."""
        DECLARED[exact.__name__] = Declared(exact, None, kernel, layouts or InLayouts(), joined, by_doors, ordered)
        return exact

    return add_to_declared


def word(
    name: str, takes: tuple[Type, ...], gives: Type, says: str | tuple[str, str] = "", **flags: bool
) -> Callable[[Exact], Exact]:
    """Gives a `measure` its `Word` in the rule language. The function's docstring is the meaning that users read."""

    def add_word_to_declared(exact: Exact) -> Exact:
        """Gives a declared measure its word in the rule language, and returns its function unchanged."""
        spelt = Word(name, takes, gives, exact.__doc__ or "", says, **flags)
        DECLARED[exact.__name__] = replace(DECLARED[exact.__name__], word=spelt)
        return exact

    return add_word_to_declared


def reads(function: str, *options: float) -> Callable[[KernelForms, Measure], Any]:
    """The usual kernel form: one function, given the measure's own options and then these."""
    return lambda kernel, asked: kernel.read(function, asked.bodies, *asked.options, *options)
