// The grid's columns for a notice, and how a row of typed text becomes a bid.
import { amountName, levelName, tenorOf } from "../auction/terms.js";
import { READERS } from "../lib/form.js";
import { choices, term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { isTwoSided, me, participants } from "../lib/session.js";

/** @typedef {object} Column
 * @property {string} key of a bid
 * @property {string} heading
 * @property {"level" | "amount"} [type]
 * @property {[string, string][]} [choices] a blank row takes the choice of the row above
 * @property {string} [usual] the first row's choice
 * @property {(pasted: string) => string | undefined} [match] the choice that a pasted cell means, besides its value or label
 * @property {boolean} [optional] a choice that may be left empty
 * @property {boolean} [extra] out of sight until it is asked for */

/** Typed in place of a level. A blank level is more likely a slip than a bid at any rate. */
export const NON_COMPETITIVE = "NC";

/** @param {string} text */
export const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();

/** @type {(meanings: Values) => (pasted: string) => string | undefined} */
const oneOf = (meanings) => (pasted) => new Map(Object.entries(meanings)).get(plain(pasted));

/** @type {(names: string[], otherwise: string) => string} */
const shared = (names, otherwise) => (new Set(names).size === 1 ? (names[0] ?? "") : otherwise);

/** @param {Auction[]} series
 * @param {string} current
 * @returns {Column} */
const auctionColumn = (series, current) => ({
  key: "auction",
  heading: term("auction"),
  // The days come first, so that typing them picks the tenor.
  choices: series.map((one) => [one.id, `${tenorOf(one)} d · ${one.symbol}`]),
  usual: current,
  match: (pasted) => {
    const days = /^(\d+) ?(d|dias|days)?$/.exec(plain(pasted))?.[1];
    const fitting = series.filter((one) => plain(one.symbol) === plain(pasted) || tenorOf(one) === days);
    return fitting.length === 1 ? fitting[0]?.id : undefined;
  },
});

/** @param {Auction} auction the page's
 * @param {Auction[]} series all of its notice
 * @param {boolean} desk
 * @returns {Column[]} */
export function columnsFor(auction, series, desk) {
  /** @type {(Column | false)[]} */
  const columns = [
    series.length > 1 && auctionColumn(series, auction.id),
    desk && {
      key: "participant",
      heading: term("participant"),
      choices: participants(({ kind }) => auction.bidders.includes(kind)),
      match: (pasted) => participants(({ name }) => plain(name) === plain(pasted))[0]?.[0],
    },
    !desk &&
      me?.kind === "operator" && {
        key: "fund",
        heading: term("fund"),
        choices: participants(({ kind }) => kind === "fund" || kind === "siefore"),
        optional: true,
      },
    isTwoSided(auction) && {
      key: "side",
      heading: term("side"),
      choices: choices("buy", "sell"),
      match: oneOf({ compra: "buy", venta: "sell" }),
    },
    { key: "level", heading: shared(series.map(levelName), term("level")), type: "level" },
    { key: "amount", heading: shared(series.map(amountName), term("amount")), type: "amount" },
    series.some((one) => one.percentStep) && { key: "percent", heading: term("percent"), type: "level" },
    auction.market !== "government" && {
      key: "capacity",
      heading: term("capacity"),
      choices: choices("own", "client"),
      usual: "own",
      match: oneOf({ propia: "own", terceros: "client", cliente: "client" }),
      extra: true,
    },
    { key: "account", heading: term("account"), extra: true },
    { key: "promoter", heading: term("promoter"), extra: true },
    desk && { key: "askedLevel", heading: term("askedLevel"), type: "level", extra: true },
    { key: "ref", heading: term("ref"), extra: true },
  ];
  return columns.filter((column) => !!column);
}

/** @param {Column[]} columns
 * @param {Values} cells */
export const isBlank = (columns, cells) => columns.every(({ key, choices }) => choices || !cells[key]?.trim());

/** The bid that a row stands for, or the first cell that cannot be read. The rules are the gateway's to check.
 * @param {Column[]} columns
 * @param {Values} cells
 * @returns {{bid?: Values, fault?: Fault, unfinished?: boolean}} */
export function readRow(columns, cells) {
  /** @type {Values} */
  const bid = {};
  for (const { key, type, choices } of columns) {
    const typed = cells[key]?.trim();
    if (!typed) continue;
    if (choices && !choices.some(([value]) => value === typed))
      return { fault: { field: key, message: t(`no se reconoce «${typed}»`, `“${typed}” is not known`) } };
    const [reader, rule] = READERS[type ?? ""] ?? [String, ["", ""]];
    const value = reader(typed);
    if (key === "level" && typed.toUpperCase() === NON_COMPETITIVE) bid.competitive = "false";
    else if (value) bid[key] = value;
    else return { fault: { field: key, message: t(...rule) } };
  }
  const missing = columns.find(
    ({ key, choices, optional }) =>
      !bid[key] && (key === "level" ? !bid.competitive : key === "amount" ? !bid.percent : choices && !optional),
  );
  if (!missing) return { bid };
  return {
    fault: { field: missing.key, message: t(`falta: ${missing.heading}`, `missing: ${missing.heading}`) },
    unfinished: true,
  };
}
