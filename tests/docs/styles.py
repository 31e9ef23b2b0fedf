"""Draws docs/images/styles.svg: one envelope under each of the three building styles."""

from pathlib import Path

import cloison
from cloison.io.drawing.plan_drawing import draw
from cloison.io.report.renderer import templates

ROOT = Path(__file__).parents[2]
BACKGROUND = "svg { background: #fff; }"
STYLES = ("open-plan", "traditional", "social-housing")


def main():
    parts, left = [], 0.0
    for style in STYLES:
        outcome = cloison.generate(ROOT / "examples" / "two-bedrooms.yaml", style, plans=1, effort="thorough")._outcome
        drawing = draw(outcome.task, outcome.plans[0])
        svg = str(templates().get_template("drawing.html").module.svg(drawing, style, style))
        parts.append(
            svg.replace(
                '<svg class="drawing"',
                f'<svg x="{left:.2f}" y="0.7" width="{drawing.width:.2f}" height="{drawing.height:.2f}"',
            )
        )
        parts.append(f'<text transform="translate({left + drawing.width / 2:.2f} 0.7) scale(0.025)">{style}</text>')
        left += drawing.width
    css = templates().get_template("drawing.css").render() + BACKGROUND
    box = f"0 0 {left:.2f} {drawing.height + 0.7:.2f}"
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}"><style>{css}</style>'
    (ROOT / "docs" / "images" / "styles.svg").write_text("\n".join([head, *parts, "</svg>\n"]), encoding="utf-8")


if __name__ == "__main__":
    main()
