"""Seeded rules that use most of the language."""

KINDS = ["bedroom", "living", "kitchen", "bathroom", "toilet", "wet", "private"]
# Each measure, its unit, and the range of its thresholds.
QUANTITIES = [
    ("{}.area", "m2", 2, 22),
    ("{}.space.area", "m2", 2, 30),
    ("{}.width", "m", 0.8, 4),
    ("{}.glazing", "m2", 0, 4),
    ("{}.windows", "", 0, 2),
    ("{}.corners", "", 4, 9),
    ("{}.outdoor_area", "m2", 1, 12),
    ("{0}.glazing / {0}.area", "", 0, 0.3),
    ("distance({}, duct)", "m", 0, 3),
    ("contact({}, window)", "m", 0, 3),
    ("sum(x.area for x in wet) - {}.area / 2", "m2", 0, 20),
]
TRUTHS = ["touches({}, window)", "touches({}, duct)", "touches({}, entrance_door)", "faces({}, south)", "{} is wet"]


def random_truth(dice, names, depth=0):
    name, roll = dice.choice(names), dice.random() * (1 if depth < 2 else 0.55)
    if roll < 0.3:
        text, unit, low, high = dice.choice([q for q in QUANTITIES if len(names) < 3 or " for " not in q[0]])
        return f"{text.format(name)} {dice.choice(['>=', '<=', '>', '<'])} {dice.uniform(low, high):.4f} {unit}"
    if roll < 0.45 or (roll < 0.55 and len(names) < 2):
        return dice.choice(TRUTHS).format(name)
    if roll < 0.55:
        pair = ", ".join(dice.sample(names, 2))
        return dice.choice([f"adjacent({pair})", f"wall({pair}) >= 1.234 m", f"distance({pair}) < 1.234 m"])
    if roll < 0.7 and len(names) < 2:
        inner = random_truth(dice, [*names, "b"], depth + 1)
        return f"{dice.choice(['any', 'all'])}({inner} for b in {dice.choice(KINDS)})"
    first, second, third = (f"({random_truth(dice, names, depth + 1)})" for _ in range(3))
    return dice.choice(
        [f"not {first}", f"{first} and {second}", f"{first} or {second}", f"if {first} then {second} else {third}"]
    )
