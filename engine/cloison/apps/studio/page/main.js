// The frame around the tabs: files, undo, save and generate.

import { canStep, stepBoard } from "./board.js";
import { briefTab } from "./brief.js";
import { compareTab } from "./compare.js";
import { h, patch } from "./dom.js";
import { envelopeTab } from "./envelope.js";
import { divide, failure, follow, generate, progress, running, upload } from "./jobs.js";
import { platesTab } from "./mix.js";
import { backToBuilding, optionsTab } from "./options.js";
import { plansTab } from "./plans.js";
import { rulesTab } from "./rules.js";
import { caseTitle, editedFlats, startPage } from "./start.js";
import { act, inTurn, onChange, openCase, openRules, refresh, save, setUi, state, type, warn } from "./store.js";
import { showLine, textEditor } from "./text.js";
import { layUnder } from "./underlay.js";
import { button, field, message, numberInput, problemList, select, tabs } from "./widgets.js";

const needingData = tab => () => (state.case.data ? tab() : h("p.empty", "This case cannot be shown until its text is mended."));
const textTab = () => h("div.pane", textEditor("case"));
const CASE_TABS = { Envelope: needingData(envelopeTab), Brief: needingData(briefTab), "Case text": textTab, Rules: rulesTab, Plans: plansTab, Compare: compareTab };
const BUILDING_TABS = { "Plates and mix": platesTab, "Building text": textTab, Rules: rulesTab, Options: optionsTab };

const ownTabs = () => (state.case.building ? BUILDING_TABS : CASE_TABS);
const run = () => (state.case.building ? divide() : generate());

const inHand = () => (state.ui.tab === "Rules" ? "rules" : "case");

const canTake = action => (state.ui.tab === "Plans" ? canStep(action) : state[inHand()][action]);

function step(action) {
  const { tab, sketch } = state.ui;
  if (tab === "Plans") stepBoard(action);
  else if (action === "undo" && tab === "Envelope" && sketch.length) setUi({ sketch: sketch.slice(0, -1) });
  else if (state[inHand()].revision) act(inHand(), () => ({ action }));
}

function header() {
  const { ui, folder } = state;
  const unsaved = state.case?.unsaved || state.rules.unsaved;
  const named = kind => name => [name, caseTitle(name) + (state[kind]?.name === name && state[kind].unsaved ? " •" : "")];
  const listed = [...new Set([...folder.buildings, ...folder.cases, ...editedFlats(), ui.case])];
  return h("header",
    h("h1", button("Cloison", () => inTurn(() => openCase(null)), { title: "Open another case" })),
    state.case && [
      field(state.case.building ? "Building" : "Case", select(listed.map(named("case")), ui.case, name => inTurn(() => openCase(name, ui.tab)))),
      field("Rule set", select([...folder.rules, ...folder.shipped].map(named("rules")), ui.rules, name => inTurn(() => openRules(name)))),
      h("div.group",
        button("Undo", () => step("undo"), { "aria-disabled": !canTake("undo") && !ui.sketch.length, title: "Ctrl+Z" }),
        button("Redo", () => step("redo"), { "aria-disabled": !canTake("redo"), title: "Ctrl+Shift+Z" }),
        button(unsaved ? "Save" : "Saved", save, { "aria-disabled": !unsaved, title: "Ctrl+S" })),
      runOptions(),
    ]);
}

function runOptions() {
  const { options } = state.ui;
  const set = key => value => setUi({ options: { ...options, [key]: value } });
  return h("div.group.last",
    field("Report", select([["en", "English"], ["fr", "Français"], ...state.folder.themes], options.report, set("report"))),
    field(state.case.building ? "Options" : "Plans", select([1, 2, 3, 4, 5, 6], options.plans, set("plans"))),
    field("Effort", select(["quick", "normal", "thorough"], options.effort, set("effort"))),
    field("Seed", numberInput(options.seed, seed => set("seed")(Math.abs(Math.round(seed))), { class: "number short" })),
    button(state.case.building ? "Divide" : "Generate", () => running() || run(), { class: "primary", "aria-disabled": running(), title: "Ctrl+Enter" }));
}

