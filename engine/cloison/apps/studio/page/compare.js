// All the runs of a case, and chosen plans side by side.

import { h } from "./dom.js";
import { when } from "./drawing.js";
import { favouriteButton, planPicture } from "./plans.js";
import { ask, inTurn, refreshRuns, setUi, state } from "./store.js";
import { area, areaUnit, button, words } from "./widgets.js";

const allPlans = () => state.runs.flatMap(run => run.plans.map((plan, index) => ({ run, plan, number: index + 1, key: `${run.id}/${index + 1}` })));

/** Until some are ticked: the favourites, and the best plan of the last two runs. */
function compared() {
  const ticked = allPlans().filter(({ key }) => state.ui.compared.includes(key));
  return ticked.length ? ticked : allPlans().filter(({ run, plan, number }) => plan.favourite || (number === 1 && state.runs.indexOf(run) < 2));
}

function sideBySide(chosen) {
  const row = (name, values, spell, mark) => h("tr", h("th", { scope: "row" }, name), values.map(value =>
    h("td.number", { class: mark && value === Math.max(...values) && value > Math.min(...values) && "best" }, value == null ? "–" : spell(value))));
  const every = pick => [...new Set(chosen.flatMap(({ plan }) => pick(plan)))];
  const floorOf = test => chosen.map(({ plan }) => plan.rooms.filter(test).reduce((sum, room) => sum + room.net_area, 0) || null);
  const heading = text => h("tr", h("th.heading", { colspan: chosen.length + 1 }, text));
  return h("table.compared",
    h("tr", h("td"), chosen.map(({ run, number }) => h("th", { scope: "col" },
      planPicture(run, number, ""), h("b", `Plan ${number}`), h("small.quiet", `${run.rules}, ${when(run)}`)))),
    row("Score", chosen.map(({ plan }) => plan.score), value => value.toFixed(1), true),
    every(plan => Object.keys(plan.criteria)).map(name => row(words(name), chosen.map(({ plan }) => plan.criteria[name]), value => value.toFixed(0), true)),
    heading(`Net areas, ${areaUnit()}`),
    every(plan => plan.rooms.filter(room => room.brief.length).map(room => room.name)).map(name => row(name, floorOf(room => room.brief.length && room.name === name), area)),
    row("Added rooms", floorOf(room => !room.brief.length), area));
}

function runCard(run, keys) {
  const tick = key => event => setUi({ compared: event.target.checked ? [...keys, key] : keys.filter(other => other !== key) });
  const remove = () => confirm(`Delete the run of ${when(run)}, with its files?`) && inTurn(async () => {
    await ask(`runs/${encodeURIComponent(run.id)}`, { method: "DELETE" });
    await refreshRuns();
  });
  return h("section.run", { key: run.id },
    h("h3", when(run)), h("p.quiet", run.delivered ? `${run.rules}, as delivered`
      : [run.edited ? `${run.rules}, by hand · ` : `${run.rules}, ${run.effort}, seed ${run.seed} · `, button("Delete", remove, { class: "link" })]),
    run.changes.length > 0 && h("p.verbatim.changes", run.changes.join("\n")),
    run.plans.map((plan, index) => h("div.choice",
      h("label", h("input", { type: "checkbox", checked: keys.includes(`${run.id}/${index + 1}`), onchange: tick(`${run.id}/${index + 1}`) }), ` Plan ${index + 1} · ${plan.score}`),
      favouriteButton(run, index + 1))),
    !run.plans.length && h("p.bad", "No plan."));
}

export function compareTab() {
  if (!state.runs.length) return h("p.empty", "Runs of this case are listed here, to compare and to keep.");
  const chosen = compared();
  return h("div.split",
    h("div.pane", { tabindex: 0, role: "region", "aria-label": "The plans compared" }, chosen.length > 0 && sideBySide(chosen)),
    h("aside", h("h2", "Runs"), state.runs.map(run => runCard(run, chosen.map(({ key }) => key)))));
}
