// The top of an auction's page: what it is, and whatever is out of the ordinary.
import { path } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { lookUp, term, word, wordOrName } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { isDecided, nameOf, takesBids } from "../lib/session.js";
import { day, moment, now, toTheSecond, wall } from "../lib/time.js";
import { badge, countdown, facts, note } from "../lib/widgets.js";
import { coordination } from "./coordination.js";
import { amountIn, levelIn, daysOf, nextDeadline } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */

/** @type {Record<string, Pair>} */
const SUSPENSIONS = {
  outage: [
    "El sistema no recibió posturas en el último minuto, así que nada se asignó. El libro sigue sellado y las posturas, en pie, hasta que la subasta se reanude, se cierre como está o se cancele.",
    "The gateway took no bids in the last minute, so nothing was allocated. The book stays sealed and the bids stand until the auction is resumed, closed as it stands or cancelled.",
  ],
  holiday: [
    "El día del cierre se declaró inhábil. Las posturas siguen en pie hasta que el coordinador dé un nuevo horario.",
    "The closing day was made a holiday. The bids stand until the coordinator gives a new window.",
  ],
  coordinator: [
    "La suspendió el coordinador. Las posturas siguen en pie.",
    "The coordinator suspended it. The bids stand.",
  ],
  issuer: ["La suspendió el emisor. Las posturas siguen en pie.", "The issuer suspended it. The bids stand."],
};

/** @param {Floor} floor */
function news({ auction, role, draft }) {
  const { state, suspendedBy, reason, takeUpOffer: offer } = auction;
  const byMachine = suspendedBy === "outage" || suspendedBy === "holiday";
  const said = [
    suspendedBy && lookUp(SUSPENSIONS, suspendedBy),
    auction.annulled &&
      t("El resultado se anuló: no queda ninguna asignación.", "The result was annulled: no award stands."),
    reason && !byMachine && `${term("reason")}: ${t(auction.reasonSpanish ?? reason, reason)}`,
  ].filter(Boolean);
  return [
    said.length > 0 && note(said.join(" "), "warning"),
    !isDecided(auction) &&
      auction.outages.map(({ from, to }) =>
        note(
          from === to
            ? t(`El sistema se reinició el ${toTheSecond(from)}.`, `The gateway restarted on ${toTheSecond(from)}.`)
            : t(
                `El sistema no recibió posturas del ${toTheSecond(from)} al ${toTheSecond(to)}.`,
                `The gateway took no bids from ${toTheSecond(from)} to ${toTheSecond(to)}.`,
              ),
          "doubt",
        ),
      ),
    draft?.rows.length && !takesBids(auction)
      ? note(
          t(
            "Su hoja tiene filas que no se enviaron: no participan.",
            "Your sheet has rows that were not sent: they take no part.",
          ),
          "doubt",
        )
      : undefined,
    state === "closed" &&
      auction.overdue &&
      !offer &&
      note(t("Venció el plazo del emisor para decidir.", "The issuer's decision is overdue."), "warning"),
    state === "closed" &&
      (role === "issuer" || role === "coordinator") &&
      auction.settles < wall(now()).slice(0, 10) &&
      note(
        t(
          `La liquidación, el ${day(auction.settles)}, ya pasó. El coordinador debe moverla antes de la decisión.`,
          `The settlement date, ${day(auction.settles)}, has passed. The coordinator must move it before the decision.`,
        ),
        "warning",
      ),
    offer &&
      note(
        t(
          `El emisor ofrece al coordinador el faltante de ${amountIn(auction, offer.amount)} a ${levelIn(auction, offer.level)}. Sin respuesta el ${moment(offer.expires)}, se tiene por declinado.`,
          `The issuer offers the coordinator the shortfall of ${amountIn(auction, offer.amount)} at ${levelIn(auction, offer.level)}. With no answer by ${moment(offer.expires)}, it is declined.`,
        ),
        "doubt",
      ),
    auction.takeUp &&
      !isDecided(auction) &&
      state !== "cancelled" &&
      note(
        t(
          "El coordinador se comprometió a la toma en firme del faltante.",
          "The coordinator has committed to take up any shortfall.",
        ),
        "good",
      ),
  ];
}

/** @param {Floor} floor */
export function header(floor) {
  const { auction, series } = floor;
  const next = nextDeadline(auction);
  const buyBack = auction.direction === "buy-back";
  return [
    h(
      "div",
      { class: "heading" },
      h(
        "div",
        { class: "title" },
        h("h1", {}, auction.symbol),
        badge(auction.state),
        h(
          "p",
          { class: "muted" },
          [nameOf(auction.issuer), buyBack && word("buy-back"), wordOrName(auction.rulebook), auction.id]
            .filter(Boolean)
            .join(" · "),
        ),
      ),
      facts(
        [
          [buyBack ? t("A recomprar", "To buy back") : t("Ofrecido", "Offered"), amountIn(auction, auction.amount)],
          [t("Plazo", "Tenor"), daysOf(auction)],
          [term("indicativeBid"), levelIn(auction, auction.indicativeBid)],
          [term("indicativeOffer"), levelIn(auction, auction.indicativeOffer)],
          [next?.label ?? "", next && countdown(next.at)],
        ],
        "tiles",
      ),
    ),
    series.length > 1 &&
      h(
        "nav",
        { class: "series", "aria-label": t("Subastas de la convocatoria", "The notice's auctions") },
        series.map(({ id, symbol }) =>
          h("a", { href: path`#/auction/${id}`, "aria-current": id === auction.id && "page" }, symbol),
        ),
      ),
    news(floor),
    coordination(floor),
  ];
}
