// Starts runs, divisions and imports, and follows them.

import { h } from "./dom.js";
import { ask, changed, inTurn, openCase, openRules, refresh, refreshRuns, setUi, state, warn } from "./store.js";
import { button, message } from "./widgets.js";

const PAUSE = 150;
let following = false;

export const running = () => state.job?.state === "running" && !state.job.posted.run;

export const dividing = () => running() && state.job.kind === "division";

/** A new job would take the place of a division, which may have run for minutes. */
function spareDivision() {
  if (dividing()) throw new Error("A building is being divided. Wait for it, or cancel it.");
}

export const divide = () => inTurn(async () => {
  const [problem] = [...state.rules.problems, ...state.case.problems];
  if (problem) throw new Error(`Nothing can be divided yet: ${problem.cause}.`);
  spareDivision();
  state.warning = "";
  state.job = await ask("divide", { json: { building: state.ui.case, rules: state.ui.rules, ...state.ui.options } });
  setUi({ tab: "Options" });
  follow();
});

export const generate = () => start({});
export const revise = (run, plan, more) => start({ parent: [run.id, plan], ...more });

export const takeUp = () => inTurn(async () => {
  const run = await ask("take-up", { method: "POST", query: { case: state.ui.case, rules: state.ui.rules, report: state.ui.options.report } });
  await refreshRuns();
  setUi({ tab: "Plans", run, plan: 1 });
});

const start = more => inTurn(async () => {
  const [problem] = [...state.rules.problems, ...state.case.problems];
  if (state.case.data && !state.case.data.rooms?.length) throw new Error("Nothing can be generated yet: add rooms in the Brief tab.");
  if (problem) throw new Error(`Nothing can be generated yet: ${problem.cause}.`);
  spareDivision();
  state.warning = "";
  state.job = await ask("generate", { json: { case: state.ui.case, rules: state.ui.rules, ...state.ui.options, ...more } });
  if (state.ui.tab !== "Rules") setUi({ tab: "Plans" });
  else setUi({ rulePreview: "Before and after" });
  follow();
});

export const upload = file => inTurn(async () => {
  const most = state.folder.most_upload;
  if (file.size > most) throw new Error(`${file.name} is over ${most / 1e6} MB. Use \`cloison import\` for it.`);
  if (!/\.(ya?ml|json)$/i.test(file.name)) spareDivision();
  const answer = await ask("upload", { method: "POST", body: file, query: { name: file.name, rules: state.ui.rules, keep_walls: Boolean(state.ui.keepWalls) } });
  state.warning = "";
  if (answer.job) {
    state.job = answer.job;
    follow();
    await openCase(null);
  } else if (["cases", "buildings"].includes(answer.kind)) await openCase(answer.name);
  else if (answer.kind === "rules") await openRules(answer.name);
  else if (answer.kind) await refresh();
  else throw new Error(`${answer.name} is now in the folder, but it is no case, building or rule set.`);
});

export async function follow() {
  if (following) return;
  following = true;
  try {
    for (let seen = state.job; ; seen = state.job) {
      const job = await ask("job");
      if (state.job !== seen) continue;
      const news = job.posted.run !== seen?.posted.run || job.state !== seen?.state;
      if (news) await inTurn(() => takeIn(job, seen));
      if (state.job === seen) state.job = job;
      changed();
      if (state.job.state !== "running") break;
      await new Promise(resume => setTimeout(resume, PAUSE));
    }
  } catch (error) {
    state.job = null;
    warn(error.message);
  }
  following = false;
}

async function takeIn(job, seen) {
  if (seen && job.state === "done" && job.posted.building === state.ui.case) setUi({ division: job.posted.division, option: 1 });
  await (job.kind === "import" ? refresh() : refreshRuns());
  if (seen && job.posted.run && !seen.posted.run) setUi({ run: job.posted.run, plan: 1 });
}

export function progress() {
  const job = state.job;
  const cancel = () => inTurn(async () => (state.job = await ask("cancel", { method: "POST" })));
  const text = running() ? `${job.lines.at(-1) ?? "Starting"}…` : job?.state === "cancelled" && "Cancelled.";
  return h("div.progress", { class: running() && "running" }, h("span", { role: "status" }, text), running() && button("Cancel", cancel));
}

export const failure = () => state.job?.state === "failed" && h("div.banner.bad", { role: "alert" },
  h("span.verbatim", message(state.job.error)),
  button("Dismiss", () => { state.job = null; changed(); }));
