// Describes the page as plain values, and patches the document to match, so that focus and scrolling survive.
// Text only ever becomes text nodes: nothing a user writes is parsed as markup.

const SVG = "http://www.w3.org/2000/svg";

/** `h("button.primary", {onclick}, "Save")`. The properties may be left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const given = rest[0]?.constructor === Object && !rest[0].tag ? rest.shift() : {};
  const props = { ...given, class: [...classes, given.class].filter(Boolean).join(" ") || null };
  return { tag, props, children: rest.flat(Infinity) };
}

/** While edits are on their way to the server, a field keeps what was typed into it. */
export function patch(parent, children, settled) {
  children.forEach((child, index) => {
    const old = parent.childNodes[index];
    const node = matches(old, child) ? old : create(child, parent);
    if (node !== old) old ? old.replaceWith(node) : parent.append(node);
    if (child?.tag) update(node, child, settled);
    else if (node.data !== textOf(child)) node.data = textOf(child);
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}

const textOf = child => (child == null || child === false ? "" : String(child));

function matches(node, child) {
  if (!child?.tag) return node?.nodeType === Node.TEXT_NODE;
  return node?.localName === child.tag && node.props.key === child.props.key && node.props.type === child.props.type;
}

function create(child, parent) {
  if (!child?.tag) return document.createTextNode("");
  const drawn = child.tag === "svg" || parent.namespaceURI === SVG;
  return Object.assign(drawn ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag), { props: {} });
}

function update(node, { props, children }, settled) {
  const old = node.props;
  node.props = props;
  for (const name of Object.keys({ ...old, ...props })) {
    const value = props[name];
    if (name.startsWith("on") || name === "content") node[name] = value ?? null;
    else if (["key", "value", "checked"].includes(name) || value === old[name]) continue;
    else if (value == null || (value === false && !name.startsWith("aria-"))) node.removeAttribute(name);
    else node.setAttribute(name, value);
  }
  patch(node, children, settled);
  if ("checked" in props && (settled || props.checked !== old.checked)) node.checked = props.checked;
  if ("value" in props) showValue(node, textOf(props.value), old, settled);
}

function showValue(node, value, old, settled) {
  const busy = node === document.activeElement && node.localName !== "select";
  const changed = !("value" in old) || value !== textOf(old.value);
  const untouched = node.localName === "textarea" || node.value === textOf(old.value);
  if (node.value !== value && (busy ? changed && untouched : changed || settled)) node.value = value;
}
