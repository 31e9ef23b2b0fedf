"""Reads the recipes of docs/cookbook.md. Run it to draw their pictures again."""

import re
import sys
import tempfile
from pathlib import Path

import cloison
from cloison.io.drawing.plan_drawing import draw
from cloison.io.exporters.svg import standalone_svg

ROOT = Path(__file__).parents[2]
RECIPE = re.compile(r'```yaml\n(.*?)```.*?src="images/cookbook/(\S+)\.svg" alt="(\S+) ', re.DOTALL)
RECIPES = {
    name: (text, ROOT / case) for text, name, case in RECIPE.findall((ROOT / "docs/cookbook.md").read_text("utf-8"))
}


def cook(name, folder, **options):
    text, case = RECIPES[name]
    (rules := Path(folder) / "recipe.yaml").write_text("extends: default\n" + text, encoding="utf-8")
    return cloison.generate(case, rules, plans=1, **options)


if __name__ == "__main__":
    for name in sys.argv[1:] or RECIPES:
        with tempfile.TemporaryDirectory() as folder:
            outcome = cook(name, folder)._outcome
        picture = standalone_svg(draw(outcome.task, outcome.plans[0]), name)
        (ROOT / "docs" / "images" / "cookbook" / f"{name}.svg").write_text(picture, encoding="utf-8")
