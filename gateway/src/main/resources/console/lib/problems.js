import { Problem } from "./api.js";
import { h } from "./dom.js";
import { meaning, termOrName } from "./glossary.js";
import { language } from "./language.js";
import { moment } from "./time.js";

/** A sentence in the reader's language. The gateway words each of its own in both; the console's come ready.
 * @param {Sentence} said */
export function sentence({ message = "", spanish }) {
  const words = ((language === "es" && spanish) || message).replace(
    /\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)/g,
    (instant) => moment(instant),
  );
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** @param {Fault[]} faults */
const lines = (faults) =>
  faults.map((one) => one.message && h("div", {}, one.field && `${termOrName(one.field)}: `, sentence(one)));

/** What went wrong, for the reader.
 * @param {unknown} failure */
export function alert(failure) {
  if (!(failure instanceof Problem)) console.error(failure);
  const { code, faults } = failure instanceof Problem ? failure : new Problem("INTERNAL_ERROR");
  return h(
    "div",
    { class: "note warning", role: "alert", "data-code": code },
    h("strong", {}, meaning(code)),
    lines(faults),
  );
}

/** What the gateway allows, but doubts.
 * @param {Fault[] | undefined} found */
export const warnings = (found) => found && found.length > 0 && h("div", { class: "note doubt" }, lines(found));
