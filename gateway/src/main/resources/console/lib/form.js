import { Problem } from "./api.js";
import { grouped, readAmount, readLevel } from "./decimal.js";
import { h, place } from "./dom.js";
import { term } from "./glossary.js";
import { t } from "./language.js";
import { refresh } from "./live.js";
import { alert, sentence } from "./problems.js";
import { instantOf } from "./time.js";

/** @typedef {object} Field
 * @property {"text" | "amount" | "level" | "date" | "datetime-local" | "password" | "checkbox" | "lines" | "file"} [type]
 * @property {string} [label] by default, the glossary's for the field's name
 * @property {boolean} [required]
 * @property {[string, string][]} [choices] values and their labels
 * @property {string} [value]
 * @property {string} [hint]
 * @property {string} [placeholder]
 * @property {string} [autocomplete] */

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** How each type is read, and what is said when it cannot be.
 * @type {Record<string, [(typed: string) => string | undefined, Pair]>} */
export const READERS = {
  amount: [readAmount, ["escriba un monto como 1,000,000", "give an amount such as 1,000,000"]],
  level: [
    readLevel,
    ["escriba un número con punto decimal, como 7.25", "give a number with a decimal point, such as 7.25"],
  ],
  "datetime-local": [instantOf, ["escriba la fecha y la hora completas", "give a whole date and time"]],
};

let fields = 0;

/** @param {Field} spec
 * @param {import("./dom.js").Attributes} shared
 * @returns {Control} */
function control({ type = "text", choices, required, value = "" }, shared) {
  if (choices) {
    const offered =
      required && (value || choices.length === 1) ? choices : [["", String(shared.placeholder ?? "")], ...choices];
    return h(
      "select",
      shared,
      offered.map(([key, label]) => h("option", { value: key, selected: key === value }, label)),
    );
  }
  if (type === "lines") return h("textarea", { ...shared, rows: 5, spellcheck: "false" }, value);
  if (type === "checkbox") return h("input", { ...shared, type, checked: value === "true" });
  if (type !== "amount" && type !== "level") return h("input", { ...shared, type, value });
  const input = h("input", { ...shared, class: "figure", value: type === "amount" ? grouped(value) : value });
  if (type === "amount") {
    input.inputMode = "decimal";
    input.addEventListener("blur", () => (input.value = grouped(readAmount(input.value.trim())) || input.value));
  }
  return input;
}

/** A labelled control, with a place for its fault.
 * @param {string} name as the gateway's faults give it
 * @param {Field} [spec] */
export function field(name, spec = {}) {
  const id = `field-${++fields}`;
  const { type, required, placeholder, autocomplete = "off" } = spec;
  return h(
    "div",
    { class: `field ${type ?? ""}` },
    h("label", { for: id, class: required && "required" }, spec.label ?? term(name.replace(/.*\./, ""))),
    control(spec, {
      id,
      name,
      required,
      placeholder,
      autocomplete,
      "data-type": type,
      "aria-describedby": `${id}-notes`,
    }),
    h(
      "div",
      { id: `${id}-notes`, class: "notes" },
      h("small", { class: "fault" }),
      spec.hint && h("small", {}, spec.hint),
    ),
  );
}

/** @type {(name: string, spec?: Field) => HTMLElement} */
export const needed = (name, spec) => field(name, { ...spec, required: true });

/** @param {Element} within */
export const controls = (within) => /** @type {Control[]} */ ([...within.querySelectorAll("[name]")]);

/** @type {(within: Element, name: string) => HTMLInputElement} */
export const named = (within, name) =>
  /** @type {HTMLInputElement} */ (controls(within).find((one) => one.name === name));

/** The values that were given, as the gateway takes them. It throws a Problem that names each one at fault.
 * @param {Element} within */
export function read(within) {
  /** @type {Values} */
  const values = {};
  /** @type {Fault[]} */
  const faults = [];
  for (const one of controls(within)) {
    const typed = one.matches("[type=password], textarea") ? one.value : one.value.trim();
    const [reader, rule] = READERS[one.dataset.type ?? ""] ?? [
      String,
      ["escriba la fecha completa", "give a whole date"],
    ];
    const value = typed && reader(typed);
    if (one.type === "checkbox") {
      if (one.matches(":checked")) values[one.name] = "true";
    } else if (one.validity.badInput) faults.push({ field: one.name, message: t(...rule) });
    else if (value) values[one.name] = value;
    else if (typed || one.required)
      faults.push({ field: one.name, message: typed ? t(...rule) : t("es obligatorio", "is required") });
  }
  if (faults.length) throw new Problem("CHECK_FIELDS", faults);
  return values;
}

/** Values under names such as auctions[0].option.share, as the objects and lists that they stand for.
 * @param {Record<string, unknown>} values
 * @returns {any} */
