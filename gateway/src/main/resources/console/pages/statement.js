// A bidder's money by settlement date, and a member's record across auctions.
import { pesos } from "../auction/terms.js";
import { get, path, query } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { h, place } from "../lib/dom.js";
import { field, form, grid } from "../lib/form.js";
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

/** A range of dates, and what it holds.
 * @param {Child} more
 * @param {(filter: Values) => Child} draw */
function ranged(more, draw) {
  const shown = h("div", { class: "stack" }, draw({}));
  const dates = [
    field("from", { type: "date", hint: t("En blanco, hace 31 días.", "Left blank, 31 days ago.") }),
    field("to", { type: "date", hint: t("En blanco, un año después.", "Left blank, a year on.") }),
  ];
  const filter = form(grid(dates, more), t("Aplicar", "Apply"), (values) => place(shown, draw(values)));
  filter.classList.add("filter");
  return [panel(filter), shown];
}

/** @param {Values} filter */
const participation = (filter) =>
  card(
    t("Constancia de participación", "Record of participation"),
    note(
      t(
        "Lo postulado y lo asignado en cada subasta del periodo.",
        "What was bid and awarded in each auction of the period.",
      ),
    ),
    spreadsheets("/participation", filter),
  );

/** @param {string} title */
export function statementPage(title) {
  const tools = h("div", { class: "tools" });
  return [
    heading(title, tools),
    ranged(undefined, (filter) => {
      place(tools, spreadsheets("/statement", filter));
      /** @type {() => Promise<Page<Day>>} */
      const load = () => get(`/statement${query(filter)}`);
      return [
        live(load, ({ items }) =>
          items.length
            ? items.map(dayCard)
            : panel(note(t("No hay liquidaciones en el periodo.", "Nothing settles in the period."))),
        ),
        participation(filter),
      ];
    }),
  ];
}

/** @param {string} title */
export const reportsPage = (title) => [
  heading(title),
  ranged(field("participant", { choices: participants(), placeholder: t("Todos", "Everyone") }), participation),
];
