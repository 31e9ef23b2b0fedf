// What the page knows, and the requests that change it. Edits live on the server; only the view is kept here.

const FRESH = { case: null, rules: "default", tab: "Envelope", ruleTab: "Structure", run: null, plan: 1, compared: [],
                division: null, option: 1, levels: {},
                options: { plans: 3, seed: 0, effort: "normal", report: "en" }, typed: {}, levelled: [], sketch: [], tool: "select", measured: null };

export const state = {
  ui: { ...FRESH, ...JSON.parse(sessionStorage.getItem("ui")) },
  folder: null, case: null, rules: null, forms: null, runs: [], divisions: [], division: null, job: null, grid: null, warning: "", pending: 0,
};

let listener = () => {};
export const onChange = redraw => (listener = redraw);
export const changed = () => listener();

export function setUi(changes) {
  sessionStorage.setItem("ui", JSON.stringify(Object.assign(state.ui, changes)));
  changed();
}

export function warn(text) {
  state.warning = text;
  changed();
}

export async function ask(path, { query, json, ...options } = {}) {
  const body = json && JSON.stringify(json);
  const sent = json && { method: "POST", body, headers: { "content-type": "application/json" }, keepalive: body.length < 2e4 };
  const response = await fetch(`api/${path}${query ? `?${new URLSearchParams(query)}` : ""}`, { ...sent, ...options }).catch(() => {
    throw new Error("The studio does not answer. What you change now is not kept; earlier edits are. Start it again, and open the address that it prints.");
  });
  const answer = await response.json().catch(() => ({ error: "The studio failed. Its terminal has the details." }));
  if (response.ok) return answer;
  throw Object.assign(new Error(answer.error ?? "The studio could not read this request."), { status: response.status });
}

let queue = Promise.resolve();

/** Work is done in the order asked, so that each edit starts from the one before. */
export function inTurn(work) {
  state.pending++;
  queue = queue.then(work).catch(error => (state.warning = error.message)).finally(() => {
    state.pending--;
    changed();
  });
  changed();
  return queue;
}

const isBuilding = name => state.folder.buildings.includes(name);

/** `kind` is "case" or "rules". An open building takes the place of the case. */
export async function send(kind, change = {}) {
  const json = { name: state.ui[kind], rules: state.ui.rules, revision: state[kind]?.revision, ...change };
  try {
    state[kind] = await ask(kind === "case" && isBuilding(json.name) ? "building" : kind, { json });
  } catch (error) {
    if (error.status === 409) await send(kind);
    throw error;
  }
  if (kind === "rules") state.forms = state.rules.forms ?? state.forms;
  if (change.action && change.action !== "type") state.warning = "";
}

export async function refresh() {
  state.folder = await ask("folder");
  if (![...state.folder.shipped, ...state.folder.rules].includes(state.ui.rules)) setUi({ rules: "default" });
  await send("rules");
  if (![...state.folder.cases, ...state.folder.buildings, ...Object.keys(state.folder.flats)].includes(state.ui.case)) state.case = state.ui.case = null;
  if (!state.ui.case) return;
  await send("case");
  await refreshRuns();
}

async function refreshDivisions() {
  state.divisions = await ask("divisions", { query: { building: state.ui.case } });
  const { id } = state.divisions.find(other => other.id === state.ui.division) ?? state.divisions[0] ?? {};
  if (state.division?.id === id) return;
  state.division = null;
  if (id) state.division = await ask(`divisions/${encodeURIComponent(id)}`);
}

export async function refreshRuns() {
  if (isBuilding(state.ui.case)) return refreshDivisions();
  state.runs = state.ui.case ? await ask("runs", { query: { case: state.ui.case } }) : [];
}

/** Unless a tab is asked for, a delivered flat opens at its plan, and a divided building at its options. */
export async function openCase(name, tab, view = {}) {
  const query = { case: name, rules: state.ui.rules, report: state.ui.options.report };
  if (name) await ask("delivered-plan", { method: "POST", query }).catch(error => (state.warning = error.message));
  const rules = name && (await ask("last-rules", { query: { case: name } }));
  Object.assign(state, { case: null, runs: [], divisions: [], division: null });
  setUi({ ...FRESH, ...view, case: name, tab: tab ?? FRESH.tab, rules: rules ?? state.ui.rules, options: state.ui.options });
  await refresh();
  if (!tab && state.divisions.length) setUi({ tab: "Options" });
  if (!tab && state.runs.some(run => run.delivered)) setUi({ tab: "Plans" });
}

export async function openRules(name) {
  setUi({ rules: name });
  await refresh();
}

export async function extendRules() {
  await openRules(await ask("new-rules", { method: "POST", query: { extends: state.ui.rules } }));
}

/** A shipped rule set is never changed: its first edit starts a file that extends it. */
export const act = (kind, make) => inTurn(async () => {
  if (kind === "rules" && state.rules.shipped) await extendRules();
  const change = make();
  if (!change) return;
  const sound = !state[kind].problems.length;
  await send(kind, change);
  // The forms cannot show a rule set that has an error, so they do not make one.
  const [problem] = kind === "rules" && change.action === "edit" && sound ? state.rules.problems : [];
  if (problem) {
    await send(kind, { action: "undo" });
    throw new Error(`That value is not taken: ${problem.cause}.`);
  }
  if (change.action === "reload") await refresh();
  if (kind === "rules" && state.ui.case && !state.ui.typed.rules) await send("case");
});

/** Each edit is `{path, value}`; with no value it removes. A function is called when its turn comes. */
export const edit = (kind, edits) => act(kind, () => ({ action: "edit", edits: typeof edits === "function" ? edits() : edits }));

export function type(kind, text) {
  setUi({ typed: { ...state.ui.typed, [kind]: { text } } });
  inTurn(async () => {
    const typed = state.ui.typed[kind];
    if (!typed) return;
    const change = { action: "type", text: typed.text };
    await send(kind, change).catch(async error => {
      if (error.status !== 409) throw error;
      await send(kind, change);
      state.warning = "Your typing has replaced an edit from another window. Undo brings that back.";
    });
    if (state.ui.typed[kind] !== typed) return;
    setUi({ typed: { ...state.ui.typed, [kind]: null } });
    if (kind === "rules" && state.ui.case) await send("case");
  });
}

export const save = () => inTurn(async () => {
  for (const kind of ["case", "rules"].filter(kind => state[kind]?.unsaved)) {
    await send(kind);
    if (!state[kind].stale) await send(kind, { action: "save" });
  }
});
