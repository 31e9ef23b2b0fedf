"""Compares the runs of the quality benchmark with saved ones, and tells a real loss from the noise of seeds.

Any change to the search, and a CPU that rounds differently, draws every plan afresh, as another seed would. So the
question is whether saved and new runs could be draws of one lottery. Dealing each flat's runs out again at random
between the two sides answers it, and assumes nothing of how scores are spread.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from statistics import fmean

import numpy as np
import shapely

FALSE_ALARMS = 0.005
"""How often seeds alone may make one measure of the whole set fail."""
DEALS = 20_000
LEAST_SEEDS = 3
"""With fewer on either side, one flat's runs say too little to fail by themselves."""
SAME_FLOOR = 0.001
"""A plan is the saved one if less than this share of its floor has moved."""


@dataclass(frozen=True)
class Measure:
    name: str
    value: Callable
    """Of a run, higher being better. None if the run has none."""
    least: float
    """The least fall over all flats that matters."""
    least_for_flat: float
    """The least gap that matters between one flat's best new run and its worst saved one."""
    shown: Callable = "{:+.2f}".format


MEASURES = (
    Measure("score of the first plan", lambda run: run.scores[0] if run.scores else None, 0.2, 3),
    Measure("score of the other plans", lambda run: fmean(run.scores[1:]) if run.scores[1:] else None, 0.5, 6),
    Measure("plans found", lambda run: len(run.scores), 0.02, 1),
    # A retry multiplies the moves, so it is their ratios that are compared.
    Measure(
        "moves",
        lambda run: -math.log(max(run.moves, 1)),
        math.log(1.05),
        math.log(1.25),
        lambda change: f"{math.exp(-change) - 1:+.1%}",
    ),
)


@dataclass(frozen=True)
class Change:
    """Of one measure, as the mean over the flats."""

    measure: Measure
    mean: float
    noise: tuple[float, float]
    """The least and the greatest mean that seeds alone explain."""

    @property
    def verdict(self):
        if abs(self.mean) < 1e-9:
            return "the same"
        if self.noise[0] - 1e-9 <= self.mean <= self.noise[1] + 1e-9:
            return "within the noise"
        if abs(self.mean) < self.measure.least:
            return "too small to matter"
        return "better" if self.mean > 0 else "worse"


def by_flat(runs):
    flats = defaultdict(list)
    for run in runs:
        flats[run.flat].append(run)
    return dict(flats)


def samples(measure, saved, runs):
    """The saved values and the new ones of each flat that has both."""
    old, new = by_flat(saved), by_flat(run for run in runs if not run.error)
    pairs = {
        flat: [[value for value in map(measure.value, side[flat]) if value is not None] for side in (old, new)]
        for flat in new
        if flat in old
    }
    return {flat: pair for flat, pair in pairs.items() if all(pair)}


def change_of(measure, saved, runs):
    """None if no flat has the measure on both sides."""
    random, changes, dealt = np.random.default_rng(0), [], []
    for old, new in samples(measure, saved, runs).values():
        deals = random.permuted(np.tile([*old, *new], (DEALS, 1)), axis=1)
        dealt.append(deals[:, len(old) :].mean(1) - deals[:, : len(old)].mean(1))
        changes.append(fmean(new) - fmean(old))
    if not changes:
        return None
    return Change(measure, fmean(changes), tuple(np.quantile(np.mean(dealt, 0), (FALSE_ALARMS, 1 - FALSE_ALARMS))))


def changes(saved, runs):
    return list(filter(None, (change_of(measure, saved, runs) for measure in MEASURES)))


def moved_floor(saved, run):
    """The share of the first plan's floor that has gone to another room. None unless both have a plan."""
    if not (saved and saved.rooms and run.rooms):
        return None
    old, new = ([((room["type"], room["level"]), _shape(room)) for room in rooms] for rooms in (saved.rooms, run.rooms))
    # Each room is matched with one saved room of its type, since two bedrooms may only have changed ids.
    same = sum(max(((a & b).area for other, b in old if other == kind), default=0) for kind, a in new)
    return max(1 - same / sum(shape.area for _, shape in new), 0)


def _shape(room):
    return shapely.Polygon(room["polygon"][0], room["polygon"][1:]).buffer(0)


def _is_saved_plan(saved, run):
    moved = moved_floor(saved, run)
    return moved is not None and moved < SAME_FLOOR


