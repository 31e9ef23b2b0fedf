"""Learns from a folder of drawn plans with one building left out at a time, and tries each set on that building.

A flat's building is its name up to the last hyphen.
"""

import argparse
import shutil
from pathlib import Path
from statistics import fmean

import cloison
from benchmarks.harness import OUT
from cloison.assess.difference import difference
from cloison.base.document import Document
from cloison.flows.learn.learner import learn
from cloison.flows.score import score_plans
from cloison.language.load.loader import load_rules

NEAR = 0.15


def tried(case, rules, out):
    """Under the base and the learnt set: whose plans the drawn one outscores, and how far the nearest is from it."""
    sets, read, found = {"default": load_rules("default"), "learnt": load_rules(rules)}, cloison.load_case(case), {}
    made = {name: cloison.generate(case, given) for name, given in (("default", "default"), ("learnt", rules))}
    for name, result in made.items():
        result.save(out / name / case.stem)
    for name, rule_set in sets.items():
        (drawn,) = score_plans(read, rule_set, Document.read(case.with_suffix(".existing.json"))).plans
        for maker in dict.fromkeys(("default", name)):
            rivals = score_plans(read, rule_set, Document.read(out / maker / case.stem / "result.json")).plans
            found[f"{name} ranks it above the plans of {maker}"] = drawn.verdict.score > rivals[0].verdict.score
        gaps = [difference(rule_set, drawn.draft, plan.draft) for plan in made[name]._outcome.plans]
        found |= {f"{name}: first plan's difference": gaps[0], f"{name}: least difference": min(gaps)}
        found[f"{name}: one is within {NEAR:.0%}"] = min(gaps) <= NEAR
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--out", type=Path, default=OUT)
    arguments, runs = parser.parse_args(), []
    cases = sorted(arguments.folder.glob("*.yaml"))
    for building in sorted({case.stem.rpartition("-")[0] for case in cases}):
        shutil.rmtree(taught := arguments.out / f"without-{building}", ignore_errors=True)
        shutil.copytree(
            arguments.folder, taught, ignore=shutil.ignore_patterns(f"{building}-*"), copy_function=shutil.copyfile
        )
        taught.chmod(0o755)
        rules, _ = learn(taught, taught / "learnt" / "rules.yaml", "default", lambda _: None).files
        runs += [tried(case, rules, arguments.out) for case in cases if case.stem.rpartition("-")[0] == building]
    for name in runs[0]:
        values = [run[name] for run in runs]
        print(
            f"{name:50}", f"{sum(values)} of {len(values)}" if isinstance(values[0], bool) else f"{fmean(values):.1%}"
        )


if __name__ == "__main__":
    main()
