// The bidder's sheet for a whole notice: checked as it is typed, kept until it is sent, and sent whole.
import { amountIn, firmness, levelIn } from "../auction/terms.js";
import { all, path, Problem, refusedAs, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { ask, toast } from "../lib/dialog.js";
import { h, place } from "../lib/dom.js";
import { controls, field, form, grid as fields, named } from "../lib/form.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live, refresh } from "../lib/live.js";
import { alert } from "../lib/problems.js";
import { me, nameOf } from "../lib/session.js";
import { table } from "../lib/table.js";
import { version } from "../lib/updates.js";
import { asking, button, card, note } from "../lib/widgets.js";
import { cellOf, check, isFaulty, middleOf, outOfLine, paint, refusal, verdictOf } from "./checks.js";
import { columnsFor, NON_COMPETITIVE } from "./columns.js";
import { keepDraft } from "./draft.js";
import { deskFields, offerFile, reviewFile } from "./file.js";
import { Grid, MAX_ROWS, textOf } from "./grid.js";
import { demandOf, roomLeft, totals } from "./totals.js";

/** @typedef {import("../auction/page.js").Floor} Floor */
/** @typedef {import("./checks.js").Line} Line */
/** @typedef {import("./totals.js").Counted} Counted */

const PAUSE = 200;

/** This user's live bids in the notice. Only those come with their channel while an auction takes bids.
 * @param {Auction[]} series */
async function enteredIn(series) {
  const books = await Promise.all(
    series.map(async ({ id }) => {
      /** @type {Bid[]} */
      const bids = await all(path`/auctions/${id}/bids`);
      return bids.filter(({ channel }) => channel).map((bid) => ({ ...bid, auction: id }));
    }),
  );
  return books.flat();
}

/** @type {(floor: Floor, bid: Values | undefined) => Auction} */
const auctionOf = ({ series, auction }, bid) => series.find(({ id }) => id === bid?.auction) ?? auction;

/** @type {(floor: Floor, lines: Line[]) => Counted[]} */
const counted = (floor, lines) =>
  lines.flatMap(({ bid, verdict }) => {
    if (!bid || isFaulty(verdict) || verdict.folio) return [];
    const auction = auctionOf(floor, bid);
    return { auction: auction.id, side: bid.side, level: bid.level, demand: demandOf(auction, bid), net: verdict.net };
  });

/** Adds to each verdict what the sender's own bids show: that the row is in already, or is out of line with them.
 * @param {Floor} floor
 * @param {Line[]} lines
 * @param {Awaited<ReturnType<typeof enteredIn>>} entered */
function compareWithOwn(floor, lines, entered) {
  // A FIX session's references are its own, so one of them that is typed here names a new bid.
  const sent = entered.filter(({ channel }) => channel !== "fix" && (channel === "http") === (floor.role === "bidder"));
  const folios = new Map(sent.map(({ auction, ref, folio }) => [`${auction} ${ref}`, folio]));
  const all = [...entered.slice(-MAX_ROWS), ...counted(floor, lines)];
  const middles = new Map(
    floor.series.map(({ id }) => [id, middleOf(all.flatMap((one) => (one.auction === id && one.level) || []))]),
  );
  for (const { bid, verdict } of lines) {
    if (!bid || isFaulty(verdict)) continue;
    verdict.folio = folios.get(`${bid.auction} ${bid.ref}`);
    const doubt = outOfLine(auctionOf(floor, bid), bid.level, middles.get(bid.auction ?? ""));
    if (doubt && !verdict.warnings?.length) verdict.warnings = [doubt];
  }
}

/** @param {Floor} floor
 * @param {Line[]} lines
 * @param {Values} sender */
function restated(floor, lines, sender) {
  const doubted = lines.filter(({ verdict }) => verdict.warnings?.length).map(({ number }) => number);
  /** @type {(key: string, show?: (value: string) => string) => import("../lib/table.js").Column<Line>} */
  const given = (key, show = String) => [term(key), ({ bid }) => bid?.[key] && show(bid[key])];
  return [
    doubted.length > 0 &&
      note(
        t(`Vea la advertencia de la fila ${doubted.join(", ")}.`, `See the warning in row ${doubted.join(", ")}.`),
        "doubt",
      ),
    table(
      [
        [term("row"), ({ number }) => String(number)],
        [term("auction"), ({ bid }) => auctionOf(floor, bid).symbol],
        given("participant", nameOf),
        given("fund", nameOf),
        given("side", word),
        [term("level"), ({ bid }) => levelIn(auctionOf(floor, bid), bid?.level) || word("non-competitive"), "figure"],
        [term("amount"), ({ bid }) => amountIn(auctionOf(floor, bid), bid?.amount), "figure"],
        [term("percent"), ({ bid }) => bid?.percent && `${bid.percent}%`, "figure"],
        [term("capacity"), ({ bid }) => bid?.capacity === "client" && word("client")],
        given("account"),
        [term("net"), ({ verdict }) => grouped(verdict.net), "figure"],
        [
          t("Revisión", "Verdict"),
          ({ verdict }) => Boolean(verdict.warnings?.length || verdict.folio) && verdictOf(verdict),
          "prose",
        ],
      ],
      lines,
    ),
    totals(
      floor.series.filter(({ id }) => lines.some(({ bid }) => bid?.auction === id)),
      counted(floor, lines),
      [],
    ),
    floor.auction.direction === "buy-back" && note(t("Es una recompra: usted vende.", "This is a buy-back: you sell.")),
    sender.channel && note(`${word(sender.channel)}: ${sender.reason}`),
    firmness(floor.auction, Boolean(lines[0]?.bid?.pending)),
  ];
}

/** @param {Floor} floor
 * @param {Line[]} lines
 * @param {Values} sender
 * @param {() => void} then */
function confirm(floor, lines, sender, then) {
  const one = lines.length === 1;
  const enter = async () => {
    /** @type {{items: Verdict[]}} */
    const { items } = await send("POST", path`/notices/${floor.auction.notice}/sheets`, {
      ...sender,
      bids: lines.map(({ bid }) => bid),
    }).catch((failure) => {
      if (!refusedAs(failure, "SHEET_REFUSED")) throw failure;
      throw refusal(
        failure.code,
        lines.map((line, i) => ({ ...line, verdict: failure.items[i] ?? line.verdict })),
      );
    });
    const [first, last] = [items[0]?.folio, items.at(-1)?.folio];
    toast(
      one
        ? t(`Postura recibida con el folio ${first}.`, `Bid received as folio ${first}.`)
        : t(
            `${items.length} posturas recibidas: folios ${first} a ${last}.`,
            `${items.length} bids received: folios ${first} to ${last}.`,
          ),
    );
    then();
  };
  ask(
    one
      ? t("Confirme su postura", "Confirm your bid")
      : t(`Confirme sus ${lines.length} posturas`, `Confirm your ${lines.length} bids`),
    restated(floor, lines, sender),
    enter,
    one ? t("Enviar postura", "Send the bid") : t("Enviar posturas", "Send the bids"),
  );
}

/** @param {Floor} floor */
function help({ auction, series }) {
  const limits = new Set(
    series.map((one) => {
      const [minimum, multiple] = [amountIn(one, one.minimum), grouped(one.multiple)];
      return t(`Mínimo ${minimum}, en múltiplos de ${multiple}.`, `At least ${minimum}, in multiples of ${multiple}.`);
    }),
  );
  return h(
    "small",
    {},
    [
      auction.direction === "buy-back" && t("Es una recompra: usted vende.", "This is a buy-back: you sell."),
      ...limits,
      series.some((one) => one.nonCompetitive) &&
        t(
          `Para una postura no competitiva escriba ${NON_COMPETITIVE} en lugar de la tasa.`,
          `For a non-competitive bid type ${NON_COMPETITIVE} in place of the level.`,
        ),
      t(
        "Puede pegar desde Excel. Tab pasa de celda, Intro de fila, Ctrl+Supr quita la fila y Ctrl+Intro revisa la hoja.",
        "You can paste from Excel. Tab moves on a cell, Enter a row; Ctrl+Delete removes the row, and Ctrl+Enter reviews the sheet.",
      ),
    ]
      .filter(Boolean)
      .join(" "),
  );
}

/** @param {Floor} floor */
export function sheetCard(floor) {
  const { auction, series, draft } = floor;
  const desk = floor.role === "desk";
  const options = fields(
    desk
      ? deskFields()
      : auction.changes === "while-pending" && field("pending", { type: "checkbox", label: word("pending") }),
  );
  const chosen = () =>
    Object.fromEntries(
      controls(options).flatMap((one) =>
        one.type === "checkbox" && !one.matches(":checked") ? [] : [[one.name, one.value]],
      ),
    );
  let waiting = 0;
  let edits = 0;
  /** @param {import("./grid.js").Row[]} [rows] */
  const changed = (rows = []) => {
    edits++;
    for (const row of rows) paint(row);
    floor.draft = { rows: grid.filled.map((one) => ({ ref: one.ref, cells: textOf(one) })), fields: chosen() };
    keepDraft(auction.notice, floor.draft, auction.closes);
    clearTimeout(waiting);
    waiting = setTimeout(() => refresh(element), PAUSE);
  };
  const grid = new Grid(columnsFor(auction, series, desk), {
    changed,
    pastedWithHeader: (text) => reviewFile(floor, new Blob([text])).catch((failure) => toast(alert(failure))),
    refuse: toast,
  });
  grid.fill(draft?.rows ?? []);
  for (const [name, value] of Object.entries(draft?.fields ?? {}))
    Object.assign(named(options, name) ?? {}, { value, checked: true });
  options.addEventListener("change", () => changed());

  /** @type {{version: number, bids: ReturnType<typeof enteredIn>} | undefined} */
  let known;
  /** @param {boolean} finished whether the row that has the focus is held to be whole too */
  const checked = async (finished) => {
    const turn = edits;
    if (known?.version !== version)
      (known = { version, bids: enteredIn(series) }).bids.catch(() => (known = undefined));
    const { pending, channel } = chosen();
    const [{ lines, room }, entered] = await Promise.all([
      check(
        grid,
        path`/notices/${auction.notice}`,
        (bid) => {
          const { id, direction } = auctionOf(floor, bid);
          return {
            auction: id,
            ...(direction === "buy-back" && { side: "sell" }),
            ...(pending && { pending: "true" }),
            ...bid,
          };
        },
        // No rule depends on these two, so rows are checked before they are filled in.
        desk ? { channel: channel || "phone", reason: "-" } : {},
      ),
      known.bids,
    ]);
    compareWithOwn(floor, lines, entered);
    if (turn === edits)
      for (const { row, verdict, unfinished } of lines)
        paint(row, unfinished && !finished && row.line.matches(":focus-within") ? undefined : verdict);
    return { lines, room, entered, current: turn === edits };
  };
  const summary = live(
    async () => {
      const { lines, room, entered } = await checked(false);
      floor.unsent = counted(floor, lines);
      return {
        unsent: floor.unsent,
        entered,
        room,
        faulty: lines.filter((one) => isFaulty(one.verdict) && !one.unfinished).map(({ number }) => number),
      };
    },
    ({ unsent, entered, room, faulty }) => {
      place(
        status,
        faulty.length > 0 &&
          t(
            `Por corregir: fila ${faulty.join(", ")}. No cuenta en los totales.`,
            `To mend: row ${faulty.join(", ")}. It is not in the totals.`,
          ),
      );
      floor.onUnsent?.();
      return [totals(series, unsent, entered), roomLeft(series, room, desk || me?.kind === "operator")];
    },
  );
  const status = h("p", { class: "refused", role: "status" });
  const empty = () => {
    grid.fill([]);
    known = undefined;
    changed();
    // Once the dialog has closed, the next ladder can be typed at once.
    setTimeout(() => grid.focus(grid.rows[0]));
  };
  const review = async (/** @type {Values} */ { channel, reason }) => {
    let found = await checked(true);
    while (!found.current) found = await checked(true);
    const { lines } = found;
    const first = lines.find(({ verdict }) => isFaulty(verdict));
    if (first || !lines.length) grid.focus(first?.row ?? grid.rows[0], first && cellOf(first.verdict));
    if (!lines.length) throw new Problem("EMPTY_SHEET");
    if (lines.some(({ verdict }) => verdict.code)) throw refusal("CHECK_ROWS", lines);
    confirm(floor, lines, channel && reason ? { channel, reason } : {}, empty);
  };
  const clear = t("Vaciar la hoja", "Clear the sheet");
  const element = card(
    t("Hoja de posturas", "Bid sheet"),
    form(
      [help(floor), h("div", { class: "scroll" }, grid.element), status, summary, options],
      t("Revisar", "Review"),
      review,
      asking(
        clear,
        "",
        () => note(t("Se borran las filas sin enviar.", "The unsent rows are erased.")),
        async () => empty(),
      ),
    ),
    button(t("Más columnas", "More columns"), () => grid.showExtras()),
    button(t("Cargar archivo", "Upload a file"), () => offerFile(floor)),
  );
  grid.element.addEventListener("input", () => element.querySelector(".outcome")?.replaceChildren());
  return element;
}
