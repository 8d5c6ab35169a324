// Asks the gateway what it would say of the grid's rows, and writes each answer in its row.
import { get, Problem, refusedAs } from "../lib/api.js";
import { compare, grouped, times } from "../lib/decimal.js";
import { h, place } from "../lib/dom.js";
import { meaning, term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { sentence } from "../lib/problems.js";
import { isBlank, readRow } from "./columns.js";
import { textOf } from "./grid.js";

/** @typedef {import("./grid.js").Row} Row */
/** @typedef {{row: Row, number: number, bid?: Values, verdict: Verdict, unfinished?: boolean}} Line */

/** Faults of the moment, not of the row: its sender can do nothing but wait. */
const WAITS = ["NOT_OPEN", "SUSPENDED"];

/** The cell to mend, where the gateway's fault names none.
 * @type {Record<string, string | undefined>} */
const CELLS = {
  DUPLICATE_ID: "ref",
  OVER_CAP: "amount",
  OVER_CREDIT_LINE: "amount",
  OVER_LIMIT: "amount",
  BELOW_MINIMUM: "amount",
  BAD_AMOUNT: "amount",
  BAD_PERCENT: "percent",
};

/** @param {Verdict} verdict */
export const cellOf = ({ field, code = "" }) => field || CELLS[code];

/** @param {Verdict} verdict */
export const isFaulty = ({ code }) => code !== undefined && !WAITS.includes(code);

/** @param {Verdict} verdict */
export function verdictOf(verdict) {
  const { code, warnings = [], folio } = verdict;
  const doubts = warnings.map((one) => h("div", { class: "doubted" }, sentence(one)));
  if (isFaulty(verdict)) return h("span", { class: "refused" }, sentence(verdict) || meaning(code ?? ""));
  if (code) return [h("span", { class: "muted" }, meaning(code)), doubts];
  if (folio) return h("span", { class: "muted" }, t(`Ya ingresó: folio ${folio}`, `Already in: folio ${folio}`));
  if (doubts.length) return doubts;
  return h("span", { class: "passed" }, t("Válida", "Valid"));
}

/** With fewer than three, it cannot be told which one is astray.
 * @param {string[]} levels */
export const middleOf = (levels) =>
  levels.length < 3 ? undefined : levels.toSorted(compare)[Math.floor(levels.length / 2)];

/** A misplaced point shows against the sender's other bids, even where no earlier result would show it. A spread may
 * well double, so it is left alone.
 * @param {Auction} auction
 * @param {string | undefined} level
 * @param {string | undefined} middle of its levels in that auction
 * @returns {Fault | undefined} */
export function outOfLine(auction, level, middle) {
  if (auction.quote === "spread" || !level || !middle) return undefined;
  if (compare(times(level, "2"), middle) > 0 && compare(level, times(middle, "2")) < 0) return undefined;
  return {
    message: t(
      `está lejos de sus demás posturas, que rondan ${middle}`,
      `it is far from your other bids, which are about ${middle}`,
    ),
  };
}

/** The first faults of a sheet, by row.
 * @param {string} code
 * @param {{number: number | string, verdict: Verdict}[]} lines */
export const refusal = (code, lines) =>
  new Problem(
    code,
    lines
      .filter(({ verdict }) => verdict.code && verdict.code !== "SHEET_REFUSED")
      .slice(0, 5)
      .map(({ number, verdict }) => ({ message: `${term("row")} ${number}: ${sentence(verdict)}` })),
  );

/** @param {Row} row
 * @param {Verdict} [verdict] none while it is being typed or checked */
export function paint(row, verdict) {
  place(row.verdict, verdict && verdictOf(verdict));
  place(row.price, grouped(verdict?.price));
  place(row.net, grouped(verdict?.net));
  const wrong = verdict && isFaulty(verdict) && (row.cells.get(cellOf(verdict) ?? "") ?? row.cells.get("level"));
  for (const cell of row.cells.values()) cell.setAttribute("aria-invalid", String(cell === wrong));
}

/** @param {import("./grid.js").Grid} grid
 * @param {string} at the notice's path
 * @param {(bid: Values) => Values} completed a row's bid, with what no cell says
 * @param {Values} sender the desk's channel and reason
 * @returns {Promise<{lines: Line[], room: Room[]}>} */
export async function check(grid, at, completed, sender) {
  /** @type {Line[]} */
  const lines = grid.rows.flatMap((row, i) => {
    if (isBlank(grid.columns, textOf(row))) return [];
    const { bid, fault, unfinished } = readRow(grid.columns, textOf(row));
    return {
      row,
      number: i + 1,
      unfinished,
      bid: bid && completed({ ref: row.ref, ...bid }),
      verdict: { code: "MALFORMED", ...fault },
    };
  });
  for (let whole = lines.filter(({ bid }) => bid); ; whole = whole.filter(({ bid }) => bid)) {
    try {
      /** @type {{items: Verdict[], room: Room[]}} */
      const { items, room } = await get(`${at}/sheet-checks`, { ...sender, bids: whole.map(({ bid }) => bid) });
      whole.forEach((line, i) => (line.verdict = items[i] ?? line.verdict));
      return { lines, room };
    } catch (failure) {
      // A cell that the gateway cannot read stops the whole check, so its row is set aside and the rest asked again.
      const fault = refusedAs(failure, "MALFORMED") ? failure.faults[0] : undefined;
      const [, index, field] = /^bids\[(\d+)]\.(\w+)/.exec(fault?.field ?? "") ?? [];
      const line = whole[Number(index)];
      if (!line) throw failure;
      Object.assign(line, { bid: undefined, verdict: { ...fault, code: "MALFORMED", field } });
    }
  }
}
