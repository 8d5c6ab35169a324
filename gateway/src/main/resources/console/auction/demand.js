// The headline figures and the curves, from whatever the gateway shows this user.
import { get, Problem, query } from "../lib/api.js";
import { chart } from "../lib/chart.js";
import { divide, sum, times, wholeLots } from "../lib/decimal.js";
import { h } from "../lib/dom.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { isDecided, isTwoSided } from "../lib/session.js";
import { figure, table } from "../lib/table.js";
import { version } from "../lib/updates.js";
import { card, facts, note } from "../lib/widgets.js";
import { amountIn, amountName, levelIn, levelName, pesos, unitOf } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */
/** @typedef {import("../lib/widgets.js").Fact} Fact */
/** @typedef {import("../lib/chart.js").Curve} Curve */

/** The totals by level, from every page.
 * @param {Floor} floor */
export async function depthOf({ path }) {
  /** @type {(after?: string) => Promise<Depth>} */
  const page = (after) => get(`${path}/depth${query({ limit: "10000", after })}`);
  let depth = await page();
  while (depth.next) {
    const more = await page(depth.next);
    depth = { ...more, levels: depth.levels?.concat(more.levels ?? []) };
  }
  return depth;
}

/** The page of awards that the cards share, so that one trial serves them all. */
export const AWARDS_A_PAGE = 25;

/** @type {WeakMap<Floor, {key: string, answers: Map<string, Promise<Result>>}>} */
const trials = new WeakMap();

/** A trial allocates the whole book, so it is asked for again only when it or the auction has changed.
 * @param {Floor} floor
 * @param {string} paging */
function tryOnce(floor, paging) {
  const key = JSON.stringify([floor.trial, version]);
  const known = trials.get(floor);
  const answers = known?.key === key ? known.answers : new Map();
  trials.set(floor, { key, answers });
  /** @type {Promise<Result>} */
  const answer = answers.get(paging) ?? get(`${floor.path}/preview${paging}`, floor.trial);
  answers.set(paging, answer);
  answer.catch(() => answers.delete(paging));
  return answer;
}

/** The result, or for those who run a closed auction the one that their trial would give, or why it is refused.
 * @param {Floor} floor
 * @param {string} [paging]
 * @returns {Promise<{auction: Auction, result?: Result, refusal?: [code: string, faults: Fault[]], decided?: boolean}>} */
export async function outcomeOf(floor, paging = `?limit=${AWARDS_A_PAGE}`) {
  const { path, role } = floor;
  /** @type {Auction} */
  const auction = await get(path);
  if (isDecided(auction) || auction.annulled)
    return { auction, result: await get(`${path}/result${paging}`), decided: true };
  if (auction.state !== "closed" || auction.takeUpOffer || (role !== "issuer" && role !== "coordinator"))
    return { auction };
  try {
    return { auction, result: await tryOnce(floor, paging) };
  } catch (failure) {
    if (failure instanceof Problem && failure.code !== "NO_ANSWER")
      return { auction, refusal: [failure.code, failure.faults] };
    throw failure;
  }
}

/** What the issuer gets or pays, and what the paper costs it a year.
 * @param {Auction} auction
 * @param {Partial<Result>} result
 * @returns {Fact[]} */
export function costFacts(auction, { allocated, optionAllocated = "0", weighted, proceeds }) {
  if (isTwoSided(auction)) return [];
  if (auction.direction === "buy-back") return [[t("Recursos a pagar", "To pay out"), pesos(proceeds)]];
  const yearly =
    allocated &&
    weighted &&
    auction.quote !== "price" &&
    divide(times(sum([allocated, optionAllocated]), weighted), "100", 2);
  return [
    [t("Recursos a recibir", "Proceeds"), pesos(proceeds)],
    [
      auction.quote === "spread"
        ? t("Costo anual de la sobretasa", "Yearly cost of the spread")
        : t("Costo anual", "Yearly cost"),
      yearly && amountIn(auction, yearly),
    ],
  ];
}

/** @param {Auction} auction
 * @param {Result} result
 * @returns {Fact[]} */
export function resultFacts(auction, { allocated, optionAllocated, marginal, weighted }) {
  if (isTwoSided(auction))
    return [
      [t("Operado", "Traded"), amountIn(auction, allocated)],
      [word("equilibrium"), levelIn(auction, marginal)],
    ];
  return [
    [term("allocated"), amountIn(auction, allocated)],
    [term("marginal"), levelIn(auction, marginal)],
    [term("weighted"), levelIn(auction, weighted)],
    [term("optionAllocated"), amountIn(auction, optionAllocated)],
  ];
}

/** @param {Floor} floor */
async function load(floor) {
  /** @type {[Auction, Depth, {result?: Result}]} */
  const [auction, depth, { result }] = await Promise.all([get(floor.path), depthOf(floor), outcomeOf(floor)]);
  /** @type {Page<Bid> | undefined} */
  const unpriced =
    depth.sight === "names-and-amounts" && !depth.levels ? await get(`${floor.path}/bids?limit=10000`) : undefined;
  const amounts =
    depth.levels?.map(({ amount }) => amount) ??
    (unpriced && !unpriced.next
      ? unpriced.items.map(({ demand }) => demand)
      : depth.ranges?.map(({ amount }) => amount));
  // The totals by level and by range leave out bids that have no level.
  const levelless = unpriced && !unpriced.next ? "0" : (depth.nonCompetitive ?? "0");
  const shown = result?.state === "cancelled" ? undefined : result;
  return {
    auction,
    depth,
    result: shown,
    demand: amounts ? sum([...amounts, levelless]) : (shown?.buys ?? shown?.sells)?.amount,
  };
}

