// How an auction's figures and terms are worded.
import { grouped } from "../lib/decimal.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { nameOf, rulebookOf } from "../lib/session.js";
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

/** @param {Auction} auction */
export function nextDeadline(auction) {
  if (auction.state === "announced") return { at: auction.opens, label: t("Para la apertura", "To the opening") };
  if (auction.state === "open") return { at: auction.closes, label: t("Para el cierre", "To the close") };
  return auction.state === "closed" ? { at: auction.decisionDue, label: t("Para decidir", "To decide") } : undefined;
}

/** Whether a bid can still be changed or withdrawn while the auction is open.
 * @param {Auction} auction
 * @param {boolean} pending */
export function isRevocable(auction, pending) {
  const { changes } = rulebookOf(auction);
  return changes === "until-close" || (changes === "while-pending" && pending);
}

/** @param {Terms & Heading} all
 * @returns {import("../lib/widgets.js").Fact[]} */
export const termFacts = (all) => [
  [term("rulebook"), word(all.rulebook)],
  [term("issuer"), nameOf(all.issuer)],
  [term("coordinator"), nameOf(all.coordinator)],
  [t("Ofrecido", "Offered"), amountIn(all, all.amount)],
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
