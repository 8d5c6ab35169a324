// The issuer's what-if. Every figure is the gateway's own allocation of the decision being tried.
import { get, Problem, send } from "../lib/api.js";
import { ask, toast } from "../lib/dialog.js";
import { grouped } from "../lib/decimal.js";
import { h } from "../lib/dom.js";
import { field, form, markFaults, read } from "../lib/form.js";
import { term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live, refresh } from "../lib/live.js";
import { alert } from "../lib/problems.js";
import { rulebookOf } from "../lib/session.js";
import { button, card, facts, note } from "../lib/widgets.js";
import { depthOf, outcomeOf, resultFacts } from "./demand.js";
import { amountName, levelIn } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */

/** A slider that writes one of a list of values into a field.
 * @param {HTMLElement} beside the field
 * @param {string[]} stops */
function slider(beside, stops) {
  const input = /** @type {HTMLInputElement} */ (beside.querySelector("input"));
  const range = h("input", {
    type: "range",
    min: 0,
    max: stops.length - 1,
    value: stops.length - 1,
    "aria-label": beside.querySelector("label")?.textContent ?? "",
  });
  range.addEventListener("input", () =>
    range.setAttribute("aria-valuetext", (input.value = stops[range.valueAsNumber] ?? "")),
  );
  input.addEventListener("input", () => {
    // Floating point only places the thumb.
    const size = (/** @type {string} */ text) => Number(text.replaceAll(",", ""));
    const distances = stops.map((stop) => Math.abs(size(stop) - size(input.value)));
    range.valueAsNumber = input.value
      ? distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))
      : stops.length - 1;
  });
  return stops.length > 1 && range;
}

/** @param {Floor} floor */
function levers(floor) {
  const { auction } = floor;
  const [offered, lot] = [BigInt(auction.amount ?? 0), BigInt(auction.lot)];
  const amounts = Array.from({ length: 100 }, (_, i) => ((offered * BigInt(i + 1)) / 100n / lot) * lot).filter(Boolean);
  const amount = field("amount", { type: "amount", label: amountName(auction), value: auction.amount });
  const cutoff = field("cutoff", { type: "level", placeholder: t("Sin corte", "None") });
  const levels = async () => (await depthOf(floor)).levels?.map(({ level }) => level) ?? [];
  return h(
    "div",
    { class: "levers" },
    amount,
    slider(
      amount,
      amounts.map((stop) => grouped(String(stop))),
    ),
    cutoff,
    live(levels, (stops) => slider(cutoff, [...stops, ""])),
  );
}

/** @param {Floor} floor
 * @param {string} title
 * @param {Child} content
 * @param {Values} decision */
function confirm({ path }, title, content, decision) {
  ask(title, [content, note(t("La decisión es definitiva.", "The decision is final."), "warning")], async () => {
    await send("POST", `${path}/decision`, decision);
    toast(t("Decisión registrada.", "Decision recorded."));
  });
}

/** @param {Floor} floor */
export function decisionCard(floor) {
  const { auction } = floor;
  /** @type {(decision: Values) => Promise<Result>} */
  const preview = (decision) => get(`${floor.path}/preview?limit=1`, decision);
  const controls = rulebookOf(auction).market === "corporate" && levers(floor);
  const figures = live(
    () => outcomeOf(floor),
    ({ result, refusal }) => [refusal && alert(new Problem(...refusal)), result && facts(resultFacts(auction, result))],
  );
  let waiting = 0;
  if (controls)
    controls.addEventListener("input", () => {
      clearTimeout(waiting);
      waiting = setTimeout(() => {
        try {
          floor.trial = read(controls);
          markFaults(controls);
          void refresh();
        } catch (failure) {
          markFaults(controls, failure);
        }
      }, 150);
    });
  const declareVoid = t("Declarar desierta", "Declare void");
  const accept = async (/** @type {Values} */ values) => {
    const summary = facts([
      [term("auction"), auction.symbol],
      [term("cutoff"), levelIn(auction, values.cutoff)],
      ...resultFacts(auction, await preview(values)),
    ]);
    confirm(floor, t("Confirme la asignación", "Confirm the allocation"), summary, { ...values, outcome: "accept" });
  };
  const element =
    floor.role === "issuer"
      ? card(
          t("Decisión", "Decision"),
          form(
            [controls, figures],
            t("Asignar", "Allocate"),
            accept,
            button(
              declareVoid,
              () => confirm(floor, `${declareVoid}: ${auction.symbol}`, [], { outcome: "void" }),
              "danger",
            ),
          ),
        )
      : card(t("Probar una decisión", "Try a decision"), [controls, figures]);
  element.classList.add("act");
  return element;
}
