"""The true value of each measure of the language, on a finished plan. Each method is named for its measure."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, cached_property
from typing import Any

import numpy as np
import shapely

from cloison.assess import shapes
from cloison.assess.routes import door_distances
from cloison.language.grounding import Task
from cloison.language.terms import Body, Measure
from cloison.model.geometry import Array, grown, headings, lengths, segments
from cloison.model.plan import Draft
from cloison.model.survey import NO_EDGES, Survey
from cloison.model.tolerances import FAR, GATE_SHARE, SHARP, TOUCH
from cloison.model.ways import Way, find_ways, is_walked, spread, walked_ways
from cloison.scene.floors import floors_of
from cloison.scene.measuring import Scene


class Measurer:
    def __init__(self, task: Task, survey: Survey, draft: Draft) -> None:
        self._task, self._survey, self._draft = task, survey, draft
        self._shape, self._net, self._windows = cache(survey.shape), survey.net, cache(survey.windows)
        self._known: dict[Measure, Any] = {}

    def __call__(self, measure: Measure) -> Any:
        if measure not in self._known:
            own = getattr(self, measure.name, None)
            self._known[measure] = own(*measure.bodies, *measure.options) if own else self._scene.measure(measure)
        return self._known[measure]

    @cached_property
    def _scene(self) -> Scene:
        return Scene(self._task, floors_of(self._survey), self._draft.standing)

    @cached_property
    def _walked(self) -> list[Way]:
        return walked_ways(self._survey, find_ways(self._survey), self._draft.doors)

    @cached_property
    def _hosts(self) -> dict[int, int]:
        """For each closed room that doors lead to, the room that it is entered from; a circulating one if it can be."""
        survey, hosts = self._survey, dict[int, int]()
        reached = [room for room in survey.rooms if survey.circulates(room) and self._linked(room)]
        for host in reached:
            for door in self._draft.doors:
                room = door.rooms[door.rooms[0] == host]
                may_enter = not survey.circulates(room) and self._task.host_rank(room, host) is not None
                if host in door.rooms and room not in reached and may_enter:
                    hosts[room] = host
                    reached.append(room)
        return hosts

    @cached_property
    def _door_distances(self) -> Array:
        return door_distances(self._survey, self._draft)

    def exists(self, body: Body) -> bool:
        return not self._shape(body).is_empty

    def area(self, body: Body) -> float:
        return sum(self._draft.shapes[room].area for room in body)

    def net_area(self, body: Body) -> float:
        return float(self._net(body).area)

    def width(self, body: Body) -> float:
        return shapes.width(self._shape(body))

    def net_width(self, body: Body) -> float:
        return shapes.width(self._net(body))

    def box_length(self, body: Body) -> float:
        return shapes.box_sides(self._shape(body))[0]

    def box_depth(self, body: Body) -> float:
        return shapes.box_sides(self._shape(body))[1]

    def perimeter(self, body: Body) -> float:
        return float(self._shape(body).length)

    def slanted_wall(self, body: Body) -> float:
        return shapes.slanted_length(self._shape(body))

    def corners(self, body: Body) -> float:
        return float(len(shapes.corners(self._shape(body))[0]))

    def inner_corners(self, body: Body) -> float:
        points, angles = shapes.corners(self._shape(body))
        fixed = self._survey.storey(body[0]).floor.boundary
        return float((~shapely.dwithin(fixed, shapely.points(points[angles > np.pi]), TOUCH / 5)).sum())

    def sharp_corners(self, body: Body) -> float:
        return float((shapes.corners(self._shape(body))[1] < SHARP).sum())

    def circle(self, body: Body) -> float:
        return shapes.widest_circle(self._net(body))

    def fits(self, body: Body, first: float, second: float) -> bool:
        return shapes.fits(self._net(body), first, second)

    def wide_share(self, body: Body, least: float) -> float:
        return float(shapely.union_all(shapes.wide_pieces(self._shape(body), least)).area / self._shape(body).area)

    def main_share(self, body: Body, least: float) -> float:
        pieces = shapes.wide_pieces(self._shape(body), least)
        return float(pieces[0].area / self._shape(body).area) if pieces else 0.0

    def holds_point(self, body: Body, x: float, y: float) -> bool:
        return bool(shapely.contains_xy(self._shape(body), x, y))

    def level(self, body: Body) -> float:
        return float(self._draft.levels[body[0]])

    def windows(self, body: Body) -> float:
        return float(len(self._windows(body)))

    def windows_under(self, body: Body, width: float) -> float:
        return float(sum(not window.french and window.line.length < width for window in self._windows(body)))

    def glazing(self, body: Body) -> float:
        return sum(
            self._survey.held(body, window.line, storey.level) * self._task.rules.window_height(window)
            for storey in self._task.envelope.storeys
            for window in storey.windows
        )

    def daylight(self, body: Body) -> float:
        lines = [window.line for window in self._windows(body)]
        return shapes.lit_share(self._shape(body), lines, self._task.rules["daylight_reach"])

    def outdoor_area(self, body: Body) -> float:
        return max((window.outdoor_area for window in self._windows(body)), default=0.0)

    def faces(self, body: Body, bearing: str) -> bool:
        return any(self._task.looks_towards(window, bearing) for window in self._windows(body))

    def window_gap(self, body: Body, least: float) -> float:
        pieces = shapes.wide_pieces(self._shape(body), least)
        return min((window.line.distance(piece) for window in self._windows(body) for piece in pieces), default=FAR)

    def gap(self, body: Body, structure: str) -> float:
        candidates = self._task.envelope.nearest_candidates(structure, self._draft.levels[body[0]])
        return min((self._shape(body).distance(shape) for shape in candidates), default=FAR)

    def contact(self, body: Body, structure: str) -> float:
        return sum(held for _, held in self._shares(body, structure))

    def cut_off(self, body: Body, structure: str, longest: float) -> float:
        total, own = 0.0, self._shape(body)
        for shape, held in self._shares(body, structure):
            if shape.length <= longest and held:
                # A partition that closes in on it at a sharp angle is in it before they meet.
                rest = self._survey.storey(body[0]).floor.difference(grown(own, TOUCH / 5))
                grazed = shape.intersection(grown(rest, 2 * TOUCH)).length - 4 * TOUCH
                total += min(held, max(shape.length - held, grazed))
        return total

    def _shares(self, body: Body, structure: str) -> Iterator[tuple[Any, float]]:
        for storey in self._task.envelope.storeys:
            yield from ((shape, self._survey.held(body, shape, storey.level)) for shape in storey.structures(structure))

    def wall(self, first: Body, second: Body) -> float:
        return float(lengths(self._survey.meeting(first[0], second[0])).sum())

    def straight_wall(self, first: Body, second: Body) -> float:
        return float(lengths(self._survey.meeting(first[0], second[0])).max(initial=0))

    def distance(self, first: Body, second: Body) -> float:
        apart = self.level(first) != self.level(second)
        return FAR if apart else float(self._shape(first).distance(self._shape(second)))

    def walk(self, first: Body, second: Body) -> float:
        own, other = ([body[0] in door.rooms for door in self._draft.doors] for body in (first, second))
        return float(self._door_distances[np.ix_(own, other)].min(initial=FAR))

    def door(self, first: Body, second: Body) -> bool:
        return any({*door.rooms} == {*first, *second} for door in self._draft.doors)

    def same_hall(self, first: Body, second: Body) -> bool:
        circulates, walled = self._survey.circulates, self._draft.brief.walled
        start, goal = (room if circulates(room) else self._hosts.get(room) for room in (*first, *second))
        links = [{*door.rooms} for door in self._draft.doors if not walled(*door.rooms)]
        return start is not None and circulates(start) and goal in spread({start}, links)

    def reachable(self, body: Body) -> bool:
        return body[0] in self._hosts or (self._survey.circulates(body[0]) and self._linked(body[0]))

    def behind(self, body: Body, others: Body) -> bool:
        links = [*({*door.rooms} for door in self._draft.doors), self._at("stair")]
        start = self._at("entrance_door")
        around = spread(start - {*others}, [link - {*others} for link in links])
        return body[0] in spread(start, links) and body[0] not in around

    def _at(self, gate: str) -> set[int]:
        return {room for room in self._survey.rooms if self(Measure("contact", ((room,),), (gate,))) > GATE_SHARE}

    def _linked(self, room: int) -> bool:
        """A circulating room needs the walker to get there, and a chain of doors and openings too."""
        survey, links = self._survey, [*({*door.rooms} for door in self._draft.doors), self._at("stair")]
        seen = spread(self._at("entrance_door"), [set(filter(survey.circulates, link)) for link in links])
        return room in seen and is_walked(survey, self._walked, room)

    def en_suite(self, body: Body) -> bool:
        return body[0] in self._hosts and not self._survey.circulates(self._hosts[body[0]])

    def missing_furniture(self, body: Body) -> float:
        return float(sum(room in body for room, _ in self._draft.missing))

    def wall_lines(self) -> float:
        count = 0
        for storey in self._task.envelope.storeys:
            rooms = [room for room in self._survey.rooms if self._draft.levels[room] == storey.level]
            edges = np.concatenate([NO_EDGES, *(self._survey.partitions((room,)) for room in rooms)])
            count += len(_lines(edges) - _lines(segments(storey.floor)))
        return float(count)


def _lines(edges: Array) -> set[tuple[int, int]]:
    """The lines that edges lie on, by degree and centimetre."""
    degrees = np.round(np.degrees(headings(edges))) % 180
    angle = headings(edges) - np.pi * np.round((headings(edges) - np.radians(degrees)) / np.pi)
    offset = edges[:, 0, 1] * np.cos(angle) - edges[:, 0, 0] * np.sin(angle)
    return set(zip(degrees.astype(int).tolist(), np.round(offset * 100 + 0.123).astype(int).tolist(), strict=True))
