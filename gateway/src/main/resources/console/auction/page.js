import { get, path } from "../lib/api.js";
import { h, once } from "../lib/dom.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { isDecided, me, nameOf, roleIn, rulebookOf } from "../lib/session.js";
import { badge, card, countdown, download, facts, note } from "../lib/widgets.js";
import { awardsCard, pairsCard } from "./awards.js";
import { bidCard } from "./bid.js";
import { bookCard, refusedCard } from "./book.js";
import { coordination } from "./coordination.js";
import { decisionCard } from "./decision.js";
import { demandCard } from "./demand.js";
import { amountIn, levelIn, nextDeadline, termFacts } from "./terms.js";

/** What the parts of the page share.
 * @typedef {object} Floor
 * @property {Auction} auction as it last stood
 * @property {string} sight how much of others' bids the gateway shows this user
 * @property {string} path of the auction in the interface
 * @property {string} role the user's in this auction
 * @property {Values} trial the decision being tried */

/** @param {Floor} floor */
function header(floor) {
  const { auction } = floor;
  const next = nextDeadline(auction);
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
          [nameOf(auction.issuer), word(auction.rulebook), auction.id].filter(Boolean).join(" · "),
        ),
      ),
      facts(
        [
          [t("Ofrecido", "Offered"), amountIn(auction, auction.amount)],
          [term("indicativeBid"), levelIn(auction, auction.indicativeBid)],
          [term("indicativeOffer"), levelIn(auction, auction.indicativeOffer)],
          [next?.label ?? "", next && countdown(next.at)],
        ],
        "tiles",
      ),
    ),
    auction.reason && note(`${term("reason")}: ${auction.reason}`, "warning"),
    auction.overdue &&
      auction.state === "closed" &&
      note(t("Venció el plazo del emisor para decidir.", "The issuer's decision is overdue."), "warning"),
    auction.takeUp &&
      note(
        t(
          "El coordinador se comprometió a la toma en firme del faltante.",
          "The coordinator has committed to take up any shortfall.",
        ),
        "good",
      ),
    floor.role === "coordinator" && coordination(floor),
  ];
}

/** @param {Floor} floor */
function documents({ auction, path: at, role, sight }) {
  const decided = isDecided(auction);
  const whole = sight === "all";
  const bids = role === "bidder" || role === "desk";
  /** @param {string} report */
  const sheets = (report) => [download("Excel", `${at}/${report}.xlsx`), download("CSV", `${at}/${report}.csv`)];
  return card(
    t("Documentos", "Documents"),
    facts([
      [term("notice"), download("PDF", path`/notices/${auction.notice}/notice.pdf`)],
      [t("Aviso de colocación", "Placement notice"), decided && download("PDF", `${at}/placement.pdf`)],
      [t("Libro", "Book"), (bids || sight !== "none") && sheets("book")],
      [t("Registro (art. 178)", "Register (art. 178)"), (bids || whole) && sheets("register")],
      [t("Posturas anuladas", "Voided bids"), whole && sheets("voided")],
      [t("Resultados", "Results"), decided && sheets("results")],
      [t("Participación", "Participation"), decided && bids && sheets("participation")],
      [
        t("Archivo de liquidación", "Settlement file"),
        auction.state === "allocated" && (bids || whole) && sheets("settlement"),
      ],
    ]),
  );
}

/** @param {Floor} floor */
function mayBid({ auction, role }) {
  const admitted =
    rulebookOf(auction).bidders.includes(me?.kind ?? "") && (auction.invited?.includes(me?.participant ?? "") ?? true);
  return role === "desk" || (role === "bidder" && (admitted || me?.kind === "operator"));
}

/** @param {string} id */
export async function auctionPage(id) {
  const at = path`/auctions/${id}`;
  /** @type {() => Promise<[Auction, string]>} */
  const load = () => Promise.all([get(at), get(`${at}/depth?limit=1`).then((depth) => depth.sight)]);
  const [auction, sight] = await load();
  /** @type {Floor} */
  const floor = { auction, sight, path: at, role: roleIn(auction), trial: {} };
  document.title = `${auction.symbol} · Almoneda`;
  // Each card is made once and kept, so that an update leaves its form and its page where they were.
  /** @param {(floor: Floor) => HTMLElement} make */
  const kept = (make) => once(() => make(floor));
  const cards = {
    demand: kept(demandCard),
    awards: kept(awardsCard),
    pairs: kept(pairsCard),
    book: kept(bookCard),
    refused: kept(refusedCard),
    bid: kept(bidCard),
    decision: kept(decisionCard),
  };
  /** @param {(state: string) => Child} draw */
  const following = (draw) =>
    live(load, (now) => {
      [floor.auction, floor.sight] = now;
      return draw(floor.auction.state);
    });
  const runs = floor.role === "issuer" || floor.role === "coordinator";
  const side = following((state) => [
    mayBid(floor) && ["announced", "open", "suspended"].includes(state) && cards.bid(),
    runs && state === "closed" && auction.issuer && cards.decision(),
    documents(floor),
    card(t("Términos", "Terms"), facts(termFacts(floor.auction))),
  ]);
  side.classList.add("side");
  const main = following((state) => [
    cards.demand(),
    (state === "allocated" || (runs && state === "closed")) && cards.awards(),
    state === "allocated" && !auction.issuer && floor.sight === "all" && cards.pairs(),
    cards.book(),
    cards.refused(),
  ]);
  return [following(() => header(floor)), h("div", { class: "floor" }, main, side)];
}
