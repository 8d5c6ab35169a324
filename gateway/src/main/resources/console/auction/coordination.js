// What a coordinator can do to an auction in its present state.
import { get, send } from "../lib/api.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, grid, needed } from "../lib/form.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { isTwoSided, rulebookOf } from "../lib/session.js";
import { now, wall } from "../lib/time.js";
import { button, note } from "../lib/widgets.js";

/** @param {import("./page.js").Floor} floor */
export function coordination({ auction, path }) {
  const { state } = auction;
  const { clauses } = rulebookOf(auction);
  const ahead = state === "announced" || state === "open";
  const undecided = ahead || state === "suspended" || state === "closed";
  /** @type {(label: string, verb: string, content: () => Child, body?: (values: Values) => object) => HTMLElement} */
  const act = (label, verb, content, body = (values) => values) =>
    button(
      label,
      () => ask(`${label}: ${auction.symbol}`, content(), (values) => send("POST", `${path}/${verb}`, body(values))),
      verb === "cancel" ? "danger" : undefined,
    );
  const window = () =>
    grid(
      needed("opens", { type: "datetime-local", value: wall(now()).slice(0, 16) }),
      needed("closes", { type: "datetime-local" }),
      field("settles", { type: "date", value: auction.settles }),
      field("reason"),
    );
  const cancellation = () => [
    note(
      t("Cancelar es definitivo y cancela todas las posturas.", "Cancelling is final, and cancels every bid."),
      "warning",
    ),
    needed("reason"),
    isTwoSided(auction) &&
      field("forAuthority", {
        type: "checkbox",
        label: t("A solicitud de una autoridad", "At an authority's request"),
      }),
  ];
  const quotes = () =>
    grid(
      field("bid", { type: "level", label: term("indicativeBid"), value: auction.indicativeBid }),
      field("offer", { type: "level", label: term("indicativeOffer"), value: auction.indicativeOffer }),
    );
  const prices = () => [
    note(
      t(
        "Precios sucios, en pesos por título. No podrán cambiarse.",
        "Dirty prices, in pesos per title. They cannot be changed later.",
      ),
    ),
    grid(
      ["buy", "sell"].map((side) =>
        [1, 2].map((n) =>
          needed(side + n, { type: "level", label: `${word(side)}, ${t("proveedor", "vendor")} ${n}` }),
        ),
      ),
    ),
  ];
  return h(
    "div",
    { class: "tools" },
    ahead && act(t("Suspender", "Suspend"), "suspend", () => needed("reason")),
    state === "suspended" && act(t("Reanudar", "Resume"), "resume", window),
    undecided &&
      clauses.includes("take-up") &&
      !auction.takeUp &&
      act(t("Toma en firme", "Take-up"), "take-up", () =>
        note(
          t(
            "Se compromete a comprar todo el faltante a la tasa marginal. No podrá retractarse.",
            "You commit to buy any shortfall at the marginal level. This cannot be taken back.",
          ),
          "warning",
        ),
      ),
    state === "announced" &&
      clauses.includes("indicative-quotes") &&
      act(t("Cotización indicativa", "Indicative quote"), "indicative-quote", quotes),
    state === "allocated" &&
      isTwoSided(auction) &&
      live(
        () => get(`${path}/result?limit=1`).then((result) => result.priced),
        (priced) =>
          !priced &&
          act(t("Precios de proveedores", "Vendor prices"), "vendor-prices", prices, (values) => ({
            buy: [values.buy1, values.buy2],
            sell: [values.sell1, values.sell2],
          })),
      ),
    undecided && act(t("Cancelar subasta", "Cancel the auction"), "cancel", cancellation),
  );
}
