import { get, path, send } from "../lib/api.js";
import { ask, toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, form, grid, listed, needed } from "../lib/form.js";
import { choices, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { sentence } from "../lib/problems.js";
import { me, participants } from "../lib/session.js";
import { actions, figure, paged, table, text } from "../lib/table.js";
import { moment } from "../lib/time.js";
import { button, card, heading, note } from "../lib/widgets.js";

/** @typedef {{symbol: string, source: string, requests: string, score: string, first: string, waits?: string, waitsSpanish?: string}} Queued */

/** @param {Child} fields */
const requestCard = (fields) =>
  card(
    t("Solicitar una subasta de compra y venta", "Ask for a two-sided auction"),
    form(grid(needed("symbol"), fields), t("Solicitar", "Ask"), async (values, element) => {
      await send("POST", "/queue", values);
      element.reset();
      toast(t("Solicitud registrada.", "Request queued."));
    }),
  );

/** @param {Queued[]} rows */
const queue = (rows) =>
  table(
    [
      text("symbol"),
      text("source", word),
      figure("requests", t("Solicitudes", "Requests")),
      figure("score"),
      [t("Primera solicitud", "First asked"), (row) => moment(row.first)],
      [
        t("Turno", "Turn"),
        (row) =>
          row.waits
            ? sentence({ message: row.waits, spanish: row.waitsSpanish })
            : t("Puede convocarse", "May be announced"),
        "prose",
      ],
      actions(({ symbol }) => [
        button(t("Convocar", "Announce"), () => (location.hash = path`#/notice/${symbol}`)),
        button(
          t("Descartar", "Drop"),
          () => ask(t(`Descartar ${symbol}`, `Drop ${symbol}`), [], () => send("DELETE", path`/queue/${symbol}`)),
          "danger",
        ),
      ]),
    ],
    rows,
  );

/** @param {string} title */
export async function queuePage(title) {
  if (me?.role === "bidder") return [heading(title), requestCard(needed("coordinator", { choices: participants() }))];
  /** @type {{symbols: string[]}} */
  const { symbols } = await get("/eligible-list");
  const eligible = field("symbols", {
    type: "lines",
    value: symbols.join("\n"),
    label: t("Una clave de pizarra por línea", "One symbol a line"),
    hint: t("Con la lista vacía, todo instrumento es elegible.", "With an empty list, every instrument is eligible."),
  });
  return [
    heading(title),
    card(t("Cola de subastas de compra y venta", "Queue of two-sided auctions"), [
      note(
        t(
          "Primero las autoridades; luego el mercado, por número de solicitudes; al final el operador, por puntaje.",
          "Authorities first; then the market, by number of requests; last the operator, by score.",
        ),
      ),
      paged("/queue", queue),
    ]),
    h(
      "div",
      { class: "columns" },
      requestCard([
        needed("source", { choices: choices("authority", "market", "operator"), value: "operator" }),
        field("by", {
          label: t("Solicitante", "Asked by"),
          hint: t("La autoridad o el participante.", "The authority or the participant."),
        }),
        field("score", { type: "level" }),
      ]),
      card(
        t("Instrumentos elegibles", "Eligible instruments"),
        form(eligible, t("Guardar", "Save"), async (values) => {
          await send("PUT", "/eligible-list", { symbols: listed(values.symbols) ?? [] });
          toast(t("Lista guardada.", "List saved."));
        }),
      ),
    ),
  ];
}
