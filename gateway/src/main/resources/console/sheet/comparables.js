// What like paper last fetched, beside the level of the sheet that is being typed.
import { daysOf, levelIn, levelName, tenorOf } from "../auction/terms.js";
import { get, path } from "../lib/api.js";
import { scatter } from "../lib/chart.js";
import { h, place } from "../lib/dom.js";
import { term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { table } from "../lib/table.js";
import { day, wall } from "../lib/time.js";
import { card, facts, note } from "../lib/widgets.js";
import { averageLevel } from "./totals.js";

/** @typedef {{auction: string, symbol: string, closes: string, days: string, marginal: string, weighted?: string}} Comparable */

const SHOWN = 6;

/** @param {import("../auction/page.js").Floor} floor */
export function comparablesCard(floor) {
  const { auction } = floor;
  const alike = floor.series.filter(({ quote, currency }) => quote === auction.quote && currency === auction.currency);
  const load = async () => {
    /** @type {Page<Comparable>[]} */
    const pages = await Promise.all(alike.map(({ id }) => get(path`/auctions/${id}/comparables`)));
    const distinct = new Map(pages.flatMap(({ items }) => items).map((one) => [one.auction, one]));
    return [...distinct.values()].sort((a, b) => Date.parse(b.closes) - Date.parse(a.closes));
  };
  /** @param {Comparable[]} results */
  const draw = (results) => {
    if (!results.length)
      return note(t("Aún no hay resultados de papel semejante.", "There is no result of like paper yet."));
    const plot = h("div");
    floor.onUnsent = () => {
      /** @type {import("../lib/chart.js").Curve[]} */
      const sets = [
        {
          side: "buy",
          label: t("Resultados", "Results"),
          points: results.map((one) => [one.days, one.weighted ?? one.marginal]),
        },
        {
          side: "sell",
          label: t("Promedio de su hoja", "Your sheet's average"),
          points: alike.flatMap((one) => {
            const level = averageLevel(one, floor.unsent?.filter((bid) => bid.auction === one.id) ?? []);
            return level ? [[tenorOf(one), level]] : [];
          }),
        },
      ];
      place(plot, scatter(sets, { days: t("Plazo en días", "Tenor in days"), level: levelName(auction) }));
    };
    floor.onUnsent();
    return [
      plot,
      table(
        [
          [
            term("auction"),
            (one) => [
              h("a", { href: path`#/auction/${one.auction}` }, one.symbol),
              h("small", {}, day(wall(one.closes))),
            ],
            "name",
          ],
          [t("Días", "Days"), (one) => one.days, "figure"],
          [term("weighted"), (one) => levelIn(auction, one.weighted ?? one.marginal), "figure"],
        ],
        results.slice(0, SHOWN),
      ),
    ];
  };
  return card(t("Papel semejante", "Like paper"), [
    facts(floor.series.map((one) => [one.symbol, daysOf(one)])),
    live(load, draw),
  ]);
}
