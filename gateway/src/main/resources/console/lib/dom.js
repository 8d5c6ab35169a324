/** @typedef {Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>} Attributes */

/** Strings become text nodes, and no code in the console parses markup, so users' text stays text.
 * @param {Child} child
 * @returns {Node[]} */
function nodes(child) {
  if (Array.isArray(child)) return child.flatMap(nodes);
  if (typeof child === "string") return [document.createTextNode(child)];
  return child ? [child] : [];
}

/** @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes a function listens for the event of its name
 * @param {Child} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...nodes(children));
  return element;
}

/** @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children */
export const h = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @type {(tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Child[]) => SVGElement} */
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} id of an element of index.html */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** Replaces an element's children. One that stays is not touched, so a form keeps its text and its caret; focus on a
 * control that is redrawn passes to its successor.
 * @param {Element} parent
 * @param {Child} children */
export function place(parent, children) {
  const focused = document.activeElement;
  const identity = focused && parent.contains(focused) ? identify(focused) : undefined;
  const wanted = nodes(children);
  const scrolled = parent.querySelector(":scope > .scroll")?.scrollLeft;
  for (const old of [...parent.childNodes]) if (!wanted.includes(old)) old.remove();
  wanted.forEach((node, i) => {
    if (parent.childNodes[i] !== node) parent.insertBefore(node, parent.childNodes[i] ?? null);
  });
  if (scrolled) parent.querySelector(":scope > .scroll")?.scrollTo(scrolled, 0);
  if (identity && !focused?.isConnected) {
    const successor = [...parent.querySelectorAll("a, button, summary, [tabindex]")].find(
      (one) => identify(one) === identity,
    );
    if (successor instanceof HTMLElement) successor.focus({ preventScroll: true });
  }
}

/** @param {Element} control */
const identify = (control) =>
  [control.closest("tr")?.firstChild?.textContent, control.getAttribute("aria-label") ?? control.textContent].join(
    "\n",
  );

/** Makes something when it is first asked for, and gives the same one from then on.
 * @template T
 * @param {() => T} make
 * @returns {() => T} */
export function once(make) {
  /** @type {T | undefined} */
  let made;
  return () => (made ??= make());
}
