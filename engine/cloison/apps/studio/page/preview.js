// Beside the rules: the grid as they draw it, and the plans before and after a change.

import { h } from "./dom.js";
import { when } from "./drawing.js";
import { generate, running } from "./jobs.js";
import { earlyPlan, noPlan, planPicture } from "./plans.js";
import { ask, changed, state } from "./store.js";
import { button, field, problemList, select, tabs } from "./widgets.js";

const LAYERS = `.cuts, .matched, .drawn { fill: none; display: none; } .cuts { stroke: #a9aeb4; stroke-width: .015; }
  .matched { stroke: #e69f00; stroke-width: .09; } .drawn { stroke: #0072b2; stroke-width: .035; }`;
let drawnFor = null, asking = false, action = "";

async function followGrid() {
  const wanted = JSON.stringify([state.case.name, state.case.revision, state.rules.name, state.rules.revision, state.forms?.parameters]);
  if (wanted === drawnFor || asking || state.pending) return;
  [drawnFor, asking] = [wanted, true];
  state.grid = await ask("grid", { query: { case: state.case.name, rules: state.rules.name } }).catch(() => null);
  asking = false;
  changed();
}

function grid() {
  followGrid();
  const { steps = [], svg, problems = [] } = state.grid ?? {};
  if (!steps.length) return state.case.problems.length || state.rules.problems.length ? h("p.empty", "The grid is drawn once the errors are mended.") : problemList(problems);
  const index = steps.findIndex(step => step.id === action);
  const shown = index < 0 ? `.cuts.step-${steps.length - 1}` : `.step-${index}`;
  const options = steps.map(step => [step.id, `${step.id}: ${step.fired ? `${step.cells} cells` : "never fired"}`]);
  return [
    field("Show", select([["", `The whole grid: ${steps.at(-1).cells} cells`], ...options], steps[index]?.id ?? "", id => { action = id; changed(); })),
    h("plan-drawing.fill", { role: "img", "aria-label": "The grid", content: { svg, css: `${LAYERS} ${shown} { display: inline; }` } }),
    h("p.quiet", index >= 0 && "Orange edges matched the action, and blue cuts were drawn by it."),
  ];
}

const side = (title, run) => h("figure",
  run.plans.length ? planPicture(run, 1, `${title}: the best plan`) : noPlan(run),
  h("figcaption", h("b", title), run.plans.length > 0 && ` · ${run.plans[0].score}`, h("small.quiet", `${run.rules}, ${when(run)}`)));

function beforeAndAfter() {
  const [last, earlier] = state.runs;
  const again = h("p", button(last ? "Generate with the rules as they are now" : "Generate", () => running() || generate(), { "aria-disabled": running() }));
  if (running()) return [h("div.pair", last && side("Before", last), h("figure", earlyPlan(), h("figcaption", h("b", "After")))), again];
  if (!last) return [h("p.quiet", "Generate once before you change a rule, and once after."), again];
  return [
    h("div.pair", side("Before", earlier ?? last), earlier && side("After", last)),
    again,
    earlier && [h("h2", "What changed between them"), h("p.verbatim.changes", last.changes.join("\n") || "Nothing in the case or the rule set's own file.")],
  ];
}

export function preview() {
  state.ui.rulePreview ??= "Grid preview";
  return h("aside.column", { "aria-label": "Preview" },
    tabs("rulePreview", ["Grid preview", "Before and after"], "Preview"),
    h("div.pane.column", { key: state.ui.rulePreview }, state.ui.rulePreview === "Grid preview" ? grid() : beforeAndAfter()));
}
