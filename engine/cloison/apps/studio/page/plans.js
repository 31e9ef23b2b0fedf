// A run's plans, with the chosen one on the drawing board: its figures, what it fails, and what to do with it next.

import { board, choose, openBoard, shownPlan, shownRun, stroke } from "./board.js";
import { positions, unpin } from "./brief.js";
import { h } from "./dom.js";
import { runFile, when } from "./drawing.js";
import { spelled } from "./floor.js";
import { generate, revise, running, takeUp } from "./jobs.js";
import { bar, foot, sheet } from "./sheet.js";
import { ask, changed, inTurn, refreshRuns, setUi, state } from "./store.js";
import { area, areaUnit, button, field, iconButton, message, select, units, words } from "./widgets.js";

export const planPicture = (run, number, alt) => h("img.plan", { src: runFile(run, `plan-${number}.svg`), alt });
export const noPlan = run => h("div", h("h2", "No plan"), run.notes.map(note => h("p", message(note))), run.reasons.map(reason =>
  [h("p.bad", message(reason.message)), reason.rules.length > 0 && h("p.quiet", `Rules at stake: ${reason.rules.join(", ")}`)]));

export function earlyPlan() {
  const svg = state.job.kind === state.ui.case && state.job.posted.early;
  return svg ? h("plan-drawing.fill", { role: "img", "aria-label": "A first plan", content: { svg } }) : h("p.empty", "Looking for a first plan…");
}

export function favouriteButton(run, number) {
  const on = run.plans[number - 1].favourite;
  const toggle = () => inTurn(async () => {
    await ask(`runs/${encodeURIComponent(run.id)}/favourite`, { method: "POST", query: { plan: number, on: !on } });
    await refreshRuns();
  });
  return iconButton(on ? "★" : "☆", `Keep plan ${number} as a favourite`, toggle, { "aria-pressed": on, class: "icon star" });
}

function strip(run, number) {
  return h("div.strip", run.plans.map((plan, index) => h("div.card", { class: index + 1 === number && "chosen" },
    button([planPicture(run, index + 1, ""), h("span", `Plan ${index + 1} · ${plan.score}`)], () => setUi({ plan: index + 1 }), { "aria-pressed": index + 1 === number }),
    favouriteButton(run, index + 1))));
}

function pins() {
  const pinned = positions().filter(entry => entry.at);
  return pinned.length > 0 && h("div.pin-bar", "Pinned:",
    pinned.map(entry => button(`${entry.title} ×`, () => unpin(entry.index), { class: "chip", "aria-label": `Unpin ${entry.title}` })), button("Generate again", generate));
}

/** While a wall is dragged, these are the rules that its place would break. */
function failures(plan) {
  if (board.trial) return h("ul.failed.live", (board.trial.faults ?? [board.trial.refused]).map(fault => h("li", fault)), board.trial.faults?.length === 0 && h("li", "None"));
  const names = Object.fromEntries(plan.rooms.map(room => [room.id, room.name]));
  const show = check => () => { board.lit = board.lit === check.rooms ? [] : check.rooms; changed(); };
  const because = check => state.forms?.constraints.find(entry => entry.id === check.rule)?.because || words(check.rule);
  const fault = check => check.fault || `${because(check)} ${check.rooms.map(id => names[id]).join(", ")}`;
  return h("ul.failed", plan.failed.map(check => h("li", { class: check.strength === "must" && "bad" },
    button(fault(check), show(check), { class: "link", "aria-pressed": board.lit === check.rooms }),
    board.lit === check.rooms && h("p", h("small.quiet", because(check)), button("Mend it", () => stroke(() => ({ what: "mend", rule: check.rule, rooms: check.rooms })))))));
}

function works(plan) {
  const row = status => h("tr", h("td", h("span.swatch", { class: status }), words(status)),
    h("td.number", spelled(Number(plan.works.reduce((sum, work) => sum + (work.status === status) * work.length, 0).toFixed(1)))));
  return plan.works.length > 0 && [h("h3", `Partitions, ${units()}`), h("table.works", ["kept", "demolished", "new"].map(row))];
}

