// <plan-drawing>: one of the engine's SVG files, in a shadow tree so that its styles and the page's keep apart.

const BASE = "svg { width: 100%; height: 100%; display: block; }";

customElements.define("plan-drawing", class extends HTMLElement {
  #style = document.createElement("style");
  #shown = null;
  #viewBox = null;

  constructor() {
    super();
    this.attachShadow({ mode: "open" });
  }

  /** `{svg}` or `{url}`, and more `css` for it, and the part of it to show. */
  set content({ svg, url, css = "", viewBox }) {
    this.#style.textContent = BASE + css;
    this.#viewBox = viewBox;
    this.#frame();
    if (this.#shown === (svg ?? url)) return;
    this.#shown = svg ?? url;
    if (svg) this.#show(svg);
    else fetch(url).then(response => response.text()).then(text => this.#shown === url && this.#show(text));
  }

  #show(text) {
    this.shadowRoot.replaceChildren(new DOMParser().parseFromString(text, "image/svg+xml").documentElement, this.#style);
    this.#frame();
  }

  #frame() {
    if (this.#viewBox) this.shadowRoot.querySelector("svg")?.setAttribute("viewBox", this.#viewBox);
  }
});

export const runFile = (run, name) => `api/runs/${encodeURIComponent(run.id)}/${name}${run.edited ? `?v=${run.revision}` : ""}`;
export const when = run => new Date(1000 * run.started).toLocaleString([], { dateStyle: "short", timeStyle: "medium" });
