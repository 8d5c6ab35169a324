// A new notice's fields, from an earlier notice of the same programme.
import { flattened } from "../lib/form.js";
import { now, wall } from "../lib/time.js";

const WEEK = 7 * 86_400_000;

/** Figures of that day, which would pass unnoticed if they were carried over. */
const OF_THE_DAY = /^(id|linked\.udi|auctions\[\d+]\.(id|referenceRate))$/;

/** Paper that is issued again keeps its name and its dates; new paper keeps its tenor.
 * @param {Terms} terms */
const isReopened = (terms) => Boolean(terms.pricing === "vendors" || terms.lastCoupon || terms.couponRate);

/** The terms that the notice did not set itself are left to its rulebook again.
 * @param {Terms} terms
 * @param {Rulebook} book
 * @returns {Record<string, string | undefined>} */
const defaultsOf = (terms, book) => ({
  minimum: terms.currency === "UDI" ? book.minimumUdi : book.minimum,
  lot: book.lot,
  maxBids: book.maxBids,
  percentStep: book.percentStep,
  decimals: book.decimals[terms.quote],
  lesserOfBoth: String(book.clauses.includes("lesser-of-both")),
  dayBasis: "360",
});

/** Its dates move by whole weeks, to the first that is at least a day ahead.
 * @param {Notice} earlier
 * @param {Rulebook} book
 * @returns {Values} */
export function repeated(earlier, book) {
  const shift = WEEK * Math.max(1, Math.ceil((now() + WEEK / 7 - Date.parse(earlier.closes)) / WEEK));
  /** @param {string} value */
  const later = (value) =>
    /^\d{4}-\d\d-\d\d$/.test(value)
      ? new Date(Date.parse(value) + shift).toISOString().slice(0, 10)
      : /^\d{4}-\d\d-\d\dT/.test(value)
        ? wall(Date.parse(value) + shift).slice(0, 16)
        : value;
  /** @type {Values} */
  const values = {};
  for (const [name, value] of Object.entries(flattened(earlier))) {
    const [, index, key = ""] = /^auctions\[(\d+)]\.(.*)/.exec(name) ?? [];
    const terms = index === undefined ? undefined : earlier.auctions[Number(index)];
    const reopened = terms && isReopened(terms);
    if (OF_THE_DAY.test(name) || (terms && defaultsOf(terms, book)[key] === value)) continue;
    if ((key === "symbol" || key === "isin") && !reopened) continue;
    values[name] = reopened && (key === "maturity" || key === "lastCoupon") ? value : later(value);
  }
  // An opening at publication would otherwise fall in the past.
  if (earlier.opens === earlier.published) delete values.opens;
  return values;
}
