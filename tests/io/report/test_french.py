import ast
import re

import pytest

import cloison
from cloison.assess.faults import LIMITS
from cloison.base.phrases import BLANK, Phrase, phrase
from cloison.io.report.theme_file import shipped_language
from cloison.language import sentences
from cloison.language.library import shipped
from cloison.language.load import implied_rules
from cloison.language.load.loader import load_rules, load_storey_rules
from cloison.language.task import BUILT_IN
from cloison.language.task_builder import SCALED_NOTE
from cloison.language.vocabulary import COMPASS, MEASURES, NEWER
from cloison.model.envelope import STRUCTURES
from cloison.search.effort import EFFORTS
from support.drawn_reports import ROOMS, report_of, scored
from support.page_checks import ENGLISH, prose
from support.samples import ROOT, one_bedroom, quick, written

FRENCH = shipped_language("fr")
ENGINE = ROOT / "engine" / "cloison"


def untranslated(patterns):
    return sorted({p for p in patterns if re.search("[a-z]", p, re.I) and FRENCH.translation(p) is None})


def patterns_in(text):
    if isinstance(text, Phrase):
        yield text.pattern
        for value in text.values:
            yield from patterns_in(value)


@pytest.mark.parametrize("name", [*shipped("rules"), "storeys"])
def test_every_shipped_because_label_and_sentence_has_a_translation(name):
    rules = load_storey_rules("default") if name == "storeys" else load_rules(name)
    patterns = [*rules.criteria, *(kind.label for kind in rules.types.values())]
    patterns += [size.kind.replace("_", " ") for item in rules.furniture.values() for size in item.sizes]
    patterns += [rule.fault.pattern for rule in rules.rules if rule.fault]
    for rule in (rule for rule in rules.rules if rule.is_constraint):
        patterns += [*patterns_in(sentences.sentence(rule, rules)), *([*patterns_in(rule.because)] or [rule.because])]
    assert untranslated(patterns) == []


def test_every_phrase_of_the_engine_and_the_templates_has_a_translation():
    found = [*EFFORTS, *(name.replace("_", " ") for name in (*STRUCTURES, *COMPASS)), *implied_rules._VERBS.values()]
    found += [text for rule in BUILT_IN for text in (rule.text, rule.because)]
    found += [*(rule.fault.pattern for rule in BUILT_IN if rule.fault), *sentences._EVERY.values()]
    found += [*sentences._VALUES.values(), *sentences._LEADS.values(), *sentences._AGGREGATES.values()]
    found += [text for pair in (*sentences._TRUTHS.values(), *sentences._QUANTIFIERS.values()) for text in pair]
    found += [SCALED_NOTE, *LIMITS.values(), *(text for pair in sentences._DETERMINERS.values() for text in pair)]
    worded = {*sentences._VALUES, *sentences._TRUTHS}
    found += [
        word.name[1:].replace("_", " ")
        for word in (*MEASURES, *NEWER)
        if word.name[0] == "." and word.name not in worded
    ]
    for file in (
        file for file in ENGINE.rglob("*.py") if re.search("base.phrases|Speller|Clock", file.read_text("utf-8"))
    ):
        for call in (node for node in ast.walk(ast.parse(file.read_text("utf-8"))) if isinstance(node, ast.Call)):
            if ast.unparse(call.func).split(".")[-1] in ("phrase", "joined", "say", "_say", "language", "stage"):
                first = call.args[0]
                choices = (first.body, first.orelse) if isinstance(first, ast.IfExp) else (first,)
                found += [choice.value for choice in choices if isinstance(choice, ast.Constant)]
    for file in (ENGINE / "io" / "report" / "templates").glob("*.html"):
        found += [text for _, text in re.findall(r"""say\((["'])(.*?)\1""", file.read_text("utf-8"))]
    assert len(found) > 250 and untranslated(found) == []


def test_a_translation_has_the_blanks_of_its_phrase():
    assert [key for key, said in FRENCH.phrases.items() if {*BLANK.findall(key)} != {*BLANK.findall(said)}] == []


def test_articles_agree_and_users_words_are_left_alone():
    def area_of(noun):
        return FRENCH("the {0} of {1}", phrase("area"), phrase("the {0}", noun))

    said = [area_of(noun) for noun in (phrase("living room"), phrase("entrance"), phrase("bedroom"), "bedroom 1.5")]
    assert said == [f"la surface {end}" for end in ("du séjour", "de l’entrée", "de la chambre", "de la bedroom 1.5")]


def test_a_french_report_has_no_english_and_the_result_has_no_french(tmp_path):
    brief = written(tmp_path / "brief.csv", "Type,Area,Teinte\nLiving room,60,\n2 x Bathroom,4,\nBalcony,5,\n")
    result = quick(one_bedroom(name="Essai"), brief=brief, plans=2)
    text = prose(report_of(result, tmp_path, language="fr"))
    assert len(result.notes) >= 4 and ENGLISH.findall(text) == [] and not re.search(r"\d\.\d+ m", text)
    assert "Salle de bains 2" in text and "Séjour" not in (tmp_path / "result.json").read_text(encoding="utf-8")
    assert {type(text) for text in (*result.notes, result.plans[0].rooms[0].name)} == {str}


def test_reasons_are_in_french_and_a_name_from_the_brief_stays(tmp_path):
    crowded = one_bedroom(name="Essai", rooms=[{"type": "bedroom", "area": 9, "count": 5}])
    text = prose(report_of(cloison.generate(cloison.Case(**crowded)), tmp_path, language="fr"))
    assert "Aucun plan n’est possible" in text and ENGLISH.findall(text) == []
    case = one_bedroom(name="Essai")
    case["rooms"][0]["name"] = "Kitchen"
    text = prose(report_of(scored(tmp_path, [ROOMS[0], *ROOMS[2:]], case=case), tmp_path, language="fr"))
    assert (
        re.search(r"Le plan 1 enfreint une règle. Il lui manque la chambre", text)
        and "Kitchen" in text
        and ENGLISH.findall(text) == []
    )