/** @param {string} side
 * @param {Total[]} levels
 * @param {string} total what comes before them
 * @returns {Curve} */
function curve(side, levels, total) {
  return {
    side,
    label: word(side),
    points: levels
      .filter((one) => one.side === side)
      .map(({ amount, level }) => [(total = sum([total, amount])), level]),
  };
}

/** Where the levels are sealed, each side runs from its best level to where the two met: all of it is published.
 * @param {Result | undefined} result
 * @returns {Curve[]} */
function sketches(result) {
  if (!result?.buys || !result.sells || !result.marginal) return [];
  const { allocated, marginal } = result;
  return [result.buys, result.sells].map(({ side, level }) => ({
    side,
    label: word(side),
    sketch: true,
    points: [
      ["0", level],
      [allocated, marginal],
    ],
  }));
}

/** @param {Auction} auction
 * @param {Total[] | undefined} levels none where they are sealed
 * @param {Result | undefined} result
 * @param {string} [levelless] the non-competitive bids, which are served before any level */
export function curveOf(auction, levels, result, levelless = "0") {
  const curves = levels
    ? [curve("buy", levels, levelless), curve("sell", levels, "0")].filter(({ points }) => points.length)
    : sketches(result);
  const marks = [
    ...(auction.amount && !auction.linked ? [{ label: t("Ofrecido", "Offered"), amount: auction.amount }] : []),
    ...(result?.marginal
      ? [{ label: levelIn(auction, result.marginal), amount: result.allocated, level: result.marginal }]
      : []),
  ];
  return curves.length > 0 && chart(curves, marks, { amount: unitOf(auction), level: levelName(auction) });
}

/** The non-competitive bids count up to their share of the issue.
 * @param {Auction} auction
 * @param {Depth} depth
 * @param {Result | undefined} result */
export function servedFirst(auction, { nonCompetitive = "0" }, result) {
  const size = result?.allocated ?? auction.amount ?? "0";
  const share = wholeLots(times(times(size, auction.nonCompetitive?.share ?? "0"), "0.01"), auction.lot);
  return BigInt(share) < BigInt(nonCompetitive) ? share : nonCompetitive;
}

/** @param {Awaited<ReturnType<typeof load>>} data */
function draw({ auction, depth, result, demand }) {
  const twoSided = isTwoSided(auction);
  const { levels, ranges } = depth;
  if (!result && !demand && !levels) return undefined;
  const sides = [result?.buys, result?.sells].filter((side) => !!side);
  const title = isDecided(auction)
    ? t("Resultado", "Result")
    : result
      ? t("Demanda y resultado de prueba", "Demand and trial result")
      : t("Demanda", "Demand");
  return card(title, [
    facts(
      [
        [t("Demanda", "Demand"), !twoSided && amountIn(auction, demand)],
        [t("Cobertura", "Cover"), demand && auction.amount && `${divide(demand, auction.amount, 2)}×`],
        [
          t("Mejor postura", "Best bid"),
          !twoSided && !levels && levelIn(auction, (result?.buys ?? result?.sells)?.level),
        ],
        [t("Sin competir", "Non-competitive"), amountIn(auction, depth.nonCompetitive)],
        ...(result ? resultFacts(auction, result) : []),
      ],
      "tiles",
    ),
    result?.state === "void" && note(t("Desierta: no se asigna nada.", "Void: nothing is allocated."), "warning"),
    curveOf(auction, levels, result, servedFirst(auction, depth, result)),
    !levels &&
      sketches(result).length > 0 &&
      note(
        t(
          "Esquema con las cifras publicadas: de la mejor postura de cada lado al equilibrio. Las demás posturas no son públicas.",
          "A sketch from the published figures: from each side's best bid to the equilibrium. The other bids are not public.",
        ),
      ),
    twoSided &&
      sides.length > 0 &&
      table(
        [
          [term("side"), (total) => word(total.side)],
          figure("level", t("Mejor postura (%)", "Best level (%)")),
          figure("amount", amountName(auction)),
          figure("bids"),
        ],
        sides,
      ),
    !levels &&
      ranges &&
      table(
        [
          figure("from", t("Desde", "From")),
          figure("below", t("Menos de", "Below")),
          figure("amount", amountName(auction)),
        ],
        ranges,
      ),
    result?.state === "allocated" &&
      !result.priced &&
      h(
        "p",
        { class: "note" },
        t(
          "Las cifras de liquidación esperan un dato: UDI, fondeo o precios de proveedores.",
          "The settlement figures wait for an input: UDI, funding or vendor prices.",
        ),
      ),
  ]);
}

/** @param {Floor} floor */
export const demandCard = (floor) => live(() => load(floor), draw);
