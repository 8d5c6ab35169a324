// What a sheet comes to, by auction, and the room that it leaves.
import { amountIn, daysOf, levelIn } from "../auction/terms.js";
import { path } from "../lib/api.js";
import { average, compare, grouped, sum, times, wholeLots } from "../lib/decimal.js";
import { h } from "../lib/dom.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { isTwoSided, nameOf } from "../lib/session.js";
import { table } from "../lib/table.js";
import { facts } from "../lib/widgets.js";

/** @typedef {{auction: string, side?: string, level?: string, demand: string, net?: string}} Counted */

/** What a bid asks for at the amount offered.
 * @param {Auction} auction
 * @param {Values} bid */
export function demandOf(auction, { amount, percent }) {
  const share = percent && wholeLots(times(times(auction.amount ?? "0", percent), "0.01"), auction.lot);
  if (!share || !amount) return amount ?? share ?? "0";
  return compare(amount, share) < 0 ? amount : share;
}

/** Bids with no level are left out of it.
 * @param {Auction} auction
 * @param {{level?: string, demand: string}[]} bids */
export const averageLevel = (auction, bids) =>
  average(
    bids.flatMap(({ level, demand }) => (level ? [[level, demand]] : [])),
    Number(auction.decimals) + 2,
  );

/** @param {Auction} auction
 * @param {Counted[]} bids */
function tally(auction, bids) {
  const count =
    bids.length === 1 ? t("1 postura", "1 bid") : `${grouped(String(bids.length))} ${t("posturas", "bids")}`;
  return bids.length > 0 && [amountIn(auction, sum(bids.map(({ demand }) => demand))), h("small", {}, count)];
}

/** A bid with no level, or whose price waits for an input, has no net yet.
 * @param {Counted[]} bids
 * @param {string} [unit] */
function netOf(bids, unit = "") {
  const nets = bids.flatMap(({ net }) => net ?? []);
  const lacking = bids.length - nets.length;
  return (
    nets.length > 0 && [
      grouped(sum(nets)) + unit,
      lacking > 0 && h("small", {}, t(` más ${lacking} sin precio`, ` plus ${lacking} with no price`)),
    ]
  );
}

/** @param {Auction[]} series
 * @param {Counted[]} unsent
 * @param {Counted[]} entered */
export function totals(series, unsent, entered) {
  const rows = series.flatMap((auction) =>
    (isTwoSided(auction) ? ["buy", "sell"] : [undefined]).map((side) => {
      const own = (/** @type {Counted} */ bid) => bid.auction === auction.id && (!side || bid.side === side);
      return { auction, side, unsent: unsent.filter(own), entered: entered.filter(own) };
    }),
  );
  const [first] = series;
  // Pesos and UDIs, or buys and sells, have no common total.
  const adds =
    first && !isTwoSided(first) && series.length > 1 && series.every(({ currency }) => currency === first.currency);
  return [
    table(
      [
        [
          term("auction"),
          ({ auction, side }) => [
            h("a", { href: path`#/auction/${auction.id}` }, auction.symbol),
            h("small", {}, [daysOf(auction), word(side)].filter(Boolean).join(" · ")),
          ],
        ],
        [t("Ofrecido", "Offered"), ({ auction }) => amountIn(auction, auction.amount), "figure"],
        [t("Ya en el libro", "Already in the book"), (row) => tally(row.auction, row.entered), "figure"],
        [t("En esta hoja", "On this sheet"), (row) => tally(row.auction, row.unsent), "figure"],
        [
          t("Nivel promedio", "Average level"),
          (row) => levelIn(row.auction, averageLevel(row.auction, [...row.entered, ...row.unsent])),
          "figure",
        ],
        [t("Neto de la hoja (MXN)", "The sheet's net (MXN)"), (row) => netOf(row.unsent), "figure"],
      ],
      rows,
    ),
    adds &&
      unsent.length > 0 &&
      facts(
        [
          [t("Total de la hoja", "The sheet's total"), amountIn(first, sum(unsent.map(({ demand }) => demand)))],
          [t("Neto si se asigna toda", "Net if all is awarded"), netOf(unsent, " MXN")],
        ],
        "tiles",
      ),
  ];
}

/** The cap and a line are shared by the auctions, so each shows once.
 * @param {Auction[]} series
 * @param {Room[]} room
 * @param {boolean} named whether the sheet may be of several participants */
export function roomLeft(series, room, named) {
  /** @type {Map<string, string>} */
  const left = new Map();
  for (const { auction: id, participant, cap, line, bids, nonCompetitive } of room) {
    const auction = series.find((one) => one.id === id);
    if (!auction) continue;
    /** @type {(label: string, of: string | false, value: string | undefined) => unknown} */
    const add = (label, of, value) =>
      value && left.set([label, of, named && nameOf(participant)].filter(Boolean).join(" · "), value);
    const symbol = series.length > 1 && auction.symbol;
    add(t("Libre bajo el tope", "Left under the cap"), false, cap && `${grouped(cap)} ${auction.currency}`);
    add(t("Libre en la línea", "Left on the line"), auction.currency, grouped(line));
    add(t("Posturas libres", "Bids left"), symbol, bids);
    add(t("Libre sin competir", "Non-competitive left"), symbol, amountIn(auction, nonCompetitive));
  }
  return left.size > 0 && facts([...left], "tiles small");
}
