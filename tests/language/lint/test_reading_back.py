import pytest

from cloison.language import vocabulary
from cloison.language.enforcement import stages
from cloison.language.lint.warnings import find_warnings
from cloison.language.load.loader import load_rules
from cloison.language.parse.syntax import parse
from cloison.language.sentences import sentence
from support.samples import rules_file


def loaded(folder, *rules):
    """Each rule is `for | when | require`."""
    text = "constraints:\n"
    for name, rule in zip("ab", rules, strict=False):
        parts = zip(("for", "when", "require"), rule.split("|"), strict=True)
        text += f"  - id: {name}\n" + "".join(f"    {key}: {part.strip()}\n" for key, part in parts if part.strip())
    return load_rules(rules_file(folder, text))


@pytest.mark.parametrize(
    ("rule", "said", "enforced"),
    [
        (
            "room in bedroom||room.width >= 9 ft",
            "For each bedroom, it must hold that the width of the bedroom is at least 9 ft.",
            "allocation refiner",
        ),
        (
            "a in bedroom, b in toilet||not (adjacent(a, b) or a.area < 9 m2)",
            "For each bedroom and each toilet, it must hold that the bedroom shares no wall with the toilet "
            "and the area of the bedroom is at least 9 m2.",
            "allocation refiner",
        ),
        (
            "|count(duct) > 0|not any(room.corners > 4 for room in office)",
            "If there is some duct, it must hold that for no office, the number of corners of the office is over 4.",
            "refiner",
        ),
        (
            "||dwelling.area / (2 + 4) <= dwelling.glazing",
            "It must hold that the area of the dwelling divided by (2 plus 4) is at most the glazing of the dwelling.",
            "case",
        ),
        (
            "room in office||room.missing_furniture == 0",
            "For each office, it must hold that the number of pieces with no place in the office is 0.",
            "fit-out",
        ),
    ],
)
def test_a_rule_reads_back_as_a_sentence_with_its_stages(tmp_path, rule, said, enforced):
    rules = loaded(tmp_path, rule)
    (own,) = (rule for rule in rules.rules if rule.id == "a")
    assert sentence(own, rules) == said
    assert stages(own, rules) == [*enforced.split(), "verdict"]


@pytest.mark.parametrize(
    ("rules", "said"),
    [
        (["room in bedroom|room is toilet|room.area > 5 m2"], "`a` can never apply"),
        (["|count(bedroom) > 3 and count(bedroom) < 2|dwelling.area > 5 m2"], "`a` can never apply"),
        (["|count(bedroom) < 0|dwelling.area > 5 m2"], "`a` can never apply"),
        (["|partition > 1 m|dwelling.area > 5 m2"], "`a` can never apply"),
        (["room in bedroom||room.area > 12 m2 and 10 m2 > room.area"], "`a` can never be met"),
        (["room in bedroom||room.width >= 3 m", "r in private||r.width <= 250 cm"], "`b` clashes with `a`"),
        (["room in bedroom||room.net_width >= 4 m", "room in bedroom||room.area < 12 m2"], "`b` clashes with `a`"),
        (
            ["a in bedroom, b in toilet||not adjacent(a, b)", "x in toilet, y in bedroom||wall(x, y) > 1 m"],
            "`b` clashes with `a`",
        ),
        (["||any(r.area > 20 m2 for r in bedroom)", "room in bedroom||room.area < 12 m2"], "`b` clashes with `a`"),
        (["room in bedroom||room.width <= 2 m"], "`a` clashes with `least-width`"),
        (["room in bedroom||not touches(room, window)"], "`a` clashes with `bedroom-window`"),
    ],
)
def test_check_warns(tmp_path, rules, said):
    assert any(said in warning.cause for warning in find_warnings(loaded(tmp_path, *rules)))


@pytest.mark.parametrize(
    "rules",
    [
        ["room in bedroom||room.area >= 12 m2", "room in bedroom||room.area <= 12 m2"],
        ["room in bedroom||room.area >= 12 m2", "room in toilet||room.area <= 3 m2"],
        ["||any(r.area > 14 m2 for r in bedroom)", "||any(r.area < 10 m2 for r in bedroom)"],
        [
            "room in bedroom|count(bedroom) > 2|room.area < 10 m2",
            "room in bedroom|count(bedroom) < 2|room.area > 12 m2",
        ],
        ["a in bedroom, b in bedroom|a.area > 12 m2 and b.area < 9 m2|not adjacent(a, b)"],
        ["room in bedroom||room.area < 9 m2 or room.area > 12 m2"],
        ["room in kitchen||not touches(room, window)"],
    ],
)
def test_check_does_not_warn_of_rules_that_can_hold(tmp_path, rules):
    assert not [w for w in find_warnings(loaded(tmp_path, *rules)) if "kitchen-has" not in w.cause]


@pytest.mark.parametrize("form", vocabulary.OPERATIONS)
def test_the_declared_operations_are_those_of_the_grammar(form):
    ending = " " + " ".join(vocabulary.REACHES) if form.startswith(("split", "slice")) else ""
    text = (form + ending).replace("POINT", "edge.end").replace("EDGE", "edge").replace("LENGTH", "1 m")
    assert parse(text, "operation").through == bool(ending)
