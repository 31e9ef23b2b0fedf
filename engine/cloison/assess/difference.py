"""How far two plans differ, as a client would see it."""

from cloison.language.ruleset import RuleSet
from cloison.model.draft import Draft


def difference(rules: RuleSet, first: Draft, second: Draft) -> float:
    """The share of the floor whose use is not the same in both."""
    own, other = (
        [
            ((rules.types[slot.type].use, level), shape)
            for slot, level, shape in zip(d.brief.slots, d.levels, d.shapes, strict=True)
        ]
        for d in (first, second)
    )
    same = sum(a.intersection(b).area for key, a in own for other_key, b in other if key == other_key)
    return float(1 - same / sum(shape.area for shape in first.shapes))
