import { all, get, path } from "../lib/api.js";
import { h, once } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { me, roleIn, takesBids } from "../lib/session.js";
import { watch } from "../lib/updates.js";
import { card, facts } from "../lib/widgets.js";
import { sheetCard } from "../sheet/card.js";
import { comparablesCard } from "../sheet/comparables.js";
import { findDraft } from "../sheet/draft.js";
import { awardsCard, pairsCard } from "./awards.js";
import { bookCard, refusedCard } from "./book.js";
import { decisionCard } from "./decision.js";
import { demandCard } from "./demand.js";
import { documentsCard, trustCard } from "./documents.js";
import { header } from "./header.js";
import { linkedCard } from "./linked.js";
import { bottomLineCard, correctionsCard, optionCard } from "./outcome.js";
import { termFacts } from "./terms.js";

/** What the parts of the page share.
 * @typedef {object} Floor
 * @property {Auction} auction as it last stood
 * @property {Auction[]} series all the auctions of its notice, as they stood when the page was opened
 * @property {string} sight how much of others' bids the gateway shows this user
 * @property {string} path of the auction in the interface
 * @property {string} role the user's in this auction
 * @property {Values} trial the decision being tried
 * @property {import("../sheet/draft.js").Draft} [draft] the sheet as it has been typed
 * @property {import("../sheet/totals.js").Counted[]} [unsent] its good rows
 * @property {() => void} [onUnsent] called when they change */

/** @param {Floor} floor */
function mayBid({ auction, role }) {
  const admitted =
    auction.bidders.includes(me?.kind ?? "") && (auction.invited?.includes(me?.participant ?? "") ?? true);
  return (
    role === "desk" ||
    (role === "bidder" && me?.participant !== auction.issuer && (admitted || me?.kind === "operator"))
  );
}

/** @param {string} id */
export async function auctionPage(id) {
  const address = location.hash;
  const at = path`/auctions/${id}`;
  /** @type {() => Promise<[Auction, string]>} */
  const load = () => Promise.all([get(at), get(`${at}/depth?limit=1`).then((depth) => depth.sight)]);
  const [auction, sight] = await load();
  /** @type {Auction[]} */
  const series = await all("/auctions", { notice: auction.notice });
  /** @type {Floor} */
  const floor = { auction, series, sight, path: at, role: roleIn(auction), trial: {} };
  floor.draft = await findDraft(auction.notice);
  if (location.hash !== address) return undefined;
  watch(series.map((one) => one.id));
  document.title = `${auction.symbol} · Almoneda`;
  // Each card is made once and kept, so that an update leaves its form and its page where they were.
  /** @param {(floor: Floor) => HTMLElement} make */
  const kept = (make) => once(() => make(floor));
  const cards = {
    bottomLine: kept(bottomLineCard),
    sheet: kept(sheetCard),
    linked: kept(linkedCard),
    demand: kept(demandCard),
    awards: kept(awardsCard),
    corrections: kept(correctionsCard),
    pairs: kept(pairsCard),
    book: kept(bookCard),
    refused: kept(refusedCard),
    comparables: kept(comparablesCard),
    option: kept(optionCard),
    decision: kept(decisionCard),
  };
  /** @param {(now: Auction) => Child} draw */
  const following = (draw) =>
    live(load, (now) => {
      [floor.auction, floor.sight] = now;
      return draw(floor.auction);
    });
  const runs = floor.role === "issuer" || floor.role === "coordinator";
  /** @param {Auction} now */
  const bidding = (now) => mayBid(floor) && takesBids(now);
  /** @param {Auction} now */
  const deciding = (now) => runs && now.state === "closed" && Boolean(now.issuer) && !now.takeUpOffer;
  const top = following((now) => [
    header(floor),
    (now.state === "allocated" || (now.state === "closed" && floor.role === "bidder")) && cards.bottomLine(),
    deciding(now) && now.linked && cards.linked(),
  ]);
  const side = following((now) => [
    bidding(now) && cards.comparables(),
    deciding(now) && !now.linked && cards.decision(),
    now.state === "allocated" && now.option && floor.role === "bidder" && cards.option(),
    documentsCard(floor),
    trustCard(floor),
    card(t("Términos", "Terms"), facts(termFacts(now))),
  ]);
  side.classList.add("side");
  const main = following((now) => [
    bidding(now) && cards.sheet(),
    !(deciding(now) && now.linked) && cards.demand(),
    (now.state === "allocated" || deciding(now)) && cards.awards(),
    (now.state === "allocated" || now.annulled) && cards.corrections(),
    now.state === "allocated" && !now.issuer && floor.sight === "all" && cards.pairs(),
    cards.book(),
    cards.refused(),
  ]);
  return [top, h("div", { class: "floor" }, main, side)];
}
