"""The flow of `rules learn`: read the plans, make rivals, find habits, fit weights, and say how well it worked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from sklearn.model_selection import KFold

from cloison.assess.difference import difference
from cloison.assess.finish import finish
from cloison.base.errors import InputError
from cloison.flows.generate.generation import generate_plans
from cloison.flows.learn.conventions import find_conventions
from cloison.flows.learn.habits import find_habits
from cloison.flows.learn.learnt_page import render_page
from cloison.flows.learn.office_plans import OfficePlan, read_office_plans
from cloison.flows.learn.questions import Question, known_habits
from cloison.flows.learn.rule_file import as_objectives, convention_lines, header_lines, load_over_base, weight_lines
from cloison.flows.learn.survey import Survey, survey
from cloison.flows.learn.weights import FEWEST, Contest, Weights, breach_counts, fit_weights
from cloison.io.files.output_folder import check_writable, write_files
from cloison.language.load.loader import load_rules
from cloison.language.load.merger import locate
from cloison.language.ruleset import RuleSet
from cloison.results.outcome import JudgedPlan
from cloison.search.options import Options

RIVALS, MOST_CONTESTS, FOLDS, SURE = 4, 24, 4, 10
"""Rivals of a flat in each round; flats that get any; parts that are held back in turn; plans that make a fair test."""
TWIN = 0.03
"""A rival that differs from the office's plan on less of the floor than this teaches nothing."""


@dataclass(frozen=True)
class Learnt:
    files: tuple[Path, Path]
    summary: tuple[str, ...]


def learn(folder: Path, out: Path, base: str, tell: Callable[[str], None], seed: int = 0) -> Learnt:
    """Learns a rule set from a folder of plans, and writes it with its page of evidence beside it."""
    out = out if out.suffix in (".yaml", ".yml") else out.with_name(f"{out.name}.yaml")
    check_writable(out.parent)
    inherited = load_rules(base)
    if out.resolve() == locate(base).resolve():
        raise InputError.at(out, "this is the base set", "Write the learnt set to another file.")
    flats = read_office_plans(folder, inherited, tell)
    conventions = find_conventions(inherited, [flat.read_under(inherited) for flat in flats])
    settings = list(convention_lines(conventions))
    rules = load_over_base(base, settings)
    asking, questions = as_objectives(base, conventions, list(known_habits().questions()))
    plan_count = f"{len(flats)} plan{'s' * (len(flats) > 1)}"
    tell(f"Measuring {plan_count}")
    own = [survey(task, finish(task, draft), asking) for task, draft in (flat.read_under(rules) for flat in flats)]
    chosen = np.unique(np.linspace(0, len(flats) - 1, MOST_CONTESTS).round().astype(int)).tolist()

    def contests_against(made_by: RuleSet, doing: str, seed: int) -> list[Contest]:
        """Pairs each of the office's plans with the rivals that a rule set generates for its flat."""
        contests = [Contest(plan, []) for plan in own]
        for count, n in enumerate(chosen, 1):
            tell(f"{doing} ({count} of {len(chosen)}): {flats[n].name}")
            made = _generated_plans(flats[n], made_by, RIVALS, seed)
            others = (plan for plan in made if difference(rules, plan.draft, own[n].plan.draft) > TWIN)
            contests[n] = Contest(own[n], [survey(own[n].task, plan, asking) for plan in others])
        return contests

    first = contests_against(rules, "Planning rivals", seed)
    weights = _learnt_weights(rules, questions, first)
    if len(flats) >= FEWEST:
        # The search finds what the new weights overlook, so its plans are rivals too.
        reweighted = load_over_base(base, [*settings, *weight_lines(rules, weights, own)])
        again = contests_against(reweighted, "Trying the new weights", seed + 1)
        both = [Contest(a.own, [*a.rivals, *b.rivals]) for a, b in zip(first, again, strict=True)]
        weights = _learnt_weights(rules, questions, both, first)
    origin = f"Learnt from {plan_count}, on top of `{inherited.name}`."
    summary = (origin, *_validation_summary(rules, questions, first), *_note_on_broken_musts(rules, own))
    lines = [*settings, *weight_lines(rules, weights, own)]
    tell("Planning one flat before and after")
    by_area = sorted(chosen, key=lambda n: (not first[n].rivals, own[n].task.envelope.area))
    shown = flats[by_area[len(chosen) // 2 if all(first[n].rivals for n in chosen) else 0]]
    learnt = load_over_base(base, lines)
    before, after = (_generated_plans(shown, made_by, 1, seed, "normal") for made_by in (inherited, learnt))
    by_name = {flat.name: plan for flat, plan in zip(flats, own, strict=True)}
    page = render_page(out.stem, summary, rules, conventions, weights, by_name, shown.name, before, after)
    text = "\n".join([*header_lines(out.stem, base, out.parent, summary), *lines]).rstrip() + "\n"
    files = {out.name: text, f"{out.stem}.html": page}
    if out.is_file() and (earlier := out.read_text("utf-8", "replace")) != text:
        kept = next(name for n in range(1, 10**6) if not out.with_name(name := f"{out.name}.{n}.bak").exists())
        files[kept] = earlier
        tell(f"The earlier {out.name} is kept as {kept}.")
    write_files(out.parent, files)
    return Learnt((out, out.with_name(f"{out.stem}.html")), summary)


def _generated_plans(
    flat: OfficePlan, rules: RuleSet, count: int, seed: int, effort: str = "quick"
) -> Sequence[JudgedPlan]:
    return generate_plans(flat.case, rules, Options(count, seed, effort)).plans


def _learnt_weights(
    rules: RuleSet, questions: Sequence[Question], contests: Sequence[Contest], usual: Sequence[Contest] = ()
) -> Weights:
    """Finds the habits and fits the weights. Habits are found against the `usual` rivals, if those are given."""
    own = [contest.own for contest in contests]
    habits = find_habits(questions, own, [rival for contest in usual or contests for rival in contest.rivals])
    return fit_weights(rules, habits, own, contests)


def _validation_summary(rules: RuleSet, questions: Sequence[Question], contests: Sequence[Contest]) -> list[str]:
    """Sentences on how often a plan that is held back from the learning beats its rivals, before and after."""
    if len(contests) < FEWEST:
        return [f"That is too few: with under {FEWEST} plans no inherited weight changes, and nothing is tested."]
    before = after = tried = 0
    folds = KFold(FOLDS if len(contests) >= 2 * FOLDS else len(contests))
    # In the order of their names, so that the flats of one building are mostly held back together.
    for taught, held in folds.split(contests):
        weights = _learnt_weights(rules, questions, [contests[n] for n in taught])
        for contest in (contests[n] for n in held if contests[n].rivals):
            tried += 1
            before += Weights({}, {}).wins(rules, contest)
            after += weights.wins(rules, contest)
    said = f"When held back from the learning, your plan outscores all its generated rivals in {after} of {tried} flats"
    caution = f"Under {SURE} plans are few, so the set stays near its base, and that count is rough."
    return [f"{said}, against {before} before.", *[caution] * (len(contests) < SURE)]


def _note_on_broken_musts(rules: RuleSet, own: Sequence[Survey]) -> list[str]:
    counts = ((rule.id, breach_counts(rule, own)[0]) for rule in rules.rules if rule.role == "must")
    broken = ", ".join(f"`{rule}` ({count})" for rule, count in counts if count)
    return [f"Some of your plans break these `must` rules: {broken}."] * bool(broken)
