// The first screen: the folder's cases and buildings, the examples, and a place to drop a model.

import { h } from "./dom.js";
import { upload } from "./jobs.js";
import { ask, inTurn, openCase, setUi, state } from "./store.js";
import { button, message, words } from "./widgets.js";

const open = name => inTurn(() => openCase(name));

export function caseTitle(name) {
  const flat = state.folder.flats[name];
  return flat ? `Flat ${flat.id}, option ${flat.option} of ${flat.building}` : name;
}

const choices = names => h("ul.choices", names.map(name => h("li", button([caseTitle(name), state.folder.flats[name] && h("small.quiet", name)], () => open(name)))));

/** Other flats of the studio's divisions are reached through their building. */
export const editedFlats = () => Object.keys(state.folder.flats).filter(name => state.folder.flats[name].edited);

const create = (name, tool = "select") => inTurn(async () => {
  await openCase(await ask("new-case", { method: "POST", query: { name } }));
  setUi({ tool });
  document.querySelector(".canvas")?.focus();
});

function imported({ posted, lines }) {
  return h("section.wide", h("h3", "Imported"),
    h("ul.choices", posted.cases.map(found => h("li",
      button(`${found.name}, ${found.rooms} rooms`, () => open(found.name)),
      found.notes.map(note => h("p.quiet", message(note)))))),
    h("details", h("summary", "What was assumed"), h("p.verbatim.quiet", message(lines.join("\n")))));
}

export function startPage() {
  const { folder, job } = state;
  const choose = event => {
    upload(event.target.files[0]);
    event.target.value = "";
  };
  const cases = [...folder.cases, ...editedFlats()];
  return h("div.start",
    h("h2.wide", "From an envelope and a brief, to plans."),
    job?.posted.cases && imported(job),
    h("section", folder.buildings.length > 0 && [h("h3", `Buildings in ${folder.name}`), choices(folder.buildings)],
      h("h3", `Cases in ${folder.name}`), choices(cases),
      !cases.length && h("p.quiet", "None yet.")),
    h("section", h("h3", "Start from"),
      h("ul.choices",
        folder.examples.map(name => h("li", button(`Example: ${words(name)}`, () => create(name)))),
        h("li", button("A blank sheet", () => create("new-case", "outline"))))),
    h("section", h("h3", "Bring in a model"),
      h("label.drop", "Drop an IFC, a DXF, a case or a building here, or choose a file.",
        h("input", { type: "file", accept: ".ifc,.ifczip,.dxf,.yaml,.yml,.json", onchange: choose })),
      h("p", h("label", h("input", { type: "checkbox", checked: Boolean(state.ui.keepWalls), onchange: event => setUi({ keepWalls: event.target.checked }) }),
        " Keep its partitions, to refurbish it"))));
}
