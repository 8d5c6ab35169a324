// The decision on linked series: one ceiling, shared out among curves that stand side by side.
import { get, path, Problem, send } from "../lib/api.js";
import { divide, grouped, sum, times, wholeLots } from "../lib/decimal.js";
import { ask, toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, form, named, nested, read } from "../lib/form.js";
import { term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { alert } from "../lib/problems.js";
import { table } from "../lib/table.js";
import { button, card, facts, note } from "../lib/widgets.js";
import { levers, whenAtRest } from "./decision.js";
import { costFacts, curveOf, depthOf, outcomeOf, servedFirst } from "./demand.js";
import { amountIn, levelIn, mostIssued, daysOf, pesos } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */

/** @param {Auction} auction */
const pesosPerUnit = (auction) => (auction.currency === "UDI" ? (auction.linked?.udi ?? "1") : "1");

/** @type {(part: Floor) => Promise<string>} */
const pesosOf = async (part) => times((await outcomeOf(part)).result?.allocated ?? "0", pesosPerUnit(part.auction));

/** The most of a series that a sum of pesos holds, in whole lots.
 * @param {Auction} auction
 * @param {string} room */
function fitting(auction, room) {
  if (room.startsWith("-")) return "0";
  const lots = wholeLots(room, times(auction.lot, pesosPerUnit(auction)));
  const amount = BigInt(divide(lots, pesosPerUnit(auction), 0));
  const most = BigInt(mostIssued(auction));
  return String(amount < most ? amount : most);
}

/** @param {Floor} part
 * @param {number} index
 * @param {(others: Floor) => Promise<string>} roomFor */
function column(part, index, roomFor) {
  const { auction } = part;
  const name = `series[${index}].`;
  const controls = h(
    "div",
    { class: "stack" },
    levers(part, name),
    field(`${name}void`, { type: "checkbox", label: t("Dejar desierta", "Leave it void") }),
  );
  whenAtRest(controls, () => (part.trial = decisionOf(nested(read(controls)).series[index])));
  const fill = async () => {
    const amount = named(controls, `${name}amount`);
    amount.value = grouped(fitting(auction, await roomFor(part)));
    amount.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const figures = live(
    async () => ({ ...(await outcomeOf(part)), depth: await depthOf(part) }),
    ({ result, refusal, depth }) => {
      const [proceeds, cost] = costFacts(auction, result ?? {});
      const demand = sum([...(depth.levels ?? []).map(({ amount }) => amount), depth.nonCompetitive ?? "0"]);
      return [
        refusal && alert(new Problem(...refusal)),
        facts(
          [
            [term("marginal"), levelIn(auction, result?.marginal) || "–"],
            [cost?.[0] ?? "", cost && (cost[1] || "–")],
          ],
          "tiles small",
        ),
        curveOf(auction, depth.levels, result, servedFirst(auction, depth, result)),
        facts([
          [t("Demanda", "Demand"), amountIn(auction, demand)],
          [term("allocated"), amountIn(auction, result?.allocated)],
          [term("weighted"), levelIn(auction, result?.weighted)],
          proceeds ?? ["", ""],
        ]),
      ];
    },
  );
  return h(
    "section",
    { class: "stack" },
    h(
      "div",
      { class: "heading" },
      h("h3", {}, `${auction.symbol} · ${daysOf(auction)}`),
      button(t("Usar lo que queda", "Use what is left"), fill),
    ),
    controls,
    figures,
  );
}

/** @param {Values} [typed]
 * @returns {Values} */
const decisionOf = ({ void: dropped, ...typed } = {}) =>
  dropped || typed.amount === "0" ? { outcome: "void" } : { ...typed, outcome: "accept" };

/** @param {Floor} floor
 * @param {Values} values */
async function review({ auction, series }, values) {
  const at = path`/notices/${auction.notice}`;
  const typed = nested(values).series ?? [];
  const decisions = Object.fromEntries(series.map(({ id }, i) => [id, decisionOf(typed[i])]));
  /** @type {{items: Result[], ceiling: string, used: string, room: string}} */
  const { items, ceiling, used, room } = await get(`${at}/preview?limit=1`, { decisions });
  const rows = series.map((one) => ({ one, result: items.find((item) => item.auction === one.id) }));
  ask(
    t("Confirme la asignación de todas las series", "Confirm the allocation of every series"),
    [
      table(
        [
          [term("auction"), ({ one }) => one.symbol],
          [term("cutoff"), ({ one }) => levelIn(one, decisions[one.id]?.cutoff), "figure"],
          [
            term("allocated"),
            ({ one, result }) => (result?.state === "void" ? t("Desierta", "Void") : amountIn(one, result?.allocated)),
            "figure",
          ],
          [term("marginal"), ({ one, result }) => levelIn(one, result?.marginal), "figure"],
          [term("weighted"), ({ one, result }) => levelIn(one, result?.weighted), "figure"],
        ],
        rows,
      ),
      facts(ceilingFacts(ceiling, used, room), "tiles"),
      note(t("La decisión es definitiva.", "The decision is final."), "warning"),
    ],
    async () => {
      await send("POST", `${at}/decision`, { decisions });
      toast(t("Decisión registrada.", "Decision recorded."));
    },
  );
}

/** @type {(ceiling: string, used: string, room: string) => import("../lib/widgets.js").Fact[]} */
const ceilingFacts = (ceiling, used, room) => [
  [term("ceiling"), pesos(divide(ceiling, "1", 2))],
  [term("allocated"), pesos(divide(used, "1", 2))],
  room.startsWith("-")
    ? [t("Exceso", "Excess"), h("span", { class: "refused" }, pesos(divide(room.slice(1), "1", 2)))]
    : [t("Queda bajo el tope", "Room under the ceiling"), pesos(divide(room, "1", 2))],
];

/** Each series is tried alone, so that its figures show even while the split is over the ceiling.
 * @param {Floor} floor */
export function linkedCard(floor) {
  const { linked } = floor.auction;
  const ceiling = linked?.ceiling ?? "0";
  // It starts from even shares of the ceiling before its over-allotment, cut to two figures.
  const share = divide(linked?.amount ?? "0", String(floor.series.length), 0);
  /** @type {Floor[]} */
  const parts = floor.series.map((auction) => {
    const part = auction.id === floor.auction.id ? floor : { ...floor, auction, path: path`/auctions/${auction.id}` };
    part.trial = decisionOf({ amount: fitting(auction, share.slice(0, 2).padEnd(share.length, "0")) });
    return part;
  });
  /** @param {Floor} [but] */
  const used = async (but) => sum(await Promise.all(parts.filter((part) => part !== but).map(pesosOf)));
  const gauge = live(used, (total) => [
    facts(ceilingFacts(ceiling, total, sum([ceiling, `-${total}`])), "tiles"),
    // Floating point only draws the bar.
    h("progress", {
      max: Number(ceiling),
      value: Number(total),
      "aria-label": t("Uso del tope", "Use of the ceiling"),
    }),
  ]);
  gauge.classList.add("gauge");
  const content = [
    gauge,
    h(
      "div",
      { class: "series-columns" },
      parts.map((part, i) => column(part, i, async (but) => sum([ceiling, `-${await used(but)}`]))),
    ),
  ];
  return floor.role === "issuer"
    ? card(
        t("Decisión de las series", "The series' decision"),
        form(content, t("Asignar", "Allocate"), (values) => review(floor, values)),
      )
    : card(t("Probar un reparto", "Try a split"), content);
}
