"""From rule files to a checked `RuleSet`."""

import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from cloison.base.errors import InputError, did_you_mean
from cloison.base.units import LENGTH, NUMBER, Dimension
from cloison.built.divided_geometry import PLATE_SIDES
from cloison.language import vocabulary as words
from cloison.language.compile.terms import constant_value
from cloison.language.library import ROOT, is_shipped
from cloison.language.lint.warnings import find_warnings
from cloison.language.load.expression_reader import ExpressionReader
from cloison.language.load.furniture import read_furniture
from cloison.language.load.grid_entries import read_actions, read_module
from cloison.language.load.idle_entries import idle_entry_warnings
from cloison.language.load.implied_rules import grid_rules, table_rules
from cloison.language.load.lookups import read_lookups
from cloison.language.load.merger import Fields, LocatedValue, Merged, as_model, field_value, locate, merge
from cloison.language.load.room_types import kind_names, read_importing, read_types
from cloison.language.load.storey_rules import merged_for_storeys, split_off_storey_entries
from cloison.language.load.usual_values import read_details, read_placing
from cloison.language.parse.name_resolver import NameResolver
from cloison.language.parse.syntax import Apply, Expression, Quantity, names_in, quoted
from cloison.language.parse.type_checker import Scope
from cloison.language.ruleset import FaultPattern, Lookup, Rule, RuleSet
from cloison.language.search_method import SearchMethod
from cloison.language.vocabulary import SETTINGS, STOREY_SETTINGS, TRUTH, TRUTHS, Type, Word
from cloison.model.building import FlatType
from cloison.model.envelope import SIDES, STRUCTURES

UNSCORED = "none"
ENGINE_FIGURES = {"door_width": LENGTH, "spread": NUMBER, "raggedness": NUMBER}
MOST_BLANKS = 10
_BLANK = re.compile(r"\{([^{}]+)\}")
_BUILT_IN_WORDS = {*words.AGGREGATES, *words.ARITHMETIC, *(word.name for word in words.MEASURES)}
_PLACES = dict.fromkeys(STRUCTURES, words.STRUCTURE) | dict.fromkeys(words.COMPASS, words.BEARING)
_RESERVED = {*_PLACES, *words.EDGE_PLACES, *TRUTHS, "dwelling", "edge", "rooms"}


def load_rules(*sets: str | Path) -> RuleSet:
    """Loads rule sets, each over those before, by shipped name or path. Raises `InputError` with all their problems."""
    if all(is_shipped(str(locate(name))) for name in sets):
        files = (path for folder in ("rules", "catalog") for path in (ROOT / folder).iterdir())
        return _shipped_rules(tuple(map(locate, sets)), max(path.stat().st_mtime_ns for path in files))
    return checked(merge(*sets))


@lru_cache(4)
def _shipped_rules(sets: tuple[Path, ...], last_edit: int) -> RuleSet:
    """Loads shipped rule sets, and keeps them until an edit, since that takes a tenth of a revision."""
    return checked(merge(*sets))


def checked(merged: Merged) -> RuleSet:
    """Checks merged files into the rule set for rooms. What they say of flats is checked too, and left out."""
    rooms, apart = split_off_storey_entries(merged)
    rules = _RuleSetLoader(rooms).load(Path(merged.top.name).stem)
    if any(apart.values()) or merged.needs or merged.flat_types:
        return replace(rules, warnings=(*rules.warnings, *find_warnings(storey_rules(merged))))
    return rules


def load_storey_rules(rules: str | Path) -> RuleSet:
    """Loads the rules by which a rule set divides a storey into flats."""
    return storey_rules(merge(rules))


def storey_rules(merged: Merged) -> RuleSet:
    """Checks merged files into the rule set for dividing storeys."""
    storeys = merged_for_storeys(merged)
    loader = _RuleSetLoader(storeys)
    for row in merged.needs.values():
        for kind, given in row.items():
            with loader.reader.entry():
                loader.reader.known(kind, kind_names(merged), "room type or group", given.key_place)
    return loader.load("")


