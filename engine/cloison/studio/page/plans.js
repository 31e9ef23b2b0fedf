// A run's plans: look, pin a room, keep a favourite, download.

import { pin, positions, typeLabel, unpin } from "./brief.js";
import { h } from "./dom.js";
import { runFile, when } from "./drawing.js";
import { generate, running } from "./jobs.js";
import { ask, changed, inTurn, refreshRuns, setUi, state } from "./store.js";
import { area, areaUnit, button, field, iconButton, message, select, words } from "./widgets.js";

let chosenRoom = null, lit = [];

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

function choose(id) {
  chosenRoom = chosenRoom === id ? null : id;
  changed();
}

function strip(run, number) {
  return h("div.strip", run.plans.map((plan, index) => h("div.card", { class: index + 1 === number && "chosen" },
    button([planPicture(run, index + 1, ""), h("span", `Plan ${index + 1} · ${plan.score}`)], () => { chosenRoom = null; setUi({ plan: index + 1 }); }, { "aria-pressed": index + 1 === number }),
    favouriteButton(run, index + 1))));
}

/** The brief may have changed since the run, so a room is offered its own entry only while that is still of its type. */
function pinBar(room) {
  const asked = positions(), own = asked[room.brief[0]]?.type === room.type ? room.brief[0] : null;
  const put = position => { chosenRoom = null; pin(position, room.heart, room.level); };
  const others = asked.map((entry, position) => [position, `${position + 1}. ${entry.name ?? typeLabel(entry.type)}`]);
  return h("div.pin-bar",
    own != null && button(`Pin ${room.name} here`, () => put(own), { class: "primary" }),
    select([["", "Put another room here…"], ...others], "", position => position !== "" && put(position), { "aria-label": "Put another room here" }));
}

function pins() {
  const pinned = positions().filter(entry => entry.at);
  const name = entry => entry.name ?? typeLabel(entry.type);
  return h("div.pin-bar", pinned.length
    ? ["Pinned:", pinned.map(entry => button(`${name(entry)} ×`, () => unpin(entry.index), { class: "chip", "aria-label": `Unpin ${name(entry)}` })), button("Generate again", generate)]
    : h("span.quiet", "Click a room to pin it there, or to put another in its place."));
}

function figures(run, number) {
  const plan = run.plans[number - 1], names = Object.fromEntries(plan.rooms.map(room => [room.id, room.name]));
  const lighting = rooms => {
    const light = on => () => { lit = on ? rooms : []; changed(); };
    return { tabindex: 0, onpointerenter: light(true), onfocus: light(true), onpointerleave: light(false), onblur: light(false) };
  };
  const reason = check => state.forms?.constraints.find(entry => entry.id === check.rule)?.because || words(check.rule);
  return [
    h("h2.score", h("span", `Plan ${number}`), h("span", plan.score, h("small.quiet", " / 100"))),
    plan.relaxed.length > 0 && h("p.bad", `It gives up: ${plan.relaxed.join(", ")}.`),
    h("table", h("tr", h("th", "Room"), h("th.number", `Net, ${areaUnit()}`)), plan.rooms.map(room => h("tr",
      h("td", button(room.name, () => choose(room.id), { class: "link", "aria-pressed": chosenRoom === room.id })),
      h("td.number", area(room.net_area))))),
    h("h3", "Criteria"),
    h("table", Object.entries(plan.criteria).map(([name, mark]) => h("tr",
      h("td", words(name)), h("td.bar", h("div", { style: `width: ${mark}%` })), h("td.number", mark.toFixed(0))))),
    plan.failed.length > 0 && [h("h3", "Wishes not met"), h("ul.failed", plan.failed.map(check =>
      h("li", lighting(check.rooms), reason(check), h("small.quiet", check.rooms.map(id => names[id]).join(", ")))))],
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
  const run = state.runs.find(other => other.id === state.ui.run) ?? state.runs[0];
  if (!run) return h("p.empty", "No plans yet. ", button("Generate some", generate, { class: "link" }), ".");
  const number = Math.min(state.ui.plan, run.plans.length), plan = run.plans[number - 1];
  const room = plan?.rooms.find(other => other.id === chosenRoom);
  const css = `.room { cursor: pointer; } .room:hover { filter: brightness(.96); }`
    + [room?.id, ...lit].filter(Boolean).map(id => `.room[data-room="${CSS.escape(id)}"] { fill: #ffd45e; }`).join("");
  return h("div.split",
    plan ? h("div.stage", strip(run, number), h("div.column",
      h("plan-drawing.fill", {
        role: "img", "aria-label": `Plan ${number}`, content: { url: runFile(run, `plan-${number}.svg`), css },
        onclick: event => choose(event.composedPath()[0].dataset.room),
      }),
      room ? pinBar(room) : pins())) : h("div.pane", noPlan(run)),
    h("aside",
      field("Run", select(state.runs.map(other => [other.id, `${when(other)}, ${other.rules}`]), run.id, id => setUi({ run: id, plan: 1 }))),
      plan && figures(run, number), downloads(run, plan), plan && run.notes.map(note => h("p.quiet", message(note)))));
}
