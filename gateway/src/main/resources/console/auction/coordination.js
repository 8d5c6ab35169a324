// What those who run an auction can do to it in its present state, each act with the one that undoes it.
import { send } from "../lib/api.js";
import { askDoubting } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, grid, needed } from "../lib/form.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { isDecided, isTwoSided, manages } from "../lib/session.js";
import { now, wall } from "../lib/time.js";
import { asking, button, note } from "../lib/widgets.js";
import { amountIn, levelIn } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */

/** @param {Floor} floor
 * @param {string} label
 * @param {string} verb its route, after the method unless that is POST
 * @param {() => Child} content
 * @param {"primary" | "danger"} [style] */
function act({ auction, path }, label, verb, content, style) {
  const [route, method = "POST"] = verb.split(" ").reverse();
  return asking(label, auction.symbol, content, (values) => send(method, `${path}/${route}`, values), style);
}

/** @param {Auction} auction
 * @param {Child[]} said */
const withReason = (auction, ...said) => [
  said,
  auction.linked &&
    note(t("Aplica a todas las series de la convocatoria.", "It applies to every series of the notice.")),
  needed("reason"),
];

/** @param {Floor} floor */
function windowActs(floor) {
  const { auction, role } = floor;
  const { state } = auction;
  const stand = () =>
    withReason(
      auction,
      note(
        t(
          "La subasta cierra con las posturas que llegaron, y su libro se abre. Quien no pudo conectarse queda fuera. No se puede deshacer.",
          "The auction closes on the bids that arrived, and its book is opened. Whoever could not connect is left out. This cannot be undone.",
        ),
        "warning",
      ),
    );
  const resumption = () => [
    note(
      t(
        "Las posturas siguen en pie. El nuevo cierre no puede ser anterior al publicado, ni en menos de 2 minutos.",
        "The bids stand. The new close may be no earlier than the published one, nor within 2 minutes.",
      ),
    ),
    grid(
      needed("opens", { type: "datetime-local", value: wall(now()).slice(0, 16) }),
      needed("closes", { type: "datetime-local" }),
      field("settles", { type: "date", hint: t("En blanco, conserva su plazo.", "Left blank, it keeps its lag.") }),
      field("reason"),
    ),
  ];
  return [
    (state === "announced" || state === "open") &&
      act(floor, t("Suspender", "Suspend"), "suspend", () => withReason(auction)),
    state === "suspended" &&
      role === "coordinator" &&
      act(floor, t("Reanudar", "Resume"), "resume", resumption, "primary"),
    auction.suspendedBy === "outage" && act(floor, t("Cerrar como está", "Close as it stands"), "close", stand),
  ];
}

/** @param {Floor} floor */
function takeUpActs(floor) {
  const { auction } = floor;
  const offer = auction.takeUpOffer;
  if (offer) {
    const what = `${amountIn(auction, offer.amount)} ${t("a", "at")} ${levelIn(auction, offer.level)}`;
    const final = t("La decisión del emisor surte efecto en el acto.", "The issuer's decision takes effect at once.");
    return [
      act(
        floor,
        t("Tomar el faltante", "Take up the shortfall"),
        "take-up",
        () => note(`${t("Usted compra", "You buy")} ${what}. ${final}`, "warning"),
        "primary",
      ),
      act(floor, t("Declinar", "Decline"), "DELETE take-up", () => [note(final), field("reason")]),
    ];
  }
  if (auction.takeUp)
    return act(floor, t("Retirar la toma en firme", "Withdraw the take-up"), "DELETE take-up", () => field("reason"));
  return act(floor, t("Toma en firme", "Take-up"), "take-up", () =>
    note(
      t(
        "Se compromete a comprar todo el faltante, al corte que elija el emisor. Puede retractarse solo hasta la decisión.",
        "You commit to buy any shortfall, at whatever cut-off the issuer chooses. You can withdraw only until the decision.",
      ),
      "warning",
    ),
  );
}

/** @param {Floor} floor */
function vendorPrices({ auction, path }) {
  const known = auction.vendorPrices;
  const label = known ? t("Corregir precios", "Correct the prices") : t("Precios de proveedores", "Vendor prices");
  const content = () => [
    note(
      t(
        "Precios sucios, en pesos por título. Una corrección revalúa las asignaciones que no se han pagado.",
        "Dirty prices, in pesos per title. A correction reprices the awards that have not been paid.",
      ),
    ),
    grid(
      /** @type {const} */ (["buy", "sell"]).map((side) =>
        [0, 1].map((n) =>
          needed(`${side}[${n}]`, {
            type: "level",
            label: `${word(side)}, ${t("proveedor", "vendor")} ${n + 1}`,
            value: known?.[side][n],
          }),
        ),
      ),
    ),
    known && needed("reason"),
  ];
  return button(
    label,
    () =>
      askDoubting(`${label}: ${auction.symbol}`, content(), (body, check) =>
        send("POST", `${path}/vendor-prices${check}`, body),
      ),
    known ? undefined : "primary",
  );
}

/** @param {Floor} floor */
function coordinatorActs(floor) {
  const { auction } = floor;
  const { state } = auction;
  const { clauses } = auction;
  const over = state === "void" || state === "cancelled";
  const quotes = () =>
    grid(
      field("bid", { type: "level", label: term("indicativeBid"), value: auction.indicativeBid }),
      field("offer", { type: "level", label: term("indicativeOffer"), value: auction.indicativeOffer }),
    );
  const date = () =>
    withReason(
      auction,
      note(
        t(
          "Las asignaciones se mantienen y se revalúan a la nueva fecha. Es posible mientras ninguna se haya pagado.",
          "The awards stand, and are repriced for the new date. It can be done until one is marked paid.",
        ),
      ),
      needed("settles", { type: "date", value: auction.settles }),
    );
  return [
    !over &&
      state !== "allocated" &&
      clauses.includes("take-up") &&
      auction.direction !== "buy-back" &&
      takeUpActs(floor),
    state === "announced" &&
      clauses.includes("indicative-quotes") &&
      act(floor, t("Cotización indicativa", "Indicative quote"), "indicative-quote", quotes),
    state === "allocated" && isTwoSided(auction) && vendorPrices(floor),
    !over && act(floor, t("Mover la liquidación", "Move the settlement"), "settlement-date", date),
  ];
}

/** @param {Floor} floor */
export function coordination(floor) {
  const { auction, role } = floor;
  const cancellation = () => [
    withReason(
      auction,
      note(
        t("Cancelar es definitivo y cancela todas las posturas.", "Cancelling is final, and cancels every bid."),
        "warning",
      ),
    ),
    isTwoSided(auction) && field("forAuthority", { type: "checkbox" }),
  ];
  const annulment = () =>
    withReason(
      auction,
      note(
        t(
          "Se cancelan todas las asignaciones y se avisa a cada ganador. Es posible mientras ninguna se haya pagado, y no se puede deshacer.",
          "Every award is cancelled, and each winner is told. It can be done until one is marked paid, and cannot be undone.",
        ),
        "warning",
      ),
    );
  return h(
    "div",
    { class: "tools" },
    manages(auction) && windowActs(floor),
    role === "coordinator" && coordinatorActs(floor),
    manages(auction) &&
      !isDecided(auction) &&
      auction.state !== "cancelled" &&
      act(floor, t("Cancelar subasta", "Cancel the auction"), "cancel", cancellation, "danger"),
    isDecided(auction) &&
      role === (isTwoSided(auction) ? "coordinator" : "issuer") &&
      act(floor, t("Anular el resultado", "Annul the result"), "annul", annulment, "danger"),
  );
}
