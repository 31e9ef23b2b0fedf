"""A rule set, merged and checked: what the stages are given."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from cloison.base.errors import Place, Problem
from cloison.base.units import Dimension
from cloison.built.construction import Construction
from cloison.language.parse.syntax import Binding, Expression, Operation, bindings_in, names_in, words_in
from cloison.language.search_method import SearchMethod
from cloison.language.vocabulary import ROOM, Type
from cloison.measures.protocols import AFTER_FITTING
from cloison.model.building import FlatType
from cloison.model.envelope import STRUCTURES, Opening
from cloison.model.fields import Entry, NotNegative, Whole

EVERY_ROOM = "rooms"


@dataclass(frozen=True)
class RoomType:
    name: str
    label: str
    kinds: tuple[str, ...]
    """Every name that covers it, most specific first: itself, the types it is like, its groups."""
    use: str
    colour: str
    circulating: bool
    circulating_when_open: bool
    added: str | None
    entered_from: tuple[str, ...]
    flows_into: tuple[str, ...]
    open_to: tuple[str, ...] | None
    """What it is open to whatever the brief says; None leaves that to the brief."""
    holds: tuple[str, ...]
    doors: tuple[str, ...]
    furniture: tuple[str, ...]
    extras: tuple[str, ...]
    figures: Mapping[str, float]

    @property
    def may_circulate(self) -> bool:
        """Whether people may pass through rooms of this type, always or only when they are open."""
        return self.circulating or self.circulating_when_open


@dataclass(frozen=True)
class FurnitureSize:
    """One way to provide a piece of furniture, with the free floor that it needs."""

    kind: str
    width: float
    depth: float
    front: float
    sides: float
    one_side: bool
    free_standing: bool
    tall: bool
    when: Expression | None
    inset: bool = False
    quiet: bool = False
    chairs: float = 0.0
    fills: float = 0.0
    loss: float | None = None
    built_in: bool = False


@dataclass(frozen=True)
class UnitRun:
    """How units are composed along the walls. The widths of its sizes are those of the whole."""

    holds: tuple[str, ...]
    between: float
    filler: str | None
    shapes: Mapping[str, float]


@dataclass(frozen=True)
class Furniture:
    name: str
    sizes: tuple[FurnitureSize, ...]
    near: tuple[str, ...]
    away_from: tuple[str, ...]
    in_line_with: tuple[str, ...] = ()
    at_window: bool = True
    beside: tuple[str, ...] = ()
    before: tuple[str, ...] = ()
    faces: tuple[str, ...] = ()
    run: UnitRun | None = None
    elsewhere: float | None = None
    """What it loses by standing in a room that is open to its own; None if it may not."""

    @property
    def brings(self) -> tuple[str, ...]:
        """The other entries of the catalog that come with it: its companions, and what its run holds."""
        held = (*self.run.holds, self.run.filler or self.name) if self.run else ()
        return *self.beside, *self.before, *self.faces, *held


@dataclass(frozen=True)
class Lookup:
    takes: Dimension
    gives: Dimension
    rows: tuple[tuple[float, float], ...]
    """Each row's least key and its value, in order."""


class GuessEntry(Entry):
    """What a room of unknown name is taken for, if all that is given here holds."""

    type: str
    fittings: str | None = None
    area: tuple[NotNegative, NotNegative] | None = None
    window: bool | None = None
    front_door: bool | None = None
    cellar: bool | None = None
    ways: Whole = 0
    only_one: bool = False
    smallest: bool = False


@dataclass(frozen=True)
class ImportSettings:
    """What is known of other people's files: mostly, the names that stand for each thing."""

    dwelling_has: tuple[str, ...]
    implied: Mapping[str, str]
    guesses: tuple[GuessEntry, ...]
    flats_by: tuple[str, ...]
    """The kinds of room whose number tells one type of flat from another."""
    starting_mix: str
    claims: tuple[tuple[str, str], ...]
    """Each name of a room or a space with what it stands for, in the order of the files."""
    spaces: Mapping[str, tuple[str, ...]]
    doors: Mapping[str, tuple[str, ...]]
    layers: Mapping[str, tuple[str, ...]]
    fittings: Mapping[str, tuple[str, ...]]
    levels: Mapping[str, tuple[str, ...]]
    columns: Mapping[str, tuple[str, ...]]
    mix_columns: Mapping[str, tuple[str, ...]]


@dataclass(frozen=True)
class Action:
    id: str
    when: Expression
    do: Operation
    place: Place
    text: tuple[str, str]
    """Its `when` and its `do`, as written."""
    because: str = ""
    force: str = "none"
    rounded: bool = False
    """Its cuts move to the nearest round distance."""


@dataclass(frozen=True)
class Module:
    size: float
    origin: tuple[float, float] | None
    """In metres, in the case's frame."""


