"""What a model or a drawing says of a building, in metres and in its own frame, before it is parted into dwellings."""

from dataclasses import dataclass, field
from typing import Any, Literal

from shapely import LineString, Point, Polygon

from cloison.base.geometry import XY, polygons
from cloison.base.repairs import sound
from cloison.base.tolerances import DRAWN_PLAY

OUTDOOR = ("balcony", "loggia", "terrace", "garden", "wintergarden")


@dataclass(eq=False)
class SourceSpace:
    """A room or another space of the source, with what the import makes of it."""

    number: str
    name: str
    level: int
    shape: Polygon
    zones: tuple[str, ...] = ()
    use: str = ""
    """What else the source calls it."""
    stated_areas: tuple[float, ...] = ()
    floor: float | None = None
    """Its height."""
    drawn: bool = True
    """False if the source has only the walls round it."""
    outdoors: bool = False
    """The source puts it outside."""
    id: str = ""
    """By which the pictures and the options name it."""
    meaning: str | None = None
    """A room type, or what else the catalog says it is. None while it is unknown."""
    doubt: str = ""
    """How its meaning was found, if that is not certain."""
    holds: tuple[str, ...] = ()
    guessed: bool = False
    chosen: bool = False
    """The user has named it as the room that a new front door opens into."""

    def __post_init__(self) -> None:
        if not self.shape.is_valid:
            self.shape = polygons(sound(self.shape))[0]

    @property
    def label(self) -> str:
        """Its number and its name in the source."""
        return " ".join(dict.fromkeys(filter(None, (self.number, self.name))))

    @property
    def title(self) -> str:
        """How a message names it: its id, with its label or else its area."""
        return f"{self.id} `{self.label}`" if self.label else f"{self.id} ({self.shape.area:.1f} m²)"


@dataclass(eq=False)
class Aperture:
    """A window, a door, or a gap in a wall."""

    level: int
    shape: LineString
    """Its span."""
    name: str = ""
    sill: float | None = None
    height: float | None = None
    front: bool = False
    outer: bool = False
    """The source says that it leads out of a dwelling."""
    panel: bool = False
    """One pane of a curtain wall."""
    kind: Literal["door", "sliding", "opening", "either"] = "door"
    """Of a door. With `either`, the source does not tell it from a window."""
    swing: tuple[Point, Point] | None = None
    """Its hinge, and a point on the side that it opens to."""
    id: str = ""
    chosen: bool = False
    """The user has named it as a front door."""


@dataclass(frozen=True, eq=False)
class SourceFlight:
    level: int
    """The one that it starts from."""
    shape: Polygon
    ends: tuple[Any, Any]
    """A point on its lowest tread and one on its highest."""

    @property
    def levels(self) -> tuple[int, int]:
        """The two levels that the flight joins, the lower first."""
        return self.level, self.level + 1


@dataclass(frozen=True, eq=False)
class SourcePart:
    """Any other thing of the source that has a shape, such as a wall, a duct or a text."""

    level: int
    shape: Any
    name: str = ""
    certain: bool = True
    """False for a label that may be a code and no name, and for masonry that only shuts a gap."""


@dataclass(frozen=True)
class Remark:
    """Something to tell the user, and where it is. With no shape, it is about the whole building."""

    text: str
    level: int = 0
    shape: Any = None
    failed: bool = False
    """A check of the import failed: this is more than an assumption."""


@dataclass
class SourceBuilding:
    spaces: list[SourceSpace] = field(default_factory=list)
    outlines: list[SourcePart] = field(default_factory=list)
    """Of dwellings, where the source draws them."""
    windows: list[Aperture] = field(default_factory=list)
    doors: list[Aperture] = field(default_factory=list)
    flights: list[SourceFlight] = field(default_factory=list)
    masonry: list[SourcePart] = field(default_factory=list)
    """All walls, as areas or as their faces, and what fills their openings."""
    walls: list[SourcePart] = field(default_factory=list)
    """Bearing walls and columns."""
    parapets: list[SourcePart] = field(default_factory=list)
    ducts: list[SourcePart] = field(default_factory=list)
    voids: list[SourcePart] = field(default_factory=list)
    lifts: list[SourcePart] = field(default_factory=list)
    outdoor: list[SourcePart] = field(default_factory=list)
    fixtures: list[SourcePart] = field(default_factory=list)
    """Each is named for the group of rooms that it stands in."""
    labels: list[SourcePart] = field(default_factory=list)
    """Texts that may name a room or give its area."""
    lines: list[SourcePart] = field(default_factory=list)
    """What the pictures show of the source."""
    remarks: list[Remark] = field(default_factory=list)
    elevations: dict[int, float] = field(default_factory=dict)
    origin: XY = (0.0, 0.0)
    """What has been taken off the source's coordinates, since geometry is fragile far from nil."""
    north: XY | None = None
    map: dict[str, Any] | None = None
    play: float = DRAWN_PLAY
    """How far apart two walls may be and still meet."""

    @property
    def possible_windows(self) -> list[Aperture]:
        """The windows, and the doors that the source does not tell from one."""
        return [*self.windows, *(door for door in self.doors if door.kind == "either")]

    def spaces_meaning(self, *meanings: str) -> list[SourceSpace]:
        """The spaces that are taken for one of these."""
        return [space for space in self.spaces if space.meaning in meanings]

    def lists(self) -> dict[str, list[Any]]:
        """Each of its lists of things with a level and a shape, by the name of its field."""
        return {name: things for name, things in vars(self).items() if isinstance(things, list)}

    def note(self, text: str, at: Any = None) -> None:
        """Records an assumption for the user, placed where the thing `at` is."""
        self.remarks.append(Remark(text, at.level, at.shape) if at else Remark(text))

    def fail(self, text: str, at: Any = None) -> None:
        """Records a failed check for the user, placed where the thing `at` is. It raises nothing."""
        self.remarks.append(Remark(text, at.level, at.shape, True) if at else Remark(text, failed=True))
