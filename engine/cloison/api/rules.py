"""Testing a rule set on its examples."""

from cloison.base.errors import InputError
from cloison.flows.rule_tests import Trial, try_examples
from cloison.language.load.examples_schema import examples_beside
from cloison.language.load.loader import load_rules, load_storey_rules
from cloison.language.load.merger import locate


def try_rules(rules: str) -> list[Trial]:
    """Tries a rule set on each example in the file beside it."""
    rule_set, path = load_rules(rules), examples_beside(locate(rules))
    if not path.exists():
        mend = "`cloison rules new` writes a file to copy."
        raise InputError.at(path, "there are no examples", mend)
    return list(try_examples(rule_set, load_storey_rules(rules), path))
