// The plan that is in hand: what is chosen on it, and the requests that change it.

import { ask, changed, inTurn, refreshRuns, setUi, state, warn } from "./store.js";

/** `data` has the handles of the plan that is shown. `trial` is what a wall that is being dragged would give. */
export const board = { data: null, chosen: null, lit: [], drag: null, trial: null, typed: "", box: null };
let opening = null, trying = false;

export const shownRun = () => state.runs.find(other => other.id === state.ui.run) ?? state.runs[0];
export const shownPlan = () => Math.min(state.ui.plan, shownRun()?.plans.length ?? 0);
export const inHand = () => (board.data?.run === shownRun()?.id && board.data?.plan === shownPlan() ? board.data : null);

/** Asks for the handles of the shown plan, once. */
export function openBoard() {
  const wanted = `${shownRun().id}/${shownPlan()}/${shownRun().revision}`;
  if (opening === wanted || (inHand()?.revision === shownRun().revision)) return;
  opening = wanted;
  queueMicrotask(() => inTurn(async () => {
    if (!shownPlan()) return;
    const other = board.data?.run !== shownRun().id;
    Object.assign(board, { data: await ask("board", { json: { run: shownRun().id, plan: shownPlan() } }), chosen: null, lit: [] });
    if (other && String(board.data.size) !== String(board.box?.size)) board.box = null;
    opening = null;
  }));
}

export const things = () => ["rooms", "walls", "doors", "pieces"].flatMap(kind =>
  (inHand()?.[kind] ?? []).map(thing => ({ ...thing, type: kind, key: `${kind}/${thing.id ?? thing.index}`, name: thing.name ?? `Wall between ${thing.sides.join(" and ")}` })));
export const chosen = () => things().find(thing => thing.key === board.chosen);

export function choose(key) {
  Object.assign(board, { chosen: key, typed: "", trial: null });
  changed();
}

async function take(answer) {
  if (answer.refused) return warn(answer.refused);
  await refreshRuns();
  board.data = answer;
  state.warning = "";
  setUi({ run: answer.run, plan: 1 });
}

/** Lists are made anew by each change, so what was chosen is found again by its name and where it should now be. */
function chooseAgain(was, shift) {
  const middle = thing => (thing.span ?? thing.ring).reduce((sum, point) => sum.map((value, axis) => value + point[axis] / (thing.span ?? thing.ring).length), [0, 0]);
  const apart = thing => Math.hypot(...middle(thing).map((value, axis) => value - middle(was)[axis] - shift[axis])) + (thing.name !== was.name);
  board.chosen = was.type === "rooms" ? was.key : things().filter(thing => thing.type === was.type).sort((a, b) => apart(a) - apart(b))[0]?.key;
}

/** `make` is called when its turn comes, with what is then chosen. `shift` is how far that moves on the sheet. */
export const stroke = make => inTurn(async () => {
  const data = inHand(), was = chosen(), { shiftOnSheet = [0, 0], ...change } = (data && make(was)) ?? {};
  try {
    if (!change.what) return;
    const answer = await ask("board", { json: { run: data.run, plan: data.plan, revision: data.revision, action: "change", stroke: change } });
    await take(answer);
    if (was && !answer.refused) chooseAgain(was, shiftOnSheet);
  } catch (error) {
    if (error.status === 409) await refreshRuns();
    throw error;
  } finally {
    Object.assign(board, { drag: null, trial: null, typed: "", lit: [] });
  }
});

export const canStep = action => Boolean(inHand()?.[action] || (action === "undo" ? parentRun() : inHand() && board.undone?.parent?.[0] === shownRun().id));
const parentRun = () => state.runs.find(run => run.id === inHand()?.parent?.[0]);

/** Past a run's first edit, undo leads back to the plan that it was made from. */
export const stepBoard = action => inTurn(async () => {
  const data = inHand();
  if (!canStep(action)) return;
  board.chosen = null;
  if (data[action]) return take(await ask("board", { json: { run: data.run, action } }));
  if (action === "redo") return setUi({ run: board.undone.run, plan: board.undone.plan });
  board.undone = data;
  setUi({ run: data.parent[0], plan: data.parent[1] });
});

/** One request at a time, and then the latest place. */
export async function tryWall() {
  if (trying) return;
  trying = true;
  for (let asked = null; board.drag?.thing.type === "walls" && !board.drag.dropped && asked !== board.drag.distance; ) {
    const { run, plan } = board.data, drag = board.drag;
    asked = drag.distance;
    const trial = await ask("board", { json: { run, plan, action: "try", wall: drag.thing.index, distance: asked } }).catch(() => null);
    if (board.drag === drag) board.trial = trial;
    changed();
  }
  trying = false;
}
