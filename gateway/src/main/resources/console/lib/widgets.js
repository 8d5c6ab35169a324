import { query, request } from "./api.js";
import { ask, toast } from "./dialog.js";
import { h } from "./dom.js";
import { word } from "./glossary.js";
import { language } from "./language.js";
import { alert } from "./problems.js";
import { timeLeft } from "./time.js";

/** @type {(title: string, ...tools: Child[]) => HTMLElement} */
export const heading = (title, ...tools) =>
  h("div", { class: "heading" }, h("h1", {}, title), h("div", { class: "tools" }, tools));

/** @type {(title: string, content: Child, ...tools: Child[]) => HTMLElement} */
export const card = (title, content, ...tools) =>
  h("section", { class: "card" }, h("header", {}, h("h2", {}, title), h("div", { class: "tools" }, tools)), content);

/** @type {(text: Child, tone?: "warning" | "doubt" | "good") => HTMLElement} */
export const note = (text, tone) => h("p", { class: `note ${tone ?? ""}` }, text);

/** @param {string} state */
export const badge = (state) => h("span", { class: "badge", "data-state": state }, word(state));

/** @typedef {[label: string, value: Child]} Fact */

/** Labels with their values; one without a value is left out.
 * @type {(list: Fact[], style?: "facts" | "tiles" | "tiles small") => HTMLElement} */
export const facts = (list, style = "facts") =>
  h(
    "dl",
    { class: style },
    list.map(([label, value]) => value && h("div", {}, h("dt", {}, label), h("dd", {}, value))),
  );

/** A button that runs once at a time, and says why if it fails.
 * @param {string} label
 * @param {() => unknown} act
 * @param {"primary" | "danger"} [style] */
export function button(label, act, style) {
  const element = h("button", { type: "button", class: style }, label);
  element.addEventListener("click", async () => {
    if (element.hasAttribute("aria-busy")) return;
    element.setAttribute("aria-busy", "true");
    try {
      await act();
    } catch (failure) {
      toast(alert(failure));
    } finally {
      element.removeAttribute("aria-busy");
    }
  });
  return element;
}

/** A button that asks before it acts.
 * @param {string} label
 * @param {string} subject what the dialog is about
 * @param {() => Child} content
 * @param {(values: Values) => Promise<unknown>} act
 * @param {"primary" | "danger"} [style] */
export const asking = (label, subject, content, act, style) =>
  button(label, () => ask(subject ? `${label}: ${subject}` : label, content(), act), style);

/** A button that saves a document in the reader's language. It fetches first, so a refusal is shown, not saved.
 * @param {string} label
 * @param {string} target
 * @param {() => Values} [filter] */
export const download = (label, target, filter) =>
  button(label, async () => {
    const response = await request("GET", target + query({ ...filter?.(), lang: language }), undefined, false);
    const name =
      /UTF-8''(.+)/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? target.replace(/.*\//, "");
    const href = URL.createObjectURL(await response.blob());
    h("a", { href, download: decodeURIComponent(name) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });

/** @param {string} target without its extension
 * @param {() => Values} [filter] */
export const spreadsheets = (target, filter) => [
  download("Excel", `${target}.xlsx`, filter),
  download("CSV", `${target}.csv`, filter),
];

/** The shell keeps it running.
 * @param {string} instant */
export const countdown = (instant) => h("span", { role: "timer", "data-until": instant }, timeLeft(instant));

/** A card that the page's own heading names.
 * @param {Child} content */
export const panel = (content) => h("div", { class: "card" }, content);
