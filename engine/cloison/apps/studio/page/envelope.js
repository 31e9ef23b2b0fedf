// The envelope's tab: tools, canvas and inspector.

import { canvas, zoom } from "./canvas.js";
import { h } from "./dom.js";
import { KINDS, faceCase, fit } from "./floor.js";
import { inspector } from "./inspector.js";
import { changed, state } from "./store.js";
import { chooseTool, hand, placeTyped } from "./tools.js";
import { button, field, iconButton, units } from "./widgets.js";

const KEYS = "The arrow keys move the point, further with Shift, Enter places it, and Backspace takes one back.";

function hint(tool) {
  if (tool === "select") return "Click a shape to choose it. Drag it or a corner, or use the arrow keys. Drag the floor to move the view.";
  if (tool === "outline") return `Click each corner of the inner faces, or type a length and press an arrow. The first or last corner closes it. ${KEYS}`;
  if (tool === "scale") return `Click both ends of something in the picture whose length you know, and then type that length at the right. ${KEYS}`;
  if (KINDS[tool].line) return `Click both ends of its centre line. ${KEYS}`;
  return `${KINDS[tool].span ? "Click both ends on a wall, or one and type the width." : "Click two opposite corners, or one and type a size such as 0.4x0.6."} ${KEYS}`;
}

export function envelopeTab() {
  if (faceCase()) fit();
  const { tool } = state.ui, toCanvas = () => document.querySelector(".canvas").focus();
  const toolButton = ([key, { label }]) => button(label, () => { chooseTool(key); toCanvas(); }, { "aria-pressed": tool === key });
  const typed = h("input.number", {
    type: "text", value: hand.typed, disabled: tool === "select", oninput: event => { hand.typed = event.target.value; changed(); },
    onkeydown: event => { if (event.key === "Enter") { toCanvas(); placeTyped(); } },
  });
  return h("div.split",
    h("div.column",
      h("div.toolbar",
        h("div.group.joined", { role: "group", "aria-label": "Tools" }, Object.entries({ select: { label: "Select" }, ...KINDS }).filter(([key]) => key !== "scale" || state.case.underlay).map(toolButton)),
        field(`Length, ${units()}`, typed),
        h("div.group.last", iconButton("−", "Zoom out", () => zoom(0.8)), iconButton("+", "Zoom in", () => zoom(1.25)),
          button("Fit", () => { fit(); changed(); }))),
      canvas(),
      h("p.hint", { id: "tool-hint" }, hint(tool))),
    inspector());
}