@dataclass(frozen=True)
class FaultPattern:
    """What is wrong where a rule fails: a pattern, and what fills each of its blanks."""

    pattern: str
    blanks: tuple[tuple[Expression, Type], ...]


@dataclass(frozen=True)
class Rule:
    """A constraint or an objective."""

    id: str
    role: Literal["must", "should", "minimize", "maximize"]
    bindings: tuple[Binding, ...]
    when: Expression | None
    body: Expression
    text: str
    place: Place
    dimension: Dimension | None = None
    """Of an objective's value, or of the two sides of a constraint that is one comparison."""
    because: str = ""
    relax: int = 0
    weights: Mapping[str, float] = field(default_factory=dict)
    criterion: str | None = None
    own: bool = False
    """Whether a file of the user's gives or changes it."""
    fault: FaultPattern | None = None

    @cached_property
    def on_fixtures(self) -> bool:
        """Whether it ranges over doors or furniture."""
        return any(b.over != ROOM for b in (*self.bindings, *bindings_in(self.when), *bindings_in(self.body)))

    @cached_property
    def names(self) -> set[str]:
        """The parameters, variables, structures and kinds of room that it names."""
        return names_in(self.body) | names_in(self.when) | {kind for b in self.bindings for kind in b.kinds}

    @cached_property
    def words(self) -> set[str]:
        """The operators, functions and attributes that it uses."""
        return {word.strip() for word in words_in(self.body) | words_in(self.when)}

    @property
    def is_fitted(self) -> bool:
        """Whether it can be judged only once doors and furniture are placed."""
        return self.on_fixtures or any(word.lstrip(".") in AFTER_FITTING for word in self.words)

    @property
    def on_doors(self) -> bool:
        """Whether it asks which rooms the doors join."""
        return not self.words.isdisjoint((".reachable", ".en_suite", ".doors", "door"))

    @property
    def is_constraint(self) -> bool:
        return self.role in ("must", "should")

    def warning(self, cause: str, mend: str) -> Problem:
        return Problem(self.place, f"warning: `{self.id}` {cause}", mend)


@dataclass(frozen=True)
class RuleSet:
    name: str
    parameters: Mapping[str, float]
    types: Mapping[str, RoomType]
    furniture: Mapping[str, Furniture]
    actions: tuple[Action, ...]
    rules: tuple[Rule, ...]
    criteria: Mapping[str, float]
    """The parts of the score, with their weights."""
    lookups: Mapping[str, Lookup]
    dimensions: Mapping[str, Dimension]
    """Of the parameters that are quantities."""
    importing: ImportSettings
    description: str
    warnings: tuple[Problem, ...]
    """What was doubtful in merging its files."""
    placing: Mapping[str, float]
    """The points that the fit-out gives up by each awkward place."""
    details: Mapping[str, float]
    """The small sizes and weights of the catalog's settings, which no rule can name."""
    search: SearchMethod
    module: Module | None
    sides: tuple[str, ...]
    """The kinds of side that its rules and actions name."""
    supposed: Mapping[str, Place]
    """Those of them that no file declares, so that a case has to have them."""
    of_storeys: bool = False
    """Its rooms are flats. Only then has it the two tables below."""
    flat_types: Mapping[str, FlatType] = field(default_factory=dict)
    needs: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """For each figure of a flat, what each kind of room adds to it."""

    @property
    def structures(self) -> tuple[str, ...]:
        """The names of all that a room can touch: the built-in structures, and this rule set's sides."""
        return *STRUCTURES, *self.sides

    def types_among(self, kinds: tuple[str, ...]) -> tuple[str, ...]:
        """The room types that belong to any of some types or groups."""
        return tuple(name for name, room_type in self.types.items() if set(kinds) & set(room_type.kinds))

    @property
    def construction(self) -> Construction:
        """The sizes to build with, from this rule set's parameters and details."""
        return Construction.of(self.parameters, self.details)

    def window_height(self, window: Opening) -> float:
        return window.height or self["french_window_height" if window.french else "window_height"]

    @property
    def relaxable(self) -> dict[str, int]:
        """The `must` rules that may be given up, each with the step at which it is."""
        return {rule.id: rule.relax for rule in self.rules if rule.role == "must" and rule.relax}

    def scored(self, lost: Mapping[str, float]) -> tuple[dict[str, float], float]:
        """The mark for each criterion, given the points that it has lost, and the score that those marks make."""
        marks = {name: min(max(100 - lost[name], 0.0), 100.0) for name in self.criteria}
        total = sum(marks[name] * weight for name, weight in self.criteria.items())
        return marks, total / (sum(self.criteria.values()) or 1)

    def __getitem__(self, parameter: str) -> float:
        return self.parameters[parameter]
