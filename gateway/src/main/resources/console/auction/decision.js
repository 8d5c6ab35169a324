// The issuer's what-if. Every figure is the gateway's own allocation of the decision being tried.
import { get, Problem, send } from "../lib/api.js";
import { ask, toast } from "../lib/dialog.js";
import { grouped, sum } from "../lib/decimal.js";
import { h } from "../lib/dom.js";
import { field, form, markFaults, read } from "../lib/form.js";
import { term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live, refresh } from "../lib/live.js";
import { alert } from "../lib/problems.js";
import { button, card, facts, note } from "../lib/widgets.js";
import { costFacts, depthOf, outcomeOf, resultFacts } from "./demand.js";
import { amountIn, amountName, levelIn, mostIssued } from "./terms.js";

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
  const follow = () => {
    // Floating point only places the thumb.
    const size = (/** @type {string} */ text) => Number(text.replaceAll(",", ""));
    const distances = stops.map((stop) => Math.abs(size(stop) - size(input.value)));
    range.valueAsNumber = input.value
      ? distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))
      : stops.length - 1;
  };
  input.addEventListener("input", follow);
  follow();
  return stops.length > 1 && range;
}

/** Tries what the controls hold, once they have stopped moving.
 * @param {HTMLElement} controls
 * @param {() => unknown} take throws if they cannot be read */
export function whenAtRest(controls, take) {
  let waiting = 0;
  controls.addEventListener("input", () => {
    clearTimeout(waiting);
    waiting = setTimeout(() => {
      try {
        take();
        markFaults(controls);
        void refresh();
      } catch (failure) {
        markFaults(controls, failure);
      }
    }, 150);
  });
}

/** @param {Floor} floor
 * @param {string} [prefix] of the fields' names */
export function levers(floor, prefix = "") {
  const { auction } = floor;
  const [offered, lot] = [BigInt(mostIssued(auction)), BigInt(auction.lot)];
  const amounts = Array.from({ length: 100 }, (_, i) => ((offered * BigInt(i + 1)) / 100n / lot) * lot).filter(Boolean);
  const amount = field(`${prefix}amount`, {
    type: "amount",
    label: amountName(auction),
    value: floor.trial.amount ?? auction.amount,
  });
  const cutoff = field(`${prefix}cutoff`, { type: "level", placeholder: t("Sin corte", "None") });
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
  ask(title, [content, note(t("La decisión es definitiva.", "The decision is final."), "warning")], async (values) => {
    /** @type {{takeUpOffer?: object}} */
    const { takeUpOffer } = await send("POST", `${path}/decision`, { ...decision, ...values });
    toast(
      takeUpOffer
        ? t("La decisión espera la respuesta del coordinador.", "The decision waits for the coordinator's answer.")
        : t("Decisión registrada.", "Decision recorded."),
    );
  });
}

/** @param {Floor} floor */
export function decisionCard(floor) {
  const { auction } = floor;
  /** @type {(decision: Values) => Promise<Result>} */
  const preview = (decision) => get(`${floor.path}/preview?limit=1`, decision);
  const controls = auction.market === "corporate" && levers(floor);
  const figures = live(
    () => outcomeOf(floor),
    ({ result, refusal }) => [
      refusal && alert(new Problem(...refusal)),
      result && facts([...resultFacts(auction, result), ...costFacts(auction, result)]),
    ],
  );
  if (controls) whenAtRest(controls, () => (floor.trial = read(controls)));
  const declareVoid = t("Declarar desierta", "Declare void");
  const accept = async (/** @type {Values} */ values) => {
    const result = await preview(values);
    const shortfall = sum([values.amount ?? auction.amount ?? "0", `-${result.allocated}`]);
    const mayOffer =
      auction.clauses.includes("take-up") &&
      auction.direction !== "buy-back" &&
      result.state === "allocated" &&
      /^[1-9]/.test(shortfall);
    const summary = [
      facts([
        [term("auction"), auction.symbol],
        [term("cutoff"), levelIn(auction, values.cutoff)],
        ...resultFacts(auction, result),
        ...costFacts(auction, result),
        [t("Faltante", "Shortfall"), mayOffer && amountIn(auction, shortfall)],
      ]),
      mayOffer &&
        field("offerTakeUp", {
          type: "checkbox",
          hint: t(
            "Tiene 15 minutos para tomarlo. La decisión surte efecto cuando responde, o al vencer el plazo.",
            "It has 15 minutes to take it up. The decision takes effect when it answers, or the time is up.",
          ),
        }),
    ];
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