def losses(saved, runs):
    """A sentence for each thing that fails the benchmark."""
    found = [f"{run.flat}, seed {run.seed}: {run.error}" for run in runs if run.error]
    old, new = by_flat(saved), by_flat(runs)
    found += [f"{flat} is in the saved run, and missing from this one." for flat in old if flat not in new]
    found += [f"{flat} is not in the saved run. Save a new one." for flat in new if old and flat not in old]
    found += _lost_plans(old, runs)
    found += [
        f"{change.measure.name}: {change.measure.shown(change.mean)} over all flats, beyond the noise of seeds."
        for change in changes(saved, runs)
        if change.verdict == "worse"
    ]
    for measure in MEASURES:
        for flat, (before, now) in samples(measure, saved, runs).items():
            # One flat's fall is lost in the mean of many. It counts if it is wider than the saved seeds' own spread.
            gap, spread = min(before) - max(now), max(before) - min(before)
            if min(len(before), len(now)) >= LEAST_SEEDS and gap >= max(measure.least_for_flat, spread):
                shown = measure.shown(fmean(now) - fmean(before))
                found.append(f"{measure.name}: {shown} on {flat}, where every seed is far worse than any saved one.")
    return found


def _lost_plans(old, runs):
    """Runs with fewer plans than any saved seed: with none at all, or with the same first plan, it is not chance."""
    for run in runs:
        if run.flat in old and not run.error:
            fewest = min(len(saved.scores) for saved in old[run.flat])
            twin = next((saved for saved in old[run.flat] if saved.seed == run.seed), None)
            if len(run.scores) < fewest and (not run.scores or _is_saved_plan(twin, run)):
                yield f"{run.flat}, seed {run.seed}, has lost a plan: {len(run.scores)} found, against {fewest}."


def report(saved, runs):
    """A table by flat, and a summary by measure."""
    old, width = by_flat(saved), max([12, *(len(run.flat) for run in runs)])
    twins = {(run.flat, run.seed): run for run in saved}
    heads = "".join(f"{head:>16}" for head in ("mean score", "worst score", "plans a run", "moves, 1000s"))
    lines = [f"{'flat':{width}}{heads}   floor moved, by seed"]
    for flat, own in by_flat(runs).items():
        moved = "".join(f"{_moved_text(twins.get((flat, run.seed)), run):>7}" for run in own)
        lines.append(f"{flat:{width}}{_cells(old.get(flat), own)}{moved}")
    lines.append(f"{'all':{width}}{_cells(saved, runs)}")
    if saved:
        pairs = [(twins.get((run.flat, run.seed)), run) for run in runs]
        same = [(twin, run) for twin, run in pairs if _is_saved_plan(twin, run)]
        exact = sum((twin.scores, twin.moves) == (run.scores, run.moves) for twin, run in same)
        lines += [
            "",
            f"{len(same)} of {len(runs)} first plans are as saved, {exact} with the same scores and moves.",
        ]
        lines += ["", f"{'over all flats':26}{'change':>8}{'noise of seeds':>22}"]
        for change in changes(saved, runs):
            shown = change.measure.shown
            noise = " to ".join(sorted(map(shown, change.noise), key=lambda text: float(text.rstrip("%"))))
            lines.append(f"{change.measure.name:26}{shown(change.mean):>8}{noise:>22}   {change.verdict}")
    return "\n".join([*lines, ""])


def _figures(runs):
    firsts = [run.scores[0] for run in runs if run.scores]
    scores = [f"{fmean(firsts):.1f}", f"{min(firsts):.1f}"] if firsts else ["-", "-"]
    plans, moves = fmean(len(run.scores) for run in runs), fmean(run.moves for run in runs)
    return [*scores, f"{plans:.2f}", f"{moves / 1000:.0f}"]


def _cells(saved, runs):
    """Each figure, after the saved one if that differs."""
    pairs = zip(_figures(saved or runs), _figures(runs), strict=True)
    return "".join(f"{new if old == new else f'{old} -> {new}':>16}" for old, new in pairs)


def _moved_text(saved, run):
    if not run.scores:
        return "error" if run.error else "none"
    moved = moved_floor(saved, run)
    return "-" if moved is None else "same" if moved < SAME_FLOOR else f"{moved:.1%}"
