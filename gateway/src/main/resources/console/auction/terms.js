// How an auction's figures and terms are worded.
import { grouped, sum, times, wholeLots } from "../lib/decimal.js";
import { term, word, wordOrName } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { nameOf } from "../lib/session.js";
import { day, moment } from "../lib/time.js";
import { note } from "../lib/widgets.js";

/** @param {Terms} terms */
export const unitOf = (terms) => (terms.unit === "titles" ? t("títulos", "titles") : terms.currency);

/** @type {(terms: Terms, amount: string | undefined) => string} */
export const amountIn = (terms, amount) => (amount ? `${grouped(amount)} ${unitOf(terms)}` : "");

/** @type {(terms: Terms, level: string | undefined) => string} */
export const levelIn = (terms, level) => (level ? grouped(level) + (terms.quote === "price" ? "" : "%") : "");

/** @param {Terms} terms */
export const levelName = (terms) => word(terms.quote) + (terms.quote === "price" ? "" : " (%)");

/** @param {Terms} terms */
export const amountName = (terms) => `${term("amount")} (${unitOf(terms)})`;

/** @param {string | undefined} amount */
export const pesos = (amount) => (amount ? `${grouped(amount)} MXN` : "");

/** The days from settlement to maturity.
 * @param {Terms & Heading} all */
export const tenorOf = (all) => String((Date.parse(all.maturity) - Date.parse(all.settles)) / 86_400_000);

/** @param {Terms & Heading} all */
export const daysOf = (all) => `${grouped(tenorOf(all))} ${t("días", "days")}`;

/** The amount offered, with any over-allotment.
 * @param {Auction} auction */
export function mostIssued({ amount = "0", lot, overAllotment, linked }) {
  return wholeLots(times(times(amount, sum(["100", overAllotment ?? linked?.overAllotment ?? "0"])), "0.01"), lot);
}

/** @param {Auction} auction */
export function nextDeadline(auction) {
  if (auction.takeUpOffer) return { at: auction.takeUpOffer.expires, label: t("Para responder", "To answer") };
  if (auction.state === "announced") return { at: auction.opens, label: t("Para la apertura", "To the opening") };
  if (auction.state === "open") return { at: auction.closes, label: t("Para el cierre", "To the close") };
  return auction.state === "closed" ? { at: auction.decisionDue, label: t("Para decidir", "To decide") } : undefined;
}

/** Whether a bid can still be changed or withdrawn while the auction is open.
 * @param {Auction} auction
 * @param {boolean} pending */
export function isRevocable(auction, pending) {
  return auction.changes === "until-close" || (auction.changes === "while-pending" && pending);
}

/** @param {Terms & Heading} all
 * @returns {import("../lib/widgets.js").Fact[]} */
function dealFacts(all) {
  const { linked, nonCompetitive, option } = all;
  const overAllotment = all.overAllotment ?? linked?.overAllotment;
  return [
    [term("direction"), all.direction === "buy-back" && word(all.direction)],
    [term("linked"), linked && `${t("Hasta", "Up to")} ${pesos(linked.amount)}`],
    [t("UDI para el tope", "UDI for the ceiling"), linked?.udi],
    [term("overAllotment"), overAllotment && `${overAllotment}%`],
    [term("nonCompetitive"), nonCompetitive && `${t("Hasta", "Up to")} ${nonCompetitive.share}%`],
    [t("Máximo sin competir", "Non-competitive maximum"), amountIn(all, nonCompetitive?.maximum)],
    [term("option"), option && `${t("Hasta", "Up to")} ${option.share}%`],
    [t("La opción abre", "The option opens"), moment(option?.opens)],
    [t("La opción cierra", "The option closes"), moment(option?.closes)],
    [term("holders"), option?.holders?.map((id) => nameOf(id)).join(", ")],
  ];
}

/** @param {Terms & Heading} all
 * @returns {import("../lib/widgets.js").Fact[]} */
export const termFacts = (all) => [
  [term("rulebook"), all.base === all.rulebook ? word(all.base) : `${wordOrName(all.rulebook)} (${word(all.base)})`],
  [term("issuer"), nameOf(all.issuer)],
  [term("coordinator"), nameOf(all.coordinator)],
  [t("Ofrecido", "Offered"), amountIn(all, all.amount)],
  ...dealFacts(all),
  [term("opens"), moment(all.opens)],
  [term("closes"), moment(all.closes)],
  [term("decisionDue"), all.issuer && moment(all.decisionDue)],
  [term("settles"), day(all.settles)],
  [term("maturity"), day(all.maturity)],
  [term("isin"), all.isin],
  [term("faceValue"), `${grouped(all.faceValue)} ${all.currency}`],
  [term("quote"), `${word(all.quote)}, ${all.decimals} ${t("decimales", "decimals")}`],
  [term("reference"), all.reference],
  [term("referenceRate"), all.referenceRate],
  [term("couponRate"), all.couponRate],
  [term("couponSpread"), all.couponSpread],
  [term("couponDays"), all.couponDays],
  [term("lastCoupon"), day(all.lastCoupon)],
  [term("pricing"), word(all.pricing)],
  [term("dayBasis"), all.dayBasis !== "360" && all.dayBasis],
  [term("method"), word(all.method)],
  [term("ties"), word(all.ties)],
  [term("minimum"), amountIn(all, all.minimum)],
  [term("maximum"), amountIn(all, all.maximum)],
  [term("multiple"), amountIn(all, all.multiple)],
  [term("lot"), all.lot !== all.multiple && amountIn(all, all.lot)],
  [term("percentStep"), all.percentStep && `${all.percentStep}%`],
  [term("lesserOfBoth"), all.lesserOfBoth && word("true")],
  [term("minLevel"), levelIn(all, all.minLevel)],
  [term("maxLevel"), levelIn(all, all.maxLevel)],
  [term("maxBids"), all.maxBids],
  [term("cap"), all.cap && `${all.cap}%`],
  [term("commission"), /[1-9]/.test(all.commission ?? "") && all.commission],
  [term("changes"), word(all.changes)],
  [term("bidders"), all.bidders.map(word).join(", ")],
  [term("liveReport"), all.liveReport !== "none" && word(all.liveReport)],
  [term("ranges"), all.ranges.join(", ")],
  [term("invited"), all.invited?.map((id) => nameOf(id)).join(", ")],
];

/** Tells a bidder, before it confirms, whether it can take a bid back.
 * @param {Auction} auction
 * @param {boolean} pending */
export function firmness(auction, pending) {
  if (!isRevocable(auction, pending))
    return note(
      t(
        "Una postura en firme es irrevocable: no podrá modificarla ni retirarla.",
        "A firm bid is irrevocable: it cannot be changed or withdrawn.",
      ),
      "warning",
    );
  return note(
    t(
      "Podrá modificarla o retirarla hasta el cierre; entonces queda en firme.",
      "You can change or withdraw it until the close, when it binds you.",
    ),
    "good",
  );
}