class _RuleSetLoader:
    def __init__(self, merged: Merged) -> None:
        self.merged, self.reader = merged, ExpressionReader(merged.problems)
        self.kinds = kind_names(merged)
        shipped, own = [kind for kind, found in merged.pieces.items() if found], [f".{n}" for n in merged.figures]
        own_names = {*self.kinds, *merged.parameters}
        self.reader.resolver = NameResolver(self.kinds, merged.pieces, shipped, {*own, *merged.tables}, own_names)
        self.settings = SETTINGS | (STOREY_SETTINGS if merged.of_storeys else {})
        self.names, self.values = self.reader.names, self.reader.values
        self.names.update(dict.fromkeys(TRUTHS, TRUTH))

    def load(self, name: str) -> RuleSet:
        """Reads and checks all the sections of the merged files, and returns the rule set."""
        self._read_parameters()
        needs = self._read_needs() if self.merged.of_storeys else {}
        figures = self._read_figures() | {figure: (0.0, kind) for figure, (_, kind) in needs.items()}
        self._raise_if_problems()
        self._check_settings(figures)
        self._raise_if_problems()
        types = read_types(self.merged, self.reader, figures, _RESERVED)
        taken = {*self.names, *self.kinds, *_RESERVED, *_BUILT_IN_WORDS}
        lookups = read_lookups(self.merged, self.reader, taken)
        if len(lookups) < len(self.merged.tables):
            self._raise_if_problems()
        scope = self._rule_scope(figures, lookups)
        in_room = replace(scope, names={**scope.names, "room": words.ROOM}, variables=1)
        furniture = read_furniture(self.merged, self.reader, in_room)
        placing, details = read_placing(self.merged, self.reader), read_details(self.merged)
        score = {key: entry for key, entry in self.merged.lists["score"].items() if field_value(entry, "enabled", True)}
        criteria = {key: field_value(fields, "weight", 1.0) for key, fields in score.items()}
        default = next((key for key in reversed(score) if field_value(score[key], "default")), next(iter(score), None))
        sides = self._side_names()
        places = dict.fromkeys([*STRUCTURES, *words.EDGE_PLACES], words.STRUCTURE)
        in_grid = sides | self.names | places | {"edge": words.EDGE}
        grid_scope = Scope(words.QUERIES, in_grid, supposed_sides=self.reader.supposed_sides)
        actions = read_actions(self.merged, self.reader, grid_scope)
        module = read_module(self.merged, self.reader)
        implied = [*table_rules(self.merged, self.reader, types, sides, self.values["table_weight"])]
        implied += grid_rules(self.merged, actions, module, self.values["should_weight"])
        rules = {rule.id: replace(rule, criterion=default) for rule in implied}
        objectives: dict[str, Rule] = {}
        for key, found in (("constraints", rules), ("objectives", objectives)):
            for rule_id, fields in self.merged.lists[key].items():
                with self.reader.entry():
                    self._add_rule(found, rule_id, fields, key, scope, default)
        importing = read_importing(self.merged, self.reader)
        self._raise_if_problems()
        title, description = (str(self.merged.top.data.get(key) or "").strip() for key in ("name", "description"))
        dimensions = {key: kind for key, kind in self.names.items() if isinstance(kind, Dimension)}
        read = {*self.reader.names_read, *(name for rule in implied for name in rule.names)}
        named = [side for side in (*sides, *self.reader.supposed) if side.strip() in read]
        loaded = RuleSet(
            title or name, self.values, types, furniture, actions, (*rules.values(), *objectives.values()), criteria,
            lookups, dimensions, importing, description, tuple(self.merged.warnings), placing, details,
            SearchMethod(**self.merged.search), module, tuple(named), self.reader.supposed,
        )  # fmt: skip
        if self.merged.of_storeys:
            flat_types = {name: as_model(FlatType, fields) for name, fields in self.merged.flat_types.items()}
            rows = {figure: row for figure, (row, _) in needs.items()}
            marked = tuple(dict.fromkeys([*PLATE_SIDES, *named]))
            loaded = replace(loaded, of_storeys=True, flat_types=flat_types, needs=rows, sides=marked)
        slips = idle_entry_warnings(self.merged, loaded, {*self.reader.names_read, *self.settings, *ENGINE_FIGURES})
        return replace(loaded, warnings=(*loaded.warnings, *slips))

    def _raise_if_problems(self) -> None:
        if self.reader.problems:
            raise InputError(*sorted(self.reader.problems, key=lambda p: (p.place.file, p.place.line, p.place.column)))

    def _read_parameters(self) -> None:
        """Works out each parameter's value and type, those that it depends on first."""
        waiting: dict[str, set[str]] = {}
        for name, given in self.merged.parameters.items():
            with self.reader.entry():
                self.reader.usable_name(name, given.key_place, _RESERVED | self.kinds)
                waiting[name] = self.reader.read(given, names_in)[1] & set(self.merged.parameters)
        while ready := [name for name, needs in waiting.items() if needs <= set(self.values)]:
            for name in ready:
                del waiting[name]
                with self.reader.entry():
                    given = self.merged.parameters[name]
                    if name in self.settings:
                        wanted = self.settings[name][0]
                        self.values[name], self.names[name] = self.reader.constant(given, wanted), wanted
                    else:
                        tree, kind = self.reader.read(given, self.reader.constants.type_of)
                        self.values[name], self.names[name] = constant_value(tree, self.values), kind
        if waiting and not self.reader.problems:
            place = self.merged.parameters[next(iter(waiting))].place
            self.reader.refuse(place, f"parameters depend on each other: {', '.join(waiting)}", "Give one a number.")

    def _read_figures(self) -> dict[str, tuple[float, Type]]:
        """The default value and the type of each figure that room types may have."""
        found = {}
        taken = [word.name[1:] for word in words.MEASURES if word.name[0] == "." and word.name not in words.YIELDING]
        for name, given in self.merged.figures.items() if not self.reader.problems else ():
            with self.reader.entry():
                self.reader.usable_name(name, given.key_place, taken)
                _, kind = self.reader.read(given, self.reader.constants.type_of)
                kind = ENGINE_FIGURES.get(name, kind)
                found[name] = self.reader.constant(given, kind), kind
        return found

    def _read_needs(self) -> dict[str, tuple[dict[str, float], Type]]:
        """For each figure of a flat, what each kind of room adds to it, and its type."""
        found = {}
        taken = [word.name[1:] for word in (*words.MEASURES, *words.NEWER, *words.OF_FLATS) if word.name[0] == "."]
        for figure, row in self.merged.needs.items() if not self.reader.problems else ():
            with self.reader.entry():
                for first in [*row.values()][:1]:
                    self.reader.usable_name(figure, first.document.place(first.path[:-1], key=True), taken)
                    _, kind = self.reader.read(first, self.reader.constants.quantity)
                    found[figure] = {room: self.reader.constant(given, kind) for room, given in row.items()}, kind
        return found

    def _check_settings(self, figures: dict[str, Any]) -> None:
        """Notes the parameters and figures that the engine needs and that are missing or out of range."""
        missing = [name for name in self.settings if name not in self.values]
        missing += [name for name in ENGINE_FIGURES if name not in figures]
        if missing:
            listed = ", ".join(missing[:3]) + (f" and {len(missing) - 3} more" if len(missing) > 3 else "")
            cause = f"this rule set lacks what the generator needs: {listed}"
            self.reader.refuse(self.merged.top.place(()), cause, "Add `extends: default`, or give them all.")
        for name, (dimension, least, most, _) in self.settings.items():
            if name in self.values:
                self.reader.within(name, self.values[name], self.merged.parameters[name], dimension, least, most)

    def _side_names(self) -> dict[str, Type]:
        """Checks the names that the rule files give to sides, and returns all sides' names, typed as structures."""
        for name, given in self.merged.sides.items():
            with self.reader.entry():
                self.reader.usable_name(name, given.place, {*_RESERVED, *self.kinds, *self.names})
        kinds = (*SIDES, *self.merged.sides, *(PLATE_SIDES if self.merged.of_storeys else ()))
        return {self.reader.resolver.side(name): words.STRUCTURE for name in kinds}

    def _rule_scope(self, figures: dict[str, tuple[float, Type]], lookups: dict[str, Lookup]) -> Scope:
        """All the names and words that a rule may use."""
        cuts = {quoted(action): words.CUT for action in self.merged.lists["grid"]}
        names = {**self._side_names(), **self.names, **cuts, **_PLACES, "dwelling": words.DWELLING}
        declared = [Word(f".{name}", (words.ROOM,), kind, "") for name, (_, kind) in figures.items()]
        declared += [Word(name, (table.takes,), table.gives, "", sizes_vary=True) for name, table in lookups.items()]
        known = [*words.MEASURES, *self.reader.resolver.words(words.NEWER), *declared]
        if self.merged.of_storeys:
            known = [word for word in (*known, *words.OF_FLATS) if word.name not in words.INDOORS]
        pieces, sides = frozenset(self.merged.pieces), self.reader.supposed_sides
        return Scope(known, names, self.kinds, frozenset(figures), pieces=pieces, supposed_sides=sides)

    def _add_rule(
        self, rules: dict[str, Rule], rule_id: str, fields: Fields, key: str, scope: Scope, default: str | None
    ) -> None:
        """Reads one entry into `rules`: a new rule, a change to an implied one, or its removal."""
        place = fields["id"].place
        bodies = [name for name in ("require", "minimize", "maximize") if name in fields]
        if not bodies and rule_id not in rules:
            wanted = "`require`" if key == "constraints" else "`minimize` or `maximize`"
            complete = [name for name, entry in self.merged.lists[key].items() if entry is not fields]
            hint = did_you_mean(rule_id, [*complete, *rules])
            if rule_id in self.merged.lists[other := "objectives" if key == "constraints" else "constraints"]:
                hint = f"The inherited `{rule_id}` is under `{other}`: move this entry there."
            cause = f"`{rule_id}` has no {wanted}, and changes no inherited rule"
            raise self.reader.refuse(place, cause, hint or f"Add {wanted}.")
        if not field_value(fields, "enabled", True):
            rules.pop(rule_id, None)
            return
        if len(bodies) > 1:
            raise self.reader.refuse(place, "an objective either minimizes or maximizes", "Keep one of the two.")
        rule = self._read_rule(rule_id, fields, bodies[0], scope, default) if bodies else rules[rule_id]
        weights = field_value(fields, "weight", {})
        for kind in weights:
            where = fields["weight"].inner(kind, kind).key_place
            self.reader.known(kind, {*self.kinds, "default"}, "room type or group", where)
        if "criterion" in fields:
            choices = [*self.merged.lists["score"], UNSCORED]
            self.reader.known(fields["criterion"].value, choices, "criterion", fields["criterion"].place)
        rules[rule_id] = replace(
            rule,
            role=field_value(fields, "strength", rule.role),
            because=field_value(fields, "because", rule.because),
            own=not is_shipped(place.file),
            relax=field_value(fields, "relax", 0),
            weights={**rule.weights, **weights},
            criterion=field_value(fields, "criterion", rule.criterion),
            fault=self._read_fault(fields["fault"], scope.binding(rule.bindings)) if "fault" in fields else rule.fault,
        )

    def _read_fault(self, given: LocatedValue, scope: Scope) -> FaultPattern | None:
        """Reads the text that says what is wrong where a rule fails. Its blanks are expressions in braces."""
        text = " ".join(given.value.split())
        sources = list(dict.fromkeys(_BLANK.findall(text)))
        if len(sources) > MOST_BLANKS:
            raise self.reader.refuse(given.place, f"a fault has at most {MOST_BLANKS} blanks", "Shorten it.")
        blanks = tuple(self.reader.read(given.inner(source), scope.type_of) for source in sources)
        for source, (_, kind) in zip(sources, blanks, strict=True):
            if isinstance(kind, str) and kind not in words.SUBJECTS:
                raise self.reader.refuse(given.place, f"`{source}` is {kind}", "Put a room or a quantity in braces.")
        return FaultPattern(_BLANK.sub(lambda blank: f"{{{sources.index(blank[1])}}}", text), blanks) if text else None

    def _read_rule(self, rule_id: str, fields: Fields, key: Any, scope: Scope, default: str | None) -> Rule:
        bindings, when = (), None
        if "subjects" in fields:
            bindings, scope = self.reader.read(fields["subjects"], scope.binding, "bindings")
        if "when" in fields:
            with self.reader.entry():
                when = self.reader.tree(fields["when"], scope, TRUTH)
        text, place = " ".join(fields[key].value.split()), fields[key].place
        if key != "require":
            body, dimension = self.reader.read(fields[key], scope.quantity)
            return Rule(rule_id, key, bindings, when, body, text, place, dimension, weights={"default": 1.0})
        body, dimension = self.reader.read(fields[key], lambda tree: _compared_dimension(tree, scope))
        weights = {"default": self.values["should_weight"]}
        return Rule(rule_id, "must", bindings, when, body, text, place, dimension, weights=weights, criterion=default)


def _compared_dimension(tree: Expression, scope: Scope) -> Dimension | None:
    """Checks that an expression is a truth. If it is one comparison, gives the dimension of its sides."""
    scope.expect(tree, TRUTH)
    if isinstance(tree, Apply) and tree.name in words.COMPARISONS:
        return scope.quantity(min(tree.arguments, key=lambda side: isinstance(side, Quantity)))
    return None
