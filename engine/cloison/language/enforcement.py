"""Says which stages act on a rule, without a case."""

from cloison.language.parse.syntax import Aggregate, Apply, Expression, Name, children
from cloison.language.ruleset import Rule, RuleSet
from cloison.language.vocabulary import COMPARISONS, KNOWN_FROM_THE_BRIEF, MEASURES, NEWER, OF_FLATS
from cloison.measures import DECLARED
from cloison.measures.protocols import AFTER_FITTING
from cloison.model.envelope import SIDES, STRUCTURES

_FORMS = [(declared.word.name, declared.layouts) for declared in DECLARED.values() if declared.word]
_SUMS = {name for name, forms in _FORMS if forms.cells} - {".net_area"} | {".level"}
_LEAST = {name for name, forms in _FORMS if forms.at_least} | {".net_area"}
_HELD = {name for name, forms in _FORMS if forms.holds}
_OF_PARTITIONS = (".wall_lines", ".odd_lines", ".demolished", ".built")
_MEASURED = {word.name for word in (*MEASURES, *NEWER, *OF_FLATS)} - KNOWN_FROM_THE_BRIEF


def stages(rule: Rule, rules: RuleSet) -> list[str]:
    """The names of the stages that act on a rule. One that measures nothing of the plan is settled by the case."""
    if rule.on_fixtures:
        return ["fit-out", "verdict"]
    used = _measures_of_plan(rule.body) | _measures_of_plan(rule.when)
    added = {name for kind in rules.types.values() if kind.added for name in kind.kinds}
    if not used and not _counted_kinds(rule.body) & added:
        return ["case", "verdict"]
    prunes = rule.is_constraint and not _measures_of_plan(rule.when) and _prunes(rule.body, True)
    prunes &= not rules.of_storeys
    fitted = {name.strip(". ") for name in used} & AFTER_FITTING
    refined = fitted <= {"run", "clear_circle", "blank_wall", "built_in", "sees"}
    return ["allocation"] * prunes + ["refiner"] * refined + ["fit-out"] * bool(fitted) + ["verdict"]


def _counted_kinds(node: Expression) -> set[str]:
    """The kinds of room that an expression counts."""
    ranged = [kind for binding in getattr(node, "bindings", ()) for kind in binding.sets]
    kinds = ranged or children(node)
    own = {kind.name for kind in kinds if isinstance(kind, Name)} if getattr(node, "name", "") == "count" else set()
    return own.union(*map(_counted_kinds, children(node)))


def _measures_of_plan(node: Expression | None) -> set[str]:
    """The words in an expression whose value depends on the plan, and not on the case alone."""
    inner = {name for child in children(node) for name in _measures_of_plan(child)}
    if not isinstance(node, Apply) or (word := node.name.strip()) not in _MEASURED:
        return inner
    of_dwelling = isinstance(owner := node.arguments[0], Name) and owner.name == "dwelling"
    return inner if of_dwelling and word not in _OF_PARTITIONS else inner | {node.name}


def _prunes(node: Expression, wanted: bool) -> bool:
    """Whether the allocation's encoding of a truth rules out any layout."""
    if isinstance(node, Aggregate):
        return node.name in ("any", "all") and not _measures_of_plan(node.condition) and _prunes(node.body, wanted)
    if not isinstance(node, Apply):
        return False
    if node.name == "not":
        return _prunes(node.arguments[0], not wanted)
    if node.name in ("and", "or"):
        parts = [_prunes(part, wanted) for part in node.arguments if _measures_of_plan(part)]
        return any(parts) if (node.name == "and") == wanted else bool(parts) and all(parts)
    if node.name not in COMPARISONS:
        return node.name in ("adjacent", "touches") or (wanted and node.name in _HELD)
    more, less = node.arguments if (node.name[0] == ">") == wanted else node.arguments[::-1]
    if _measures_of_plan(node) <= _SUMS:
        return bool(_measures_of_plan(node)) and _is_linear(more) and _is_linear(less)
    if not _measures_of_plan(less):
        return (isinstance(more, Apply) and more.name in _LEAST) or _measures_of_plan(more) == {".net_area"}
    target = less.arguments[1] if isinstance(less, Apply) and less.name == "distance" else None
    to_structure = getattr(target, "name", "") in (*STRUCTURES, *SIDES)
    return not _measures_of_plan(more) and (to_structure or getattr(less, "name", "") == "wall")


def _is_linear(node: Expression) -> bool:
    """Whether an expression is a weighted sum of measures that add up over cells, as CP-SAT needs."""
    if not _measures_of_plan(node) or getattr(node, "name", "") in _SUMS:
        return True
    parts, name = children(node), getattr(node, "name", "")
    varying = [bool(_measures_of_plan(part)) for part in parts]
    scaled = (name == "*" and not all(varying)) or (name == "/" and not varying[1])
    return (scaled or name in ("+", "-", "negate", "sum")) and all(map(_is_linear, parts))
