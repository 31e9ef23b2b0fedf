// A scan or a PDF page under the envelope, to trace over. One known length gives it its scale.

import { h } from "./dom.js";
import { WIDTH, inward, lengthIn, outward, view } from "./floor.js";
import { distance, minus, plus, times } from "./geometry.js";
import { ask, inTurn, send, setUi, state } from "./store.js";
import { button, field, numberInput, units } from "./widgets.js";

let page = 1;
const query = () => ({ case: state.ui.case });
const changing = request => inTurn(async () => {
  await request();
  await send("case");
});

/** It first fills the view. */
export const layUnder = file => changing(async () => {
  if (file.size > state.folder.most_upload) throw new Error(`${file.name} is over ${state.folder.most_upload / 1e6} MB.`);
  const width = (0.8 * WIDTH) / view.scale, [x, y] = outward(plus(view.centre, [-width / 2, width * 0.4]));
  await ask("upload/underlay", { method: "POST", body: file, query: { ...query(), name: file.name, page, x, y, width, angle: view.angle } });
  setUi({ tab: "Envelope", tool: "scale", sketch: [], measured: null });
});

const placed = changes => changing(() => ask("underlay", { query: query(), json: { ...state.case.underlay, ...changes } }));

function rescale(length) {
  const { underlay } = state.case, [from, to] = state.ui.measured, factor = length / distance(from, to);
  if (!(factor > 0)) return;
  view.centre = plus(from, times(minus(view.centre, from), factor));
  view.scale /= factor;
  setUi({ measured: null, tool: state.case.data.floors[view.floor].outline ? "select" : "outline" });
  placed({ corner: outward(plus(from, times(minus(inward(underlay.corner), from), factor))), width: underlay.width * factor });
}

export function underlayPicture(onScreen) {
  const { underlay } = state.case;
  if (!underlay) return null;
  const width = underlay.width * view.scale, degrees = ((view.angle - underlay.angle) * 180) / Math.PI;
  return h("image.underlay", {
    href: `api/underlay?${new URLSearchParams({ ...query(), v: underlay.revision })}`, width, height: (width * underlay.pixels[1]) / underlay.pixels[0],
    transform: `translate(${onScreen(inward(underlay.corner))}) rotate(${degrees})`,
  });
}

export function underlayFields() {
  const { underlay } = state.case;
  const choose = event => {
    layUnder(event.target.files[0]);
    event.target.value = "";
  };
  const turn = degrees => placed({ angle: view.angle + (degrees * Math.PI) / 180 });
  return h("section", h("h3", "Trace over a picture"),
    underlay ? [
      state.ui.measured ? field(`The line's true length, ${units()}`, numberInput("", rescale, { parse: lengthIn })) : h("p.quiet", "To scale it, choose Known length and click both ends of one."),
      field("Turned, °", numberInput(Number((((underlay.angle - view.angle) * 180) / Math.PI).toFixed(2)), turn)),
      h("p", button("Remove the picture", () => { setUi({ tool: "select", measured: null }); changing(() => ask("underlay", { method: "DELETE", query: query() })); })),
    ] : [
      field("Page of a PDF", numberInput(page, number => (page = Math.round(number)), { class: "number short" })),
      field("Scan or PDF", h("input", { type: "file", accept: ".pdf,.png,.jpg,.jpeg,.tif,.tiff,.webp", onchange: choose })),
    ]);
}
