// A file's text, with its errors marked as one types. A plain textarea lies over a copy that carries the marks.

import { h } from "./dom.js";
import { state, type } from "./store.js";
import { problemList } from "./widgets.js";

export function showLine(kind, { file, line, column }) {
  const editor = document.querySelector("textarea");
  if (file !== state[kind].name) return;
  const offset = editor.value.split("\n").slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  editor.focus({ preventScroll: true });
  editor.setSelectionRange(offset, offset);
  document.querySelector(".lines").children[line - 1]?.scrollIntoView({ block: "center" });
}

function marked(text, problem) {
  if (!problem) return h("div", { class: text.trimStart().startsWith("#") && "comment" }, text || " ");
  const [, word, rest] = text.slice(problem.column - 1).match(/^(\w+|.?)(.*)$/s);
  const style = problem.cause.startsWith("warning") ? "doubtful" : "faulty";
  return h("div", { class: style }, text.slice(0, problem.column - 1), h("mark", word || " "), rest);
}

/** A new line starts under the one before, as YAML needs. */
function keepIndent(event) {
  if (event.key !== "Enter" || event.ctrlKey || event.metaKey || event.target.readOnly) return;
  const { value, selectionStart, selectionEnd } = event.target;
  const indent = value.slice(0, selectionStart).split("\n").at(-1).match(/^ *(- (?!\{))?/)[0].length;
  event.preventDefault();
  event.target.setRangeText(`\n${" ".repeat(indent)}`, selectionStart, selectionEnd, "end");
  event.target.dispatchEvent(new Event("input"));
}

export function textEditor(kind) {
  const file = state[kind];
  const text = state.ui.typed[kind]?.text ?? file.text;
  const problems = [...file.problems, ...(file.warnings ?? [])];
  const at = line => problems.find(problem => problem.file === file.name && problem.line === line);
  return h("div.editor",
    h("div.scroller", h("div.sheet",
      h("div.lines", { "aria-hidden": true }, text.split("\n").map((line, index) => marked(line, at(index + 1)))),
      h("textarea", {
        value: text, "aria-label": `Text of ${file.name}`, "aria-invalid": file.problems.length > 0, spellcheck: "false",
        wrap: "off", readonly: file.shipped, oninput: event => type(kind, event.target.value), onkeydown: keepIndent,
      }))),
    problemList(problems, problem => showLine(kind, problem)));
}