export function nested(values) {
  const whole = {};
  for (const [name, value] of Object.entries(values)) {
    const keys = name.split(/[.[\]]+/).filter(Boolean);
    /** @type {any} */
    let holder = whole;
    keys.forEach((key, i) => {
      const next = keys[i + 1];
      holder = holder[key] ??= next === undefined ? value : /^\d+$/.test(next) ? [] : {};
    });
  }
  return whole;
}

/** The reverse, for filling a form: a list of plain values becomes one text.
 * @param {unknown} value
 * @param {string} [name]
 * @returns {Values} */
export function flattened(value, name = "") {
  if (typeof value !== "object" || !value) return { [name]: String(value) };
  if (Array.isArray(value) && typeof value[0] !== "object") return { [name]: value.join(", ") };
  const within = (/** @type {string} */ key) =>
    Array.isArray(value) ? `${name}[${key}]` : name ? `${name}.${key}` : key;
  return Object.assign({}, ...Object.entries(value).map(([key, item]) => flattened(item, within(key))));
}

/** The items of a list typed with commas, semicolons or line breaks between them.
 * @param {string | undefined} text */
export const listed = (text) =>
  text
    ?.split(/[,;\n]/)
    .map((item) => item.trim())
    .filter(Boolean);

/** A fault in a list's item belongs to the list's control, and one in a group of terms to the group's first.
 * @param {Control[]} all
 * @param {Fault} fault */
function controlFor(all, { field: name }) {
  if (!name) return undefined;
  return (
    all.find((one) => one.name === name) ??
    all.find(
      (one) => name.startsWith(`${one.name}[`) || one.name.startsWith(`${name}.`) || one.name.startsWith(`${name}[`),
    )
  );
}

/** Puts each fault at its field, and gives what is left to say.
 * @param {Element} within
 * @param {unknown} [failure] none clears the faults */
export function markFaults(within, failure) {
  const problem = failure instanceof Problem ? failure : undefined;
  const faults = problem?.faults ?? [];
  const left = new Set(faults);
  const all = controls(within);
  for (const one of all) {
    const own = faults.filter((fault) => controlFor(all, fault) === one);
    own.forEach((fault) => left.delete(fault));
    one.setAttribute("aria-invalid", String(own.length > 0));
    const slot = one.parentElement?.querySelector(".fault");
    if (slot)
      place(
        slot,
        own.map((fault) => [sentence(fault), " "]),
      );
    if (own.length) one.closest("details")?.setAttribute("open", "");
  }
  if (!failure) return undefined;
  return alert(problem && left.size < faults.length ? new Problem(problem.code, [...left]) : failure);
}

/** Marks a form's faults, says the rest above its buttons, and goes to the first.
 * @param {HTMLFormElement} element
 * @param {unknown} failure */
export function showFaults(element, failure) {
  const outcome = element.querySelector(":scope > .outcome");
  if (outcome) place(outcome, markFaults(element, failure));
  const first = controls(element).find((one) => one.getAttribute("aria-invalid") === "true");
  if (first) first.focus();
  else outcome?.scrollIntoView({ block: "nearest" });
}

/** A form that runs once at a time and shows what was refused.
 * @param {Child} content
 * @param {string} action the label of its button
 * @param {(values: Values, form: HTMLFormElement) => unknown} run
 * @param {Child} [otherButtons] */
export function form(content, action, run, otherButtons) {
  const outcome = h("div", { class: "outcome" });
  // The second half of a double click may land on a button that the first half brought up.
  const click = (/** @type {Event} */ event) =>
    event instanceof MouseEvent && event.detail > 1 && event.preventDefault();
  const element = h(
    "form",
    { novalidate: true },
    content,
    outcome,
    h("div", { class: "buttons" }, otherButtons, h("button", { class: "primary", click }, action)),
  );
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (element.hasAttribute("aria-busy")) return;
    element.setAttribute("aria-busy", "true");
    try {
      place(outcome, markFaults(element));
      await run(read(element), element);
      await refresh();
    } catch (failure) {
      showFaults(element, failure);
    } finally {
      element.removeAttribute("aria-busy");
    }
  });
  return element;
}

/** @param {Child[]} content */
export const grid = (...content) => h("div", { class: "fields" }, content);

/** @param {Child[]} content */
export const moreFields = (...content) =>
  h("details", {}, h("summary", {}, t("Más datos", "More details")), grid(content));

/** @type {(title: string, ...content: Child[]) => HTMLElement} */
export const group = (title, ...content) => h("fieldset", {}, h("legend", {}, title), content);

/** @param {string} name
 * @param {string} title
 * @param {[string, string][]} options
 * @param {string[]} chosen */
export function checklist(name, title, options, chosen) {
  const boxes = options.map(([value, label], i) =>
    field(`${name}[${i}]`, { type: "checkbox", label, value: String(chosen.includes(value)) }),
  );
  return group(title, h("div", { class: "checklist" }, boxes));
}

/** @type {(values: Values, name: string, options: [string, string][]) => string[]} */
export const ticked = (values, name, options) =>
  options.filter((_, i) => values[`${name}[${i}]`]).map(([value]) => value);