function figures(run, number) {
  const plan = run.plans[number - 1], tried = Object.fromEntries((board.trial?.rooms ?? []).map(room => [room.id, room.area]));
  const roomRow = room => h("tr",
    h("td", button(room.name, () => choose(`rooms/${room.id}`), { class: "link", "aria-pressed": board.chosen === `rooms/${room.id}` }), (room.locked || room.placed) && h("small.quiet", room.locked ? " locked" : " by hand")),
    h("td.number.quiet", room.asked?.map(area).join("–")), h("td.number", area(tried[room.id] ?? room.area)), h("td.number", board.trial ? "" : area(room.net_area)));
  return [
    h("h2.score", h("span", run.edited ? "Your plan" : `Plan ${number}`), h("span", plan.score, h("small.quiet", " / 100"))),
    plan.relaxed.length > 0 && h("p.bad", `It gives up: ${plan.relaxed.join(", ")}.`),
    h("div.chips",
      button("Revise", () => revise(run, number, plan.works.length ? {} : { plans: 1 }), { title: "Change it as little as it must, to meet the case and the rules as they are now" }),
      button("More like this", () => revise(run, number, {})),
      button("Redo the rest", () => revise(run, number, { afresh: true }), { title: "Keep the locked rooms, stay near those changed by hand, and plan the others anew" })),
    works(plan),
    h("table", h("tr", h("th", `Room, ${areaUnit()}`), ["Asked", "Area", "Net"].map(name => h("th.number", name))), plan.rooms.map(roomRow)),
    h("div", { role: "status" }, plan.changes.length > 0 && [h("h3", "What changed"), h("ul.failed.changed", plan.changes.map(line => h("li", message(line))))]),
    (plan.failed.length > 0 || board.trial) && [h("h3", board.trial ? "Would fail there, furniture aside" : "Checks that fail"), failures(plan)],
    h("h3", "Criteria"),
    h("table", Object.entries(plan.criteria).map(([name, mark]) => h("tr",
      h("td", words(name)), h("td.bar", h("div", { style: `width: ${mark}%` })), h("td.number", mark.toFixed(0))))),
  ];
}

function downloads(run, plan) {
  const link = (name, text) => h("a.button", { href: runFile(run, name), download: name }, text);
  return [h("h3", "Download"), h("div.chips",
    h("a.button", { href: runFile(run, "report.html"), target: "_blank", rel: "noopener" }, "Open the report"),
    link("report.html", "Report"), link("result.json", "JSON"),
    (plan?.exports ?? []).map(name => link(name, name.split(".").at(-1).toUpperCase())),
    state.job?.state === "running" && state.job.posted.run === run.id && h("span.quiet", "Writing the exports…"))];
}

export function plansTab() {
  if (running() && state.job.kind === state.ui.case) return h("div.pane.column", earlyPlan(), state.job.posted.early && h("p.quiet.centred", "A first plan, while the search goes on."));
  const run = shownRun(), existing = state.case.existing.length > 0 && button("Take up the existing plan", takeUp, { class: "link" });
  if (!run) return h("p.empty", "No plans yet. ", button("Generate some", generate, { class: "link" }), ". ", existing);
  const number = shownPlan(), plan = run.plans[number - 1];
  const named = other => [other.id, `${when(other)}, ${other.edited ? "edited" : other.parent ? "revised" : other.delivered ? "delivered" : other.rules}`];
  if (plan) openBoard();
  return h("div.split",
    plan ? h("div.stage", strip(run, number), h("div.column", bar(plan), sheet(run, number), pins(), foot())) : h("div.pane", noPlan(run)),
    h("aside",
      field("Run", select(state.runs.map(named), run.id, id => setUi({ run: id, plan: 1 }))),
      h("div", plan && figures(run, number)), downloads(run, plan), h("p", existing), plan && run.notes.map(note => h("p.quiet", message(note)))));
}
