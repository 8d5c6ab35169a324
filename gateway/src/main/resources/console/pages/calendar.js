import { amountIn, levelIn, nextDeadline } from "../auction/terms.js";
import { all, get, path } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { term, word, wordOrName } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { isDecided, me, nameOf } from "../lib/session.js";
import { paged, table, text } from "../lib/table.js";
import { day, moment } from "../lib/time.js";
import { newsOf } from "../lib/updates.js";
import { badge, card, countdown, heading } from "../lib/widgets.js";
import { tasksCard } from "./tasks.js";

/** @typedef {Auction & {result?: Result}} Row */
/** @typedef {import("../lib/table.js").Column<Row>} Column */

/** @returns {Column[]} */
const identity = () => [
  [term("auction"), (row) => [h("a", { href: path`#/auction/${row.id}` }, row.symbol), h("small", {}, row.id)]],
  text("state", badge),
  [
    term("issuer"),
    (row) => [
      row.issuer ? nameOf(row.issuer) : t("Mercado secundario", "Secondary market"),
      h(
        "small",
        {},
        [row.direction === "buy-back" && word(row.direction), wordOrName(row.rulebook), word(row.quote)]
          .filter(Boolean)
          .join(" · "),
      ),
    ],
  ],
  [t("Ofrecido", "Offered"), (row) => amountIn(row, row.amount), "figure"],
];

/** @param {Auction[]} auctions
 * @param {string} whenEmpty */
const ahead = (auctions, whenEmpty) =>
  table(
    [
      ...identity(),
      text("opens", moment),
      text("closes", moment),
      text("settles", day),
      [
        t("Tiempo restante", "Time left"),
        (row) => {
          const next = nextDeadline(row);
          return next && [countdown(next.at), h("small", {}, next.label)];
        },
        "figure",
      ],
    ],
    auctions,
    whenEmpty,
  );

function results() {
  /** A result changes only with news of its auction, so it is read again only then.
   * @type {Map<string, {news: number, result: Result}>} */
  const known = new Map();
  /** @param {string} paging */
  const load = async (paging) => {
    /** @type {Page<Auction>} */
    const page = await get(`/auctions${paging}&order=newest&state=allocated,void,cancelled`);
    await Promise.all(
      page.items
        .filter((row) => isDecided(row) && known.get(row.id)?.news !== newsOf(row.id))
        .map(async ({ id }) =>
          known.set(id, { news: newsOf(id), result: await get(path`/auctions/${id}/result?limit=1`) }),
        ),
    );
    return {
      ...page,
      items: page.items.map(
        (row) => /** @type {Row} */ ({ ...row, result: isDecided(row) ? known.get(row.id)?.result : undefined }),
      ),
    };
  };
  return paged(
    load,
    (rows) =>
      table(
        [
          ...identity(),
          [term("allocated"), (row) => amountIn(row, row.result?.allocated), "figure"],
          [term("marginal"), (row) => levelIn(row, row.result?.marginal), "figure"],
          [term("weighted"), (row) => levelIn(row, row.result?.weighted), "figure"],
          text("closes", moment),
          text("settles", day),
        ],
        rows,
      ),
    10,
  );
}

/** @param {string} title */
export function calendarPage(title) {
  /** @type {() => Promise<Auction[]>} */
  const load = () => all("/auctions", { state: "announced,open,suspended,closed" });
  return [
    heading(title),
    me?.role !== "vendor" && tasksCard(),
    live(load, (auctions) => {
      auctions.sort((a, b) => Date.parse(a.closes) - Date.parse(b.closes));
      return [
        card(
          t("En curso", "Under way"),
          ahead(
            auctions.filter(({ state }) => state !== "announced"),
            t("No hay subastas en curso.", "No auction is under way."),
          ),
        ),
        card(
          t("Próximas", "Coming up"),
          ahead(
            auctions.filter(({ state }) => state === "announced"),
            t("No hay subastas convocadas.", "No auction has been announced."),
          ),
        ),
      ];
    }),
    card(t("Resultados", "Results"), results()),
  ];
}
