"""Checks and reasons as a report gives them: sentences with their values, their `because` and their source."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from cloison.base.phrases import Phrase, capitalised, phrase
from cloison.base.tolerances import FAR
from cloison.io.drawing.unit_labels import Speller
from cloison.language.library import source
from cloison.language.ruleset import RuleSet
from cloison.language.sentences import sentence
from cloison.language.task import BUILT_IN
from cloison.model.verdict import Check, Reason

_SIGNS = {">=": "≥", "<=": "≤", "==": "=", "!=": "≠"}


class Explainer:
    """Puts rules, checks and reasons into words, each rule once however often it is checked."""

    def __init__(self, rules: RuleSet, speller: Speller) -> None:
        self._rule_set, self._speller, self._say = rules, speller, speller.language
        self._rules = {rule.id: rule for rule in (*BUILT_IN, *rules.rules) if rule.is_constraint}
        self._worded: dict[str, dict[str, str]] = {}

    def rule(self, rule_id: str) -> dict[str, str]:
        """A rule in words: its sentence, its `because` and its source."""
        if rule_id not in self._worded:
            rule, say = self._rules[rule_id], self._say
            built_in = rule in BUILT_IN
            self._worded[rule_id] = {
                "rule": rule_id,
                "sentence": capitalised(say.say(phrase(rule.text) if built_in else sentence(rule, self._rule_set))),
                "because": say.say(rule.because if isinstance(rule.because, Phrase) else phrase(rule.because)),
                "source": say("brief") if built_in else source(rule.place),
            }
        return self._worded[rule_id]

    def rows(self, checks: Iterable[Check], relaxed: Collection[str], names: Mapping[str, str]) -> list[dict[str, Any]]:
        """A table row for each check: `must` rules first, then relaxed ones, then `should` rules."""
        rows = [
            {
                **self.rule(check.rule),
                "status": check.status,
                "fault": capitalised(self._say.say(self._speller.converted(check.fault))),
                "strength": "relaxed" if check.rule in relaxed and check.status == "fail" else check.strength,
                "room_ids": list(check.rooms),
                "rooms": ", ".join(names.get(room, room) for room in check.rooms),
                "figures": self._measured_against_required(check),
            }
            for check in checks
        ]
        return sorted(rows, key=lambda row: ("must", "relaxed", "should").index(str(row["strength"])))

    def reason(self, reason: Reason) -> dict[str, Any]:
        """Why there is no plan, as a message with the rules at stake in words."""
        rules = [self.rule(rule) for rule in reason.rules if rule in self._rules and reason.kind != "broken"]
        return {"message": self._say.say(self._speller.converted(reason.message)), "rules": rules}

    def _measured_against_required(self, check: Check) -> str:
        if not check.comparison or (check.unit == "m" and check.measured == FAR):
            return ""
        has, needs = (self._speller.checked(value or 0, check.unit) for value in (check.measured, check.required))
        return self._say("{0}; needs {1} {2}", has, _SIGNS.get(check.comparison, check.comparison), needs)
