"""A drawing as an SVG file that prints to scale."""

from cloison.base.phrases import printable
from cloison.built.building import BuiltLevel
from cloison.io.drawing.pen import Drawing
from cloison.io.drawing.plan_drawing import draw
from cloison.io.drawing.storey_drawing import StoreyDrawer
from cloison.io.drawing.unit_labels import Speller
from cloison.io.exporters.design import Design
from cloison.io.report.renderer import templates
from cloison.results.outcome import Outcome

FLAT_SCALE, STOREY_SCALE = 50, 100


def svg_text(design: Design, levels: tuple[BuiltLevel, ...]) -> str:
    """One sheet of a design, as the report draws it."""
    source, say = design.source, design.language
    if isinstance(source, Outcome):
        return standalone_svg(draw(source.task, source.plans[design.number - 1]), source.name)
    storey = source.options[design.number - 1].storeys[design.building.levels.index(levels[0])]
    furnished = StoreyDrawer(source, Speller(source.site.imperial, say)).furnished(storey, levels[0])
    names = source.site.name, say("Option {0}", design.number), say("Level {0}", levels[0].number)
    title, template = printable(", ".join(filter(None, names))), templates().get_template("storey.svg")
    return template.render(storey=furnished, drawing=furnished.drawing, title=title, scale=STOREY_SCALE)


def standalone_svg(drawing: Drawing, title: str) -> str:
    """The drawing of a flat as an SVG file."""
    return templates().get_template("plan.svg").render(drawing=drawing, title=printable(title), scale=FLAT_SCALE)
