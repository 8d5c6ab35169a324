// A bidder's money by settlement date, and a member's record across auctions.
import { pesos } from "../auction/terms.js";
import { get, path, query } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { h } from "../lib/dom.js";
import { field, form, grid, read } from "../lib/form.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { participants } from "../lib/session.js";
import { figure, table, text } from "../lib/table.js";
import { day } from "../lib/time.js";
import { badge, card, facts, heading, note, panel, spreadsheets } from "../lib/widgets.js";

/** @typedef {{auction: string, symbol: string, side: string, counterpartyName: string, counterpartyAccount?: string, titles: string, net?: string, paid: string, due?: string, state: string}} Line */
/** @typedef {{settles: string, toPay: string, toReceive: string, paid: string, received: string, priced: boolean, lines: Line[]}} Day */

/** @param {string} amount */
const unlessZero = (amount) => /[1-9]/.test(amount) && pesos(amount);

/** @param {Day} own */
const dayCard = ({ settles, toPay, toReceive, paid, received, priced, lines }) =>
  card(day(settles), [
    facts(
      [
        [t("Por pagar", "To pay"), unlessZero(toPay)],
        [t("Por recibir", "To receive"), unlessZero(toReceive)],
        [t("Ya pagado", "Paid"), unlessZero(paid)],
        [t("Ya recibido", "Received"), unlessZero(received)],
      ],
      "tiles",
    ),
    !priced &&
      note(
        t("Los totales no incluyen lo que aún no se valúa.", "The totals leave out what is not priced yet."),
        "doubt",
      ),
    table(
      [
        [term("auction"), (line) => h("a", { href: path`#/auction/${line.auction}` }, line.symbol)],
        text("side", word),
        [
          t("Contraparte", "Counterparty"),
          (line) => [
            line.counterpartyName,
            line.counterpartyAccount && h("small", {}, `Indeval ${line.counterpartyAccount}`),
          ],
          "name",
        ],
        figure("titles"),
        figure("net"),
        [t("Liquidado", "Settled"), (line) => grouped(line.paid), "figure"],
        [t("Pendiente", "Due"), (line) => grouped(line.due), "figure"],
        [term("state"), ({ state }) => badge(state === "pending" ? "unsettled" : state)],
      ],
      lines,
    ),
  ]);

const dates = () => [
  field("from", { type: "date", hint: t("En blanco, hace 31 días.", "Left blank, 31 days ago.") }),
  field("to", { type: "date", hint: t("En blanco, un año después.", "Left blank, a year on.") }),
];

/** @param {HTMLElement} range the fields that say what it covers
 * @param {Child} [content] */
const participation = (range, content) =>
  card(
    t("Constancia de participación", "Record of participation"),
    [
      note(
        t(
          "Lo postulado y lo asignado en cada subasta del periodo.",
          "What was bid and awarded in each auction of the period.",
        ),
      ),
      content,
    ],
    spreadsheets("/participation", () => read(range)),
  );

/** @param {string} title */
export function statementPage(title) {
  /** @type {Values} */
  let shown = {};
  /** @type {() => Promise<Page<Day>>} */
  const load = () => get(`/statement${query(shown)}`);
  const range = form(grid(dates()), t("Aplicar", "Apply"), async (values) => {
    await get(`/statement${query(values)}`);
    shown = values;
  });
  range.classList.add("filter");
  return [
    heading(
      title,
      spreadsheets("/statement", () => read(range)),
    ),
    live(load, ({ items }) =>
      items.length
        ? items.map(dayCard)
        : panel(note(t("No hay liquidaciones en el periodo.", "Nothing settles in the period."))),
    ),
    card(t("Periodo", "Period"), range),
    participation(range),
  ];
}

/** @param {string} title */
export function reportsPage(title) {
  const range = grid(dates(), field("participant", { choices: participants(), placeholder: t("Todos", "Everyone") }));
  return [heading(title), participation(range, range)];
}