function staleBanner(kind) {
  const { stale, gone, name } = state[kind] ?? {};
  const [what, take, keep] = gone
    ? ["has been moved or deleted, and you have edits of it that are not saved.", "Drop my edits", "Save it here again"]
    : ["has changed on disk since you began editing it. Undo brings back the version that you drop.", "Take the file", "Save mine over it"];
  return stale && h("div.banner", { role: "alert" }, h("span", `${name} ${what}`),
    button(take, () => act(kind, () => ({ action: "reload" }))), button(keep, () => act(kind, () => ({ action: "overwrite" }))));
}

/** A new case is not at fault for what has yet to be drawn or asked. */
const caseProblems = () => state.case.problems.filter(({ cause }) => !(state.case.data && !state.case.building && /^`(outline|rooms)` is missing/.test(cause)));

/** A text editor lists its own. */
function errors() {
  const { tab, ruleTab } = state.ui, text = state.case.building ? "Building text" : "Case text";
  const toText = (kind, place) => problem => { setUi(place); showLine(kind, problem); };
  return [
    tab !== text && problemList(caseProblems(), toText("case", { tab: text })),
    !(tab === "Rules" && ruleTab === "Text") && problemList(state.rules.problems, toText("rules", { tab: "Rules", ruleTab: "Text" })),
  ];
}

function page() {
  const warning = state.warning && h("div.banner.bad", { role: "alert" }, h("span.verbatim", message(state.warning)), button("Dismiss", () => warn("")));
  if (!state.rules) return [warning];
  if (state.case && !ownTabs()[state.ui.tab]) [state.ui.tab] = Object.keys(ownTabs());
  return [
    header(),
    h("nav", { "aria-label": "Steps" }, state.case && backToBuilding(), state.case && tabs("tab", Object.keys(ownTabs()), "Steps"), progress()),
    h("main", { "aria-busy": state.pending > 0 },
      h("div.banners", warning, failure(), staleBanner("case"), staleBanner("rules"), state.case && errors()),
      h("div.tab", { key: state.case ? `${state.case.name}/${state.ui.tab}` : "" }, state.case ? ownTabs()[state.ui.tab]() : startPage())),
  ];
}

// Patching can blur a field, whose change asks for another patch.
let patching = false, again = false;
onChange(() => {
  again = true;
  if (patching) return;
  patching = true;
  try {
    while (again) {
      again = false;
      patch(document.getElementById("studio"), page(), !state.pending);
    }
  } finally {
    patching = false;
  }
});

/** A field's text counts once the focus leaves it. */
function commitField() {
  const focused = document.activeElement;
  focused.blur();
  focused.focus();
}

addEventListener("keydown", event => {
  if (!(event.ctrlKey || event.metaKey) || !state.case) return;
  const key = event.key.toLowerCase();
  const typing = event.target.type === "text" && event.target.value !== String(event.target.props.value ?? "");
  const steps = typing ? {} : { z: () => step(event.shiftKey ? "redo" : "undo"), y: () => step("redo") };
  const action = { s: save, enter: run, ...steps }[key];
  if (!action) return;
  event.preventDefault();
  commitField();
  action();
});
addEventListener("beforeunload", event => {
  commitField();
  if (state.pending > 1 && !Object.values(state.ui.typed).some(Boolean)) event.preventDefault();
});
addEventListener("focus", () => inTurn(refresh));
addEventListener("dragover", event => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", event => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  (state.case?.data && !state.case.building && /\.(pdf|png|jpe?g|tiff?|webp)$/i.test(file.name) ? layUnder : upload)(file);
});

await inTurn(refresh);
for (const [kind, typed] of Object.entries(state.ui.typed)) if (typed && state[kind]) type(kind, typed.text);
follow();
