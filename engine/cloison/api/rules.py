"""Testing a rule set on its examples, and learning one from an office's plans."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from cloison.base.errors import InputError, Place, Problem
from cloison.flows.rule_tests import Trial, try_examples
from cloison.language.load.examples_schema import examples_beside
from cloison.language.load.loader import load_rules, load_storey_rules
from cloison.language.load.merger import locate

if TYPE_CHECKING:
    from cloison.flows.learn.learner import Learnt


def try_rules(rules: str) -> list[Trial]:
    """Tries a rule set on each example in the file beside it."""
    rule_set, path = load_rules(rules), examples_beside(locate(rules))
    if not path.exists():
        mend = "`cloison rules new` writes a file to copy."
        raise InputError(Problem(Place(str(path)), "there are no examples", mend))
    return list(try_examples(rule_set, load_storey_rules(rules), path))


def learn_rules(folder: Path, out: Path, base: str, tell: Callable[[str], None]) -> Learnt:
    """Writes a rule set that extends `base` with the habits of a folder's plans, and a page of evidence beside it."""
    from cloison.flows.learn.learner import learn  # It loads scikit-learn, which a test of rules need not wait for.

    return learn(folder, out, base, tell)
